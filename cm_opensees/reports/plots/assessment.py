"""An assessment's capacity against its demand, its damage and its drifts."""

import math
from collections.abc import Sequence
from itertools import accumulate, cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from ...assessment.capacity_curve import capacity_curve_of
from ...results.assessment import Assessment
from ...results.base import columns, rows
from ...results.cases import Case
from ...results.curve import ULTIMATE_STRENGTH_RATIO, Curve
from ...structure.units import GRAVITY
from .out_of_plane import marks_of
from .plan import plot_panels
from .profiles import draw_profile
from .style import BLUE, GREY, ORANGE, RED, literal, new_figure, tidy

_AXIS_COLOURS = (BLUE, ORANGE, "#2E8B57", "#8E5BA6", GREY, "#8B5A2B")
_TARGET: dict[str, Any] = {"marker": "o", "ms": 6.5, "mec": "k", "mew": 0.8, "ls": "", "zorder": 4}
_CAPACITY: dict[str, Any] = {"marker": "s", "ms": 5, "mfc": "white", "mew": 1.3, "ls": "", "zorder": 3}
_BEYOND: dict[str, Any] = {"marker": "X", "ms": 8, "mec": "k", "mew": 0.6, "ls": "", "zorder": 4}


def _curve(result: Assessment, case: Case) -> Curve:
    return capacity_curve_of(result.pushovers[case.name])


def _draw_case(
    ax: Axes, curve: Curve, case: Case, colour: str, scale: tuple[float, float] = (1, 1), **line: Any
) -> None:
    """The curve with its capacity, and its target: on it, or on a level line beyond its end."""
    points = np.array(curve.points)
    if case.limits["ultimate"].reached and not case.overstress:  # at a snap-back, the structure drops there
        points = np.vstack([points, (curve.furthest_mm, ULTIMATE_STRENGTH_RATIO * curve.peak_kN)])
    points *= scale
    target, capacity = case.target_displacement_mm or 0.0, case.capacity_displacement_mm
    ax.plot(*points.T, color=colour, **line)
    ax.plot(capacity * scale[0], curve.shear_at(capacity) * scale[1], mec=colour, **_CAPACITY)
    if target <= curve.furthest_mm:
        shear = curve.shear_at(target) * scale[1]
    else:
        shear = points[-1, 1]
        ax.plot([points[-1, 0], target * scale[0]], [shear] * 2, ":", color=colour, lw=1)
    ax.plot(target * scale[0], shear, mfc=colour, **(_BEYOND if _beyond(case) else _TARGET))


def _beyond(case: Case) -> bool:
    return (case.target_displacement_mm or 0.0) > case.capacity_displacement_mm


def _marker_keys(cases: Sequence[Case]) -> list[Line2D]:
    keys = [Line2D([], [], mec=GREY, label="capacity", **_CAPACITY)]
    if any(case.limits and not _beyond(case) for case in cases):
        keys.append(Line2D([], [], mfc=GREY, label="target", **_TARGET))
    if any(map(_beyond, cases)):
        keys.append(Line2D([], [], mfc=GREY, label="target, past the capacity", **_BEYOND))
    return keys


def _say(ax: Axes, text: str) -> None:
    ax.text(0.5, 0.5, text, transform=ax.transAxes, ha="center", va="center", color=RED)


def _finish(figure: Figure, axes: Sequence[Axes], keys: list[Any], title: str) -> Figure:
    for ax in axes:
        ax.set_xlim(left=0)
        ax.set_ylim(bottom=0)
        ax.title.set_fontsize("medium")
    across = len(keys) if len(keys) < 6 else 4
    figure.legend(handles=keys, loc="outside lower center", ncols=across, frameon=False, fontsize="small")
    figure.suptitle(literal(title), fontsize="medium", wrap=True)
    return figure


def plot_curves(result: Assessment) -> Figure:
    """Every case's capacity curve with its target, in one plot for each axis."""
    names = list(dict.fromkeys(case.axis for case in result.case_list))
    down = math.ceil(len(names) / 2)
    figure, axes = new_figure(down, min(len(names), 2), (8, 1.2 + 2.7 * down), sharex=True, sharey=True)
    for spare in axes[len(names) :]:
        spare.set_visible(False)
    colours = dict(zip(result.inputs["analysis"]["patterns"], (BLUE, ORANGE), strict=True))
    for ax, axis in zip(axes, names, strict=False):
        cases = [case for case in result.case_list if case.axis == axis]
        for case in cases:
            if case.limits:
                style = "-" if case.direction == axis else "--"
                _draw_case(ax, _curve(result, case), case, colours[case.pattern], ls=style, lw=1.4)
        if not any(case.limits for case in cases):
            _say(ax, f"No curve: {cases[0].outcome}")
        stopped = sum(case.status == "not_converged" for case in cases)
        title = f"Along {axis}" + (f" ({stopped} did not converge)" if stopped else "")
        tidy(
            ax,
            "Roof displacement (mm)" if ax in axes[-2:] else "",
            "Base shear (kN)" if ax in axes[::2] else "",
            title,
        )
    keys = [
        Line2D([], [], color=colour, ls=style, label=f"{pattern}, {sense}")
        for pattern, colour in colours.items()
        for style, sense in (("-", "forward"), ("--", "reverse"))
    ]
    title = f"{result.name} ({result.model}): capacity curves and targets"
    return _finish(figure, axes, keys + _marker_keys(result.case_list), title)


