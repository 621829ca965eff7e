"""Beams, columns, walls of other kinds and holes: load paths against hand calculations."""

import math

import pytest
from plans import random_building
from pytest import approx
from structures import MODELS, NONLINEAR, building, line, room

import cm_opensees as cm
from cm_opensees.layout import lay_out

# Nothing weighs anything but what a test puts on it.
BARE = {
    "masonry": {"fm": 3, "unit_weight": 0},
    "concrete": {"fc": 25, "unit_weight": 0},
    "superimposed_dead": 0,
    "live": 0,
}
SECTION = {"width": 250, "depth": 450}
COLUMN = {"width": 300, "depth": 300, "bars": "8x12", "stirrups": "8@100"}


def ground_loads(structure):
    """What each wall and column of the ground storey carries, in kN."""
    layout, loads = lay_out(structure), {}
    for panel in layout.panels:
        if panel.storey == 1:
            loads[panel.wall] = loads.get(panel.wall, 0) + panel.carried / 1e3
    return loads | {c.wall: c.lone_load / 1e3 for c in layout.columns if c.storey == 1 and c.kind == "column"}


def upstairs(name, start, end, **more):
    return line(name, start, end, storeys=[2], **more)


def beam(name, start, end):
    return {"name": name, "start": start, "end": end, "storeys": [1], **SECTION}


def test_a_wall_on_a_transfer_beam_loads_its_supports_by_the_lever_rule():
    short = upstairs("P", (2000, 0), (2000, 2000), line_load=10)
    structure = building([*room(6000, 4000), short], 2, transfer_beam=SECTION, **BARE)
    assert ground_loads(structure) == approx({"S": 15, "N": 5, "W": 0, "E": 0})
    assert [span.length for span in lay_out(structure).spans] == approx([2000, 2000])


def test_a_beam_may_rest_on_a_beam():
    """Q's 20 kN goes half to W, and half to the quarter point of the beam under P."""
    walls = [upstairs("P", (2000, 0), (2000, 4000)), upstairs("Q", (0, 1000), (2000, 1000), line_load=10)]
    transfer = building([*room(6000, 4000), *walls], 2, transfer_beam=SECTION, **BARE)
    beams = [beam("B2", (0, 1000), (2000, 1000)), beam("B1", (2000, 4000), (2000, 0))]
    listed = building([*room(6000, 4000), *walls], 2, beams=beams, **BARE)
    for structure in (transfer, listed):
        assert ground_loads(structure) == approx({"S": 7.5, "N": 2.5, "W": 10, "E": 0})


def test_a_cantilever_lifts_the_support_behind_it():
    """10 kN at 0.5 m beyond S, on a span of 4 m."""
    jutting = upstairs("P", (2000, -1000), (2000, 0), line_load=10)
    structure = building([*room(6000, 4000), jutting], 2, transfer_beam=SECTION, **BARE)
    assert ground_loads(structure) == approx({"S": 11.25, "N": -1.25, "W": 0, "E": 0})


def test_a_beam_stays_one_beam_where_rough_coordinates_kink_a_short_span():
    jutting = beam("B", (2000, -900), (2000, 4000))
    walls = [*room(6000, 4000), upstairs("P", (2012, -90), (2012, -900), line_load=10)]
    loads = ground_loads(building(walls, 2, beams=[jutting], **BARE))
    assert (loads["S"], loads["N"]) == approx((8.1 * 4495 / 4000, -8.1 * 495 / 4000), rel=0.01)


@pytest.mark.parametrize("model", ["vdsm", "etm", "shell"])
def test_a_simply_supported_beam_has_its_textbook_forces(model):
    """On unconfined walls, which do not fix its ends, under its own weight."""
    walls = [w | {"kind": "unconfined"} if w["name"] in "SN" else w for w in room(6000, 4000)]
    parts = BARE | {"concrete": {"fc": 25}, "slab_thickness": 0}
    result = cm.gravity(building(walls, beams=[beam("B", (2000, 0), (2000, 4000))], **parts), model)
    row, load = result.members.query("role == 'beam'").iloc[0], 25 * 0.25 * 0.45
    assert (row.shear_kN, row.moment_kNm) == approx((load * 4 / 2, load * 4**2 / 8), rel=1e-3)


