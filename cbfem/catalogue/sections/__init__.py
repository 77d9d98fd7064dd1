"""Cross-sections: from a name or a table of dimensions to properties, outlines and walls."""

from functools import lru_cache

from cbfem.catalogue.sections.built_up import built_up_profile
from cbfem.catalogue.sections.dimensions import check_proportions
from cbfem.catalogue.sections.names import named
from cbfem.catalogue.sections.profile import Profile, standard_profile
from cbfem.catalogue.sections.table import dimensions_of
from cbfem.keys.steelwork import SectionTable

__all__ = ["Profile", "profile_of"]


@lru_cache(maxsize=256)
def profile_of(section: str | SectionTable, key: str) -> Profile:
    """The profile of the section given at `key`, with its centroid at the origin."""
    if not isinstance(section, str) and section.walls:
        return built_up_profile(section, key)
    size = named(section, key) if isinstance(section, str) else dimensions_of(section, key)
    check_proportions(size, key)
    return standard_profile(size)
