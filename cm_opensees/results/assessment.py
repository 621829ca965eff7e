"""The result of a seismic assessment."""

from __future__ import annotations

from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Any, ClassVar

from . import verdict_text
from .base import Result, Table, columns, data_frame, rows
from .cases import DESIGN_SHEAR_CHECK, Case, Check, RankedWarning, milestone_rows, ratio
from .failure_modes import IN_PLANE, FailureMode, capacities_of, capacity_rows, least, weakest_first
from .pushover import PushoverResult

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure


@dataclass(frozen=True)
class Earthquake:
    """The elastic spectrum that was used, with enough of its points to draw it."""

    name: str
    pga_g: float
    pga_meaning: str
    corner_period_s: float
    periods_s: list[float]
    accelerations_g: list[float]


@dataclass(frozen=True, kw_only=True, repr=False)
class Assessment(Result):
    """`passes` means that the earthquake is within the capacity of every failure mode, and no more.

    Attributes:
        cautions: What weakens the verdict. Read them with `exceedances` and `ranked_warnings`.
        not_checked: What the analysis leaves out.
        model_errors: On the tested walls, in %. It is empty if the model is unscored.
        yields_in_tension: Whether the model's tie-columns can, so that a wall can overturn.
        pushovers: Each case's run, by the case's name.
        probability_of_exceedance: The chance, from 0 to 1, that in-plane failure takes the real structure
            past the limit state under this spectrum, by the errors of the model and the method. None if the
            model is unscored, if `capacity_pga_g` is not known, if another kind of failure governs, or if it
            is under 1 % and a mode with no measured error is within 1.5 times of governing.
        capacity_pga_band_g: The 5 % and 95 % values of `capacity_pga_g`, by the same error. None likewise.
        mode_list: Every failure mode. Read them in order from `modes`, or as the table `failure_modes`.
        mode_data: By kind of failure, the table of its own figures.
        modes_left_out: The kinds of failure that the user did not ask for.
        facade_scatter: The scatter against the continuum model that the chance and the band include.

    Examples:
        >>> import cm_opensees as cm
        >>> result = cm.assess(cm.specimen("S3"), "ec8", "C", 0.1, model="wcm")
        >>> result.passes, list(result.capacities.limit_state)
        (True, ['damage-limitation', 'life-safety', 'near-collapse'])
    """

    kind: ClassVar[str] = "assessment"
    earthquake: Earthquake
    plane: bool
    case_list: list[Case]
    check_list: list[Check]
    storey_data: Table
    panel_data: Table
    tie_column_data: Table
    cautions: list[str]
    not_checked: list[str]
    model_errors: dict[str, float]
    versions: dict[str, str]
    pushovers: dict[str, PushoverResult]
    # A result of release 0.1 has none of these.
    axis_data: Table | None = None
    beam_data: Table | None = None
    warning_list: list[RankedWarning] | None = None
    yields_in_tension: bool | None = None
    probability_of_exceedance: float | None = None
    capacity_pga_band_g: tuple[float, float] | None = None
    # Nor has a result of release 0.2 any of these.
    mode_list: list[FailureMode] | None = None
    mode_data: dict[str, Table] | None = None
    modes_left_out: list[str] | None = None
    facade_scatter: float = 0.0

    @property
    def modes(self) -> list[FailureMode]:
        """Every failure mode, from the one that governs. Those that do not decide the verdict come last."""
        modes = self.mode_list or [
            FailureMode(kind=IN_PLANE, place=case.name, capacities_g=capacities_of(case))
            for case in self.case_list
        ]
        return weakest_first(modes, self.limit_state, self.earthquake.pga_g)

    @property
    def passes(self) -> bool:
        """Whether every mode that decides is known to have the capacity."""
        return self.verdict == "passes"

    @property
    def converged(self) -> bool:
        """Whether every case that was pushed did."""
        return all(case.status != "not_converged" for case in self.case_list)

    @property
    def verdict(self) -> str:
        """It is "passes", "fails", or "inconclusive" if no mode fails but a case did not converge."""
        outcome = self.modes[0].outcome(self.limit_state, self.earthquake.pga_g)
        return "inconclusive" if outcome == "not known" else outcome

    @property
    def governing_mode(self) -> str:
        """The kind of failure that decides the verdict."""
        return self.modes[0].kind

    @property
    def governing(self) -> Case:
        """The worst pushover case, whichever kind of failure governs."""
        weakest = next((mode.place for mode in self.modes if mode.kind == IN_PLANE), None)
        if self.mode_list and weakest:
            return next(case for case in self.case_list if case.name == weakest)
        return max(self.case_list, key=lambda case: case.severity)

    @property
    def capacity_pga_g(self) -> float | None:
        """The least `pga` that takes any mode to the limit state. None if a case did not converge."""
        weakest = least(self.modes, self.limit_state)
        return weakest.capacities_g[self.limit_state] if weakest else None

    @property
    def pga_ratio(self) -> float | None:
        """The earthquake's `pga` over `capacity_pga_g`. Over 1 fails. None if that is 0 or unknown."""
        return ratio(self.earthquake.pga_g, self.capacity_pga_g)

    @property
    def exceedances(self) -> list[str]:
        """A sentence for each of `checks_beside_the_verdict` that is over its limit."""
        return [check.sentence() for check in self.checks_beside_the_verdict if check.outcome == "exceeded"]

    @property
    def checks_beside_the_verdict(self) -> list[Check]:
        """All but the panels' design shear, which any cracked panel exceeds. That is for `check` to judge."""
        if self.mode_list is None:  # a result of an earlier release keeps what it said
            return self.check_list
        return [check for check in self.check_list if check.check != DESIGN_SHEAR_CHECK]

    @property
    def limit_state(self) -> str:
        """The one at which the verdict and `capacity_pga_g` are given."""
        return self.case_list[0].limit_state

    @property
    def axes_deg(self) -> list[float]:
        """The axes that were pushed along, anticlockwise from the plan's x."""
        in_release_0_1 = sorted({90.0 * (case.axis == "y") for case in self.case_list})
        return list(self.inputs["analysis"].get("axes_deg", in_release_0_1))

    @property
    def wall_left_out_pct(self) -> dict[str, float]:
        """By axis, the share of the walls' plan area in all storeys that the model gives no strength."""
        storeys, shares = rows(self.axis_data or {}), {}
        for axis in dict.fromkeys(storey["axis"] for storey in storeys):
            left_out = sum(storey["left_out_m2"] for storey in storeys if storey["axis"] == axis)
            counted = sum(storey["counted_m2"] for storey in storeys if storey["axis"] == axis)
            shares[axis] = round(ratio(100 * left_out, left_out + counted) or 0.0, 6)
        return shares

    @property
    def ranked_warnings(self) -> list[RankedWarning]:
        """Each of `warnings`, with its effect on the verdict and its remedy."""
        known = {warning.sentence: warning for warning in self.warning_list or ()}
        return [known.get(text, RankedWarning("uncertain", str(text))) for text in self.warnings]

    @property
    def scope(self) -> str:
        """What was assessed."""
        return verdict_text.scope(self)

    @property
    def reason(self) -> str:
        """Why the verdict is what it is."""
        return verdict_text.reason(self)

    @property
    def state_shown(self) -> str:
        """Which state the damage, the drifts and the members' demands are those of."""
        return verdict_text.state_shown(self)

    @property
    def failure_modes(self) -> pd.DataFrame:
        """Each mode's kind, place, capacity and remedy, from the one that governs."""
        return data_frame(columns(self.mode_rows()))

    @property
    def capacities(self) -> pd.DataFrame:
        """Each limit state's return period, and the least `pga` that takes any mode to it."""
        return data_frame(columns(self.capacity_rows()))

    @property
    def axes(self) -> pd.DataFrame:
        """Each storey's drift, and its walls counted and left out, along each axis."""
        return data_frame(columns(self.axis_rows()))

    @property
    def beams(self) -> pd.DataFrame:
        """The forces of the beams."""
        return data_frame(self.beam_data or {})

    @property
    def cases(self) -> pd.DataFrame:
        """Each case's target, capacity and the method's steps."""
        return data_frame(self.table_data()["cases"])

    @property
    def limit_states(self) -> pd.DataFrame:
        """Cracking, peak and ultimate in each case: demand over capacity, and the `pga` that reaches it."""
        return data_frame(self.table_data()["limit_states"])

    @property
    def checks(self) -> pd.DataFrame:
        """Drift, panel shear and the tie-columns, none of which decides the verdict."""
        return data_frame(self.table_data()["checks"])

    @property
    def storeys(self) -> pd.DataFrame:
        """Each storey's drift and wall density."""
        return data_frame(self.storey_data)

    @property
    def panels(self) -> pd.DataFrame:
        """The panels from the most damaged down, with their shear against the code's."""
        return data_frame(self.panel_data)

    @property
    def tie_columns(self) -> pd.DataFrame:
        """Each tie-column's tension against its bars' yield force, and its worst event."""
        return data_frame(self.tie_column_data)

    def axis_rows(self) -> list[dict[str, Any]]:
        """The rows of `axes`. A result of release 0.1 has them in its table of storeys."""
        if self.axis_data:
            return rows(self.axis_data)
        keys = ("drift_{}_pct", "centre_drift_{}_pct", "wall_density_{}_pct", "wall_density_{}_per_floor_pct")
        return [
            {"axis": axis, "storey": storey["storey"]}
            | {key.replace("_{}", ""): storey.get(key.format(axis)) for key in keys}
            for axis in dict.fromkeys(case.axis for case in self.case_list)
            for storey in rows(self.storey_data)
        ]

    def capacity_rows(self) -> list[dict[str, Any]]:
        """The rows of `capacities`. There are none if the capacity is not known."""
        if self.mode_list is None and not all(case.finished for case in self.case_list):
            return []
        return capacity_rows(self.modes, self.case_list)

    def overstress_rows(self) -> list[dict[str, Any]]:
        """For each case whose curve is ended by an overstressed member: its action, force and strength."""
        return [{"case": case.name} | asdict(case.overstress) for case in self.case_list if case.overstress]

    def mode_rows(self) -> list[dict[str, Any]]:
        """The rows of `failure_modes`."""
        return [mode.row(self.limit_state, self.earthquake.pga_g) for mode in self.modes]

    def worst_limits(self) -> list[dict[str, Any]]:
        """For cracking, peak and ultimate: the greatest ratio and least `pga` of the cases that finished."""
        return milestone_rows(self.case_list)

    def table_data(self) -> dict[str, Table]:
        curves: Table = {"case": [], "displacement_mm": [], "base_shear_kN": []}
        for name, run in self.pushovers.items():
            curves["case"] += [name] * len(run.base_shear_kN)
            curves["displacement_mm"] += run.displacement_mm
            curves["base_shear_kN"] += run.base_shear_kN
        quake = self.earthquake
        return {
            "failure_modes": columns(self.mode_rows()),
            "cases": columns([case.row() for case in self.case_list]),
            "limit_states": columns([row for case in self.case_list for row in case.limit_rows()]),
            "checks": columns([asdict(check) for check in self.check_list]),
            "storeys": self.storey_data,
            "panels": self.panel_data,
            "tie_columns": self.tie_column_data,
            **{name: table for name, table in self._later_tables().items() if table},
            "curves": curves,
            "spectrum": {"period_s": quake.periods_s, "acceleration_g": quake.accelerations_g},
        }

    def _later_tables(self) -> dict[str, Table]:
        """Those that a result may lack."""
        return {
            "capacities": columns(self.capacity_rows()),
            "overstresses": columns(self.overstress_rows()),
            "axes": self.axis_data or {},
            "beams": self.beam_data or {},
            "ranked_warnings": columns([asdict(warning) for warning in self.ranked_warnings]),
            **{kind.replace("-", "_"): table for kind, table in (self.mode_data or {}).items()},
        }

    def figures(self) -> dict[str, Any]:
        every = self.table_data() | self._later_tables()
        tables = {name: rows(table) for name, table in every.items() if name not in ("curves", "spectrum")}
        own = ("passes", "verdict", "reason", "scope", "converged", "capacity_pga_g", "exceedances")
        notes = ("cautions", "state_shown", "not_checked", "model_errors", "yields_in_tension", "versions")
        basis = ("limit_state", "axes_deg", "wall_left_out_pct", "governing_mode", "pga_ratio")
        return {
            **{name: getattr(self, name) for name in own + basis},
            "probability_of_exceedance": self.probability_of_exceedance,
            "capacity_pga_band_g": self.capacity_pga_band_g and list(self.capacity_pga_band_g),
            "facade_scatter": self.facade_scatter,
            "chance": verdict_text.chance(self),
            "modes_left_out": self.modes_left_out or [],
            "governing_case": self.governing.name,
            "spectrum": {k: v for k, v in asdict(self.earthquake).items() if not isinstance(v, list)},
            "settings": self.inputs["analysis"],
            **tables,
            **{name: getattr(self, name) for name in notes},
        }

    def summary(self) -> dict[str, str]:
        return verdict_text.summary(self)

    def plot(self) -> Figure:
        """Every case's capacity curve, with its target."""
        from ..reports.plots.assessment import plot_curves

        return plot_curves(self)

    def plot_demand(self) -> Figure:
        """The spectrum, and the governing case's capacity against it."""
        from ..reports.plots.assessment import plot_demand

        return plot_demand(self)

    def plot_damage(self) -> Figure:
        """Each storey's plan, coloured by the damage in `state_shown`."""
        from ..reports.plots.assessment import plot_damage

        return plot_damage(self)

    def plot_drifts(self) -> Figure:
        """The storey drifts in `state_shown`, against their limit."""
        from ..reports.plots.assessment import plot_drifts

        return plot_drifts(self)
