"""The scorecard's measures by hand, and the shipped errors and the docs against the models."""

import json
import math
import re
from dataclasses import asdict, replace
from pathlib import Path

import pytest
from pytest import approx

from cm_opensees import SPECIMENS, InputError, WideColumnBuilder, experiment, pushover, specimen
from cm_opensees.builders import BUILDERS, known_errors
from cm_opensees.layout import lay_out
from cm_opensees.results.curve import Curve
from cm_opensees.specimens.database import wall_tests
from cm_opensees.validation import pages, statistics
from cm_opensees.validation.perforated import PERFORATED
from cm_opensees.validation.scorecard import (
    Score,
    area_error_pct,
    error_of,
    hits,
    model_errors,
    quoted_scores,
    ratios,
    scored_models,
    scores,
)
from cm_opensees.validation.shipped_errors import known_errors_file
from cm_opensees.validation.statistics import Ratio

DOCS = Path(__file__).parents[2] / "docs"
# The count of misses needs the whole benchmark, so test_benchmark.py checks it.
TABLES = {page: {n: make for n, make in made.items() if n != "misses"} for page, made in pages.PAGES.items()}
ENVELOPE = Curve([0, 2, 10], [0, 10, 10])  # its area is 90


@pytest.mark.parametrize(
    ("x", "V", "area"),
    [
        ([0, 2, 50], [0, 10, 10], 0),
        ([0, 2, 10], [0, 12, 12], 18),
        ([0, 2, 6], [0, 10, 10], 40),  # no strength beyond its end
        ([0, 2, 10], [0, 12, 8], 2 + 4 + 4),  # too strong, then too weak
        ([0, 2, 6, 4, 10], [0, 10, 10, 5, 5], 20),  # a snap-back drops at 6
        ([0], [0], 90),
    ],
)
def test_the_area_between_curves_by_hand(x, V, area):
    assert area_error_pct(Curve(x, V), ENVELOPE) == approx(100 * area / 90, abs=1e-9)


def test_an_envelope_that_ends_in_a_sheer_drop():
    assert area_error_pct(Curve([0, 4, 9], [0, 5, 5]), Curve([0, 4, 4], [0, 10, 8])) == approx(50)


def test_the_35_walls_and_their_marks():
    tests = wall_tests()
    assert (len(tests), len(SPECIMENS), len({test.study for test in tests.values()})) == (35, 10, 10)
    assert sum(test.ultimate_drift_pct is not None for test in tests.values()) == 31
    assert tests["1H0V0"].study == tests["L1-LC"].study  # two papers, and nearly the same wall
    assert tests["M1"].provenance["masonry.vm"].startswith("inferred")
    assert tests["M1"].provenance["masonry.Em"].startswith("assumed")
    assert "masonry.fm" not in tests["M1"].provenance
    assert tests["M1"].size_is_inferred and not tests["SCNT"].size_is_inferred
    assert (tests["SCNT"].wall.properties.L, tests["SCNT"].wall.properties.H) == (2500, 1500)


def test_s1_to_s3_are_scored_against_table_6_12_and_drawn_with_table_3_7():
    assert [wall_tests()[name].ultimate_drift_pct for name in SPECIMENS[:3]] == [3.34, 1.40, 0.87]
    assert [experiment(name).drifts_pct[2] for name in SPECIMENS[:3]] == [1.75, 2.38, 0.98]


def test_a_model_that_traces_the_envelope_has_no_error():
    traced = WideColumnBuilder(backbone=[(0.2, 60.7), (0.5, 81.1), (0.87, 0.8 * 81.1)])
    score = Score(wall_tests()["S3"], pushover(specimen("S3"), traced, strength_loss=0.9))
    found = score.strength, score.stiffness, score.drift_at_peak, score.ultimate_drift
    assert found == approx((1, 1, 1, 1), abs=0.01)
    assert score.area_pct < 0.5


def test_errors_and_hits_of_one_backbone_on_every_specimen():
    """100 kN at 0.5 % and 80 kN at 1 %, against the published tests by hand."""
    walls = list(scores(WideColumnBuilder(backbone=[(0.2, 70), (0.5, 100), (1.0, 80)]), SPECIMENS).values())
    errors = [100 * (100 / experiment(name).peak_kN - 1) for name in SPECIMENS]
    found = error_of(walls)
    assert found.strength_mean_pct == approx(sum(errors) / 10, abs=0.1)
    assert found.strength_mean_abs_pct == approx(sum(map(abs, errors)) / 10, abs=0.1)
    assert found.strength_worst_unsafe_pct == approx(100 * (100 / 46 - 1), abs=0.1)
    # S3, ME1, ME2, ME4 and ME5 peak between 0.33 and 0.75 %. S2, S3 and ME2 end between 0.67 and 1.5 %.
    assert (hits(walls, "drift_at_peak"), hits(walls, "ultimate_drift")) == (5, 3)


def test_a_curve_that_keeps_its_strength_counts_with_its_end_and_is_no_hit():
    score = Score(wall_tests()["S3"], pushover(specimen("S3"), "vdsm-fibre", target_drift_pct=0.7))
    assert score.ultimate_drift == approx(0.7 * 1562.5 / 1500 / 0.87, rel=0.01)
    assert not score.lost_strength and hits([score], "ultimate_drift") == 0
    assert replace(score, result=scores("vdsm")["S3"].result).lost_strength


