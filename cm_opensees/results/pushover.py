"""The result of a pushover."""

from __future__ import annotations

from dataclasses import asdict, dataclass
from itertools import accumulate
from numbers import Integral
from typing import TYPE_CHECKING, Any, ClassVar, Literal

from ..structure import InputError
from .base import Table, data_frame, rows
from .curve import Curve
from .idealise import Bilinear, Trilinear
from .mesh import MeshHistory
from .static import FrameResult

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

Status = Literal["strength_loss", "target_reached", "overstressed", "not_converged"]
History = list[list[float]]  # by step, then by storey or panel
STATES = ("intact", "cracked", "past peak", "failed")
OPEN = "no masonry"
UNSCORED = "not known: the model was not scored against tests with these options"


def states_of(panel_data: Table, damage: list[float]) -> list[str]:
    """The names of the panels' states at these damage indices."""
    pairs = zip(panel_data["solid"], damage, strict=True)
    return [STATES[min(int(index), 3)] if solid else OPEN for solid, index in pairs]


@dataclass(frozen=True)
class Overstress:
    """The first member that carried more than its section can. The curve means nothing from there on.

    Attributes:
        member: Its name.
        action: What it could not carry, such as "shear", "bending" or "compression".
        force: What it carried at `step`, in `unit`.
        strength: What its section can carry, in `unit`.
        unit: "kN" or "kNm".
        step: The first point of the curve at which it was too far over. 0 is under gravity alone.
        displacement_mm: The roof's, where it went too far over: between that step and the one before.
        falls: Whether it drops its gravity load there. Otherwise the model let it carry too much.
    """

    member: str
    action: str
    force: float
    strength: float
    unit: str
    step: int
    displacement_mm: float
    falls: bool = False


