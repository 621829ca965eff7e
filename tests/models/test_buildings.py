"""Buildings: invariants, hand estimates, and the case study of Borah, Kaushik and Singhal 2022."""

import math
from functools import cache

import numpy as np
import pytest
from plans import grid, random_building, random_settings
from pytest import approx
from structures import MODELS, NONLINEAR, PUBLISHED, building, line, room, wall

import cm_opensees as cm
from cm_opensees.analysis.pushover import run as pushover
from cm_opensees.engine import domain, solver

IRREGULAR = [
    line("A", (0, 0), (7000, 0), openings=[{"offset": 4200, "width": 1800, "height": 1200, "sill": 900}]),
    line("B", (7000, 0), (6000, 3000), thickness=230),
    line("C", (6000, 3000), (0, 3000), tie_columns=[1200]),
    line("D", (3500, 0), (3500, 6500)),
    line("E", (3500, 6500), (0, 6500), storeys=[1]),
    line("F", (0, 6500), (0, 0)),
]


@cache
def irregular_peak(model):
    return cm.pushover(building(IRREGULAR, 2), model).peak_base_shear_kN


def moved(transform):
    return building(
        [w | {"start": transform(*w["start"]), "end": transform(*w["end"])} for w in IRREGULAR], 2
    )


def test_a_calibrated_building_is_as_strong_as_the_wall_under_its_stress_at_half_height():
    one = building([line("A", (0, 0), (3000, 0))], tributary_width=4000)
    unloaded = one.replace(slab_thickness=None, slab_weight=0, superimposed_dead=0, live=0)
    load_kN = cm.gravity(one).applied_kN - cm.gravity(unloaded).applied_kN / 2
    twin = wall(precompression=1e3 * load_kN / (3150 * 150))
    ours, theirs = (cm.pushover(structure, "vdsm-calibrated") for structure in (one, twin))
    assert ours.trilinear.base_shear_kN == approx(theirs.trilinear.base_shear_kN, rel=1e-3)


@pytest.mark.parametrize("model", [model for model in NONLINEAR if model != "vdsm-calibrated"])
def test_a_one_panel_building_is_the_wall(model):
    one = building([line("A", (0, 0), (3000, 0))], tributary_width=4000)
    twin = wall(precompression=1e3 * cm.gravity(one).applied_kN / (3150 * 150))
    ours, theirs = cm.pushover(one, model), cm.pushover(twin, model)
    assert ours.trilinear.base_shear_kN == approx(theirs.trilinear.base_shear_kN, rel=1e-3)
    assert ours.trilinear.displacement_mm == approx(theirs.trilinear.displacement_mm, rel=1e-3)


@pytest.mark.parametrize("model", PUBLISHED)
@pytest.mark.parametrize(
    ("transform", "direction"),
    [
        (lambda x, y: (-x, y), "-x"),
        (lambda x, y: (x, -y), "x"),
        (lambda x, y: (-y, x), "y"),
        (lambda x, y: (x + 5.123e8, y - 2.2e9), "x"),
    ],
    ids=["mirrored", "flipped", "turned", "shifted"],
)
def test_moving_a_plan_keeps_its_strength(model, transform, direction):
    result = cm.pushover(moved(transform), model, direction)
    assert result.peak_base_shear_kN == approx(irregular_peak(model), rel=0.005)
    assert result.equilibrium_error_pct < 0.2


@pytest.mark.parametrize("model", PUBLISHED)
def test_reordering_walls_keeps_the_strength(model):
    walls = [w | {"start": w["end"], "end": w["start"]} if w["name"] in "BDF" else w for w in IRREGULAR[::-1]]
    assert cm.pushover(building(walls, 2), model).peak_base_shear_kN == approx(
        irregular_peak(model), rel=0.005
    )


def test_turning_a_plan_by_any_angle_keeps_its_periods_and_loads():
    cos, sin = math.cos(0.5), math.sin(0.5)
    turned, straight = moved(lambda x, y: (cos * x - sin * y, sin * x + cos * y)), building(IRREGULAR, 2)
    assert cm.modal(turned).periods_s == approx(cm.modal(straight).periods_s, rel=0.005)
    assert list(cm.gravity(turned).panels.sigma_MPa) == approx(
        list(cm.gravity(straight).panels.sigma_MPa), rel=0.01
    )


