"""What was not checked and what was assumed, which a report gives in one place."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from cbfem.geometry.assembly import Assembly
from cbfem.report.document.blocks import Gap
from cbfem.report.document.pages import Section, Writer
from cbfem.report.document.symbols import significant

_MANUAL = {"EN": "docs/checks.md", "AISC": "docs/us-design.md"}


@dataclass(frozen=True)
class Limits:
    """Of one joint, or of a project as a whole."""

    name: str = ""
    gaps: Sequence[Gap] = ()
    cases: int = 1
    incomplete: Sequence[tuple[str, str]] = ()
    """The name of each case or support that was not solved in full, and why."""
    cautions: Sequence[str] = ()
    warnings: Sequence[str] = ()

    def __bool__(self) -> bool:
        return bool(self.gaps or self.incomplete or self.cautions or self.warnings)


def section(
    writer: Writer, limits: Sequence[Limits], assemblies: Sequence[Assembly], short: bool = False
) -> Section:
    assumed = dict.fromkeys(text for assembly in assemblies for text in _assumptions(assembly))
    outside = "fatigue, fire, seismic design, and the buckling of each member as a whole"
    if any(assembly.foundation for assembly in assemblies):
        outside += "; the concrete member itself (its bending, shear, punching and stability)"
    return writer.section(
        "unchecked",
        "What was not checked, and what was assumed",
        "limits",
        limits=[each for each in limits if each],
        assumptions=() if short else assumed,
        outside=outside,
        manual=" and ".join(dict.fromkeys(_MANUAL[each.code] for each in assemblies)),
        short=short,
    )


def _assumptions(assembly: Assembly) -> Iterator[str]:
    factors, foundation = assembly.factors, assembly.foundation
    yield "The loads are factored design values, unless a load case is marked as one in service."
    yield "Displacements are small: equilibrium is found on the undeformed shape."
    measure = "The peak plastic strain, which depends on the mesh, is"
    if factors.strain_measure == "averaged":
        measure = "The plastic strain is averaged over a radius of the plate's thickness, and"
    yield (
        "Plates are elastic-plastic shells, with von Mises yield and then a slope of E/1000. "
        f"{measure} held to {significant(factors.strain_limit)} %."
    )
    yield (
        "Fillet welds are elastic-plastic and reach their resistance at 5 % plastic strain. They "
        "yield a little earlier, so a utilisation just over 90 % is common at their ends. "
        "Full-strength butt welds are checked with their plates."
    )
    yield "Each member is a stub that stands for its whole length: as given, or else 20 depths."
    if assembly.bolts:
        yield (
            "Bolts are nonlinear springs in tension, shear and bearing. Plates that touch pass "
            "compression only, so the bolts' tension includes prying."
        )
    if foundation is None:
        return
    if foundation.stand_off:
        yield "Where the plate stands clear of the concrete, anchors take compression and bending."
    else:
        yield (
            "The concrete is a bed of compression-only Winkler springs under the whole plate, so "
            "that prying is included. Anchors are elastic-plastic springs in tension only."
        )
    yield "Concrete fails in a brittle way, so it is checked with anchors elastic up to yield."
    yield "Shear and torsion are shared between the anchors as by a rigid plate."
