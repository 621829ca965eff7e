"""The pages of a cyclic analysis and of a time history."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from ..assessment.ranking import ranked
from ..assessment.scope import not_checked
from ..results.base import rows
from ..results.cyclic import CyclicResult
from ..results.history import TimeHistoryResult
from ..structure.doubts import Doubt
from .formats import image
from .pages import MOST_EVENTS, MOST_MEMBERS, page, plan_images
from .player import player_of
from .plots import dynamics as plots

_SHAKING = [
    "Vertical shaking: only horizontal components are applied",
    "Other earthquakes: another record of the same PGA can give a very different answer",
]


def _not_checked(result: CyclicResult | TimeHistoryResult) -> list[str]:
    unyielding = [] if result.yields_in_tension else [result.model]
    own = _SHAKING if isinstance(result, TimeHistoryResult) else []
    return own + not_checked(unyielding, result.plane, result.has_beams, cycled=True)


def loops_page(result: CyclicResult | TimeHistoryResult, versions: Mapping[str, str]) -> str:
    """The result as one HTML page."""
    panels = [panel for panel in rows(result.panel_table()) if panel["solid"]]
    own: dict[str, Any]
    if isinstance(result, CyclicResult):
        own = {"cycles": rows(result.cycle_data), "by_drift": image(result.plot_cycles)}
    else:
        own = {"storeys": rows(result.storey_data), "player": player_of(result), "axes": plots.AXIS_COLOURS}
        own |= {"profiles": image(result.plot_drifts), "energy": image(result.plot_energy)}
    return page(
        f"{result.kind}.html",
        result,
        {"model": result.inputs["options"]},
        model_names=[result.model],
        curve=image(result.plot),
        loops=image(result.plot_loops),
        plans=plan_images(partial(plots.plot_damage, result), len(result.floor_levels_mm), result.plane),
        panels=sorted(panels, key=lambda panel: -panel["damage"]),
        most_panels=MOST_MEMBERS,
        events=rows(result.event_data),
        most_events=MOST_EVENTS,
        errors={result.model: result.known_error or {}},
        warnings=ranked(result.warnings),
        ranked=any(isinstance(warning, Doubt) for warning in result.warnings),
        not_checked=_not_checked(result),
        versions=versions,
        **own,
    )
