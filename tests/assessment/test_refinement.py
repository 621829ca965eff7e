"""Which cases are pushed, which are pushed again, and that the verdict is the better for it."""

from types import SimpleNamespace

import pytest
from pytest import approx
from test_axes import BOX, house

import cm_opensees as cm
from cm_opensees.assessment.limit_states import capacity_at
from cm_opensees.assessment.refinement import ends_in_doubt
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

    def counted(**job):
        jobs.append(job)
        return cm.pushover(**job)

    monkeypatch.setattr(parallel, "pushover", counted)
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


def test_a_long_step_does_not_rupture_the_bars_of_a_tall_house():
    """In the usual steps all four tie-columns can rupture at first yield, a fifth below the capacity."""
    building = house(BOX, storeys=4).replace({"tie_column.bars": "4x8"})
    case = assess(building, axes_deg=[90]).cases.set_index("case").loc["uniform +y"]
    fine = cm.pushover(building, "vdsm-calibrated", "y", pattern="uniform", max_step_mm=0.25)
    demand = demand_on(fine, code_spectrum("ec8", "C", 0.3), N2)
    assert case.capacity_pga_g == approx(capacity_at(LIMIT_STATES["life-safety"], demand).pga_g, rel=0.01)


def curve_of(*points, events=()):
    states, displacements = zip(*events, strict=True) if events else ((), ())
    return SimpleNamespace(
        displacement_mm=[d for d, _ in points],
        base_shear_kN=[v for _, v in points],
        event_data={"state": states, "displacement_mm": displacements},
    )


@pytest.mark.parametrize(
    ("before", "last", "events", "in_doubt"),
    [
        ((19.9, 100), (20, 50), [], False),  # a drop that is placed to 0.5 %
        ((19, 100), (20, 50), [], True),  # or only to 5 %
        ((19.9, 100), (20, 50), [("yielded", 12)], True),
        ((19.9, 100), (20, 50), [("yielded", 19.95), ("ruptured", 19.99)], False),  # in the collapse itself
        ((19, 82), (20, 79), [("yielded", 12)], False),  # a gentle fall
    ],
)
def test_only_a_drop_that_could_move_is_in_doubt(before, last, events, in_doubt):
    assert ends_in_doubt(curve_of((0, 0), (10, 100), before, last, events=events)) == in_doubt


@pytest.mark.parametrize(("storeys", "bars"), [(2, "4x12"), (4, "4x16"), (3, "4x10")])
@pytest.mark.parametrize("model", ["vdsm-fibre", "vdsm-calibrated"])
def test_the_usual_steps_give_the_curve_of_short_ones_in_a_fraction_of_the_solves(model, storeys, bars):
    building = house(BOX, storeys=storeys).replace({"tie_column.bars": bars})
    usual = cm.pushover(building, model, "x", pattern="uniform")
    fine = cm.pushover(building, model, "x", pattern="uniform", max_step_mm=usual.displacement_mm[-1] / 300)
    assert max(usual.base_shear_kN) == approx(max(fine.base_shear_kN), rel=0.005)
    assert usual.ultimate_displacement_mm == approx(fine.ultimate_displacement_mm, rel=0.02)
    assert usual.iterations < fine.iterations / 3