def test_a_regular_buildings_strength_is_the_sum_of_its_ground_panels():
    structure = building(room(), 3)
    sigma = cm.gravity(structure).panels.sigma_MPa[0]
    AR, A = 2925 / 3850, 4150 * 150
    borah = AR**-0.7 * 3**0.4 * (2 * 150**2 / A) ** 0.9 * (1 + sigma) * A / 1e3
    for model in ("wcm", "etm"):
        result = cm.pushover(structure, model)
        assert result.peak_base_shear_kN == approx(2 * borah, rel=0.005)
        assert result.failing_storey == 1
    fss = 0.096 * 150**0.217 * 3**0.827 * 25**0.081 * 1.396**0.018 * (1 + sigma) ** 0.235 * AR**0.101
    struts = 2 * fss * 150 * 4000 / 3 / 1e3
    result = cm.pushover(structure)
    assert struts < result.peak_base_shear_kN < 1.08 * struts  # the tie-columns add a little
    assert result.panels.shear_at_peak_kN[:2].sum() == approx(struts, rel=0.005)


def test_the_period_is_that_of_a_shear_building_with_one_diagonal_for_each_panel():
    """Ties that hardly stretch, so that overturning adds nothing, and hardly bend."""
    stiff = {"concrete": {"fc": 25, "Ec": 80000}, "masonry": {"fm": 3, "Em": 800}}
    result = cm.modal(building(room(6000, 6000), 2, **stiff))
    k = 2 * 800 * 150 / 3 * 6000**2 / (6000**2 + 3000**2)  # two struts of Em t (D/3) cos² θ / D
    stiffness = k * np.array([[2, -1], [-1, 1]])
    squares = np.linalg.eigvals(stiffness / np.array(result.floor_masses_t)[:, None])
    assert result.periods_s[:2] == approx([2 * math.pi / math.sqrt(squares.real.min())] * 2, rel=0.04)
    shares = result.mass_participation_pct
    assert [sum(values) for values in shares.values()] == approx([100] * 3)
    assert shares["x"][0] > 90 and shares["y"][0] == approx(0, abs=1e-6)


@pytest.mark.parametrize("model", PUBLISHED)
def test_the_period_has_the_pushovers_stiffness(model):
    structure = wall(precompression=0.05)
    modal = cm.modal(structure, model)
    stiffness = modal.total_mass_t * (2 * math.pi / modal.periods_s[0]) ** 2 / 1e3
    assert stiffness == approx(cm.pushover(structure, model).initial_stiffness_kN_per_mm, rel=0.06)


def test_diagonals_take_no_gravity_load():
    members = cm.gravity(grid(2, 2, 2)).members
    assert members[members.member.str.contains("diagonal")].axial_kN.abs().max() < 0.5


def test_load_patterns_share_the_shear_by_mass_and_height():
    structure = building(room(), 3)
    masses = np.array(cm.modal(structure).floor_masses_t)
    mode = cm.modal(structure, "etm").shapes.query("mode == 2").x
    for pattern, shape in (("uniform", [1, 1, 1]), ("triangular", [1, 2, 3]), ("first-mode", mode)):
        result, loads = cm.pushover(structure, "etm", pattern=pattern), masses * np.array(shape)
        top = loads[2] / loads.sum() * result.peak_base_shear_kN
        assert result.storeys.shear_at_peak_kN[2] == approx(top, rel=1e-3)
        assert result.panels.query("storey == 3").shear_at_peak_kN.sum() == approx(top, rel=0.01)


def test_eccentricity_twists_the_floor_and_loads_the_near_wall():
    structure = building(room())
    centred, shifted = (cm.pushover(structure, "etm", eccentricity=e) for e in (0, 0.05))
    assert centred.floor_twist_rad[centred.peak_step][0] == approx(0, abs=1e-7)
    assert shifted.floor_twist_rad[1][0] < 0
    south, north, west, _ = shifted.panel_shear_kN[1]
    assert (north - south) * 1500 + west * 4000 == approx(shifted.base_shear_kN[1] * 150, rel=0.01)


@pytest.mark.parametrize("walls", [room(), [line("A", (0, 0), (4000, 0), line_load=40)]], ids=["3D", "plane"])
def test_p_delta_takes_weight_times_drift_from_the_shear(walls):
    structure = building(walls)
    first, second = (cm.pushover(structure, "wcm", p_delta=on) for on in (False, True))
    lost = cm.gravity(structure).applied_kN * first.displacement_at_peak_mm / 3000
    assert first.peak_base_shear_kN - second.peak_base_shear_kN == approx(lost, rel=0.05)


