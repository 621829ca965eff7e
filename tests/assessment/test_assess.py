"""The verdict, against a wall worked by hand, invariants, and the ways in which it must refuse to pass."""

import math
from dataclasses import replace

import pytest
from pytest import approx

import cm_opensees as cm
from cm_opensees.analysis.pushover import run as analysis
from cm_opensees.assessment.state import state_at
from cm_opensees.results.cases import rounded_down, rounded_up
from cm_opensees.studies import assess as study
from cm_opensees.validation.facades import scores as facades
from cm_opensees.validation.scorecard import model_errors

PARTS = {
    "masonry": {"fm": 5, "vmd": 0.4},
    "concrete": {"fc": 20},
    "steel": {"fy": 400},
    "tie_column": {"width": 200, "bars": "4x10", "stirrups": "6@150"},
    "tie_beam": {"depth": 200},
}
# Weightless, under 0.5 MPa × 3000 × 200 mm = 300 kN, so m = 30.591 t. Hc = 2100 and Lc = 2800 mm.
WALL = cm.Wall(**PARTS, thickness=200, height=2000, panels=[2600], precompression=0.5).replace(
    {"masonry.unit_weight": 0, "concrete.unit_weight": 0}
)
BACKBONE = [(0.1, 200), (0.5, 200), (1.0, 160)]  # 2, 10 and 20 mm
SIDES = {"S": ((0, 0), (5, 0)), "N": ((0, 4), (5, 4)), "W": ((0, 0), (0, 4)), "E": ((5, 0), (5, 4))}


def box(sides="SNWE", turn=0.0, **changes):
    cos, sin = math.cos(turn), math.sin(turn)

    def at(x, y):
        return 1000 * (x * cos - y * sin), 1000 * (x * sin + y * cos)

    walls = [{"name": s, "start": at(*SIDES[s][0]), "end": at(*SIDES[s][1]), "thickness": 150} for s in sides]
    loads = {"slab_thickness": 150, "superimposed_dead": 3, "live": 2}
    parts = PARTS | {"tie_column": PARTS["tie_column"] | {"bars": "4x16"}}  # which no model overstresses
    return cm.Building(**parts, **loads, storey_heights=[2700, 2700], walls=walls).replace(changes)


def by_hand(pga, wall=WALL, builder=cm.WideColumnBuilder, backbone=BACKBONE, **options):
    options = {"limit_state": "ultimate", "thesis_codes": True} | options
    return cm.assess(wall, "e030", "S1", pga, model=builder(backbone=backbone), **options)


def assess(structure, *arguments, **options):
    """With the quickest of the strut models."""
    return cm.assess(structure, *arguments, **{"model": "vdsm", "workers": 1} | options)


@pytest.fixture(scope="module")
def house():
    return assess(box(), "ec8", "C", 0.2)


def test_a_wall_by_hand():
    """T = 2π √(30.591 × 0.002/200) = 0.10989 s. Sa = 2.5 × 0.35 g, so qu = 0.875 × 300/200 = 1.3125.

    dt = 2 (1 + 0.3125 × 0.4/0.10989) = 4.275 mm. It cracks at qu = 1: pga = 200/300/2.5.
    To 20 mm the area is 3600 kN mm: dy = 4 mm, T = 0.15541 s, qu = 1 + 4 T/0.4, and pga = 0.6811 g.
    """
    result = by_hand(0.35)
    case = result.governing
    assert result.passes
    assert (case.target_displacement_mm, case.capacity_displacement_mm) == approx((4.275, 20), rel=0.01)
    assert (case.limits["cracking"].pga_g, result.capacity_pga_g) == approx((0.2667, 0.6811), rel=0.01)
    assert result.worst_limits()[0]["demand_over_capacity"] == approx(4.275 / 2, rel=0.01)
    assert result.storeys.drift_pct[0] == approx(100 * 4.275 / 2100, rel=0.01)
    panel = result.panels.iloc[0]
    assert (panel.state, panel.damage) == ("cracked", approx(1 + 2.275 / 8, rel=0.01))
    # Peru: 0.55 (0.5 × 0.4 + 0.23 × 0.5) × 600 000 mm².
    assert (panel.shear_kN, panel.design_shear_kN) == approx((200, 103.95), rel=1e-3)
    assert result.checks.set_index("check").worst_ratio["panel_shear"] == approx(1.924, rel=1e-3)
    assert "Panel shear" not in result.heading() and "cm-opensees check" in result.heading()


