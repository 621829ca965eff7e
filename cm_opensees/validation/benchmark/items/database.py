"""The thesis's chapters 6 and 7: the formulas on its database of 78 tested walls."""

from collections.abc import Mapping

import pandas as pd
from matplotlib.axes import Axes

from ....codes.provisions import CODE_CRACKING
from ....equations.cracking import CRACKING
from ....equations.drifts import CRACKING_DRIFT, PEAK_DRIFT, ULTIMATE_DRIFT
from ....equations.formula import Formula
from ....equations.stiffness import INITIAL_STIFFNESS
from ....equations.strength import STRENGTH
from ....reports.plots.style import BLUE, GREY, ORANGE, RED, tidy
from ....specimens import SPECIMENS, specimen
from ..charts import LIGHT, legend, panels, side_by_side
from ..item import RECOMPUTED, REPLOTTED, Outcome, Value, item
from ..published import table

NO_INPUTS = (
    "The database's sizes and materials are not published, so our formulas can be run only on the ten "
    "specimens among its walls."
)
FROM_RATIOS = (
    "Each prediction is the tested value times its published ratio, which has one decimal. Ours are the "
    "statistics of those ratios."
)
DRIFTS = {"cracking": CRACKING_DRIFT, "peak": PEAK_DRIFT, "ultimate": ULTIMATE_DRIFT}
SMALLEST_KN = 3  # the three one-fifth scale walls are weaker than this


def _parity(ax: Axes, rows: pd.DataFrame, name: str, unit: str) -> list[float]:
    """Draw predicted against tested values. Returns the mean and the deviation of their ratio."""
    ratio = rows.published_prediction / rows.test
    ax.plot(rows.test, rows.published_prediction, ".", color=GREY, alpha=0.6, label="published")
    ax.plot(rows.test, rows.our_prediction, "o", color=BLUE, markerfacecolor="none", label="ours, ten walls")
    top = 1.05 * rows[["test", "published_prediction", "our_prediction"]].max().max()
    ax.axline((0, 0), slope=1, color="black", linewidth=0.8, label="equal")
    ax.axline((0, 0), slope=ratio.mean(), color=RED, linestyle=":", label="mean ratio")
    tidy(ax, f"Tested ({unit})", f"Predicted ({unit})")
    ax.set_title(f"{name}\n{ratio.mean():.2f} ± {ratio.std():.2f}", fontsize=10)
    ax.set(xlim=(0, 1.05 * rows.test.max()), ylim=(0, top))
    return [ratio.mean(), ratio.std()]


def _ours(walls: pd.Series, formula: Formula, per_unit: float) -> pd.Series:
    return walls.map({name: formula(specimen(name).properties) / per_unit for name in SPECIMENS})


def _statistics(label: str, published: pd.Series, ours: list[float]) -> list[Value]:
    return [
        Value(f"{label}: {name}", published[name], value)
        for name, value in zip(("mean", "deviation"), ours, strict=True)
    ]


def _effectiveness(number: str, quantity: str, formulas: Mapping[str, Formula], unit: str) -> Outcome:
    walls = table(f"thesis_table_{number}")
    published = table("thesis_statistics", "formula").query("quantity == @quantity")
    figure, axes = panels(len(published), 4 if len(published) > 6 else 3, 2.4)
    data, values = [], []
    for ax, (name, statistics) in zip(axes, published.iterrows(), strict=True):
        rows = walls[["row", "study", "wall", "test"]].assign(
            formula=name,
            published_prediction=walls.test * walls[name],
            our_prediction=_ours(walls.wall, formulas[name], 1e3),
        )
        if (quantity, name) == ("strength", "marinilli-castilla"):
            rows = rows[rows.test > SMALLEST_KN]
        values += _statistics(name, statistics, _parity(ax, rows, name, unit))
        data.append(rows)
    legend(figure)
    return Outcome(figure, pd.concat(data), values)


@item(
    "thesis-fig-6.3",
    "Thesis Fig. 6.3: strength formulas on 78 walls",
    REPLOTTED,
    f"From Table 6.6, against Table 6.8. {FROM_RATIOS} As in the thesis, Marinilli and Castilla's leave out "
    "the three one-fifth scale walls.",
    NO_INPUTS,
)
def strength() -> Outcome:
    return _effectiveness("6_6", "strength", STRENGTH, "kN")


@item(
    "thesis-fig-6.4",
    "Thesis Fig. 6.4: cracking loads on 78 walls",
    REPLOTTED,
    f"From Table 6.7, against Table 6.9. {FROM_RATIOS} The two tables disagree on Flores and Alcocer's: "
    "Table 6.7's ratios are about 0.75 of those behind Table 6.9.",
    NO_INPUTS,
)
def cracking() -> Outcome:
    return _effectiveness("6_7", "cracking", CRACKING | CODE_CRACKING, "kN")


@item(
    "thesis-fig-6.5",
    "Thesis Fig. 6.5: initial stiffness on 78 walls",
    REPLOTTED,
    f"From Table 6.10, against Table 6.11. {FROM_RATIOS}",
    NO_INPUTS,
)
def stiffness() -> Outcome:
    return _effectiveness("6_10", "stiffness", INITIAL_STIFFNESS, "kN/mm")


