"""The joints that are timed."""

from benchmarks.process import ROOT
from cbfem.joints import Joint

JOINTS = {
    "heb240-biaxial": ROOT / "examples" / "heb240-biaxial.toml",
    "shs150-bending": ROOT / "examples" / "shs150-bending.toml",
    "heb300-ribbed": ROOT / "benchmarks" / "heb300-ribbed.toml",
}
REFERENCE = JOINTS["heb240-biaxial"]
MANY_ANCHORS = ROOT / "benchmarks" / "tower-200-anchors.toml"


def with_mesh_size(joint: Joint, size: float) -> Joint:
    return joint.model_copy(update={"mesh": joint.mesh.model_copy(update={"size": size})})
