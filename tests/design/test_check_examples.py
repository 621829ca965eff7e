"""The codes' rules against worked examples, to 1 %.

San Bartolomé's example is that of four storeys (PUCP, 2006), as quoted by 1xmanMAX/MEMCALC_PRO_MAX. The
whole building's figures are those of the thesis at PaoloLupo/DiaposTesisUCSP.
"""

from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest
from design.houses import KGF_CM2, TF, box, check, rows, steps, wall, wall_list

import cm_opensees as cm
from cm_opensees.codes.common.findings import BUILDING
from cm_opensees.codes.common.members import Face, GravityLoad
from cm_opensees.codes.common.plates import plate_moment
from cm_opensees.codes.common.terms import given
from cm_opensees.codes.eurocode.check import yield_line_moment
from cm_opensees.codes.peru import ties
from cm_opensees.codes.peru.check import Peru
from cm_opensees.codes.peru.walls import WallDesign
from cm_opensees.codes.spectra import code_spectrum
from cm_opensees.design.checking.list_house import apply_listed_forces, list_house

T, T_M, CM2 = 1e3 * TF, 1e6 * TF, 100  # in N and mm
FLATS = Path(__file__).parents[2] / "models" / "flats.toml"


def near(value):
    return pytest.approx(value, rel=0.01)


def lima(length, load, shear, moment, width, bars, thickness=130, vm=8.1, fc=175, height=2520, **more):
    """One wall of a block of four storeys, with its forces in tonnes."""
    forces = {"load": f"{load} tf", "shear": f"{shear} tf", "moment": f"{moment} tf-m"}
    return wall_list(
        {"name": "X", "direction": "x", "length": length, "thickness": thickness, **forces},
        masonry={"fm": "65 kgf/cm2", "vm": f"{vm} kgf/cm2"},
        concrete={"fc": f"{fc} kgf/cm2"},
        steel={"fy": "4200 kgf/cm2", "fyt": "4200 kgf/cm2"},
        tie_column={"width": width, "bars": bars, "stirrups": "6.383@50", "cover": 20},  # Av = 0.64 cm²
        tie_beam={"depth": 120, "bars": "4x8"},
        storey_heights=[height] * 4,
        **more,
    )


X1 = lima(3130, 14.20, 6.29, 34.22, 200, "4x12")
X3 = lima(3130, 19.89, 5.72, 22.51, 250, "4x11.284")  # As = 4.00 cm²
MX12 = lima(2600, 14, 8.72, 42.98, 250, "4x15", thickness=230, vm=8.05, fc=210, height=2400)


@pytest.mark.parametrize(
    ("listed", "Vm", "f", "Mu", "Vc", "C", "Acf", "beam_steel"),
    [
        (X1, 12.82, 2.04, 69.81, 6.41, 24.24, 215, 1.70),
        (X3, 17.76, 3.0, 67.53, 8.88, 24.37, 298, 2.35),
        (MX12, 15.92, 2.0, 85.96, 7.96, 32.71, 222.93, 2.11),
    ],
)
def test_a_peruvian_wall_and_its_ties(listed, Vm, f, Mu, Vc, C, Acf, beam_steel):
    result = check(listed, factors={"mu": 1})
    column = steps(result, "column-steel", "X/1") | steps(result, "tie-core", "X/1")
    assert [column[name] for name in ("V_m", "f", "M_u", "V_c", "C_c")] == near(
        [Vm * T, f, Mu * T_M, Vc * T, C * T]
    )
    assert column["V_c"] / (0.2 * column["f′_c"] * 0.85) == near(Acf * CM2)
    assert steps(result, "tie-area", "X/1")["demand"] == near(
        max(Acf, 15 * listed.unplaced.walls[0].thickness / 10) * CM2
    )
    assert steps(result, "beam-steel", "X")["demand"] == near(beam_steel * CM2)
    assert rows(result, "cracking", "X", 1)[0]["passes"]
    assert rows(result, "joint-steel", "X", 1)[0]["passes"] is False


