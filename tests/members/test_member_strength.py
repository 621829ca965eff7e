"""No column, beam or concrete wall carries more than its section, by hand calculations."""

import math

import pytest
from frames import coupled, hall, low_walls, ribbon, school, shop, slender
from matplotlib.figure import Figure
from pytest import approx
from structures import building, line, room

import cm_opensees as cm
from cm_opensees.layout import lay_out
from cm_opensees.layout.captive import restraints_of

DEFAULT = "vdsm-calibrated"
BENDING_TIES = ["vdsm", DEFAULT]
# IS 456 for the shop's columns, with b d = 250 × 414 and 1.21 % in tension: 0.675 MPa and 6 mm at 300.
SHOP_CONCRETE, SHOP_STIRRUPS = 0.675 * 250 * 414 / 1e3, 250 * 56.5 * 414 / 300 / 1e3
# The same for the school's: b d = 250 × 316, 0.76 % in tension, 0.567 MPa and 6 mm at 250.
SCHOOL_SHEAR = (0.567 * 250 * 316 + 250 * 56.5 * 316 / 250) / 1e3


def greatest(result, role, force):
    return result.members.query("role == @role")[force].max()


def sheared(result):
    return result.events.query("state == 'sheared' and role == 'column'")


@pytest.mark.parametrize("side_walls", [True, False])
def test_a_shops_columns_fail_in_shear_whatever_touches_them(side_walls):
    result = cm.pushover(shop(side_walls), DEFAULT)
    # 200 kN on a column adds 3 × 200 / (450 × 250 × 21) = 25 % to its concrete's share.
    assert (
        SHOP_CONCRETE + SHOP_STIRRUPS
        < greatest(result, "column", "shear_kN")
        < 1.25 * SHOP_CONCRETE + SHOP_STIRRUPS
    )
    assert result.status == "strength_loss" and len(sheared(result)) and result.overstress is None


def test_side_walls_do_not_make_an_open_storey_safe():
    touched, free = (
        cm.assess(shop(walls), "ec8", "C", 0.35, modes=["in-plane"], workers=1) for walls in (True, False)
    )
    assert (touched.verdict, free.verdict) == ("fails", "fails")
    assert touched.capacity_pga_g == approx(free.capacity_pga_g, rel=0.2)


def test_a_column_with_close_stirrups_bends_instead_and_still_fails():
    brittle, ductile = (
        cm.pushover(shop(stirrups=s), DEFAULT, target_drift_pct=6) for s in ("6@300", "10@75")
    )
    assert sheared(ductile).empty and ductile.status == "strength_loss"
    assert ductile.ultimate_displacement_mm > 1.5 * brittle.ultimate_displacement_mm


@pytest.mark.parametrize("model", BENDING_TIES)
@pytest.mark.parametrize("make", [ribbon, low_walls])
def test_a_column_beside_a_ribbon_window_or_a_low_wall_is_short(make, model):
    result = cm.pushover(make(), model)
    assert greatest(result, "column", "shear_kN") == approx(SCHOOL_SHEAR, rel=0.15)
    assert sheared(result).displacement_mm.min() < 0.003 * 3000


def test_masonry_inside_a_column_counts_for_nothing():
    at_the_face, at_the_tie = (cm.pushover(ribbon(pier), DEFAULT) for pier in (0, -75))
    assert at_the_face.peak_base_shear_kN == approx(at_the_tie.peak_base_shear_kN, rel=0.01)


def test_masonry_of_full_height_backs_a_column_without_a_step():
    def weights(pier):
        return [r.weight for own in restraints_of(lay_out(ribbon(pier))).values() for r in own]

    assert weights(0) == [1.0] * 8 and weights(800) == []
    assert weights(500) == approx(weights(501), abs=0.01) and 0 < max(weights(500)) < 1


def test_a_low_wall_that_stands_clear_of_a_column_does_not_hold_it():
    clear = [line(f"L{y}", (300, y), (3700, y), height=2000) for y in (0, 7000)]
    walls = [wall for wall in low_walls().walls if wall.height is None]
    assert restraints_of(lay_out(low_walls().replace(walls=[*walls, *clear]))) == {}


def test_turning_the_plan_changes_nothing_in_a_short_column():
    def turned(point):
        cos, sin = math.cos(0.5), math.sin(0.5)
        return point[0] * cos - point[1] * sin, point[0] * sin + point[1] * cos

    plan = low_walls()
    given = plan.given()
    for part in (*given["walls"], *given["beams"], *given["columns"]):
        part |= {key: turned(part[key]) for key in ("start", "end", "at") if key in part}
    askew = cm.Building(**given | {"outline": [turned(point) for point in given["outline"]]})
    peaks = cm.pushover(plan, DEFAULT), cm.pushover(askew, DEFAULT, math.degrees(0.5))
    assert peaks[0].peak_base_shear_kN == approx(peaks[1].peak_base_shear_kN, rel=0.02)