def plot_demand(result: Assessment) -> Figure:
    """The spectrum by period, and by displacement with the governing case's equivalent oscillator."""
    figure, (by_period, by_displacement) = new_figure(1, 2, (8, 3.7), sharey=True)
    case, quake = result.governing, result.earthquake
    T, Sa = np.array(quake.periods_s), np.array(quake.accelerations_g)
    Sd = Sa * GRAVITY * (T / (2 * math.pi)) ** 2
    keys = by_period.plot(T, Sa, color="k", lw=1.5, label="elastic spectrum")
    by_period.set_xlim(right=max(2.0, 1.2 * case.figures.period_s if case.limits else 0.0))
    by_displacement.plot(Sd, Sa, color="k", lw=1.5)
    if case.limits:
        figures, target = case.figures, case.target_displacement_mm or 0.0
        gamma, period, elastic = (
            figures.participation_factor,
            figures.period_s,
            figures.spectral_acceleration_g,
        )
        scale = 1 / gamma, 1e3 / (gamma * figures.equivalent_mass_t * GRAVITY)
        _draw_case(by_displacement, _curve(result, case), case, BLUE, scale, lw=2)
        demand = figures.elastic_displacement_mm / gamma
        by_period.plot([period] * 2, [0, elastic], "--", color=RED, lw=1)
        keys += by_displacement.plot(
            [0, demand], [0, elastic], "--", color=RED, lw=1, label=f"T = {period:.3f} s"
        )
        keys += [Line2D([], [], color=BLUE, lw=2, label="capacity curve"), *_marker_keys([case])]
        by_displacement.set_xlim(
            right=1.25 * max(demand, target / gamma, case.limits["ultimate"].displacement_mm / gamma)
        )
    else:
        _say(by_displacement, f"No curve: {case.outcome}")
    tidy(by_period, "Period (s)", "Spectral acceleration (g)", f"Spectrum at {quake.pga_g:g} g")
    tidy(by_displacement, "Spectral displacement (mm)", "", f"Governing case: {case.name}")
    return _finish(
        figure, (by_period, by_displacement), keys, f"{result.name} ({result.model}): {quake.name}"
    )


def plot_damage(result: Assessment, storeys: Sequence[int] | None = None) -> Figure:
    """The plans of these storeys, or of all, coloured by damage."""
    levels = list(accumulate(result.storey_data["height_mm"]))
    title = f"{result.name} ({result.model}): damage, {_when(result)}"
    return plot_panels(
        rows(result.panel_data), levels, result.plane, title, storeys, result.inputs, marks_of(result)
    )


def _when(result: Assessment) -> str:
    if all(case.reaches_target for case in result.case_list):
        return "the worst of all cases"
    return "short of the earthquake where a curve ends first"


def plot_drifts(result: Assessment) -> Figure:
    """Each storey's drift along each axis, against the limit."""
    table = result.storey_data
    figure, (ax,) = new_figure(size=(8, min(2.3 + 0.25 * len(table["storey"]), 6)))
    names = dict.fromkeys(case.axis for case in result.case_list)
    for axis, colour in zip(names, cycle(_AXIS_COLOURS), strict=False):
        along = columns([storey for storey in result.axis_rows() if storey["axis"] == axis])
        if None not in along["drift_pct"]:
            draw_profile(ax, along["drift_pct"], colour, f"along {axis}, worst panel")
            if not result.plane:
                draw_profile(ax, along["centre_drift_pct"], colour, f"along {axis}, centre", dashed=True)
    limit = table["drift_limit_pct"][0]
    ax.axvline(limit, color=RED, lw=1.5, ls="-.", label=f"limit, {limit:g} %")
    tidy(ax, "Storey drift (%)", "Storey")
    ax.set_xlim(right=1.1 * max(limit, *(drift or 0 for drift in table["drift_pct"])))
    title = f"{result.name} ({result.model}): drifts, {_when(result)}"
    _finish(figure, [ax], ax.get_legend_handles_labels()[0], title)
    ax.set_ylim(0.5, len(table["storey"]) + 0.5)
    return figure