def test_the_columns_of_x3_and_mx12():
    x3, mx12 = (check(listed, factors={"mu": 1}) for listed in (X3, MX12))
    assert steps(x3, "column-steel", "X/1")["T"] == near(4.47 * T)
    assert steps(x3, "tie-core", "X/1")["demand"] == near(155 * CM2)
    assert [steps(x3, "stirrup-spacing", "X/1")[name] for name in ("s_1", "s_2")] == near([79.1, 142.2])
    steel = steps(mx12, "column-steel", "X/1")
    assert [steel["T"], steel["demand"]] == near([18.713 * T, 7.47 * CM2])
    assert [steps(mx12, "stirrup-spacing", "X/1")[name] for name in ("s_1", "s_2")] == near([50.9, 56.1])
    assert rows(mx12, "column-steel", "X/1", 1)[0]["passes"] is False  # as the sheet's 7.10 cm² fall short


def test_a_crossing_wall_lessens_the_tension_of_x1_and_not_its_compression():
    """From his Vm and Mu. He rounds α up to 0.58: with it unrounded, T is 1.7 % less, at 6.69 t."""
    house, listed, _ = list_house(X1, Peru(code_spectrum("e030", "S1", zone=4), {}), 0.25, None)
    apply_listed_forces(house, listed, 2)
    his = {"Vm": given("V_m", 12.82 * T), "Mu": given("M_u", 69.81 * T_M)}
    design = replace(WallDesign.of(house.walls[0], 0.25), **his)
    column = replace(house.walls[0].columns[0], crossing_load=GravityLoad(3.23 * T))
    forces = ties.column_forces(design, column, is_end=True)
    assert [forces.tension.value, forces.compression.value] == near([6.81 * T, 24.24 * T])
    design.wall.columns = (column,) * 2
    steel = [f.check.demand.value for f in ties.check_design(design, 1.0) if f.topic.key == "column-steel"]
    assert steel == near([3.70 * CM2] * 2)


def test_his_density_base_shear_and_allowable_stress():
    result = check(X1, pga=0.4, floor_area=136.51)
    assert result.storeys[0].required_density_pct == near(2.86)
    assert result.base_shear_kN / result.weight_kN == near(144.0 / 432.11)
    assert steps(result, "axial-load", "X")["limit"] == near(9.38 * KGF_CM2)


def test_an_inner_column_by_table_11():
    result = check(box(masonry={"fm": 8, "vm": 0.15}))
    (inner,) = (tie for tie in result.ties if tie.at_mm == (3000, 0) and tie.storey == 1)
    found, (south, *_) = steps(result, "column-steel", inner.tie), result.walls
    Vm, L, Pc = 1e3 * south.strength_kN, 6240, 1e3 * (south.dead_load_kN + south.live_load_kN / 4) / 2
    assert found["V_c"] == pytest.approx(Vm * (L / 2) / (L * 4))
    assert found["T"] == pytest.approx(max(Vm * 2600 / L - Pc, 0), abs=1)


@cache
def flats():
    return check(cm.load(FLATS))


def test_the_flats_weight_and_base_shear_are_within_3_percent():
    assert flats().weight_kN == pytest.approx(451.84 * TF, rel=0.03)
    assert flats().base_shear_kN == pytest.approx(169.44 * TF, rel=0.03)


def test_the_flats_ground_storey_is_as_strong_as_in_the_published_frame_model():
    x, y = flats().storeys[:2]
    assert 147 * TF < x.strength_kN < 203 * TF and 197 * TF < y.strength_kN < 248 * TF
    assert [x.masonry_strength_kN, y.masonry_strength_kN] == pytest.approx(
        [146.76 * TF, 196.63 * TF], rel=0.03
    )


def test_the_flats_walls_that_crack_are_those_of_the_published_frame_model():
    """It also has Y1 and Y2 on one side fail, by 1 %. Here they pass, by less than that."""
    cracking = {row["place"]: row for row in rows(flats(), "cracking", storey=1)}
    assert {name for name, row in cracking.items() if not row["passes"]} == {"X1", "X1'", "X5", "X5'", "X7"}
    assert [cracking[name]["ratio"] for name in ("Y1'", "Y2'")] == pytest.approx([1.013, 1.013], abs=0.02)


