"""Steel, bolt and concrete grades and bolt sizes, by name."""

from cbfem.catalogue.materials.bolts import BoltGrade, BoltSize, bolt_grade, bolt_size
from cbfem.catalogue.materials.concrete import concrete_modulus, concrete_strength
from cbfem.catalogue.materials.steels import steel

__all__ = [
    "BoltGrade",
    "BoltSize",
    "bolt_grade",
    "bolt_size",
    "concrete_modulus",
    "concrete_strength",
    "steel",
]
