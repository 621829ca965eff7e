"""A house that complies, and each way in which it could stop doing so unnoticed."""

from dataclasses import replace

import pytest
from design.houses import CODES, SOUND, box, check, outcomes, rows, wall, wall_list

import cm_opensees as cm
from cm_opensees.codes.procedures import PROCEDURES
from cm_opensees.codes.spectra import SPECTRA

DOOR = {"offset": 900, "width": 1200, "height": 2100}
PARAPET = wall("P", (0, 0), (6000, 0), 120, kind="parapet", height=1200)
GABLE = wall("G", (0, 0), (0, 5000), 120, kind="gable", height=1800)
LIGHT_ROOF = [{"storeys": [2], "slab_weight": 0.4, "superimposed_dead": 0}]
ON_A_BEAM = {"transfer_beam": {"width": 250, "depth": 450}}
THIN_COLUMN = {"name": "C", "at": (3000, 2500), "width": 120, "depth": 120, "bars": "4x8"}


@pytest.mark.parametrize("code", CODES)
def test_the_sound_house_complies(code):
    result = check(box(), code)
    assert (result.verdict, outcomes(result, False), outcomes(result, None)) == ("complies", set(), set())
    assert result.complies is True and result.not_checked


def test_a_new_standard_may_use_the_symbols_of_another(monkeypatch):
    """Eurocode 8 again, but its spectrum has a factor Z, as Peru's has."""

    def with_zone_factor(**site):
        return replace(SPECTRA["ec8"].make(**site), factors={"Z": 1.0})

    class NewCode(PROCEDURES["eurocode"]):
        spectra = ("new",)

    monkeypatch.setitem(SPECTRA, "new", replace(SPECTRA["ec8"], name="new", make=with_zone_factor))
    expected = check(box(), "eurocode")
    monkeypatch.setitem(PROCEDURES, "eurocode", NewCode)
    found = check(box(), "eurocode")
    assert (found.checks, found.warnings) == (expected.checks, expected.warnings)