def test_a_fence_out_of_plane():
    fence = wall("F", (1000, 1000), (4000, 1000), 130, kind="parapet", height=2400, confined=True, plaster=20)
    masonry = {"fm": 8, "vm": 0.8, "unit_weight": f"{(1800 * 150 - 20e3 / TF * 20) / 130} kgf/m3"}
    found = steps(check(box(fence | {"masonry": masonry}), factors={"c1": 0.6}), "out-of-plane", "F", 2)
    # On a roof, E.030 gives more than E.070. The example's pressure is E.070's alone.
    by_e070 = 0.8 * found["Z"] * found["U"] * found["C_1"] * found["γe"]
    assert by_e070 == near(58.3 * TF / 1e6)
    assert [found["m"], found["f_m"] * by_e070 / found["w"]] == near([0.0659, 0.79 * KGF_CM2])
    result = check(box(fence | {"masonry": masonry}))
    moments = [steps(result, f"out-of-plane-{tie}", "F", 2)["demand"] for tie in ("column", "beam")]
    assert [moment * by_e070 / found["w"] for moment in moments] == near([0.630 * T_M, 0.0984 * T_M])


def face(edges, length, height):
    return Face(BUILDING, "bearing", edges, 0, 0, cm.Masonry(fm=6.4), 130, height, length, 0)


@pytest.mark.parametrize(
    ("ratio", "m"), [(0.5, 0.0601), (1, 0.1116), (2, 0.1316), (1e6, 0.133), (0.1, 0.005)]
)
def test_a_plate_on_three_edges(ratio, m):
    assert plate_moment(face("three", 1, ratio), given("w", 1)).value == near(m)


@pytest.mark.parametrize(
    ("mu", "coefficients"),
    [
        (1, (0.0080, 0.0177, 0.0303, 0.0417, 0.0589, 0.0707)),
        (0.5, (0.0139, 0.0282, 0.0441, 0.0564, 0.0730, 0.0833)),
    ],
)
def test_yield_lines(mu, coefficients):
    faces = [face("four", 1, ratio) for ratio in (0.3, 0.5, 0.75, 1, 1.5, 2)]
    assert [yield_line_moment(one, given("w", 1), given("μ", mu)).value for one in faces] == near(
        coefficients
    )


def listed(code, length, thickness, height, load, masonry, forces=None, **fields):
    one = {"name": "X", "direction": "x", "length": length, "thickness": thickness, "load": load, "shear": 60}
    return check(
        wall_list(one | (forces or {}), masonry=masonry, storey_heights=[height], live=0, **fields), code
    )


def test_a_mexican_wall():
    result = listed("mexico", 3000, 120, 3000, "5100 kgf", {"fm": 4, "vm": "2 kgf/cm2"})
    assert steps(result, "shear", "X")["limit"] == near(3.591 * T)


def test_a_mexican_wall_with_joint_steel_and_its_tie_column():
    masonry = {"fm": 4, "vm": 0.3, "joint_bars": "1x7.979", "joint_spacing": 240, "joint_fy": 500}
    ties = {"tie_column": {"width": 150, "depth": 150, "bars": "4x10", "stirrups": "6@200"}}
    result = listed("mexico", 3000, 140, 2500, 100, masonry, concrete={"fc": 20}, steel={"fy": 412}, **ties)
    found = steps(result, "shear", "X")
    assert [found[name] for name in ("f_HL", "V_mR", "η", "V_sR")] == near([1.104, 71.9e3, 0.590, 69.4e3])
    assert rows(result, "joint-steel")[0]["passes"] is False
    assert steps(result, "tie-least-steel", "X/1")["demand"] == near(218.4)


