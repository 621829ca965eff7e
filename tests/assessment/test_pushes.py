"""Which cases are pushed, and that one push in the usual steps gives the capacity of short ones."""

import pytest
from plans import random_building, random_settings
from pytest import approx
from test_axes import BOX, house

import cm_opensees as cm
from cm_opensees.analysis.api import run_job
from cm_opensees.assessment.limit_states import capacity_at
from cm_opensees.assessment.target import N2
from cm_opensees.assessment.verdict import demand_on
from cm_opensees.codes.spectra import code_spectrum
from cm_opensees.results.limit_states import LIMIT_STATES
from cm_opensees.studies import parallel


def assess(building, pga=0.3, **options):
    return cm.assess(building, "ec8", "C", pga, workers=1, **options)


@pytest.fixture
def pushed(monkeypatch):
    jobs = []

    def counted(job):
        jobs.append(job)
        return run_job(job)

    monkeypatch.setattr(parallel, "run_job", counted)
    return jobs


def test_a_single_storey_is_pushed_once_for_both_patterns(pushed):
    building = house(BOX, storeys=1)
    result = assess(building, model="vdsm")
    assert (len(pushed), len(result.case_list)) == (4, 8)
    own = cm.pushover(building, "vdsm", "-y", pattern="triangular")
    run = result.pushovers["triangular -y"]
    assert (run.pattern, run.base_shear_kN) == ("triangular", approx(own.base_shear_kN))


def test_a_curve_that_falls_gently_is_pushed_once_and_turns_with_its_plan(pushed):
    plain, turned = assess(house(BOX), axes_deg=[0]), assess(house(BOX, turn=45), axes_deg=[45])
    assert len(pushed) == 8
    assert turned.capacity_pga_g == approx(plain.capacity_pga_g, rel=0.01)


def test_a_long_step_does_not_rupture_the_bars_of_a_tall_house(pushed):
    """A false equilibrium would rupture all four tie-columns at first yield, a fifth below the capacity."""
    building = house(BOX, storeys=4).replace({"tie_column.bars": "4x8"})
    case = assess(building, axes_deg=[90]).cases.set_index("case").loc["uniform +y"]
    fine = cm.pushover(building, "vdsm-calibrated", "y", pattern="uniform", max_step_mm=0.25)
    demand = demand_on(fine, code_spectrum("ec8", "C", 0.3), N2)
    assert case.capacity_pga_g == approx(capacity_at(LIMIT_STATES["life-safety"], demand).pga_g, rel=0.02)
    assert not any(job.max_step_mm for job in pushed) and len(pushed) == 4


def test_the_errors_of_a_yielded_columns_sections_do_not_cancel_and_rupture_its_bars():
    """At 12 mm of sway, its bars are stretched by a tenth of the 4.5 % at which they rupture."""
    building, settings = random_building(21, small=True), random_settings(21)
    run = cm.pushover(building, "vdsm-calibrated", **settings, max_step_mm=0.3, target_drift_pct=0.45)
    assert run.status == "target_reached"
    assert "yielded" in run.event_data["state"] and "ruptured" not in run.event_data["state"]


@pytest.mark.parametrize(("storeys", "bars"), [(2, "4x12"), (4, "4x16"), (3, "4x10")])
@pytest.mark.parametrize("model", ["vdsm-fibre", "vdsm-calibrated"])
def test_the_usual_steps_give_the_curve_of_short_ones_in_a_fraction_of_the_solves(model, storeys, bars):
    building = house(BOX, storeys=storeys).replace({"tie_column.bars": bars})
    usual = cm.pushover(building, model, "x", pattern="uniform")
    fine = cm.pushover(building, model, "x", pattern="uniform", max_step_mm=usual.displacement_mm[-1] / 300)
    assert max(usual.base_shear_kN) == approx(max(fine.base_shear_kN), rel=0.005)
    assert usual.ultimate_displacement_mm == approx(fine.ultimate_displacement_mm, rel=0.02)
    assert usual.iterations < fine.iterations / 3