def test_lintels_add_what_their_hinges_can_carry():
    # Two bars of 10 mm: 157 × 420 × (260 - 14) = 16.2 kNm. Each lintel's shear of 2 M / L acts over 4 m,
    # against triangular loads whose resultant is near 7.3 m.
    gain = 4 * (2 * 16.2 / 1.0) * 4.0 / 7.3
    alone, given, assumed = (
        cm.pushover(coupled(bars), DEFAULT) for bars in (None, {"bars": "4x10", "stirrups": "8@100"}, {})
    )
    assert given.peak_base_shear_kN == approx(alone.peak_base_shear_kN + gain, rel=0.08)
    assert 16.2 < greatest(given, "beam", "moment_kNm") < 1.11 * 16.2
    assert assumed.peak_base_shear_kN == approx(given.peak_base_shear_kN, rel=0.03)
    says = [any("design for gravity" in warning for warning in run.warnings) for run in (given, assumed)]
    assert says == [False, True]


def test_a_lintel_with_heavy_bars_and_few_stirrups_fails_in_shear():
    result = cm.pushover(coupled({"bars": "4x16", "stirrups": "6@300"}), DEFAULT)
    # 1.1 % in tension gives 0.645 MPa on 140 × 260, and the stirrups 250 × 56.5 × 260 / 300.
    strength = (0.645 * 140 * 260 + 250 * 56.5 * 260 / 300) / 1e3
    assert "sheared" in set(result.events.query("role == 'beam'").state)
    assert greatest(result, "beam", "shear_kN") < 1.05 * strength and result.overstress is None


def test_top_bars_hold_a_cantilever_up_and_bottom_bars_do_not():
    def balcony(top, bottom):
        beam = {"name": "B", "start": (0, 0), "end": (6000, 0), "width": 200, "depth": 300}
        tip = [{"name": "tank", "at": (5900, 0), "weight": "20 kN"}]
        outline = [(0, 0), (6000, 0), (6000, 300), (4000, 300), (4000, 3000), (0, 3000)]
        bars = {"top_bars": top, "bottom_bars": bottom, "stirrups": "8@100"}
        return cm.pushover(building(room(), beams=[beam | bars], weights=tip, outline=outline), DEFAULT, "y")

    # About 45 kNm at its root. Four bars of 16 mm have 72 kNm, and two of 8 mm have 10.
    assert balcony("4x16", "2x8").overstress is None
    over = balcony("2x8", "4x16").overstress
    assert over.member.startswith("beam B") and (over.step, over.falls) == (0, True)


def test_a_tie_beam_over_a_door_of_full_height_couples_no_more_than_a_lintel():
    door = {"offset": 3075, "width": 850, "height": 2425}
    one_wall = coupled().replace(
        walls=[line("A", (0, 0), (7000, 0), thickness=140, tie_columns=[3000, 4000], openings=[door])]
    )
    result = cm.pushover(one_wall, DEFAULT)
    assert "yielded" in set(result.events.query("role == 'tie_beam'").state)
    assert result.peak_base_shear_kN < cm.pushover(coupled({}), DEFAULT).peak_base_shear_kN
    assert "beam yields" in result.plot(Figure().subplots()).axes[0].get_legend_handles_labels()[1]


@pytest.mark.parametrize("model", ["wcm", "vdsm", DEFAULT])
def test_a_concrete_wall_is_limited_by_the_moment_of_the_masonry_over_it(model):
    result = cm.pushover(slender({"kind": "concrete", "thickness": 150, "mesh": "6@300"}), model)
    # End bars: 452 × 420 × 1.8 m = 342 kNm. The mesh and 160 kN: (158 + 160) × 0.94 m = 299 kNm.
    assert greatest(result, "wall", "moment_kNm") == approx(641, rel=0.05)


def test_a_buildings_time_history_overturns_as_its_pushover_does():
    pulse = cm.load_record([0, 1, 1, 1, 1, 1, 0], units="g", dt=0.05)
    shaken = cm.time_history(slender(), pulse, pga=0.5)
    pushed = cm.pushover(slender(), DEFAULT, pattern="uniform")
    assert shaken.model == DEFAULT and shaken.peak_base_shear_kN < 1.7 * pushed.peak_base_shear_kN
    assert cm.time_history(cm.specimen("S3"), pulse, pga=0.05).model == "vdsm"


