"""The pages: what goes into each template."""

import math
from collections.abc import Callable, Mapping, Sequence
from datetime import date
from functools import partial
from typing import Any

from matplotlib.figure import Figure

from ..assessment.dynamic_check import dynamic_check
from ..assessment.ranking import ranked
from ..assessment.scope import not_checked
from ..builders import BUILDERS
from ..codes.provisions import EDITIONS, RENDERING, THESIS_RENDERING
from ..results.assessment import Assessment
from ..results.base import Result, rows
from ..results.cases import EFFECTS, MILESTONES
from ..results.comparison import Comparison
from ..results.limit_states import LIMIT_STATES
from ..results.pushover import PushoverResult
from ..results.verdict_text import METHOD_NAMES
from ..structure.doubts import Doubt
from . import assessment, inputs
from .formats import FILTERS, image
from .plots import assessment as assessment_plots
from .plots import plan
from .templating import templates

FORMAT_VERSION = 1
STOREYS_IN_A_FIGURE = 6
MOST_EVENTS = 20
MOST_MEMBERS = 30
WALLS_IN_RELEASE_0_1 = 10  # its results do not say on how many walls their model was scored
_TEMPLATES = templates(**FILTERS)


def page(template: str, result: Result, options: Mapping[str, Any], **context: Any) -> str:
    """A template, filled with what every page shows and with its own `context`."""
    return _TEMPLATES.get_template(template).render(
        result=result,
        settings=result.inputs["analysis"],
        given=inputs.given(result, options),
        defaults=inputs.defaults(result),
        walls=inputs.walls(result),
        members=inputs.members(result),
        colours=plan.COLOURS,
        effects=EFFECTS,
        walls_by_default=WALLS_IN_RELEASE_0_1,
        today=date.today().isoformat(),
        format_version=FORMAT_VERSION,
        **context,
    )


def plan_images(draw: Callable[..., Figure], storeys: int, plane: bool) -> list[str]:
    """A tall building's plans go into several figures, so that each fits a page."""
    everything: Sequence[int] = range(1, storeys + 1)
    size = storeys if plane else math.ceil(storeys / math.ceil(storeys / STOREYS_IN_A_FIGURE))
    return [image(partial(draw, storeys=everything[k : k + size])) for k in range(0, storeys, size)]


def assessment_page(result: Assessment) -> str:
    """An assessment as one HTML page."""
    storeys = rows(result.storey_data)
    return page(
        "assessment.html",
        result,
        {"model": result.inputs["options"]},
        method=METHOD_NAMES[result.inputs["analysis"]["method"]],
        against_dynamics=dynamic_check(result.inputs["analysis"]["method"], result.limit_state).sentence(),
        edition=EDITIONS[result.inputs["analysis"]["code"]],
        rendering=THESIS_RENDERING if result.inputs["analysis"].get("thesis_codes", True) else RENDERING,
        milestones=MILESTONES,
        limit_states=LIMIT_STATES,
        summary=result.summary(),
        warnings=result.ranked_warnings,
        ranked=result.warning_list is not None,
        beams=rows(result.beam_data or {}),
        mode_tables={
            kind: sorted(rows(table), key=lambda row: row.get("capacity_pga_g", 0))
            for kind, table in (result.mode_data or {}).items()
        },
        storeys=storeys,
        panels=assessment.resisting_panels(result),
        open_panels=assessment.open_panels(result),
        most_ranks=plan.MOST_RANKS,
        most_members=MOST_MEMBERS,
        model_names=[result.model],
        ties=assessment.troubled_columns(result),
        plans=plan_images(partial(assessment_plots.plot_damage, result), len(storeys), result.plane),
        curves=image(result.plot),
        demand=image(result.plot_demand),
        drifts=image(result.plot_drifts),
        errors={result.model: result.model_errors},
        not_checked=result.not_checked,
        versions=result.versions,
    )


def _yields_in_tension(run: PushoverResult) -> bool:
    """A result of release 0.1 does not say, so the builder of its name is asked."""
    if run.yields_in_tension is None:
        return run.model in BUILDERS and BUILDERS[run.model].yields_in_tension
    return run.yields_in_tension


def pushover_page(
    result: PushoverResult | Comparison,
    runs: Mapping[str, PushoverResult],
    errors: Mapping[str, Mapping[str, float]],
    versions: Mapping[str, str],
) -> str:
    """`runs` and their models' `errors` are by label. A single pushover shows its damage too."""
    first = next(iter(runs.values()))
    plane, single = first.geometry.plane, isinstance(result, PushoverResult)
    unyielding = [run.model for run in runs.values() if not _yields_in_tension(run)]
    details = {}
    if single:
        details = {
            "plans": plan_images(partial(plan.plot_damage, first), len(first.floor_levels_mm), plane),
            "storeys": rows(first.table_data()["storeys"]),
            "cracks": image(first.plot_cracks) if first.mesh else None,
            "events": rows(first.event_data),
            "most_events": MOST_EVENTS,
        }
    return page(
        "pushover.html",
        result,
        {"model" if single else label: run.inputs["options"] for label, run in runs.items()},
        single=single,
        model_names=dict.fromkeys(run.model for run in runs.values()),
        plane=plane,
        runs=runs,
        test=first.envelope,
        curve=image(result.plot),
        errors=errors,
        warnings=ranked(result.warnings),
        ranked=any(isinstance(warning, Doubt) for warning in result.warnings),
        not_checked=not_checked(unyielding, plane, beams="beam" in first.geometry.roles),
        versions=versions,
        **details,
    )
