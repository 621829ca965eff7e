"""Fragility curves, and the dynamic analyses that they were fitted to."""

from __future__ import annotations

from dataclasses import asdict, dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar

from ..io import fragility_files
from ..structure.errors import require_choice
from ..structure.units import RATIO, number
from .base import Result, Table, columns, data_frame
from .fragility_curves import FragilityCurve, Run

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

METHODS = {"ida": "incremental dynamic analysis", "stripes": "multiple stripes"}


@dataclass(frozen=True, kw_only=True, repr=False)
class FragilityResult(Result):
    """What `fragility` returns.

    Attributes:
        method: "ida" or "stripes".
        intensity_measure: In words, like "PGA" or "Sa(0.3 s)".
        intensity_periods_s: The periods over which it is averaged. The PGA's is 0.
        record_set: The name of the folder or the set.
        periods_s: Of the uncracked structure, from the longest down.
        axes: The names of the axes along which drifts are given.
        curves: That of each damage state, by its name, from cracking to collapse.
        run_list: Every run, by record and then by intensity.
        model_errors: The model's errors on the tested walls. Empty if it is unscored.
        not_checked: What the analyses leave out.
        versions: Of the programs that made it.
        facade_scatter: The scatter against the continuum model that each `beta_model` includes.

    Examples:
        >>> import cm_opensees as cm
        >>> pulse = cm.load_record([0, 1, -1, 0], units="g", dt=0.05)
        >>> result = cm.fragility(cm.specimen("S3"), [pulse], "wcm", levels=[0.01, 20], workers=1)
        >>> list(result.table.state), result.probability("collapse", 1.0)  # one record gives no curve
        (['none', 'collapse'], None)
    """

    kind: ClassVar[str] = "fragility"
    method: str
    intensity_measure: str
    intensity_periods_s: list[float]
    record_set: str
    periods_s: list[float]
    axes: list[str]
    curves: dict[str, FragilityCurve]
    run_list: list[Run]
    model_errors: dict[str, float]
    not_checked: list[str]
    versions: dict[str, str]
    facade_scatter: float = 0.0

    @property
    def runs(self) -> int:
        """The number of dynamic analyses."""
        return len(self.run_list)

    @property
    def not_converged(self) -> int:
        """How many of them did not finish, for whatever reason."""
        return sum(not run.finished for run in self.run_list)

    @property
    def records(self) -> list[str]:
        """The records' names."""
        return list(dict.fromkeys(run.record for run in self.run_list))

    @property
    def states(self) -> pd.DataFrame:
        """Each damage state's median and scatter, their confidence intervals, and its drifts."""
        return data_frame(self.table_data()["states"])

    @property
    def table(self) -> pd.DataFrame:
        """A row for each run."""
        return data_frame(self.table_data()["runs"])

    def probability(self, state: str, intensity_g: float, with_model: bool = True) -> float | None:
        """The chance of a damage state or a worse one.

        Args:
            state: "cracking", "peak", "ultimate" or "collapse".
            intensity_g: In `intensity_measure`.
            with_model: Whether the model's scatter counts beside the records'.

        Returns:
            From 0 to 1, or None if the state has no curve.

        Raises:
            InputError: If there is no such state, or the intensity is negative.
        """
        curve = self.curves[require_choice("state", state, self.curves)]
        return curve.probability(number("intensity_g", intensity_g, RATIO, 0, 1e3), with_model)

    def table_data(self) -> dict[str, Table]:
        def by_axis(drifts: list[Any] | None) -> dict[str, float | None]:
            return {f"drift_{axis}_pct": drifts[k] if drifts else None for k, axis in enumerate(self.axes)}

        def run_row(run: Run) -> dict[str, Any]:
            reached = [name for name, curve in self.curves.items() if curve.state.reached_by(run)]
            row = {name: value for name, value in asdict(run).items() if name != "drifts_pct"}
            worst = reached[-1] if reached else "none" if run.finished else None
            return row | {"state": worst, "peak_drift_pct": run.peak_drift_pct} | by_axis(run.drifts_pct)

        states = [curve.row() | by_axis(curve.state.drifts_pct) for curve in self.curves.values()]
        return {"states": columns(states), "runs": columns([run_row(run) for run in self.run_list])}

    def figures(self) -> dict[str, Any]:
        names = ("method", "intensity_measure", "intensity_periods_s", "record_set", "periods_s", "axes")
        return {name: getattr(self, name) for name in (*names, "runs", "not_converged")} | {
            "records": len(self.records),
            "reduced": self.inputs["analysis"]["reduced"],
            "states": [c.row() | {"drifts_pct": c.state.drifts_pct} for c in self.curves.values()],
        }

    def summary(self) -> dict[str, str]:
        model = "reduced" if self.inputs["analysis"]["reduced"] else "full"
        convergence = (
            f"of which {self.not_converged} did not converge" if self.not_converged else "all converged"
        )
        lines = {
            "Method": f"{METHODS[self.method]} of the {model} model",
            "Records": f"{len(self.records)}, of {self.record_set}",
            "Runs": f"{self.runs}, {convergence}",
            "Intensity": self.intensity_measure,
        }
        for curve in self.curves.values():
            lines[curve.title] = f"no curve: {curve.no_curve}"
            if curve.median_interval_g:
                low, high = curve.median_interval_g
                median = f"median {curve.median_g:.2f} g (90 %: {low:.2f} to {high:.2f})"
                with_model = f", or {curve.beta_total:.2f} with the model's" if curve.beta_model else ""
                lines[curve.title] = f"{median}, β {curve.beta:.2f}{with_model}"
        return lines

    def plot(self, ax: Axes | None = None) -> Figure:
        """The fragility curves, and the share of the records that reached each state."""
        from ..reports.plots.fragility import plot_fragility

        return plot_fragility(self, ax)

    def plot_ida(self, ax: Axes | None = None) -> Figure:
        """Each record's intensity against its peak drift, with the runs that collapsed or did not finish."""
        from ..reports.plots.fragility import plot_ida

        return plot_ida(self, ax)

    def to_nrml(self, path: str | Path, taxonomy: str | None = None) -> Path:
        """Write the curves, with `beta_total`, as an OpenQuake fragility model in NRML 0.5.

        Args:
            path: The XML file.
            taxonomy: Its name in the exposure model. By default it is made of the structure's.

        Raises:
            InputError: If no state has a curve, or the file cannot be written.
        """
        return fragility_files.write_nrml(Path(path), self._exported(taxonomy))

    def to_pelicun(self, path: str | Path, component: str | None = None) -> Path:
        """Write the curves, with `beta_total`, as pelicun's damage parameters of one component.

        Args:
            path: The CSV file.
            component: Its ID. By default it is made of the structure's name.

        Raises:
            InputError: If some state has no curve, the intensity is an average Sa, or the file cannot be
                written.
        """
        return fragility_files.write_pelicun(Path(path), self._exported(component))

    def _exported(self, name: str | None) -> fragility_files.CurveSet:
        curves = [fragility_files.Lognormal(c.name, c.median_g, c.beta_total) for c in self.curves.values()]
        about = f"{self.name}, by {self.model} under {len(self.records)} records of {self.record_set}"
        return fragility_files.CurveSet(name or self.name, about, self.intensity_periods_s, curves)
