"""The audit catches what a builder leaves unable to fail, and what drops its gravity load."""

from dataclasses import replace
from typing import ClassVar

import pytest
from frames import PARTS, girder_over_a_door, hall, overhang, shop, slender
from plans import random_building, random_settings
from pytest import approx
from structures import building, line, room

import cm_opensees as cm
from cm_opensees.analysis.api import run_job
from cm_opensees.analysis.preparation import gravity_table, prepared
from cm_opensees.builders import builder_for
from cm_opensees.equations.tie_columns import load_after_shear
from cm_opensees.studies import parallel

DEFAULT = "vdsm-calibrated"
PULSES = [cm.load_record([0, 1, -1, 0], units="g", dt=dt) for dt in (0.1, 0.15, 0.2)]


class Unbreakable(cm.VDCalibratedBuilder):
    """A builder with the fault that the audit is for."""

    name: ClassVar[str] = "unbreakable"

    def add_column(self, assembly, column):
        if column.kind == "tie":
            super().add_column(assembly, column)
        else:
            assembly.add(assembly.elastic_column(column))


def test_a_column_that_cannot_fail_is_named_and_ends_the_curve():
    result = cm.pushover(shop(), Unbreakable())
    over = result.overstress
    assert over.member.startswith("column") and over.action == "shear" and not over.falls
    assert 89 < over.strength < 107 and over.force > 1.15 * over.strength
    assert result.displacement_mm[over.step - 1] <= over.displacement_mm <= result.displacement_mm[over.step]
    verdict = cm.assess(shop(), "ec8", "C", 0.35, model=Unbreakable(), modes=["in-plane"], workers=1)
    assert verdict.verdict == "fails" and "member column" in str(verdict)


@pytest.mark.parametrize("model", ["wcm", "etm", "vdsm"])
def test_elastic_ties_count_only_until_their_bars_could_have_hardened(model):
    over = cm.pushover(slender(), model).overstress
    assert over.step > 0 and over.force > 1.25 * over.strength


@pytest.mark.parametrize("model", ["vdsm", DEFAULT])
def test_gravity_is_checked_with_the_frames_own_forces(model):
    # 0.85 × 21 × (22 500 - 201) + 201 × 420. By the lever rule alone, the column would have less.
    over = cm.pushover(hall(150), model).overstress
    load = cm.gravity(hall(150), model).members.set_index("member").axial_kN["column C storey 1"]
    assert (over.member, over.action, over.step) == ("column C storey 1", "compression", 0)
    assert (over.force, over.strength) == approx((load, 482.5), rel=1e-3)


@pytest.mark.parametrize("model", ["wcm", DEFAULT])
def test_a_verdict_has_the_gravity_analysis_forces_without_running_it_again(model):
    kept = gravity_table(prepared(builder_for(model), shop(), audited=True))
    assert kept == cm.gravity(shop(), model).member_data


def test_a_house_that_falls_under_gravity_has_no_capacity_and_is_not_shaken():
    result = cm.assess(hall(150), "ec8", "C", 0.05, model="wcm", workers=1)
    assert (result.verdict, result.capacity_pga_g) == ("fails", 0)
    for shake in (
        lambda: cm.time_history(hall(150), PULSES[0]),
        lambda: cm.fragility(hall(150), PULSES, direction="x"),
    ):
        with pytest.raises(cm.InputError, match=r"column C storey 1 carries .* under gravity alone"):
            shake()


def test_beams_with_too_few_bars_fall_under_gravity():
    over = cm.pushover(shop(bars="4x6"), DEFAULT).overstress
    assert over.member.startswith("beam") and (over.step, over.falls) == (0, True)


DOOR = {"openings": [{"offset": 300, "width": 900, "height": 2100, "sill": 0}]}


@pytest.mark.parametrize("sides", [None, DOOR], ids=["alone", "under a door's assumed lintel"])
def test_a_cantilever_with_too_few_bars_is_named(sides):
    # Two bars of 8 mm: 100.5 × 420 × (360 - 4.7) = 15.0 kNm. The wall at its tip alone brings over 25.
    over = cm.pushover(overhang("2x8", sides), DEFAULT, "y").fall
    assert over.member.startswith("beam K") and over.step == 0
    assert cm.pushover(overhang("4x20", sides), DEFAULT, "y").overstress is None


@pytest.mark.parametrize("span", [1900, 2100])
def test_a_short_lintel_that_bears_a_girder_drops_it(span):
    with pytest.raises(cm.InputError, match=r"S.2 storey 1 beam carries .* under gravity alone"):
        cm.time_history(girder_over_a_door(span), PULSES[0])