def test_past_the_capacity_the_state_is_the_capacity_and_says_so():
    result = by_hand(0.8, drift_limit=2)
    assert (result.passes, result.verdict, result.converged) == (False, "fails", True)
    assert result.governing.target_displacement_mm > 20
    assert result.storeys.drift_pct[0] == approx(100 * 20 / 2100, rel=0.01)
    assert result.panels.shear_kN[0] == approx(200, rel=1e-3)  # the greatest so far, not the 160 kN left
    assert "would do more" in result.state_shown
    assert result.check_list[0].outcome == "not known"  # under the limit, but short of the target


def test_other_exceedances_do_not_decide_the_verdict():
    result = by_hand(0.35, drift_limit="peru-cracking")
    assert result.passes
    assert "Storey drift exceeds 0.125 %" in result.exceedances[0]
    assert "Storey drift exceeds" in repr(result)


def test_tie_column_tension_by_statics():
    """At the peak the windward tie holds 200 × 2100/2800 = 150 kN, less half of 120 kN of gravity."""
    strong, weak = (
        WALL.replace({"precompression": 0.2, "tie_column.bars": bars}) for bars in ("4x12", "4x6")
    )
    assert list(by_hand(0.8, strong, cm.EquivalentTrussBuilder).tie_columns.tension_kN) == approx(
        [90, 90], rel=0.01
    )
    overstressed, elastic = (by_hand(pga, weak, cm.EquivalentTrussBuilder) for pga in (0.8, 0.4))
    assert list(overstressed.tie_columns.yield_force_kN) == approx([45.24] * 2, rel=1e-3)
    assert any("Tie-column tension exceeds" in text for text in overstressed.exceedances)
    assert (overstressed.passes, overstressed.governing.overstress.action) == (False, "tension")
    # At 0.4 g the shear is 1 g × 120 kN: 90 kN of pull against 60 kN.
    assert list(elastic.tie_columns.tension_kN) == approx([30, 30], rel=0.01)


def test_a_wide_column_does_not_claim_to_check_tension():
    result = by_hand(0.35)
    assert result.check_list[-1].outcome == "not checked"
    assert any("wcm cannot fail by tension" in text for text in result.not_checked)


def test_a_curve_that_loses_no_strength_has_the_capacity_that_it_reached():
    result = by_hand(0.35, backbone=[(0.1, 200), (5, 210)], target_drift_pct=0.15)
    assert result.governing.status == "target_reached"
    assert result.governing.capacity_displacement_mm == approx(0.0015 * 2100, rel=0.02)
    assert not result.passes
    assert not result.governing.limits["ultimate"].reached
    assert any("without losing 20 %" in text for text in result.cautions)


def test_a_wall_is_assessed_only_along_its_line():
    result = by_hand(0.1, eccentricity=0.05)
    assert set(result.cases.direction) == {"x", "-x"}
    assert "along its own line only" in result.to_dict()["scope"]
    assert "30.6 t" in result.cautions[0]
    assert result.summary()["Eccentricity"] == "off"


def test_a_plane_building_needs_its_floors_mass():
    with pytest.raises(cm.InputError, match="tributary_width"):
        assess(box("W"), "ec8", "C", 0.05)
    result = assess(box("W", tributary_width=2000), "ec8", "C", 0.05)
    assert set(result.cases.direction) == {"y", "-y"}
    assert "no verdict on a building" in result.scope


def test_a_building_has_eight_cases_and_names_the_worst(house):
    cases = house.cases
    assert len(set(zip(cases.direction, cases.pattern, strict=True))) == len(cases) == 8
    assert house.governing.ratio == approx(cases.demand_over_capacity.max())
    assert house.governing.direction[-1] == "y"  # its shorter walls
    alone = cm.pushover(box(), direction="-y", pattern="uniform")
    capacity = cases.set_index("case").capacity_displacement_mm["uniform -y"]
    assert capacity == approx(0.75 * alone.ultimate_displacement_mm)
    assert list(house.panels.damage.round(6)) == sorted(house.panels.damage.round(6), reverse=True)
    assert set(house.panels.panel[:2]) == {"W.1 storey 1", "E.1 storey 1"}


def test_wall_density_by_hand(house):
    ground = house.storeys.iloc[0]
    assert (ground.wall_area_x_m2, ground.wall_area_y_m2) == approx((2 * 5 * 0.15, 2 * 4 * 0.15))
    assert (ground.wall_density_x_pct, ground.wall_density_y_pct) == approx((7.5, 6.0))
    assert ground.wall_density_x_per_floor_pct == approx(3.75)


