"""The checks' plain-text formulas and symbols, set as an engineer writes them."""

import re

from markupsafe import Markup, escape

from cbfem.quantities import displayed
from cbfem.report.units import Units

_WORDS = {
    "alpha": "α", "beta": "β", "gamma": "γ", "eps": "ε", "eta": "η", "lambda": "λ", "mu": "μ",
    "pi": "π", "sigma": "σ", "tau": "τ", "phi": "φ", "chi": "χ", "psi": "ψ", "sqrt": "√",
    "theta": "θ", "rho": "ρ", "omega": "ω", "delta": "δ", "xi": "ξ", "Omega": "Ω",
    "perp": "⊥", "parallel": "∥",
}  # fmt: skip
_WORD = re.compile(rf"(?<![A-Za-z])({'|'.join(_WORDS)})(?![A-Za-z])(?:(?<!psi)|(?=_))")
"""A bare psi is the unit."""
_INDEX = "[A-Za-z0-9α-ω⊥∥_]+"
_SUBSCRIPTED = re.compile(rf"(?<![\w.])([A-Za-zα-ω]{{1,2}}′?)(0?)_({_INDEX}(?:,{_INDEX})*)")
_POWER = re.compile(r"\^(\([^()]*\)|\d+(?:\.\d+)?|\w+(?:<sub>[^<]*</sub>)?)")
_BEFORE_UNIT = re.compile(r"(?<=\d) (?=(?:kN|mm|MPa|kip|ksi))")


def typeset(formula: str) -> Markup:
    """Such as N<sub>Rd,c</sub> ≤ γ<sub>Mc</sub>. All other markup is escaped."""
    text = formula.replace("<=", "≤").replace(">=", "≥").replace("'_", "′_").replace(" - ", " − ")
    text = _WORD.sub(lambda match: _WORDS[match[1]], str(escape(text)))
    text = _SUBSCRIPTED.sub(_subscripted, text).replace("A0", "A<sup>0</sup>")
    text = _BEFORE_UNIT.sub("\N{NO-BREAK SPACE}", text)
    return Markup(_POWER.sub(r"<sup>\1</sup>", text))


def _subscripted(match: re.Match[str]) -> str:
    basic = "<sup>0</sup>" if match[2] else ""
    return f"{match[1]}{basic}<sub>{match[3].replace('_', ' ')}</sub>"


def significant(value: float | str) -> str:
    """Four digits, or all of a larger whole number: enough to redo a check."""
    if isinstance(value, str):
        return value
    if 9999.5 <= abs(value) < 1e12:
        return f"{value:.0f}"
    return "0" if abs(value) < 1e-6 else f"{value:.4g}"


def with_unit(value: float | str, units: Units) -> str:
    """One of a check's values, which knows its kind."""
    if isinstance(value, str):
        return units.prose(value)
    number, unit = displayed(value, units.system)
    return f"{significant(number)} {unit}".rstrip()