@dataclass(frozen=True, kw_only=True, repr=False)
class PushoverResult(FrameResult):
    """What `pushover` returns.

    Displacements are of the roof's centre of mass, from where gravity left it, along the push. `members` has
    the forces at the peak. A history is by step, and then by storey or by panel.

    Attributes:
        status: Why the push ended: "strength_loss", "target_reached" or "not_converged". A push of
            `assess` also ends, as "overstressed", where a member drops its load.
        stop_reason: The same, in words.
        displacement_mm: The roof's displacement at each step.
        base_shear_kN: The base shear at each step.
        floor_levels_mm: Each floor's height over the ground, from the lowest up.
        floor_masses_t: Each floor's seismic mass.
        load_shape: Each floor's lateral load over its mass, to a common scale.
        floor_displacement_mm: The history of the floors' displacements.
        floor_twist_rad: The history of their twists.
        storey_drift_pct: The history of the drifts at the centres of mass.
        worst_drift_pct: The history of the largest drift in each storey, twist included.
        panel_shear_kN: The history of the panels' shears.
        panel_damage: The history of their damage: 1 at cracking, 2 at the peak and 3 at failure.
        equilibrium_error_pct: What the supports leave unbalanced at the last step.
        iterations: The solver's, in all the steps.
        yields_in_tension: Whether the model's tie-columns can, so that a wall can overturn. None in a
            result of release 0.1.
        known_error: The model's error on the tested walls, with the fields of `Builder.known_error`. None
            if the model was not scored, and in a result of release 0.1.
        overstress: The first member of a building that carried more than its section can, if any did.
        mesh: The continuum model's displacements and shears at every step. None for another model.
        fall: The first that dropped its gravity load, if any did. It may come after `overstress`.

    Examples:
        >>> import cm_opensees as cm
        >>> result = cm.pushover(cm.specimen("S3"))
        >>> low, high = result.strength_band_kN
        >>> result.status, low < 81.1 < high  # the tested strength
        ('strength_loss', True)
    """

    kind: ClassVar[str] = "pushover"
    EVENT_COLUMNS: ClassVar = (
        "member",
        "role",
        "wall",
        "storey",
        "state",
        "displacement_mm",
        "base_shear_kN",
    )

    status: Status
    stop_reason: str
    displacement_mm: list[float]
    base_shear_kN: list[float]
    floor_levels_mm: list[float]
    floor_masses_t: list[float]
    load_shape: list[float]
    floor_displacement_mm: History
    floor_twist_rad: History
    storey_drift_pct: History
    worst_drift_pct: History
    panel_shear_kN: History
    panel_damage: History
    event_data: Table
    equilibrium_error_pct: float
    iterations: int
    yields_in_tension: bool | None = None
    known_error: dict[str, float] | None = None
    overstress: Overstress | None = None
    mesh: MeshHistory | None = None
    fall: Overstress | None = None

    @property
    def direction(self) -> str:
        """The direction of the push, as it was given."""
        return str(self.inputs["analysis"]["direction"])

    @property
    def pattern(self) -> str:
        """How the lateral load is shared among the floors."""
        return str(self.inputs["analysis"]["pattern"])

    @property
    def envelope(self) -> dict[str, Any] | None:
        """If the wall is a specimen: its test's `displacement_mm`, `base_shear_kN` and `source`."""
        return self.inputs.get("test")

    @property
    def peak_base_shear_kN(self) -> float:
        """The strength: the greatest base shear."""
        return max(self.base_shear_kN)

    @property
    def strength_band_kN(self) -> tuple[float, float] | None:
        """The 5 % and 95 % values of the strength that a test would give. None if the model is unscored.

        It comes from the model's error on tested solid walls. For a building, or a wall with openings, it
        is widened by the model's scatter against the continuum model, which is not a test. All of a
        building's walls are taken to err alike, and the doubt in the inputs is not included.
        """
        if not self.known_error:
            return None
        peak = self.peak_base_shear_kN
        return self.known_error["strength_band_low"] * peak, self.known_error["strength_band_high"] * peak

    @property
    def peak_step(self) -> int:
        """The index of the step at which the peak is first reached."""
        return self._line().peak_step

    @property
    def displacement_at_peak_mm(self) -> float:
        """The displacement at `peak_step`."""
        return self.displacement_mm[self.peak_step]

    @property
    def trilinear(self) -> Trilinear | None:
        """The cracking, peak and ultimate points. None only if not one step converged."""
        if self.peak_base_shear_kN <= 0:
            return None
        events = self.event_data
        first = events["state"].index("cracked") if "cracked" in events["state"] else None
        cracking = (
            None if first is None else (events["displacement_mm"][first], events["base_shear_kN"][first])
        )
        return self._line().trilinear(cracking)

    @property
    def bilinear(self) -> Bilinear | None:
        """The elastic and level lines that stand for the curve. None only if not one step converged."""
        stiffness = self.initial_stiffness_kN_per_mm
        return self._line().bilinear(stiffness) if stiffness else None

    @property
    def initial_stiffness_kN_per_mm(self) -> float | None:
        """The secant to first cracking."""
        trilinear = self.trilinear
        return trilinear.stiffness_kN_per_mm if trilinear else None

    @property
    def ultimate_displacement_mm(self) -> float | None:
        """Where 20 % of the strength is lost. None if the analysis ended before that."""
        return self._line().falls_to()

    @property
    def failing_storey(self) -> int | None:
        """The storey whose drift grew most as strength was lost. None if none was."""
        if self.base_shear_kN[-1] >= 0.99 * self.peak_base_shear_kN:
            return None
        pairs = zip(self.worst_drift_pct[self.peak_step], self.worst_drift_pct[-1], strict=True)
        growth = [end - at_peak for at_peak, end in pairs]
        return growth.index(max(growth)) + 1

    @property
    def storey_shares(self) -> list[float]:
        """Each storey's shear over the base shear."""
        loads = [mass * shape for mass, shape in zip(self.floor_masses_t, self.load_shape, strict=True)]
        above = list(accumulate(loads[::-1]))[::-1]
        return [1.0] + [load / above[0] for load in above[1:]]

    @property
    def curve(self) -> pd.DataFrame:
        """The displacement and the base shear at each step."""
        return data_frame(self._curve())

    @property
    def events(self) -> pd.DataFrame:
        """In order: masonry `cracked`, `peak`, `failed`; a tie-column `yielded`, `sheared`, `failed`."""
        return data_frame(self.event_data)

    @property
    def storeys(self) -> pd.DataFrame:
        """Each storey's shear, drift and twist, at the peak and at the end."""
        return data_frame(self._storeys())

    def _line(self) -> Curve:
        return Curve(self.displacement_mm, self.base_shear_kN)

    def _curve(self) -> Table:
        return {"displacement_mm": self.displacement_mm, "base_shear_kN": self.base_shear_kN}

    def _storeys(self) -> Table:
        table: Table = {"storey": list(range(1, len(self.floor_levels_mm) + 1))}
        for when, step in (("at_peak", self.peak_step), ("at_end", -1)):
            table[f"shear_{when}_kN"] = [share * self.base_shear_kN[step] for share in self.storey_shares]
            table[f"drift_{when}_pct"] = self.storey_drift_pct[step]
            table[f"worst_drift_{when}_pct"] = self.worst_drift_pct[step]
            table[f"twist_{when}_rad"] = self.floor_twist_rad[step]
        return table

    def panel_states(self, damage: list[float]) -> list[str]:
        """The names of the panels' states at these damage indices."""
        return states_of(self.panel_data, damage)

    def table_data(self) -> dict[str, Table]:
        states: Table = {
            "shear_at_peak_kN": self.panel_shear_kN[self.peak_step],
            "state_at_peak": self.panel_states(self.panel_damage[self.peak_step]),
            "damage": self.panel_damage[-1],
            "state": self.panel_states(self.panel_damage[-1]),
        }
        tables = {"curve": self._curve(), "events": self.event_data, "storeys": self._storeys()}
        tables |= {"panels": self.panel_data | states, "members": self.member_data}
        return tables | ({"section_shears": self.mesh.shear_table(self.peak_step)} if self.mesh else {})

    def headline(self) -> dict[str, Any]:
        """The figures by which runs are compared."""
        names = (
            "status",
            "peak_base_shear_kN",
            "displacement_at_peak_mm",
            "initial_stiffness_kN_per_mm",
            "ultimate_displacement_mm",
            "failing_storey",
        )
        return {name: getattr(self, name) for name in names}

    def figures(self) -> dict[str, Any]:
        tables = {name: rows(table) for name, table in self.table_data().items()}
        shapes = {"bilinear": self.bilinear, "trilinear": self.trilinear}
        band = self.strength_band_kN
        return {
            "direction": self.direction,
            "pattern": self.pattern,
            **self.headline(),
            "strength_band_kN": list(band) if band else None,
            "yields_in_tension": self.yields_in_tension,
            "overstress": asdict(self.overstress) if self.overstress else None,
            "stop_reason": self.stop_reason,
            "equilibrium_error_pct": self.equilibrium_error_pct,
            **{name: asdict(shape) if shape else None for name, shape in shapes.items()},
            **tables,
            "curve": self._curve(),
        }

    def summary(self) -> dict[str, str]:
        stiffness, ultimate = self.initial_stiffness_kN_per_mm, self.ultimate_displacement_mm
        band = self.strength_band_kN
        lines = {
            "Status": f"{self.status}: {self.stop_reason}",
            "Direction": self.direction,
            "Peak base shear": f"{self.peak_base_shear_kN:.1f} kN at {self.displacement_at_peak_mm:.2f} mm",
            "90 % of tests would give": "{:.0f} to {:.0f} kN".format(*band) if band else UNSCORED,
            "Initial stiffness": f"{stiffness:.1f} kN/mm" if stiffness else "not found",
            "20 % strength loss": f"at {ultimate:.2f} mm" if ultimate else "not reached",
        }
        if self.known_error and self.known_error.get("facade_scatter"):
            lines["90 % of tests would give"] += (
                " (widened by a comparison of two models, which is not a test)"
            )
        if self.mesh and ultimate:
            lines["20 % strength loss"] += ", which is unreliable in this model"
        if len(self.floor_levels_mm) > 1:
            lines |= {"Load pattern": self.pattern, "Failing storey": str(self.failing_storey or "none")}
        if self.envelope:
            tested = max(self.envelope["base_shear_kN"])
            lines["Tested peak"] = f"{tested:.1f} kN (model / test {self.peak_base_shear_kN / tested:.2f})"
        return lines

    def plot(self, ax: Axes | None = None) -> Figure:
        """The curve with its events and its strength's band, and the test's envelope if there is one."""
        from ..reports.plots.curves import plot_pushover

        return plot_pushover(self, ax)

    def plot_damage(self) -> Figure:
        """Each storey's plan, coloured by damage at the end of the analysis."""
        from ..reports.plots.plan import plot_damage

        return plot_damage(self)

    def plot_model(self) -> Figure:
        """The model, and its deformed shape at the end of the analysis. A mesh is drawn with its cracks."""
        return self.plot_cracks(-1) if self.mesh else super().plot_model()

    def plot_cracks(self, step: int | None = None, ax: Axes | None = None) -> Figure:
        """The continuum model's cracks on its deformed wall, at a step of the curve or else at the peak."""
        from ..reports.plots.cracks import plot_cracks

        return plot_cracks(self, *self._mesh_at(step), ax)

    def plot_shears(self, step: int | None = None, ax: Axes | None = None) -> Figure:
        """The continuum model's `section_shears` over its height, at a step or else at the peak."""
        from ..reports.plots.cracks import plot_shears

        return plot_shears(self, *self._mesh_at(step), ax)

    def section_shears(self, step: int | None = None) -> pd.DataFrame:
        """The continuum model's shear in kN in each tie-column and each panel's masonry, at every height.

        Args:
            step: The index of a point of the curve. -1 is the last, and the default is the peak.

        Raises:
            InputError: If the model was another one, or the curve has no such step.
        """
        mesh, step = self._mesh_at(step)
        return data_frame(mesh.shear_table(step))

    def _mesh_at(self, step: int | None) -> tuple[MeshHistory, int]:
        if self.mesh is None:
            raise InputError(f"model: {self.model} has no mesh. Push the structure with continuum")
        steps = len(self.displacement_mm)
        if step is not None and not (isinstance(step, Integral) and -steps <= step < steps):
            raise InputError(f"step: {step!r} is not a step of this curve. Give one from 0 to {steps - 1}")
        return self.mesh, self.peak_step if step is None else step

    def plot_drifts(self) -> Figure:
        """The storey drifts at the peak and at the end."""
        from ..reports.plots.profiles import plot_drifts

        return plot_drifts(self)