@item(
    "thesis-fig-6.6",
    "Thesis Fig. 6.6: drifts on 63 walls",
    REPLOTTED,
    "From Table 6.12, against Table 6.13. Table 6.13 prints "
    "the statistics for fixed ends again under the cantilever. The cracking drifts have only one or two "
    "digits, which blurs their ratios.",
    NO_INPUTS,
)
def drift() -> Outcome:
    walls, published = table("thesis_table_6_12"), table("thesis_statistics").query("table == '6.13'")
    figure, axes = panels(len(published), 4, 2.7)
    data, values = [], []
    for ax, (_, statistics) in zip(axes, published.iterrows(), strict=True):
        point, name = statistics.quantity.removesuffix(" drift"), statistics.formula
        rows = walls[["row", "study", "wall"]].assign(
            point=point,
            test=walls[f"{point}:test"],
            formula=name,
            published_prediction=walls[f"{point}:{name}"],
            our_prediction=_ours(walls.wall, DRIFTS[point][name], 1),
        )
        values += _statistics(
            f"{point}, {name}", statistics, _parity(ax, rows, f"{point} drift\n{name}", "%")
        )
        data.append(rows)
    legend(figure)
    return Outcome(figure, pd.concat(data), values)


@item(
    "thesis-fig-6.7",
    "Thesis Fig. 6.7: the database's trilinear envelopes",
    REPLOTTED,
    "Loads from Tables 6.6 and 6.7, and drifts from Table 6.12. The published "
    "statistics are section 6.6's, of all 78 walls. Ours are of 78 for the loads and of 63 for the drifts.",
    "The drifts of 15 of the 78 walls are not tabulated, so those walls are left out.",
    "63 of the 78 walls: the others' drifts are not published.",
)
def envelopes() -> Outcome:
    peak, cracks = (table(f"thesis_table_{number}", "row").test for number in ("6_6", "6_7"))
    walls = table("thesis_table_6_12", "row")
    data = walls[["study", "wall"]].assign(
        cracking_kN=cracks,
        peak_kN=peak,
        ultimate_kN=0.8 * peak,
        **{f"{point}_drift_pct": walls[f"{point}:test"] for point in DRIFTS},
    )
    figure, (actual, relative) = panels(2, 2, 3.8)
    for wall in data.itertuples():
        x = [0, wall.cracking_drift_pct, wall.peak_drift_pct, wall.ultimate_drift_pct]
        V = [0, wall.cracking_kN, wall.peak_kN, wall.ultimate_kN]
        colour, label = (BLUE, "the ten specimens") if wall.wall in SPECIMENS else (LIGHT, "other tests")
        for ax, scale in ((actual, 1), (relative, wall.peak_kN)):
            ax.plot(x, [v / scale for v in V], color=colour, lw=0.9, label=label, zorder=2 + (colour == BLUE))
    tidy(actual, "Drift (%)", "Lateral load (kN)")
    tidy(relative, "Drift (%)", "Load / strength")
    legend(figure)
    values = [
        Value(f"{label}: {name}", printed, ours)
        for label, series, published in (
            ("Cracking load / strength", cracks / peak, (0.35, 1.0, 0.7, 0.13)),
            ("Cracking drift, %", data.cracking_drift_pct, (0.01, 0.54, 0.11, 0.08)),
            ("Drift at peak, %", data.peak_drift_pct, (0.03, 2.0, 0.46, 0.33)),
            ("Ultimate drift, %", data.ultimate_drift_pct, (0.22, 3.34, 0.94, 0.67)),
        )
        for name, printed, ours in zip(
            ("least", "greatest", "mean", "deviation"),
            published,
            series.agg(["min", "max", "mean", "std"]),
            strict=True,
        )
    ]
    return Outcome(figure, data.reset_index(), values)


@item(
    "thesis-fig-7.2",
    "Thesis Fig. 7.2: the tie-columns' share of the strength, on 78 walls",
    REPLOTTED,
    "The mean and the standard deviation of Table 7.2's columns. As in the thesis, Marinilli and Castilla's "
    "leave out the three one-fifth scale walls. The text quotes only two of the means.",
    NO_INPUTS,
)
def tie_shares() -> Outcome:
    walls = table("thesis_table_7_2")
    shares = walls.iloc[:, 3:].astype(float)
    shares.loc[walls.wall.str.startswith("AH-"), "marinilli-castilla"] = None
    data = pd.DataFrame({"ties_mean_pct": shares.mean(), "deviation_pct": shares.std()})
    figure, (ax,) = panels(1, 1, 3.6)
    ties = data.ties_mean_pct
    ax.barh(data.index, ties, xerr=data.deviation_pct, color=BLUE, capsize=3, label="tie-columns")
    ax.barh(data.index, 100 - ties, left=ties, color=ORANGE, alpha=0.45, label="masonry", zorder=0)
    ax.invert_yaxis()
    tidy(ax, "Share of the predicted strength (%): mean and standard deviation", "")
    legend(figure)
    quoted = {"flores-alcocer": 5, "singhal-rai": 54}
    values = [Value(f"{name}: mean share, %", quoted.get(name), mean) for name, mean in ties.items()]
    return Outcome(figure, data.reset_index(names="formula"), values)


@item(
    "thesis-table-7.2",
    "Thesis Table 7.2: the tie-columns' share of the strength, on the ten specimens",
    RECOMPUTED,
    "Each formula's tie-column term over its whole. Bourzam's three have the dowel term of eq. 6.4, where "
    "the table has another that is illegible in our copy. For ME1 to ME7 the table took a lower vm than the "
    "0.184 √fm that we assume, and does not print it.",
    NO_INPUTS,
)
def tie_shares_of_specimens() -> Outcome:
    published = table("thesis_table_7_2", "wall").iloc[:, 2:]
    rows = [
        (name, wall, published[name][wall], 100 * ties(w) / STRENGTH[name](w))
        for name in published
        for wall in SPECIMENS
        if (ties := STRENGTH[name].ties) and (w := specimen(wall).properties)
    ]
    data = pd.DataFrame(rows, columns=["panel", "name", "published", "ours"])
    return side_by_side(data, "%", height=2.7, printed_to=1)
