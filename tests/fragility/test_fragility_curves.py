"""Hunt and fill, and what runs count for, on made-up responses whose capacities are known."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

import cm_opensees as cm
from cm_opensees.assessment.damage_states import damage_states
from cm_opensees.assessment.fragility import capacities, doubts_of_curves, fit_curve, fit_curves
from cm_opensees.results.fragility_curves import DamageState, Run
from cm_opensees.studies.fragility.hunt import next_scale

STATES = [
    DamageState("cracking", [0.1]),
    DamageState("peak", [0.4]),
    DamageState("ultimate", [1.0]),
    DamageState("collapse", [None]),
]
CRACKING, PEAK, ULTIMATE, COLLAPSE = STATES
# The intensities at which the median record cracks, peaks, loses 20 % and collapses. Between the last three
# the drift grows as the fourth power of the intensity.
MEDIANS = [0.5, 1.0, 2.5**0.25, 6.25**0.25]
QUANTILES = stats.lognorm(0.35).ppf((np.arange(22) + 0.5) / 22)


def run(scale, status="completed", *drifts):
    return Run("a", scale, scale, status, list(drifts) or None)


def response(scale, strength=1.0):
    x = scale / strength
    if x >= MEDIANS[-1]:
        return run(scale, "collapsed", 2.5)
    return run(scale, "completed", 0.2 * x if x < 0.5 else 0.4 * x**2 if x < 1 else 0.4 * x**4)


def hunt(respond, count=8, first=0.45, most=20.0):
    runs = []
    while len(runs) < count and (scale := next_scale(runs, STATES, first, most)):
        runs.append(respond(scale))
    return runs


def study(**options):
    return [hunt(lambda scale, k=k: response(scale, k), **options) for k in QUANTILES]


@pytest.mark.parametrize("first", [0.2, 0.45, 1.5])
def test_eight_runs_a_record_find_each_state_wherever_they_begin(first):
    curves = fit_curves(study(first=first), STATES, "ida", None).values()
    assert [curve.median_g for curve in curves] == pytest.approx(MEDIANS, rel=0.04)
    assert [curve.beta for curve in curves] == pytest.approx([np.log(QUANTILES).std()] * 4, abs=0.03)


def test_stripes_find_the_same_curves():
    by_record = [[response(level, k) for level in np.geomspace(0.25, 3, 12)] for k in QUANTILES]
    curves = fit_curves(by_record, STATES, "stripes", None).values()
    assert [curve.median_g for curve in curves] == pytest.approx(MEDIANS, rel=0.03)


def test_records_that_stand_the_greatest_scale_are_censored_and_not_dropped():
    by_record = study(most=1.5)
    assert max(run.scale for runs in by_record for run in runs) == 1.5
    curve = fit_curve(by_record, COLLAPSE, "ida")
    assert curve.records_reaching == (MEDIANS[-1] * QUANTILES <= 1.5).sum() == 10
    assert curve.median_g == pytest.approx(MEDIANS[-1], rel=0.03)
    assert any("outside the intensities" in d for d in doubts_of_curves(by_record, {"c": curve}, "ida"))


def test_a_run_that_did_not_converge_shows_only_what_it_had_reached():
    runs = [run(1.0, "completed", 0.05), run(2.0, "not_converged", 0.5), run(3.0, "crashed")]
    bounds = [capacities([runs], state, "ida")[0][1:] for state in STATES]
    assert bounds == [(1.0, 2.0), (1.0, 2.0), (1.0, math.inf), (1.0, math.inf)]
    assert [c[1:] for c in capacities([runs], COLLAPSE, "stripes")][1:] == [(0, math.inf)] * 2


def test_the_hunt_passes_over_runs_that_do_not_converge_and_repeats_none():
    runs = hunt(lambda scale: run(scale, "not_converged", 0.01) if 0.9 < scale < 1.7 else response(scale), 14)
    assert len({run.scale for run in runs}) == 14
    ((_, above, at_most),) = capacities([runs], COLLAPSE, "ida")
    assert above <= 0.9 and 1.7 <= at_most < 2.2


def test_the_warning_counts_them_and_bounds_their_effect():
    by_record = [[response(level, k) for level in (1.0, 1.5, 2.0)] for k in QUANTILES]
    whole = fit_curve(by_record, COLLAPSE, "stripes")
    for runs in by_record[:4]:
        runs[1] = replace(runs[1], status="not_converged")
    curves = fit_curves(by_record, STATES, "stripes", None)
    warning = doubts_of_curves(by_record, curves, "stripes")[0]
    assert warning.startswith("4 of 66 runs did not finish")
    assert f"would be {whole.median_g:.2f} g" in warning and curves["collapse"].median_g > whole.median_g


def test_a_record_that_stands_again_above_its_collapse_has_still_collapsed():
    runs = [run(1, "completed", 0.5), run(2, "collapsed", 2.5), run(3, "completed", 0.9)]
    assert capacities([runs], COLLAPSE, "ida")[0][1:] == capacities([runs], ULTIMATE, "ida")[0][1:] == (1, 2)


def test_each_axis_is_held_against_its_own_drift():
    state = DamageState("ultimate", [0.5, 2.0, None])
    assert not state.reached_by(run(1, "completed", 0.4, 1.9, 2.4))
    assert state.reached_by(run(1, "completed", 0.5, 0.1, 0.1))


def test_the_models_scatter_is_a_separate_term_that_follows_the_slope_of_the_runs():
    error, by_record = cm.VDCalibratedBuilder().known_error(), study()
    bare, scored = fit_curves(by_record, STATES, "ida", None), fit_curves(by_record, STATES, "ida", error)
    assert [(c.median_g, c.beta) for c in bare.values()] == [(c.median_g, c.beta) for c in scored.values()]
    assert scored["peak"].beta_model == pytest.approx(error.strength_scatter)
    strength, drift = 0.75 * error.strength_scatter, 0.25 * error.ultimate_drift_scatter
    by_hand = math.sqrt(strength**2 + drift**2 + 2 * error.correlation * strength * drift)
    assert scored["collapse"].beta_model == pytest.approx(by_hand, rel=0.03)
    assert scored["peak"].beta_total == pytest.approx(math.hypot(bare["peak"].beta, error.strength_scatter))


def test_a_walls_states_are_the_points_of_its_curve():
    push = cm.pushover(cm.specimen("S3"), "wcm")
    height = push.displacement_mm[-1] / push.worst_drift_pct[-1][0]
    *drifts, collapse = (state.drifts_pct[0] for state in damage_states({"x": [push]}))
    assert drifts == pytest.approx(np.array(push.trilinear.displacement_mm) / height) and collapse is None


def test_a_push_that_kept_its_strength_gives_no_drift_for_its_loss():
    push = cm.pushover(cm.specimen("S3"), "wcm", target_drift_pct=0.3)
    assert damage_states({"x": [push]})[2].drifts_pct == [None]
