"""Commented joint files to start from."""

from importlib.resources import files

from cbfem.errors import InputError, suggestion

DEFAULT = "i-section"

_SYNONYMS = {"mast": "round", "round-mast": "round", "standoff": "stand-off"}


def _names() -> list[str]:
    """Of the files beside this one, the default first."""
    found = (each.name for each in files(__name__).iterdir())
    stems = (name.removesuffix(".toml") for name in found if name.endswith(".toml"))
    return sorted(stems, key=lambda name: (name != DEFAULT, name))


def names() -> dict[str, str]:
    """Each template's name, with a line that describes it."""
    return {name: text(name).partition("\n")[0].removeprefix("# ") for name in _names()}


def text(name: str = DEFAULT) -> str:
    """A template's joint file."""
    wanted = "-".join(str(name).lower().removesuffix(".toml").replace("_", " ").split())
    wanted = _SYNONYMS.get(wanted, wanted)
    if wanted not in (known := _names()):
        raise InputError(
            f"There is no template {name!r}.{suggestion(wanted, known)} "
            f"The templates are {', '.join(known)}."
        )
    return files(__name__).joinpath(f"{wanted}.toml").read_text(encoding="utf-8")