@pytest.mark.parametrize("model", NONLINEAR)
def test_the_storey_under_a_wall_on_a_beam_gains_nothing(model):
    walls = [upstairs(f"P{x}", (x, 0), (x, 4000)) for x in (2000, 4000)]
    # With bars that do not yield, since the new walls do take overturning off the others.
    light = {
        "masonry": {"fm": 3, "unit_weight": 0},
        "tie_column": {"width": 150, "bars": "4x16", "stirrups": "6@150"},
    }
    plain = building(room(6000, 4000), 2, **light)
    loaded = building([*room(6000, 4000), *walls], 2, transfer_beam=SECTION, **light)
    assert [p.name for p in lay_out(loaded).panels if p.storey == 1] == [
        p.name for p in lay_out(plain).panels if p.storey == 1
    ]
    before, after = (cm.pushover(structure, model, "y", pattern="uniform") for structure in (plain, loaded))
    assert after.peak_base_shear_kN < 1.03 * before.peak_base_shear_kN


def open_ground_storey(**changes):
    corners = [(0, 0), (5000, 0), (5000, 4000), (0, 4000)]
    columns = [{"name": f"C{k}", "at": at, "storeys": [1], **COLUMN} for k, at in enumerate(corners)]
    walls = [wall | {"storeys": [2]} for wall in room(5000, 4000)]
    return building(walls, 2, columns=columns, transfer_beam=SECTION, **changes)


@pytest.mark.parametrize("model", NONLINEAR)
def test_an_open_ground_storey_is_a_soft_storey(model):
    result = cm.pushover(open_ground_storey(), model)
    assert (result.status, result.failing_storey) == ("strength_loss", 1)
    ground, upper = result.storeys.drift_at_peak_pct
    assert ground > 3 * upper
    # Four columns in double curvature. Eight bars of 12 and 100 kN give about 58 kNm by a stress block.
    assert result.peak_base_shear_kN == approx(4 * 2 * 58 / 2.8, rel=0.1)
    assert any("only its columns" in warning for warning in result.warnings)


def test_a_wall_on_beams_sends_its_overturning_to_their_supports():
    result = cm.lateral(open_ground_storey(), force_kN=100, pattern="uniform")
    masses = cm.modal(open_ground_storey()).floor_masses_t
    columns = result.members.query("role == 'column'").set_index("wall")
    about_the_ground = 100 * (3 * masses[0] + 6 * masses[1]) / sum(masses)
    by_axial_force = 5 * (columns.axial_kN["C1"] + columns.axial_kN["C2"])
    assert by_axial_force + columns.moment_kNm.sum() == approx(about_the_ground, rel=0.01)
    assert columns.shear_kN.sum() == approx(100, rel=0.01)


def test_a_free_column_takes_the_floor_that_is_nearest_to_it():
    """In the middle of a square room that is bounded by four parabolas: (16 √2 − 20) / 3 of a quarter."""
    post = {"name": "C", "at": (3000, 3000), **COLUMN}
    structure = building(room(6000, 6000), columns=[post], **BARE | {"superimposed_dead": 1})
    assert ground_loads(structure)["C"] == approx(9 * (16 * math.sqrt(2) - 20) / 3, rel=0.02)
    assert cm.gravity(structure).reaction_kN == approx(36)


def test_a_column_takes_the_place_of_a_tie_column_and_walls_run_to_its_centre():
    walls = [line("S1", (0, 0), (2850, 0)), line("S2", (3150, 0), (6000, 0)), *room(6000, 4000)[1:]]
    structure = building(walls, columns=[{"name": "C", "at": (3000, 60), **COLUMN}])
    columns = lay_out(structure).columns
    assert [(c.point, c.section.area) for c in columns if c.kind == "column"] == [((3000, 0), 90000)]
    assert len(columns) == 5
    with_tie = building([line("S", (0, 0), (6000, 0), tie_columns=[3000]), *walls[2:]])
    for model in ("wcm", "vdsm"):
        assert (
            cm.pushover(structure, model).peak_base_shear_kN > cm.pushover(with_tie, model).peak_base_shear_kN
        )