def test_a_slender_column_buckles_long_before_it_crushes():
    tall = hall(180).model_dump(exclude_unset=True) | {"storey_heights": [7000, 2600, 2600]}
    over = cm.pushover(cm.Building(**tall | {"concrete": {"fc": 21, "Ec": 21000}}), "wcm").fall
    # π² × 0.4 × 21 000 × 180⁴ / 12 / 4900². It would crush at 659 kN.
    assert (over.member, over.action, over.step) == ("column C storey 1", "buckling", 0)
    assert over.strength == approx(302.1, rel=1e-3)


def test_a_sheared_column_bears_less_as_it_drifts():
    # Elwood and Moehle: the drift is 0.04 (1 + tan² 65°) / (tan 65° + P / (F tan 65°)), 3.3 % at P = 10 F.
    assert load_after_shear(1e4, 0.04 * 5.599 / (2.1445 + 10 / 2.1445)) == approx(1e5, rel=1e-3)
    assert load_after_shear(1e4, 0.2) == load_after_shear(0.0, 0.01) == 0


def with_a_short_column(stirrups, storeys=1):
    """The walls hold the storey, while the column in the middle of the room bears the slab."""
    column = {"name": "C", "at": (4000, 3500), "width": 300, "depth": 300, "bars": "8x20", **stirrups}
    low = line("L", (2000, 3500), (6000, 3500), height=2200, thickness=230, storeys=[1])
    beam = {"name": "B", "start": (0, 3500), "end": (8000, 3500), "width": 300, "depth": 500, "bars": "8x20"}
    return building(
        [*room(8000, 7000), low], storeys, **PARTS, columns=[column], beams=[beam | {"stirrups": "10@100"}]
    )


def test_a_short_column_drops_its_load_though_the_walls_hold_the_storey():
    result = cm.pushover(with_a_short_column({}), DEFAULT)
    over = result.overstress
    assert any(w.startswith("column C storey 1: no stirrups") for w in result.warnings)
    assert over.member == "column C storey 1" and over.falls and over.displacement_mm < 10
    assert cm.pushover(with_a_short_column({"stirrups": "10@75"}), DEFAULT).overstress is None


def test_a_case_is_pushed_no_further_than_a_fall_and_its_verdict_is_the_same(monkeypatch):
    def assess():
        return cm.assess(with_a_short_column({}), "ec8", "C", 0.3, axes_deg=[0], workers=1)

    stopped = assess()
    monkeypatch.setattr(parallel, "run_job", lambda job: run_job(replace(job, until_fall=False)))
    whole = assess()
    run, whole_run = stopped.pushovers["uniform +x"], whole.pushovers["uniform +x"]
    assert run.status == "overstressed" and run.fall.step == len(run.displacement_mm) - 1
    assert len(run.displacement_mm) < len(whole_run.displacement_mm)
    assert stopped.case_list == whole.case_list and stopped.mode_list == whole.mode_list


def test_an_overstressed_tie_does_not_hide_a_later_fall(tmp_path):
    result = cm.pushover(with_a_short_column({"stirrups": "6@600"}, storeys=3), "vdsm")
    assert result.overstress.action == "tension" and result.fall.member == "column C storey 1"
    assert result.overstress.displacement_mm < result.fall.displacement_mm
    assert cm.load_result(result.save(tmp_path / "push.json")).fall == result.fall


def test_shaking_and_fragility_know_that_it_does():
    house = with_a_short_column({})
    shaken = cm.time_history(house, PULSES[0], pga=1.5)
    assert any(w.startswith("column C storey 1") and "would fall" in w for w in shaken.warnings)
    states = (
        cm.fragility(house, PULSES, levels=[0.05, 0.1], direction="x", workers=1).curves["collapse"].state
    )
    assert states.drifts_pct[0] < 100 * 10 / 3000


def test_a_lower_collapse_drift_collapses_more_runs():
    def collapses(drift):
        result = cm.fragility(
            cm.specimen("S3"), PULSES, "wcm", levels=[1, 1.5, 2, 3, 4], collapse_drift_pct=drift, workers=1
        )
        assert result.inputs["analysis"]["collapse_drift_pct"] == drift
        return sum(run.status == "collapsed" for run in result.run_list)

    assert collapses(0.5) > collapses(10)


def test_a_beam_yields_on_both_sides_of_a_column_that_stands_on_it():
    result = cm.pushover(random_building(29), DEFAULT, member_forces=False, **random_settings(29))
    assert result.status == "strength_loss" and result.overstress is None


@pytest.mark.parametrize("seed", range(6))
def test_the_default_model_needs_no_net_on_seeded_plans(seed):
    result = cm.pushover(random_building(seed, small=True), DEFAULT, **random_settings(seed))
    assert result.status != "not_converged" and result.overstress is None
