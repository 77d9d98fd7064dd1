"""The stiffness class of a joint, for any section and any direction of the moment."""

from math import atan2, cos, pi, radians, sin, sqrt

from cbfem.codes.en1993_1_8.stiffness import beam_joint_class, column_base_class
from cbfem.geometry.members import Member
from cbfem.geometry.sections import STEEL_MODULUS

NMM_PER_MNM = 1e9


def classify(
    column: Member, initial_stiffness: float, My: float, Mz: float
) -> tuple[str | None, str | None]:
    """The class in a braced and in an unbraced frame; both None without the column's length.

    `initial_stiffness` is in MNm/rad. `My` and `Mz` give only the direction of the moment.
    """
    length = column.length
    if length is None:
        return None, None
    inertia = _second_moment_about(column, My, Mz)
    fy = max(wall.steel.fy for wall in column.walls)
    critical_force = pi**2 * STEEL_MODULUS * inertia / length**2
    slenderness = sqrt(column.section.area * fy / critical_force)
    stiffness = initial_stiffness * NMM_PER_MNM
    return (
        column_base_class(stiffness, STEEL_MODULUS, inertia, length, slenderness, braced=True),
        column_base_class(stiffness, STEEL_MODULUS, inertia, length, slenderness, braced=False),
    )


def classify_beam_joint(
    beam: Member, initial_stiffness: float, My: float, Mz: float
) -> tuple[str | None, str | None]:
    """The same for a beam's joint, by the beam's length (5.2.2.5(1))."""
    if beam.length is None:
        return None, None
    of_beam = STEEL_MODULUS * _second_moment_about(beam, My, Mz) / beam.length
    relative = initial_stiffness * NMM_PER_MNM / of_beam
    return beam_joint_class(relative, braced=True), beam_joint_class(relative, braced=False)


def _second_moment_about(column: Member, My: float, Mz: float) -> float:
    section = column.section
    angle = atan2(Mz, My) - radians(column.rotation)
    along_y, along_z = cos(angle), sin(angle)
    return section.Iy * along_y**2 + section.Iz * along_z**2 - 2 * section.Iyz * along_y * along_z