@pytest.mark.parametrize("reduced", [False, True])
def test_shaking_meets_the_same_short_columns(reduced):
    pulse = cm.load_record([0, *[1] * 8, 0], units="g", dt=0.05)
    result = cm.time_history(ribbon(), pulse, pga=1.0, reduced=reduced)
    assert result.status == "collapsed" and result.peak_base_shear_kN < 6 * 1.15 * SCHOOL_SHEAR


@pytest.mark.parametrize("model", ["wcm", "etm", "vdsm", "shell"])
def test_the_lateral_case_gives_wall_shears_that_balance_the_load(model):
    walls = room(5000, 4000)
    walls[0]["openings"] = [{"offset": 2000, "width": 900, "height": 2100}]
    shears = cm.lateral(building(walls), model, force_kN=100).panels.set_index("wall").shear_kN
    assert approx(100, rel=0.01) == shears.S + shears.N and shears.S < shears.N
    # The side walls take the torque of the difference, less what the columns take out of their planes.
    assert approx(shears.E, rel=0.02) == shears.W and shears.W * 5 < (shears.N - shears.S) * 2 * 1.05


def test_the_school_stands_when_its_walls_are_whole():
    assert cm.pushover(school({}), DEFAULT).overstress is None
    assert cm.pushover(hall(300), DEFAULT).overstress is None


def set_back(length, **tie_beam):
    """A wall of 4 m, on whose tie-beam a shorter one ends. All the floors' mass is in the line loads."""
    walls = [
        line("A", (0, 0), (4000, 0), storeys=[1], line_load=9),
        line("U", (0, 0), (length, 0), storeys=[2], line_load=9),
    ]
    parts = {"masonry": {"fm": 8}, "tie_beam": {"depth": 200, "bars": "4x10"} | tie_beam}
    return building(walls, 2, slab_thickness=None, slab_weight=0, superimposed_dead=0, live=0, **parts)


def test_a_tie_beam_holds_down_the_wall_that_ends_on_it_only_by_its_own_strength():
    """By virtual work, its three hinges give 2 M (1 / 2.4 + 1 / 1.6 m), and half of its load is lifted."""
    house = set_back(2400)
    result = cm.pushover(house, DEFAULT, "-x")
    moment = 157 * 415 * 0.16 / 1e3  # two bars, with a lever arm of 160 mm
    load = cm.gravity(house.replace(storey_heights=[3000], walls=house.walls[:1])).applied_kN
    pull = -result.members.query("member == 'column (2400, 0) storey 2'").axial_kN.item()
    assert pull == approx(2 * moment * (1 / 2.4 + 1 / 1.6) + load / 2, rel=0.1)
    assert "yielded" in set(result.events.query("role == 'tie_beam'").state)


def test_a_set_back_wall_is_stronger_with_more_bars_under_it_and_nearer_to_a_column():
    def strength(length, **tie_beam):
        return cm.pushover(set_back(length, **tie_beam), DEFAULT, "-x").peak_base_shear_kN

    assert 1.1 * strength(2400) < strength(2400, bars="4x16", stirrups="8@100")
    assert 1.1 * strength(2400) < strength(3850) == approx(strength(4000), rel=0.03)


def test_a_tie_beam_that_holds_down_a_wall_does_not_fail_by_sagging_on_its_masonry():
    upper = [line(f"{name} upper", (0, y), (2000, y), storeys=[2]) for name, y in (("S", 0), ("N", 4000))]
    lower = [line(name, (0, y), (5000, y), storeys=[1]) for name, y in (("S", 0), ("N", 4000))]
    across = [line(name, (x, 0), (x, 4000)) for name, x in (("W", 0), ("E", 5000))]
    house = building([*upper, *lower, *across], 2, outline=[(0, 0), (5000, 0), (5000, 4000), (0, 4000)])
    result = cm.pushover(house, DEFAULT, "y", pattern="uniform", member_forces=False)
    assert result.status == "strength_loss" and result.overstress is None


def test_long_steps_do_not_hide_the_rupture_of_bars_that_hardly_harden():
    parts = {
        "masonry": {"fm": 9, "vm": 0.9},
        "concrete": {"fc": 21},
        "steel": {"fy": 600, "ultimate_strain": 0.04, "hardening_ratio": 1.05},
        "tie_column": {"width": 150, "bars": "4x4", "stirrups": "6@150"},
        "tie_beam": {"depth": 200},
    }
    walls = [own | {"thickness": 230} for own in room(2500, 3000)]
    house = building(walls, storey_heights=[2600] * 2, slab_thickness=120, **parts)
    result = cm.pushover(house, DEFAULT, pattern="uniform", member_forces=False)
    rupture_mm = result.events.query("state == 'ruptured'").displacement_mm.min()
    assert result.status == "strength_loss" and result.ultimate_displacement_mm < 1.1 * rupture_mm