def test_the_v_d_model_misses_the_specimens_as_the_thesis_reports():
    """Table 4.5's ratios are 19.2 % off on average, and 13.8 % too high."""
    error = error_of(list(scores("vdsm", SPECIMENS).values()))
    assert (error.strength_mean_abs_pct, error.strength_mean_pct) == approx((19.2, 13.8), abs=3)


def test_scatter_and_band_by_hand():
    """Logarithms of 0 and 0.2 in one study, and of 0.4 and 0.6 in another."""
    found = [Ratio(study, math.exp(log)) for study, log in (("a", 0), ("a", 0.2), ("b", 0.4), ("b", 0.6))]
    total, within = math.sqrt(0.2 / 3), math.sqrt(0.04 / 2)
    expected = {"bias": 0.3, "total": total, "within_studies": within}
    assert asdict(statistics.scatter(found)) == approx(expected | {"between_studies": math.sqrt(0.14 / 3)})
    half = 6.314 * total * math.sqrt(1.5)  # Student's t at 95 %, with one degree of freedom
    assert statistics.band(found) == approx((math.exp(-0.3 - half), math.exp(-0.3 + half)), rel=1e-3)


def test_a_study_does_not_widen_its_own_band():
    alike = [Ratio(study, value) for study in "abc" for value in (0.95, 1.05)]
    assert statistics.held_when_left_out([*alike, Ratio("d", 1.4)]) == 6


@pytest.mark.parametrize("model", scored_models())
def test_the_band_holds_85_to_95_per_cent_of_the_walls_left_out(model):
    held = statistics.held_when_left_out(ratios(quoted_scores(model).values(), "strength"))
    assert 0.85 <= held / 35 <= 0.95


def test_the_walls_with_openings_have_their_published_shares_and_are_kept_apart():
    assert not PERFORATED.keys() & wall_tests().keys()
    for wall, _ in PERFORATED.values():
        assert wall.properties.L == 2500
    untied = PERFORATED["SI-O2WA"].wall
    panel = lay_out(untied).panels[0]
    assert (panel.opening_ratio, panel.opening_length_ratio) == approx((0.191, 0.42), abs=0.001)


def test_every_nonlinear_model_is_scored():
    assert set(BUILDERS) - set(scored_models()) == {"shell"}


def test_the_shipped_errors_are_current():
    """OpenSeesPy's builds differ a little in where a curve peaks."""
    fresh, shipped = json.loads(known_errors_file())["builders"], known_errors.shipped()
    assert fresh.keys() == shipped.keys()
    for key, figures in fresh.items():
        assert asdict(shipped[key]) == approx(figures, rel=0.01, abs=0.005), "run benchmarks/validation.py"


def test_other_options_are_scored_afresh():
    """Flores and Alcocer's formula is weaker than Borah's for nearly every wall."""
    other = model_errors(WideColumnBuilder(backbone="flores-alcocer"))
    assert other["walls"] == 35
    assert other["strength_mean_pct"] < model_errors("wcm")["strength_mean_pct"] - 10


def same_but_for_rounding(ours, theirs):
    """OpenSeesPy's builds may round a last digit either way. Counts, like 7/10, must be equal."""
    if ours == theirs:
        return True
    number = r"[+-]?\d+(?:\.\d+)?"
    if "/" in ours or re.sub(number, "", ours.strip("*")) != re.sub(number, "", theirs.strip("*")):
        return False
    pairs = list(zip(re.findall(number, ours), re.findall(number, theirs), strict=True))
    close = all(abs(float(a) - float(b)) < 1.5 * 10 ** -len(a.partition(".")[2]) for a, b in pairs)
    return close and any(a != b for a, b in pairs)


def stale_lines(page, tables):
    def cells(line):
        return [cell.strip() for cell in line.split("|")]

    written, fresh = page.splitlines(), pages.rendered(page, tables).splitlines()
    if len(written) != len(fresh):
        return ["the tables have other rows"]
    return [
        f"{old}  ->  {new}"
        for old, new in zip(written, fresh, strict=True)
        if len(cells(old)) != len(cells(new)) or not all(map(same_but_for_rounding, cells(new), cells(old)))
    ]


@pytest.mark.parametrize("name", TABLES)
def test_the_page_is_up_to_date(name):
    page = (DOCS / name).read_text(encoding="utf-8")
    assert stale_lines(page, TABLES[name]) == [], "run python benchmarks/validation.py"


def test_a_figure_that_drifts_is_found():
    tables = {name: TABLES["validation.md"][name] for name in ("summary", "strength")}
    page = pages.rendered((DOCS / "validation.md").read_text(encoding="utf-8"), tables)
    assert len(stale_lines(page.replace("| S1 | 47.5 |", "| S1 | 47.7 |"), tables)) == 1
    assert len(stale_lines(page.replace("| 35/35 |", "| 34/35 |", 1), tables)) == 1
    assert stale_lines(page.replace("| S1 | 47.5 |", "| S1 | 47.6 |"), tables) == []


def test_a_page_that_lost_a_marker_is_refused():
    page = (DOCS / "validation.md").read_text(encoding="utf-8").replace("<!-- table: by-kind -->", "")
    with pytest.raises(InputError, match="needs each of"):
        pages.rendered(page, TABLES["validation.md"])
