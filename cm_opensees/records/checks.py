"""From a file's channel to a component: its unit and step settled, and its values held to its header."""

from dataclasses import dataclass

import numpy as np

from ..structure.errors import InputError
from ..structure.units import RATIO, number
from .directions import is_vertical
from .formats.reading import CUT_SHORT, Channel
from .record import Component
from .sampling import MAX_POINTS, evenly
from .spectrum import Values
from .units import IN_G, checked_unit

SHORTEST_STEP_S, LONGEST_STEP_S = 1e-5, 1.0
MAX_PGA_G = 10.0
_DOUBTFUL_PGA_G = (0.002, 2.0)  # outside these, a unit that the user gave is questioned
_SAME_STEP = 0.005
_SPARE_VALUES = 10  # a recorder may write a few more than it counts
_PEAK_WARNS, _PEAK_REFUSES = 0.01, 0.1


@dataclass(frozen=True)
class Options:
    """The user's unit and step. If `strict`, a file that states others is refused; if not, its own hold."""

    unit: str | None
    dt_s: float | None
    strict: bool = True

    @classmethod
    def of(cls, units: str | None, dt: float | None, strict: bool = True) -> "Options":
        """The options, checked. Raises InputError for an unknown unit or a step outside its limits."""
        dt_s = None if dt is None else number("dt", dt, RATIO, SHORTEST_STEP_S, LONGEST_STEP_S)
        return cls(None if units is None else checked_unit(units), dt_s, strict)


def component_of(channel: Channel, options: Options) -> tuple[Component, list[str]]:
    """The channel in g at an even step, and the warnings about it.

    Raises:
        InputError: If it disagrees with its header or the options, or lacks a unit or a step.
    """
    warnings = _check_count(channel)
    _check_complete(channel, options)
    unit = _unit(channel, options)
    values = channel.values * IN_G[unit]
    warnings += _check_peak(channel, unit) + _check_size(values, unit, is_stated=bool(channel.unit))
    values, dt_s, about_times = _at_even_step(channel, values, options)
    return Component(channel.name, is_vertical(channel.name), dt_s, values), warnings + about_times


def _check_count(channel: Channel) -> list[str]:
    held, stated = len(channel.values), channel.count
    if stated is not None and held < stated:
        raise InputError(
            f"{channel.name} has {held} of the {stated} values that its header counts. {CUT_SHORT}"
        )
    if not 2 <= held <= MAX_POINTS:
        raise InputError(f"has {held} values. A component needs from 2 to {MAX_POINTS}")
    if stated is None or held == stated:
        return []
    if held > stated + _SPARE_VALUES:
        raise InputError(
            f"{channel.name} has {held} values, but its header counts {stated}. Correct one of them"
        )
    return [f"Its header counts {stated} values, but it holds {held}. All were read."]


def _check_complete(channel: Channel, options: Options) -> None:
    """Ask for all that is missing at once."""
    missing = []
    if not channel.unit and not options.unit:
        missing.append(("unit", "--units g, m/s2 or cm/s2", "units="))
    if channel.dt_s is None and channel.times_s is None and options.dt_s is None:
        missing.append(("time step", "--dt in seconds", "dt="))
    if missing:
        what, flags, arguments = zip(*missing, strict=True)
        raise InputError(
            f"names no {' and no '.join(what)}. Give {', and '.join(flags)} "
            f"(in Python: {', '.join(arguments)})"
        )


def _unit(channel: Channel, options: Options) -> str:
    if options.strict and channel.unit and options.unit and channel.unit != options.unit:
        raise InputError(
            f"says that it is in {channel.unit}, but --units is {options.unit}. Leave --units out"
        )
    return channel.unit or options.unit or ""


def _check_peak(channel: Channel, unit: str) -> list[str]:
    stated = channel.peak
    if stated is None or not stated.size:
        return []
    peak_unit = stated.unit or unit
    held = float(np.abs(channel.values).max()) * IN_G[unit] / IN_G[peak_unit]
    error = (abs(held - stated.size) - stated.rounding) / stated.size
    fault = f"{channel.name} peaks at {held:.5g} {peak_unit}, but its header says {stated.size:g}"
    if not error <= _PEAK_REFUSES:
        raise InputError(
            f"{fault}. Its values or their unit were changed: fetch it again, or correct the header"
        )
    return [f"{fault}."] if error > _PEAK_WARNS else []


def _check_size(values_g: Values, unit: str, is_stated: bool) -> list[str]:
    peak = float(np.abs(values_g).max())
    if not peak <= MAX_PGA_G:
        raise InputError(
            f"read in {unit}, it peaks at {peak:.4g} g, over the limit of {MAX_PGA_G:g} g. Check its unit, "
            "and that it holds only accelerations"
        )
    low, high = _DOUBTFUL_PGA_G
    if peak > high or (0 < peak < low and not is_stated):
        return [f"Read in {unit}, it peaks at {peak:.3g} g, which is unusual. Check the unit."]
    return []


def _at_even_step(channel: Channel, values: Values, options: Options) -> tuple[Values, float, list[str]]:
    dt_s, warnings = channel.dt_s, []
    if channel.times_s is not None:
        sampled = evenly(channel.times_s, values)
        if sampled.interpolated:
            warnings.append(f"Its times are uneven, so it was interpolated at steps of {sampled.dt_s:g} s.")
        elif dt_s is not None and _differ(dt_s, sampled.dt_s):
            raise InputError(
                f"its header's step is {dt_s:g} s, but its times are {sampled.dt_s:g} s apart. Correct one"
            )
        if abs(channel.times_s[0]) > sampled.dt_s / 2:
            warnings.append(
                f"Its first value, at {channel.times_s[0]:g} s in the file, is taken as time zero."
            )
        values, dt_s = sampled.values, sampled.dt_s
    if dt_s is None:
        dt_s = options.dt_s or 0.0
    elif options.strict and options.dt_s and _differ(options.dt_s, dt_s):
        raise InputError(f"has a step of {dt_s:g} s, but --dt is {options.dt_s:g}. Leave --dt out")
    if not SHORTEST_STEP_S <= dt_s <= LONGEST_STEP_S:
        raise InputError(
            f"its step of {dt_s:g} s is outside {SHORTEST_STEP_S:g} to {LONGEST_STEP_S:g} s. Correct it"
        )
    return values, dt_s, warnings


def _differ(step: float, other: float) -> bool:
    return not abs(step - other) <= _SAME_STEP * other


def doubts_about(component: Component, is_counted: bool) -> list[str]:
    """What a component's shape suggests is wrong. `is_counted` if its header vouches for its length."""
    name, size = component.name, np.abs(component.acceleration_g)
    if not component.pga_g:
        return [f"{name} is zero throughout."]
    doubts = []
    second = min(max(round(1 / component.dt_s), 2), component.points)
    if size[-1] > max(5 * size[-second:-1].max(), 0.2 * component.pga_g):
        doubts.append(f"{name} ends in a spike of {size[-1]:.3g} g. Check the file's last line.")
    elif not is_counted and size[-second:].max() > 0.25 * component.pga_g:
        doubts.append(f"{name} ends while the ground still shakes strongly. The file may be cut short.")
    if abs(component.velocity_cm_per_s[-second:].mean()) > 0.5 * component.pgv_cm_per_s:
        doubts.append(
            f"The velocity of {name} drifts, so its PGV and long periods are unsure. Correct its baseline."
        )
    return doubts
