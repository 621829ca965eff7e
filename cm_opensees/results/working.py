"""A check's formulas as text: in symbols, and with their numbers in either system of units."""

import math
import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple, cast

from ..codes.common.findings import Check
from ..codes.common.terms import Measure, Step

UnitSystem = Literal["si", "tf"]
_KGF = 9.80665  # in N
_SLOT = re.compile(r"\{([^{}]+)\}(²?)")
UNKNOWN = "?"


class ReportUnit(NamedTuple):
    """`size` is one of it, in N and mm."""

    name: str
    size: float


_UNITS: dict[Measure, tuple[ReportUnit, ReportUnit]] = {
    "number": (ReportUnit("", 1), ReportUnit("", 1)),
    "percent": (ReportUnit("%", 0.01), ReportUnit("%", 0.01)),
    "force": (ReportUnit("kN", 1e3), ReportUnit("tf", 1e3 * _KGF)),
    "moment": (ReportUnit("kN·m", 1e6), ReportUnit("tf·m", 1e6 * _KGF)),
    "length": (ReportUnit("m", 1e3), ReportUnit("m", 1e3)),
    "size": (ReportUnit("mm", 1), ReportUnit("cm", 10)),
    "area": (ReportUnit("mm²", 1), ReportUnit("cm²", 100)),
    "plan_area": (ReportUnit("m²", 1e6), ReportUnit("m²", 1e6)),
    "stress": (ReportUnit("MPa", 1), ReportUnit("kgf/cm²", _KGF / 100)),
    "mpa": (ReportUnit("MPa", 1), ReportUnit("MPa", 1)),
    "pressure": (ReportUnit("kPa", 1e-3), ReportUnit("kgf/m²", _KGF / 1e6)),
    "line_load": (ReportUnit("kN/m", 1), ReportUnit("tf/m", _KGF)),
    "unit_weight": (ReportUnit("kN/m³", 1e-6), ReportUnit("kgf/m³", _KGF / 1e9)),
    "line_moment": (ReportUnit("kN·m/m", 1e3), ReportUnit("kgf·m/m", _KGF)),
}


def unit_of(measure: Measure, units: UnitSystem) -> ReportUnit:
    return _UNITS[measure][units == "tf"]


def figure(value: float) -> str:
    """To four significant figures, with no exponent."""
    if abs(value) < 1e-6:
        return "0"
    text = f"{value:.{max(3 - math.floor(math.log10(abs(value))), 0)}f}"
    return (text.rstrip("0").rstrip(".") if "." in text else text).replace("-", "−")


@lru_cache(maxsize=8192)  # a report repeats most of its numbers
def quantity(value: float | None, measure: Measure, units: UnitSystem) -> str:
    """A value in N and mm, with its unit."""
    unit = unit_of(measure, units)
    return UNKNOWN if value is None else f"{figure(value / unit.size)}\u00a0{unit.name}".rstrip()


def _filled(formula: str, steps: dict[str, Step] | None, units: UnitSystem) -> str:
    """With the numbers of `steps`, or else with symbols."""

    def fill(slot: re.Match[str]) -> str:
        name, _, measure = slot[1].partition("|")
        if measure:
            text = quantity(float(name), cast(Measure, measure), units)
        elif steps is None:
            return name + slot[2]
        else:
            text = quantity(steps[name].value, steps[name].measure, units)
        return (
            f"({text}){slot[2]}" if text.startswith("−") or (slot[2] and "\u00a0" in text) else text + slot[2]
        )

    return _SLOT.sub(fill, formula)


def _chain(parts: Iterable[str]) -> str:
    """Joined as an equation, with none said twice."""
    return " = ".join(dict.fromkeys(part for part in parts if part))


def _line(step: Step, steps: Sequence[Step], units: UnitSystem, symbols: bool = True) -> str:
    needed = tuple(other for other in steps if f"{{{other.symbol}}}" in step.formula)
    return _worked(step, needed, units, symbols)


@lru_cache(maxsize=8192)  # and most of its lines
def _worked(step: Step, needed: tuple[Step, ...], units: UnitSystem, symbols: bool) -> str:
    in_symbols = [step.symbol, _filled(step.formula, None, units)] if symbols else []
    numbers = _filled(step.formula, {other.symbol: other for other in needed}, units)
    return _chain([*in_symbols, numbers, quantity(step.value, step.measure, units)])


def step_lines(steps: Sequence[Step], units: UnitSystem) -> tuple[list[str], list[str]]:
    """The values that were given, and then each step as its symbol, formula, numbers and result."""
    given = [f"{s.symbol} = {quantity(s.value, s.measure, units)}" for s in steps if not s.formula]
    return given, [_line(step, steps, units) for step in steps if step.formula]


def formula_of(check: Check, units: UnitSystem) -> str:
    """The condition in symbols. It is empty if the check has no figures."""
    if not (check.demand and check.limit):
        return ""
    return " ≤ ".join(_filled(side.formula, None, units) for side in (check.demand, check.limit))


def numbers_of(check: Check, units: UnitSystem) -> str:
    """The condition with its numbers, and the sign that holds between its sides."""
    if not (check.demand and check.limit):
        return ""
    sides = (_line(side, check.steps, units, symbols=False) for side in (check.demand, check.limit))
    return (" > " if check.passes is False else " ≤ ").join(sides)


def plain_symbols(text: str) -> str:
    """Without the marks of subscripts: V_m becomes Vm."""
    return text.replace("_", "").replace("\u00a0", " ")