def test_the_verdict_turns_at_the_capacity_pga(house):
    below, above = (assess(box(), "ec8", "C", house.capacity_pga_g * k) for k in (0.99, 1.01))
    assert (below.passes, above.passes) == (True, False)
    assert any("pass is narrow" in text for text in below.cautions)
    assert not any("pass is narrow" in text for text in house.cautions)


def test_a_panel_is_cracked_exactly_when_the_first_crack_is_passed(house):
    run = house.pushovers["uniform +y"]
    crack = run.events.query("state == 'cracked'").displacement_mm.iloc[0]
    assert (
        max(state_at(run, 0.999 * crack).panel_damage) < 1 <= max(state_at(run, 1.001 * crack).panel_damage)
    )


def test_eccentricity_runs_both_signs_and_lowers_the_capacity(house):
    result = assess(box(), "ec8", "C", 0.2, eccentricity=0.1, p_delta=True, workers=1)
    assert sorted(result.cases.eccentricity) == [-0.1] * 8 + [0.1] * 8
    assert result.capacity_pga_g < house.capacity_pga_g
    assert all(run.inputs["analysis"]["p_delta"] for run in result.pushovers.values())
    assert (result.summary()["Eccentricity"][:5], result.summary()["P-Delta"]) == ("±10 %", "on")


@pytest.mark.parametrize(
    "building",
    [
        box("SN"),
        box("SN", turn=0.7),
        box(**{"walls.2.storeys": [1], "walls.3.storeys": [1]}),
        box(
            **{f"walls.{k}.openings": [{"offset": 500, "width": 3000, "height": 2100}] for k in (2, 3)},
            opening_rule="published",
        ),
    ],
    ids=["none", "all oblique and parallel", "none upstairs", "all open"],
)
def test_no_walls_in_a_direction_never_passes(building, tmp_path):
    result = assess(building, "ec8", "A", 0.001)
    assert (result.passes, result.verdict, result.capacity_pga_g) == (False, "fails", 0)
    assert result.governing.status == "no_walls"
    assert cm.load_result(result.save(tmp_path / "result.json")) == result
    assert "FAILS" in cm.report(result, tmp_path / "report.html").read_text(encoding="utf-8")


def test_cases_that_stop_early_never_pass(house, monkeypatch):
    monkeypatch.setattr(analysis, "MAX_STEPS", 3)
    result = assess(box(), "ec8", "C", 0.01, workers=1)
    assert all(case.reaches_target for case in result.case_list)
    assert (result.passes, result.verdict, result.capacity_pga_g) == (False, "inconclusive", None)
    assert not result.cases.passes.any()


@pytest.mark.parametrize(("pga", "verdict"), [(0.05, "inconclusive"), (2, "fails")])
@pytest.mark.parametrize("steps", [1, None], ids=["no curve", "whole curve"])
def test_one_case_that_did_not_converge_is_enough(house, monkeypatch, pga, verdict, steps):
    first, *others = house.pushovers.values()
    curve = {"displacement_mm": first.displacement_mm[:steps], "base_shear_kN": first.base_shear_kN[:steps]}
    runs = [replace(first, status="not_converged", **curve), *others]
    monkeypatch.setattr(study, "run_pushovers", lambda jobs, workers: runs)
    result = assess(box(), "ec8", "C", pga)
    assert (result.passes, result.verdict, result.converged) == (False, verdict, False)
    assert "triangular +x" in result.cautions[0]


def test_a_pass_by_the_coefficient_method_says_if_n2_would_fail():
    assert not by_hand(0.7).passes
    result = by_hand(0.7, method="asce41")
    assert result.passes
    assert "By the N2 method, 4 of 4 cases would fail" in result.cautions


def test_a_table_gives_what_its_code_gives(tmp_path):
    periods, accelerations = [0, 0.4, 0.5, 0.8, 1.6], [0.875, 0.875, 0.7, 0.4375, 0.21875]
    path = tmp_path / "site.csv"
    path.write_text(
        "T (s),Sa (g)\n" + "".join(f"{T},{a}\n" for T, a in zip(periods, accelerations, strict=True))
    )
    for table in (path, str(path), (periods, accelerations)):
        result = cm.assess(WALL, table, model=cm.WideColumnBuilder(backbone=BACKBONE))
        # Idealised to its end, dy = 4 mm and T = 0.15541 s: dt = 4 (1 + 0.3125 × 0.4/0.15541).
        assert result.governing.target_displacement_mm == approx(7.217, rel=0.01)
        assert result.governing.expected_displacement_mm == approx(4.275, rel=0.01)
        assert result.storeys.drift_pct[0] == approx(100 * 4.275 / 2100, rel=0.01)
        assert "taken as the elastic spectrum" in result.heading()
        assert result.defaults["code"] == "mexico"


