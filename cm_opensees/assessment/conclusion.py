"""The pushovers of a structure, drawn together into its assessment."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from ..builders.known_errors import ModelTraits
from ..layout import Layout
from ..results.assessment import Assessment
from ..results.base import Context, Table, columns
from ..results.cases import Case
from ..results.failure_modes import FAR_TAIL, IN_PLANE, FailureMode, least, unmeasured_rival
from ..results.limit_states import LIMIT_STATES
from ..results.pushover import PushoverResult
from ..structure import InputError, Structure
from . import in_plane, members, modes, scope, storeys
from .checks import checks
from .dynamic_check import dynamic_check
from .options import Criteria
from .ranking import as_notes, ranked
from .situation import Findings, Push, Situation
from .state import state_at
from .target import N2
from .uncertainty import WallErrors, capacity_spread
from .verdict import Load, demand_on, earthquake, judge


@dataclass(frozen=True, kw_only=True)
class Evidence:
    """All that was found out about a structure, before it is held against the earthquake.

    Attributes:
        structure: As it was given.
        layout: Its panels, columns and floors.
        model: What its builder says of itself.
        loads: Every case.
        runs: The pushover of each case that had something to push, by name.
        under_gravity: The members' forces.
        design_shears_kN: The code's, for each panel of confined masonry, by name.
        warnings: Those that came from neither the layout nor the runs.
    """

    structure: Structure
    layout: Layout
    model: ModelTraits
    loads: Sequence[Load]
    runs: dict[str, PushoverResult]
    under_gravity: Table
    design_shears_kN: Mapping[str, float]
    warnings: Sequence[str]


def conclude(
    evidence: Evidence, criteria: Criteria, context: Context, versions: dict[str, str]
) -> Assessment:
    """Judge each case, and find what the worst of them do to each storey and member."""
    layout, runs, model = evidence.layout, evidence.runs, evidence.model
    cases, warnings_by_case = _judged(evidence, criteria)
    states = {
        c.name: state_at(runs[c.name], c.shown_displacement_mm) for c in cases if c.shown_displacement_mm
    }

    storey_table = columns(storeys.storey_rows(layout, cases, states, criteria.drift_limit_pct))
    axes = dict.fromkeys(load.axis for load in evidence.loads)
    along_axes = [storey for axis in axes for storey in storeys.along_axis(layout, axis, cases, states)]
    ties = members.column_demands(layout, states, runs, evidence.under_gravity)
    panels = members.panel_demands(layout, states, ties, evidence.design_shears_kN)
    beams = members.beam_demands(runs, evidence.under_gravity)
    complete = all(case.finished and case.reaches_target for case in cases)

    findings = _findings(evidence, criteria, cases)
    left_out = [kind for kind in modes.KINDS if kind not in criteria.kinds]
    cautions = [
        f"{kind.capitalize()} failure was left out, as asked, and may come first" for kind in left_out
    ]
    cautions += scope.of_the_loading(layout, list(axes), criteria.site) + scope.of_the_construction(layout)
    cautions += scope.of_any_verdict(cases, model)
    cautions += [caution for found in findings.values() for caution in found.cautions]
    if IN_PLANE in findings and all(case.passes for case in cases):
        cautions += _second_opinion(evidence, criteria) + _within_the_methods_error(cases, criteria)
        cautions += scope.of_a_pass(cases, panels, ties, model, criteria.site.spectrum.pga_g)
    of_ties = as_notes(members.tie_shear_warnings(layout, panels), "tie-column shear")
    of_modes = [warning for found in findings.values() for warning in found.warnings]
    warnings = ranked(
        [*layout.warnings, *scope.hollow_units(layout), *evidence.warnings, *of_modes, *of_ties],
        warnings_by_case,
    )
    checked = [kind for kind, found in findings.items() if found.modes]
    failure_modes = in_plane.under_gravity(cases) + [m for found in findings.values() for m in found.modes]
    probability, band = _chance(evidence, criteria, failure_modes)
    return Assessment(
        **context,
        warnings=[warning.sentence for warning in warnings],
        warning_list=warnings,
        earthquake=earthquake(criteria.site.spectrum),
        plane=layout.plane,
        case_list=cases,
        check_list=checks(
            storey_table["drift_pct"], criteria.drift_limit_pct, panels, ties, criteria.code, complete
        ),
        storey_data=storey_table,
        axis_data=_table(along_axes),
        panel_data=_table(panels),
        tie_column_data=_table(ties),
        beam_data=_table(beams),
        cautions=[str(caution) for caution in cautions],
        not_checked=scope.not_checked(
            [] if model.yields_in_tension else [model.name], layout.plane, bool(beams), checked
        )
        + [item for found in findings.values() for item in found.not_checked],
        model_errors=dict(model.errors),
        facade_scatter=model.facade_scatter,
        yields_in_tension=model.yields_in_tension,
        probability_of_exceedance=probability,
        capacity_pga_band_g=band,
        versions=versions,
        pushovers=runs,
        mode_list=failure_modes,
        mode_data={kind: found.table for kind, found in findings.items() if found.table},
        modes_left_out=left_out,
    )


def _findings(evidence: Evidence, criteria: Criteria, cases: Sequence[Case]) -> dict[str, Findings]:
    """Those of each kind of failure that was asked for."""
    spectrum, runs = criteria.site.spectrum, evidence.runs
    situation = Situation(
        structure=evidence.structure,
        layout=evidence.layout,
        spectrum=spectrum,
        limit_state=criteria.limit_state,
        kinds=criteria.kinds,
        cases=cases,
        pushes=[
            Push(
                case,
                load.axis.angle_deg,
                runs[case.name],
                demand_on(runs[case.name], spectrum, criteria.method),
            )
            for load, case in zip(evidence.loads, cases, strict=True)
            if case.limits
        ],
        model_is_scored=bool(evidence.model.errors),
    )
    findings = {kind: modes.KINDS[kind](situation) for kind in criteria.kinds}
    if not any(mode.decides for found in findings.values() for mode in found.modes):
        raise InputError(f"modes: nothing here can fail {' or '.join(criteria.kinds)}. Add {IN_PLANE}")
    return findings


def _judged(evidence: Evidence, criteria: Criteria) -> tuple[list[Case], dict[str, list[str]]]:
    """Every case, and the warnings of each that was pushed."""
    cases, warnings = [], {}
    for load in evidence.loads:
        if load.unresisted:
            cases.append(load.case(criteria.limit_state, "no_walls", load.unresisted))
            continue
        run = evidence.runs[load.name]
        case, of_method = judge(load, run, criteria.site.spectrum, criteria.method, criteria.limit_state)
        cases.append(case)
        warnings[load.name] = run.warnings + of_method
    return cases, scope.weighing_the_rising_branch(warnings, cases, criteria.site.spectrum)


def _chance(
    evidence: Evidence, criteria: Criteria, failure_modes: Sequence[FailureMode]
) -> tuple[float, tuple[float, float]] | tuple[None, None]:
    """The probability of in-plane failure and its capacity's band, unless they would mislead.

    They would if another kind of failure governs, or if the probability is tiny and a mode whose error is
    not known comes near.
    """
    known, spectrum = evidence.model.known_error, criteria.site.spectrum
    state, weakest = LIMIT_STATES[criteria.limit_state], least(failure_modes, criteria.limit_state)
    if not (known and weakest):
        return None, None
    if not weakest.capacities_g[criteria.limit_state]:
        return 1.0, (0.0, 0.0)
    if weakest.kind != IN_PLANE:
        return None, None
    demands = [demand_on(run, spectrum, criteria.method) for run in evidence.runs.values()]
    spread = capacity_spread(demands, state, WallErrors.of(known))
    if not state.elastic:
        check = dynamic_check(criteria.method.name, criteria.limit_state)
        spread = spread.with_error(max(check.ratio, 1.0), check.scatter)  # a safe bias earns nothing
    probability = spread.probability_under(spectrum.pga_g)
    if probability < FAR_TAIL and unmeasured_rival(failure_modes, criteria.limit_state):
        return None, None
    return probability, spread.band_g


def _second_opinion(evidence: Evidence, criteria: Criteria) -> list[str]:
    """The coefficient method can ask far less of a stiff building than N2 does."""
    if criteria.method is N2:
        return []
    spectrum, limit_state = criteria.site.spectrum, criteria.limit_state
    cases = [judge(load, evidence.runs[load.name], spectrum, N2, limit_state)[0] for load in evidence.loads]
    failing = sum(not case.passes for case in cases)
    return [f"By the N2 method, {failing} of {len(cases)} cases would fail"] if failing else []


def _within_the_methods_error(cases: Sequence[Case], criteria: Criteria) -> list[str]:
    """A pass that the method's worst overestimate against dynamic analyses would undo."""
    check = dynamic_check(criteria.method.name, criteria.limit_state)
    margin = min(case.capacity.pga_g for case in cases) / criteria.site.spectrum.pga_g
    if LIMIT_STATES[criteria.limit_state].elastic or margin >= check.greatest:
        return []
    return [
        f"The margin in PGA, {100 * (margin - 1):.0f} %, is within the method's error. {check.sentence()}"
    ]


def _table(records: Sequence[Any]) -> Table:
    return columns([asdict(record) for record in records])