@pytest.mark.parametrize("model", NONLINEAR)
@pytest.mark.parametrize(("length", "storeys", "mode"), [(1500, 2, "flexure"), (9000, 1, "shear")])
def test_a_concrete_wall_fails_in_flexure_or_in_shear(model, length, storeys, mode):
    wall = line("A", (0, 0), (length, 0), kind="concrete", mesh="8@200", line_load=400 / length * 250)
    parts = BARE | {"slab_thickness": 0, "tie_column": {"width": 200, "bars": "4x20"}}
    result = cm.pushover(building([wall], storeys, **parts), model)
    ratio, area, load = 2 * math.pi * 16 / (200 * 150), 150 * length, 1e5 * storeys
    in_shear = (0.25 * 5 + ratio * 415) * area
    depth = (ratio * 415 + load / area) / (2 * ratio * 415 + 0.85**2 * 25)
    moment = 0.5 * (ratio * area * 415 + load) * length * (1 - depth) + 400 * math.pi * 415 * (length - 200)
    expected = in_shear if mode == "shear" else moment / 5000  # loads of 1 and 2, at 3 and 6 m
    assert (result.status, result.panels.failure_mode[0]) == ("strength_loss", mode)
    assert result.peak_base_shear_kN == approx(expected / 1e3, rel=0.005)


@pytest.mark.parametrize("model", NONLINEAR)
def test_an_unconfined_wall_bears_load_and_resists_nothing(model):
    inner = line("U", (3000, 0), (3000, 4000), kind="unconfined")
    light = BARE | {"superimposed_dead": 1, "span": "y"}
    plain, structure = (building(walls, **light) for walls in (room(6000, 4000), [*room(6000, 4000), inner]))
    assert cm.pushover(structure, model, "y").peak_base_shear_kN == approx(
        cm.pushover(plain, model, "y").peak_base_shear_kN, rel=0.01
    )
    spanning = structure.replace(span="x")
    assert ground_loads(spanning) == approx({"S": 0, "N": 0, "W": 6, "E": 6, "U": 12}, abs=1e-6)
    assert cm.gravity(spanning, model).reaction_kN == approx(24)


def test_partitions_and_low_walls_are_only_weight():
    def masses(*more):
        structure = building([*room(), *more], 2)
        assert len(lay_out(structure).panels) == 8
        return cm.modal(structure).floor_masses_t

    inner, tonnes = upstairs("P", (2000, 0), (2000, 3000)), 19 * 0.15 * 3 / 9.80665
    first, second = masses()
    assert masses(inner | {"kind": "partition"}) == approx([first + 1.5 * tonnes, second + 1.5 * tonnes])
    assert masses(inner | {"height": 1100}) == approx([first + 1.1 * tonnes, second])


def test_a_wall_of_the_clear_height_is_not_low():
    walls = [wall | {"height": 3000 - 150 - 125} for wall in room()]
    assert len(lay_out(building(walls)).panels) == 4


def test_a_floor_reaches_a_low_wall_that_closes_it():
    walls = room()
    walls[0]["height"], walls[3]["kind"] = 1000, "partition"
    assert lay_out(building(walls)).floors[0].area == approx(12e6)


def test_a_hole_takes_its_weight_and_moves_the_centre_of_mass():
    hole = [(0, 0), (2000, 0), (2000, 1500), (0, 1500)]
    roof = {"storeys": [2], "holes": [], "slab_thickness": 0, "live": 4}
    structure = building(room(), 2, **BARE, slab_weight="200 kgf/m2", holes=[hole], floors=[roof])
    first, second = lay_out(structure).floors
    assert (first.area, first.mass, second.area) == approx((9e6, 0.2 * 9, 12e6))
    assert first.centre == approx(((12 * 2000 - 3 * 1000) / 9, (12 * 1500 - 3 * 750) / 9))
    assert cm.gravity(structure).reaction_kN == approx(0.2 * 9.80665 * 9 + 12)