def test_the_known_error_is_the_models_own(house):
    assert house.model_errors == model_errors("vdsm")
    assert house.facade_scatter == approx(facades.error("vdsm").scatter, abs=1e-4)
    assert "not a test" in house.to_dict()["chance"]
    assert assess(WALL, "ec8", "C", 0.1, model="wcm").model_errors == model_errors("wcm")


class Renamed(cm.VDFibreBuilder):
    name = "mine"


def test_the_default_model_can_overturn_and_the_builder_says_so(house):
    result = cm.assess(WALL, "ec8", "C", 0.1)
    assert (result.model, result.limit_state, result.yields_in_tension) == (
        "vdsm-calibrated",
        "life-safety",
        True,
    )
    assert cm.assess(WALL, "ec8", "C", 0.1, model=Renamed()).not_checked == result.not_checked
    assert not any("overturning" in text for text in result.not_checked)
    assert house.yields_in_tension is False


def test_an_unscored_model_is_said_to_be(tmp_path):
    result = by_hand(0.1)  # its backbone is the user's own
    assert result.model_errors == {}
    assert any("is unscored" in text for text in result.cautions)
    assert "this model is unscored" in cm.report(result, tmp_path / "report.html").read_text(encoding="utf-8")


def test_tie_columns_take_their_share_only_as_their_panel_gives_way():
    """The panel peaks at 10 mm and fails at 20. Its 200 mm of 5 MPa masonry puts it at the table's 50 %."""
    squat = WALL.replace(panels=[2700])
    backbone = [(0.1, 199), (0.5, 200), (1.0, 160)]
    cracked, softening, failed = (by_hand(pga, squat, backbone=backbone) for pga in (0.35, 0.65, 1.5))
    assert (cracked.panels.state[0], cracked.panels.tie_shear_kN[0]) == ("cracked", 0)
    assert cracked.checks.set_index("check").outcome["tie_shear"] == "within"
    target = softening.governing.target_displacement_mm
    assert 10 < target < 20
    assert softening.panels.tie_shear_kN[0] == approx(100 * (target - 10) / 10, rel=0.01)
    assert (failed.panels.damage[0], failed.panels.tie_shear_kN[0]) == approx((3, 100), rel=0.01)
    assert any("Tie-column shear exceeds" in text for text in failed.exceedances)


def test_a_model_that_is_far_too_strong_says_so():
    assert any("too strong" in text for text in cm.assess(WALL, "ec8", "A", 0.01, model="esm").cautions)


def test_rounding_never_hides_a_failure():
    assert (rounded_up(1.001), rounded_up(1.0), rounded_down(0.2999)) == ("1.01", "1.00", "0.299")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"soil": None}, "soil: is missing"),
        ({"limit_state": "life-safty"}, "Did you mean 'life-safety'"),
        ({"axes_deg": "x,y"}, "axes_deg: .*like 0,90"),
        ({"axes_deg": 45}, "axes_deg: is not a list"),
        ({"axes_deg": []}, "axes_deg: has 0 angles"),
        ({"aa": 0.2}, "aa: only nsr10"),
        ({"pga": None}, "pga: is missing"),
        ({"pga": 2.94}, "Give it in g"),
        ({"spectrum": "ec-8"}, "Did you mean 'ec8'"),
        ({"spectrum": "gone.csv"}, "gone.csv"),
        ({"spectrum": 8}, "spectrum: give one of"),
        ({"spectrum": ([0, 0.5, 2], [0.3, 0.7, 0.1])}, "soil: a table"),
        ({"zone": 2}, "zone: ec8 does not take it"),
        ({"method": "csm"}, "method"),
        ({"code": "mexic"}, "Did you mean 'mexico'"),
        ({"drift_limit": 0.005}, "It is in %"),
        ({"drift_limit": "chile"}, "drift_limit"),
        ({"pattern": "uniform"}, "pattern"),
        ({"eccentricity": 5}, "eccentricity"),
        ({"model": "shell"}, "elastic"),
        ({"structure": WALL.replace(precompression=0)}, "no mass"),
        ({"workers": 0}, "workers"),
        ({"structure": "house.toml"}, "cm.load"),
    ],
)
def test_bad_input_is_named(changes, message):
    with pytest.raises(cm.InputError, match=message):
        cm.assess(**{"structure": WALL, "spectrum": "ec8", "soil": "C", "pga": 0.3} | changes)