# Each is the sound house with one change, and the topics of which at least one must notice it.
OUT_OF_PLANE = {"out-of-plane", "out-of-plane-by-hand"}
FAULTS = {
    "a plain parapet": (lambda: box(PARAPET), OUT_OF_PLANE),
    "a plain gable": (lambda: box(GABLE), OUT_OF_PLANE),
    "a parapet with ties too far apart": (
        lambda: box(
            PARAPET | {"confined": True, "height": 2400, "tie_column": {"width": 120, "bars": "4x6"}}
        ),
        {"out-of-plane-column", "out-of-plane-by-hand"},
    ),
    "a thin partition": (
        lambda: box(wall("T", (500, 2000), (5500, 2000), 60, kind="partition")),
        OUT_OF_PLANE,
    ),
    "a tall wall with a free top": (
        lambda: box(wall("T", (500, 2000), (5500, 2000), 110, height=2000)),
        OUT_OF_PLANE,
    ),
    "no tie-column in a long wall": (lambda: box(changes={"S": {"tie_columns": []}}), {"column-spacing"}),
    "an opening with no ties": (lambda: box(changes={"S": {"openings": [DOOR]}}), {"untied-opening"}),
    "no solid wall along x": (
        lambda: box(changes={name: {"openings": [DOOR, DOOR | {"offset": 3900}]} for name in "SN"}),
        {"bracing"},
    ),
    "an unconfined wall": (
        lambda: box(wall("U", (0, 2500), (6000, 2500), kind="unconfined")),
        {"unconfined-wall"},
    ),
    "a wall on a beam": (
        lambda: box(wall("U", (0, 2500), (6000, 2500), storeys=[2], tie_columns=[3000]), **ON_A_BEAM),
        {"discontinuous-wall"},
    ),
    "a tie-column only upstairs": (
        lambda: box(
            wall("S", (0, 0), (6000, 0), storeys=[2], tie_columns=[1500, 3000]),
            changes={"S": {"storeys": [1]}},
        ),
        {"discontinuous-column"},
    ),
    "a flexible floor": (lambda: box(diaphragm="flexible"), {"flexible-floor"}),
    "a light roof on a weak tie-beam": (
        lambda: box(
            floors=LIGHT_ROOF, tie_beam={"depth": 250, "width": 100, "bars": "4x6", "stirrups": "6@100"}
        ),
        {"out-of-plane-beam", "out-of-plane-by-hand"},
    ),
    "a wall that no floor reaches": (
        lambda: box(
            wall("Y", (0, 8000), (3000, 8000), storeys=[1]),
            outline=[(0, 0), (6000, 0), (6000, 5000), (0, 5000)],
        ),
        {"unheld-wall"},
    ),
    "a concrete wall with no mesh": (
        lambda: box(changes={"S": {"kind": "concrete", "tie_columns": []}}),
        {"concrete-wall-steel"},
    ),
    "a weak concrete wall": (
        lambda: box(
            changes={"S": {"kind": "concrete", "mesh": "3@900", "thickness": 80, "tie_columns": []}},
            superimposed_dead=9,
        ),
        {"concrete-wall-least-steel"},
    ),
    "an overloaded column": (
        lambda: box(columns=[THIN_COLUMN], superimposed_dead=8),
        {"concrete-axial-load"},
    ),
    "no bars in the tie-beams": (
        lambda: box(tie_beam={"depth": 250, "stirrups": "8@100"}),
        {"tie-least-steel"},
    ),
    "no stirrups": (lambda: box(tie_column={"width": 300, "bars": "6x16"}), {"stirrup-spacing"}),
    "wire for bars": (
        lambda: box(tie_column={"width": 300, "bars": "4x3", "stirrups": "8@50"}),
        {"tie-least-steel"},
    ),
    "a thin wall": (lambda: box(changes={"S": {"thickness": 90}}), {"thickness"}),
    "no live load": (
        lambda: cm.Building(**{key: value for key, value in box().given().items() if key != "live"}),
        {"live-load"},
    ),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_is_noticed_by_every_code(fault):
    make, topics = FAULTS[fault]
    house = make()
    for code in CODES:
        result = check(house, code)
        assert result.complies is False, code
        assert topics & (outcomes(result, False) | outcomes(result, None)), code


@pytest.mark.parametrize("code", CODES)
def test_faults_together_are_all_noticed(code):
    house = box(
        PARAPET,
        GABLE,
        wall("U", (0, 2500), (6000, 2500), storeys=[2]),
        wall("D", (500, 500), (2000, 2000), kind="concrete", storeys=[1]),
        changes={"N": {"openings": [DOOR]}},
        floors=LIGHT_ROOF,
        plaster=40,
        weights=[{"at": (5000, 4000), "weight": 20}],
        tie_beam={"depth": 250},
        **ON_A_BEAM,
    )
    result = check(house, code)
    noticed = outcomes(result, False) | outcomes(result, None)
    assert {"discontinuous-wall", "concrete-wall-steel", "untied-opening", "column-spacing"} <= noticed
    assert {row["place"] for row in result.checks if row["check"] in OUT_OF_PLANE and not row["passes"]} >= {
        "P",
        "G",
    }
    assert result.verdict == "fails"


def test_a_check_that_could_not_be_made_is_not_compliance_and_still_sizes_the_tie():
    result = check(box(tie_beam={"depth": 250}))
    assert (result.verdict, result.complies, outcomes(result, False)) == ("incomplete", False, set())
    beam = next(tie for tie in result.ties if tie.kind == "beam")
    assert (beam.passes, beam.steel_mm2, beam.required_stirrup_spacing_mm) == (None, None, 100)
    assert beam.required_steel_mm2 >= 0.1 * 21 * 250 * 240 / 420 - 1e-6


@pytest.mark.parametrize(
    ("code", "verdict"), list(zip(CODES, ["incomplete", "complies", "complies", "incomplete"], strict=True))
)
def test_an_estimated_shear_strength_passes_only_where_the_code_needs_none(code, verdict):
    masonry = {key: value for key, value in SOUND["masonry"].items() if key != "vm"}
    assert check(box(masonry=masonry), code).verdict == verdict


@pytest.mark.parametrize(
    ("masonry", "expected"),
    [
        ({"vm": 0.6}, 0.6),
        ({"vmd": 0.6}, 0.6),
        ({"vm": 0.6, "vm_cv": 0.2}, 0.48),
        ({"vm": 1.5}, 0.319 * 8**0.5),
    ],
)
def test_a_single_shear_strength_is_the_codes_own(masonry, expected):
    (material,) = check(box(masonry={"fm": 8} | masonry)).materials
    assert (material.vm_MPa, material.fm_MPa, material.Em_MPa) == pytest.approx((expected, 8, 4000))


def test_plaster_parapets_and_tanks_weigh_on_plans_and_on_lists():
    walls = [
        {"name": d, "direction": d, "length": 5000, "thickness": 240, "tributary_area": 15} for d in "xy"
    ]
    parapet = {
        "name": "P",
        "direction": "x",
        "length": 6000,
        "thickness": 120,
        "kind": "parapet",
        "height": 1200,
    }
    tank = {"weights": [{"at": (1000, 1000), "weight": 20}]}

    def added(plain, changed):
        return check(changed).weight_kN - check(plain).weight_kN

    assert (
        added(box(), box(**tank)) == pytest.approx(20) == added(wall_list(*walls), wall_list(*walls, **tank))
    )
    assert added(box(), box(PARAPET)) == pytest.approx(19 * 6 * 1.2 * 0.12)
    assert added(wall_list(*walls), wall_list(*walls, parapet)) == pytest.approx(19 * 6 * 1.2 * 0.12)
    assert added(box(), box(plaster=30)) == pytest.approx(20 * 0.03 * 22 * 2.6 * 1.5)
    assert added(wall_list(*walls), wall_list(*walls, plaster=30)) == pytest.approx(
        20 * 0.03 * 10 * 2.6 * 1.5
    )
    bare, plastered = (
        rows(check(box(PARAPET, plaster=mm)), "out-of-plane", "P")[0]["ratio"] for mm in (0, 30)
    )
    assert plastered > 1.2 * bare


@pytest.mark.parametrize("code", ["peru", "mexico", "colombia"])
def test_an_earthquake_weaker_than_the_codes_shows_no_compliance(code):
    assert outcomes(check(box(), code, pga=0.1), None) == {"low-acceleration"}


@pytest.mark.parametrize("code", CODES)
def test_a_house_or_a_storey_in_which_no_wall_counts_fails(code):
    doors = {"openings": [DOOR], "tie_columns": []}
    one = {"name": "X", "direction": "x", "length": 3000, "thickness": 240, "storeys": [1]}
    for structure in (box(changes=dict.fromkeys("SNWE", doors)), wall_list(one)):
        assert "bracing" in outcomes(check(structure, code), False)


def test_the_codes_share_of_live_load_cannot_be_lowered():
    assert check(box(live_load_factor=0)).weight_kN == pytest.approx(check(box()).weight_kN)
    assert check(box(), pga=0.45 * 1.3).weight_kN - check(box()).weight_kN == pytest.approx(0.25 * 2 * 60)


@pytest.mark.parametrize(("length", "in_peru"), [(890, False), (900, True)])
def test_peru_counts_no_wall_under_1200_mm(length, in_peru):
    house = box(wall("T", (2000, 2000), (2000 + length, 2000)))
    counted = [
        next(w.counted for w in check(house, code).walls if w.wall == "T") for code in ("peru", "colombia")
    ]
    assert counted == [in_peru, True]


def test_only_the_eurocode_counts_a_panel_with_a_small_window():
    house = box(changes={"S": {"openings": [{"offset": 1000, "width": 1000, "height": 1000, "sill": 1000}]}})
    for code in CODES:
        pierced, solid = (one for one in check(house, code).walls if one.wall[0] == "S" and one.storey == 1)
        assert (pierced.counted, pierced.strength_kN > 0, solid.counted) == (*[code == "eurocode"] * 2, True)
        assert pierced.length_mm == 3120 - 1000


def test_a_wall_over_one_that_does_not_count_does_not_count():
    walls = [one.given() for one in box().walls]
    walls[0:1] = [walls[0] | {"storeys": [1], "openings": [DOOR]}, walls[0] | {"storeys": [2]}]
    result = check(box(walls=walls))
    assert {one.wall: one.left_out for one in result.walls if one.storey == 2}["S.1"] == "discontinuous"
    assert [name.en for name, _ in result.action.irregularities] == ["weak storey"]
    assert result.base_shear_kN / result.weight_kN == pytest.approx(0.375 / 0.75)


def test_an_oblique_wall_is_not_counted_whole_in_both_directions():
    plain, more = check(box()), check(box(wall("D", (2000, 2000), (3000, 3000))))
    gains = [
        b.wall_density_pct - a.wall_density_pct
        for a, b in zip(plain.storeys[:2], more.storeys[:2], strict=True)
    ]
    assert gains == pytest.approx([100 * 0.5 * (1414.2 + 300) * 240 / 30e6] * 2, rel=1e-3)
    diagonal = next(one for one in more.walls if one.wall == "D")
    assert diagonal.shear_kN > 1.4 * min(abs(shear) for shear in diagonal.case_shears_kN.values())


def test_walls_that_all_meet_at_one_point_do_not_brace_a_floor():
    corner = [one.given() for one in box().walls if one.name in "SW"]
    result = check(box(walls=corner, outline=[(0, 0), (6000, 0), (0, 5000)]))
    assert "bracing" in outcomes(result, False) and result.storeys[0].drift_pct is None


def test_a_re_entrant_corner_raises_the_forces_and_a_factor_cannot_undo_it():
    corners = [(0, 0), (6000, 0), (6000, 3000), (3000, 3000), (3000, 6000), (0, 6000)]
    house = box(walls=[wall(f"W{k}", corners[k - 1], corners[k]) for k in range(6)])
    for factors in ({}, {"ip": 1}):
        result = check(house, factors=factors)
        assert result.base_shear_kN / result.weight_kN == pytest.approx(0.375 / 0.9)


@pytest.mark.parametrize(
    ("code", "storeys", "options", "topic"),
    [
        ("peru", 6, {}, "storeys"),
        ("colombia", 3, {"aa": 0.25}, "storeys"),
        ("colombia", 5, {}, "height"),
        ("colombia", 2, {"pga": 0.15 * 1.25}, "use"),
        ("peru", 2, {"factors": {"ia": 0.5}}, "irregularity"),
    ],
)
def test_a_building_outside_the_codes_scope_fails(code, storeys, options, topic):
    assert topic in outcomes(check(box(storey_heights=[2600] * storeys), code, **options), False)


def listed_walls(**fields):
    one = {"length": 5000, "thickness": 240, "tie_columns": [2500], "count": 2}
    return [one | {"name": direction, "direction": direction} | fields for direction in "xy"]


@pytest.mark.parametrize("code", CODES)
def test_a_list_gets_every_check_of_a_plan_but_cannot_comply_without_torsion(code):
    result = check(wall_list(*listed_walls(tributary_area=7)), code)
    assert (result.verdict, outcomes(result, None)) == ("incomplete", {"torsion"})
    assert outcomes(result, True) >= outcomes(check(box(), code), True) - {"tie-shear"}
    assert check(wall_list(*listed_walls(tributary_area=7, shear=90)), code).verdict == "complies"


def test_a_list_cannot_comply_by_shears_that_are_too_small_or_by_having_no_floor():
    assert outcomes(check(wall_list(*listed_walls(tributary_area=7, shear=5))), False) == {"listed-shears"}
    assert outcomes(check(wall_list(*listed_walls(shear=90))), None) == {"floor"}
    assert outcomes(check(wall_list(*listed_walls(shear=90, load=150))), None) == {"floor"}
    assert check(wall_list(*listed_walls(shear=90, load=150)), floor_area=28).complies


def test_ties_sized_as_the_table_says_pass():
    weak = box(tie_column={"width": 200, "bars": "4x8", "stirrups": "6@200"}, storey_heights=[2600] * 4)
    needs = [tie for tie in check(weak).ties if tie.kind == "column"]
    assert not all(tie.passes for tie in needs)
    width = max(tie.required_area_mm2 for tie in needs) / 240 + 100
    diameter = (max(tie.required_steel_mm2 for tie in needs) / 6 / 0.785) ** 0.5 + 0.1
    spacing = min(tie.required_stirrup_spacing_mm for tie in needs)
    column = {"width": width, "bars": f"6x{diameter:.1f}", "stirrups": f"6@{spacing:.0f}"}
    assert all(tie.passes for tie in check(weak.replace(tie_column=column)).ties if tie.kind == "column")
    assert all(tie.thesis_shear_kN > 0 and tie.shear_kN > 0 for tie in needs if tie.storey == 1)


@pytest.mark.parametrize(
    ("structure", "arguments", "message"),
    [
        (box, {"code": "chile"}, "code: 'chile' is not known"),
        (box, {"lang": "fr"}, "lang: 'fr' is not known"),
        (box, {"units": "feet"}, "units: 'feet' is not known"),
        (box, {"zone": None}, "zone: is missing"),
        (box, {"factors": {"q": 2}}, "peru has no factor 'q'"),
        (box, {"factors": {"ip": 1.2}}, "ip: 1.2 is outside"),
        (box, {"bearing_pressure": 1.5}, "bearing_pressure"),
        (box, {"floor_area": 30}, "floor_area: is for a list"),
        (lambda: cm.specimen("S3"), {}, "For one wall, use capacity"),
        (lambda: box(walls=[box().walls[0]]), {}, "all are on one line"),
        (lambda: 3, {}, "is no file or structure"),
    ],
)
def test_bad_input(structure, arguments, message):
    with pytest.raises(cm.InputError, match=message):
        cm.check(structure(), **{"code": "peru", "zone": 4, "soil": "S1"} | arguments)