def test_an_upper_tie_column_over_a_door_lands_on_the_beam():
    door = {"offset": 1800, "width": 2400, "height": 2100}
    front = [
        line("S", (0, 0), (6000, 0), storeys=[1], openings=[door]),
        upstairs("S", (0, 0), (6000, 0), tie_columns=[1000, 3000]),
    ]
    structure = building([*front, *room(6000, 4000)[1:]], 2)
    ground = [c.point for c in lay_out(structure).columns if c.storey == 1]
    assert (1000, 0) not in ground and (3000, 0) not in ground
    assert cm.pushover(structure, "vdsm-fibre").status == "strength_loss"


@pytest.mark.parametrize("offset", [-75, -90, 60])
def test_a_thin_wall_stands_on_a_thick_one_within_its_thickness(offset):
    def house(y):
        front = [line("S", (0, 0), (4000, 0), storeys=[1], thickness=300), upstairs("S", (0, y), (4000, y))]
        return building([*front, *room()[1:]], 2)

    assert cm.modal(house(offset)).periods_s == approx(cm.modal(house(0)).periods_s)
    with pytest.raises(cm.InputError, match="'S' has nothing under it"):
        lay_out(house(-120))


def test_all_of_a_plans_faults_come_at_once_and_none_advises_more_wall():
    walls = [*room(6000, 4000), line("Z", (0, 0), (3000, 0))]
    walls += [upstairs(f"P{x}", (x, 0), (x, 4000)) for x in (2000, 4000)]
    column = {"name": "C", "at": (1000, 2000), "storeys": [2], **COLUMN}
    with pytest.raises(cm.InputError) as caught:
        lay_out(building(walls, 2, beams=[beam("B", (5000, 1000), (5000, 4000))], columns=[column]))
    message = str(caught.value)
    for part in ("'Z' duplicates", "'P2000' has nothing", "'P4000' has nothing", "'B'.*not held", "'C' has"):
        assert caught.match(part)
    assert "[transfer_beam]" in message and "arry it down" not in message


def test_a_transfer_beam_that_nothing_holds_is_named_by_its_wall():
    walls = [*room(6000, 4000), upstairs("P", (8000, 5000), (8000, 7000))]
    with pytest.raises(cm.InputError, match="the transfer beam under wall 'P', over storey 1") as caught:
        lay_out(building(walls, 2, transfer_beam={"width": 250, "depth": 450}))
    assert ("P",) in [fault.walls for fault in caught.value.faults]


def test_a_beam_whose_name_starts_with_under_is_not_taken_for_a_transfer_beam():
    loose = beam("under stairs", (5000, 1000), (5000, 4000))
    with pytest.raises(cm.InputError, match="beam 'under stairs', over storey 1, is not held up"):
        lay_out(building(room(6000, 4000), 1, beams=[loose]))


def test_a_plan_far_over_the_limit_is_refused_before_it_is_cut_up():
    walls = [line(f"X{k}", (0, 400 * k), (400_000, 400 * k)) for k in range(1000)]
    walls += [line(f"Y{k}", (400 * k, 0), (400 * k, 400_000)) for k in range(1000)]
    with pytest.raises(cm.InputError, match="limit of 5000 panels"):
        lay_out(building(walls))


@pytest.mark.parametrize("model", [*NONLINEAR, "shell"])
def test_the_corner_houses_reactions_balance_its_weight(model):
    house = cm.load(MODELS / "corner_house.toml")
    result = cm.gravity(house, model)
    assert result.reaction_kN == approx(sum(ground_loads(house).values()), rel=1e-4)


@pytest.mark.parametrize("seed", range(0, 24, 3))
def test_a_seeded_plans_takedown_loses_no_load_and_ignores_the_order_of_its_rows(seed):
    structure = random_building(seed + 1, small=True)
    layout = lay_out(structure)
    put_on = sum(part.load for part in (*layout.panels, *layout.spans, *layout.columns))
    taken = sum(p.carried for p in layout.panels if p.storey == 1)
    assert taken + sum(c.lone_load for c in layout.columns if c.storey == 1) == approx(put_on)
    given = structure.given()
    reordered = structure.replace(
        {key: given[key][::-1] for key in ("walls", "beams", "columns") if key in given}
    )
    assert ground_loads(reordered) == approx(ground_loads(structure), rel=1e-3, abs=0.01)