def test_a_colombian_wall():
    """The example's Pu of 150 kN is 0.9 D here, which is the load that acts with the greatest tension."""
    ties = {"tie_column": {"width": 200, "bars": "4x12.816", "stirrups": "6@100"}}  # 516 mm²
    result = listed("colombia", 3200, 150, 2500, 150 / 0.9, {"fm": 6}, {"moment": 360}, **ties)
    assert steps(result, "shear", "X")["limit"] == near(69.4e3)
    assert steps(result, "column-steel", "X/1")["T"] == near(45e3)
    compression = steps(result, "column-compression", "X/1")
    assert compression["C_c"] == near(195e3 + (1.2 / 0.9 - 1) * 75e3)
    strut = steps(result, "strut", "X")
    assert [strut["D"], strut["demand"], strut["P_nd"]] == near([3905, 78.1e3, 277.0e3])
    assert [tie.shear_kN for tie in result.ties] == near([30, 30, 25])
    assert steps(result, "beam-steel", "X")["demand"] == near(168)


def test_a_colombian_column_needs_its_own_steel_at_its_strength():
    """Pnc is 557.3 kN with 516 mm²."""
    ties = {"tie_column": {"width": 200, "bars": "4x12.816"}}
    moment = 3 * (0.65 * 557.3 - 1.2 * 100 / 2)
    result = listed("colombia", 3200, 150, 2500, 100, {"fm": 6}, {"moment": moment}, **ties)
    assert steps(result, "column-compression", "X/1")["demand"] == near(516)


def test_a_eurocode_wall_by_hand():
    result = listed("eurocode", 3000, 240, 2650, 200, {"fm": 5, "vm": 0.2, "fb": 15}, {"moment": 300})
    assert steps(result, "shear", "X")["limit"] == near((0.2 * 720_000 + 0.4 * 200e3) / 2)
    # hef = 1800, λ = 0.2372, u = 0.2594, so Φ = 0.9 exp(−0.0336) = 0.870.
    assert steps(result, "axial-load", "X")["limit"] == near(0.870 * 720_000 * 5 / 3)
    # 1206 mm² yield at 506.7 kN, so x = 706.7 / (0.68 × 2.5 × 240) = 1732 mm.
    assert steps(result, "bending", "X")["limit"] == near(506.7e3 * (2850 - 693) + 200e3 * (1500 - 693))


@pytest.mark.parametrize(
    ("code", "options", "coefficient"),
    [
        ("peru", {"zone": 3, "soil": "S2"}, 0.35 * 2.5 * 1.15 / 3),
        ("peru", {"soil": None, "site": {"vs30": 450}, "factors": {"ip": 0.9}}, 0.45 * 2.5 * 1.05 / 2.7),
        ("mexico", {"k": 1.5}, 0.5 / (2 * (1 + 1.5**-0.5))),
        ("colombia", {}, 2.5 * 0.15 * 1.2 / 2),
        ("eurocode", {}, 0.15 * 1.2 * 2.5 / 2),
    ],
)
def test_the_base_shear_by_hand(code, options, coefficient):
    result = check(box(), code, **options)
    assert result.base_shear_kN / result.weight_kN == pytest.approx(coefficient)
    lower, upper = result.floors
    assert upper.force_kN / lower.force_kN == pytest.approx(2 * upper.weight_kN / lower.weight_kN)


@pytest.mark.parametrize(
    ("code", "factor"), [("peru", 0.55), ("mexico", 1), ("colombia", 1), ("eurocode", 1)]
)
def test_the_shear_strength_is_that_of_capacity_for_the_same_strengths(code, factor):
    one = {"name": "X", "direction": "x", "length": 3000, "thickness": 150, "shear": 50, "moment": 200}
    fm, load = (8, 90) if code == "colombia" else (6, 100)  # capacity takes 0.75 fm, and check takes 0.9 D
    fields = {"storey_heights": [2600], "live": 0, "tie_beam": {"depth": 200}}
    by_capacity = wall_list(
        one | {"load": load, "height": 2400}, masonry={"fm": fm, "vmd": 0.3, "fb": 20}, **fields
    )
    by_check = wall_list(one | {"load": 100}, masonry={"fm": 6, "vm": 0.3, "fb": 20}, **fields)
    expected = cm.capacity(by_capacity).to_dict()["design_shear_kN"]["X storey 1"][code]
    assert factor * check(by_check, code).walls[0].strength_kN == pytest.approx(expected)