def test_a_soft_storey_is_found_and_followed_through_its_snap_back():
    walls = [w | {"storeys": [1, 2, 4, 5, 6], "thickness": 230} for w in room(6000, 6000)]
    walls += [w | {"storeys": [3], "thickness": 110} for w in room(6000, 6000)]
    result = cm.pushover(building(walls, 6, masonry={"fm": 5}))
    assert (result.status, result.failing_storey) == ("strength_loss", 3)
    assert result.displacement_mm[-1] < result.displacement_at_peak_mm
    assert result.ultimate_displacement_mm == max(result.displacement_mm)
    assert set(result.panels.query("state == 'failed'").storey) == {3}
    assert max(-np.diff(result.base_shear_kN)) < 0.15 * result.peak_base_shear_kN


@pytest.mark.parametrize("model", NONLINEAR)
def test_a_plane_wall_is_the_same_along_either_axis(model):
    def plane(end):
        return building([line("A", (0, 0), end, tie_columns=[3000])], 3, tributary_width=3000)

    along_x, along_y = cm.pushover(plane((7000, 0)), model), cm.pushover(plane((0, 7000)), model, "y")
    assert along_x.status == "strength_loss"
    assert along_y.peak_base_shear_kN == approx(along_x.peak_base_shear_kN, rel=1e-6)
    with pytest.raises(cm.InputError, match="no walls along x"):
        cm.pushover(plane((0, 7000)), model)


def test_planned_steps_find_what_fine_ones_do():
    planned, fine = (cm.pushover(grid(2, 2, 3), max_step_mm=step) for step in (None, 0.1))
    assert planned.peak_base_shear_kN == approx(fine.peak_base_shear_kN, rel=0.01)
    assert planned.ultimate_displacement_mm == approx(fine.ultimate_displacement_mm, rel=0.02)
    assert planned.iterations < fine.iterations / 3


def test_the_fast_solver_agrees_with_the_plain_one(monkeypatch):
    frame = cm.VDStrutBuilder().build(grid(2, 2, 2))
    assert ("system", "SparseSYM") in solver.solver_commands(frame)
    fast = cm.pushover(grid(2, 2, 2))
    monkeypatch.setattr(solver, "_suits_sparse_sym", lambda frame, share_equations: False)
    plain = cm.pushover(grid(2, 2, 2))
    assert plain.peak_base_shear_kN == approx(fast.peak_base_shear_kN, rel=1e-4)
    assert plain.iterations == approx(fast.iterations, abs=5)


def test_a_run_that_stalls_says_so_and_keeps_its_curve(monkeypatch):
    whole, step = cm.pushover(wall()), domain.Domain.drift_step
    monkeypatch.setattr(domain.Domain, "drift_step", lambda d, *a: d.base_shear() < 100 and step(d, *a))
    result = cm.pushover(wall())
    assert result.status == "not_converged" and "did not converge" in result.warnings[-1]
    assert result.base_shear_kN == whole.base_shear_kN[: len(result.base_shear_kN)]
    assert result.ultimate_displacement_mm is None
    monkeypatch.setattr(pushover.Stepper, "advance", lambda *a: False)
    assert cm.pushover(wall()).to_dict()["initial_stiffness_kN_per_mm"] is None


def test_a_step_that_leaps_to_a_far_equilibrium_is_not_taken_for_ductility(monkeypatch):
    step = domain.Domain.drift_step

    def leaping(self, gauge, drift, *more):
        return step(self, gauge, 200 if self.base_shear() > 50 else drift, *more)

    monkeypatch.setattr(domain.Domain, "drift_step", leaping)
    result = cm.pushover(wall(), "wcm")
    assert result.status == "not_converged" and "leapt" in result.stop_reason
    assert max(result.displacement_mm) < 10


@pytest.mark.parametrize("direction", ["x", "y"])
def test_the_case_study_has_the_published_ratios(direction):
    results = cm.compare(cm.load(MODELS / "three_storey.toml"), direction=direction, workers=1)
    peaks = {
        model: results[model].peak_base_shear_kN / results["wcm"].peak_base_shear_kN for model in PUBLISHED
    }
    assert peaks == approx({"wcm": 1, "etm": 1, "vdsm": 1.35, "esm": 3.2}, rel=0.15)
    assert results["vdsm"].events.role[0] == "masonry"


@pytest.mark.parametrize(
    ("seed", "model"),
    [(seed, PUBLISHED[seed % 4]) for seed in range(12)] + [(1, "vdsm-fibre")],
)
def test_seeded_plans_finish(seed, model):
    result = cm.pushover(random_building(seed), model, **random_settings(seed))
    assert result.status != "not_converged", result.stop_reason


def test_a_plan_that_snaps_finishes():
    structure = random_building(32, plain=True).replace(opening_rule="published")
    result = cm.pushover(structure, "esm", **random_settings(32))
    assert result.status != "not_converged", result.stop_reason
