"""The continuum model: its mesh by hand, what must not change its answer, and what it refuses."""

import json
import math
import subprocess
import sys
from functools import cache

import matplotlib.pyplot as plt
import numpy as np
import pytest
from pytest import approx
from structures import building, line, room, wall
from typer.testing import CliRunner

import cm_opensees as cm
from cm_opensees.builders.continuum.reinforcement import line_areas
from cm_opensees.cli import app
from cm_opensees.results.mesh import cracks_of
from cm_opensees.validation.benchmark.runs import push
from cm_opensees.validation.continuum_runs import stored_push

WINDOW = {"offset": 700, "width": 1000, "height": 1000, "sill": 900}
SQUARE = np.array([[[0.0, 0.0], [200.0, 0.0], [200.0, 200.0], [0.0, 200.0]]])


def pushed(structure, direction="x", drift=0.4, **settings):
    return cm.pushover(structure, "continuum", direction, target_drift_pct=drift, **settings)


@cache
def strength(**changes):
    return pushed(wall().replace(**changes)).peak_base_shear_kN


def plane(storeys=1, **more):
    return building([line("A", (0, 0), (3000, 0), line_load=30, **more)], storeys, tributary_width=1000)


def area_of(frame, is_masonry):
    corners = np.array([[node.x, node.z] for node in frame.nodes])[[cell.nodes for cell in frame.cells]]
    areas = np.prod(corners[:, 2] - corners[:, 0], axis=1)
    return areas[[cell.is_masonry == is_masonry for cell in frame.cells]].sum()


@pytest.mark.parametrize("refinement", [1, 2])
def test_the_mesh_has_the_walls_masonry_concrete_steel_and_load(refinement):
    frame = cm.ContinuumBuilder(refinement=refinement).build(wall(openings=[WINDOW], bands=[1900]))
    band = 2850 * 75
    assert area_of(frame, True) == approx(2850 * 2925 - 1000 * 1000 - band)
    assert area_of(frame, False) == approx(2 * 150 * 2925 + 3150 * 150 + band)
    at_the_base = [bar for bar in frame.bars if bar.longitudinal and frame.nodes[bar.nodes[0]].z == 0]
    assert sum(bar.area for bar in at_the_base) == approx(8 * math.pi * 25, rel=1e-4)
    assert sum(node.load for node in frame.nodes) == approx(0.27 * 150 * 3150)


def test_lumped_bars_keep_their_area_and_second_moment():
    areas = line_areas([0, 100, 200], ((-0.6, 150.0), (0.6, 150.0)))
    assert (sum(areas), areas[0] + areas[2]) == approx((300, 300 * 0.6**2))


def test_a_cells_crack_by_hand():
    stretched = cracks_of(SQUARE, SQUARE * (0, 0.01))
    assert (stretched.width_mm[0], math.sin(stretched.angle_rad[0])) == approx((2, 0), abs=1e-9)
    sheared = cracks_of(SQUARE, SQUARE[..., ::-1] * (0.01, 0))  # its top moves 2 mm to the right
    assert (sheared.width_mm[0], math.degrees(sheared.angle_rad[0])) == approx((1, 135))
    turned = cracks_of(SQUARE, SQUARE[..., ::-1] * (0.01, -0.01))
    assert turned.width_mm[0] == approx(0)


def test_a_slender_wall_overturns_at_the_load_that_statics_gives():
    """Its bars pull with between fy and 1.15 fy, about a point between the other tie's axis and its face."""
    slender = wall(1200, precompression=0, masonry={"fm": 15}, tie_column={"width": 150, "bars": "4x6"})
    pull = 4 * math.pi * 9 * 415 / 1e3
    result = pushed(slender, drift=1.0)
    assert pull * 1200 / 3000 < result.base_shear_kN[-1] < 1.15 * pull * (1275 + 75) / 3000
    assert ("column 1", "yielded") in zip(result.events.member, result.events.state, strict=True)


def test_the_stored_run_is_current_and_near_its_test():
    result = push("S3", "continuum")
    assert result.peak_base_shear_kN == approx(stored_push("S3").peak_base_shear_kN, rel=0.01)
    assert result.peak_base_shear_kN == approx(cm.experiment("S3").peak_kN, rel=0.2)
    assert any(getattr(warning, "code", "") == "continuum-drift" for warning in result.warnings)


def test_a_wall_that_loses_its_strength_cracks_peaks_and_fails_in_that_order():
    result = cm.pushover(cm.specimen("ME2"), "continuum")
    assert result.status == "strength_loss"
    assert list(result.events.query("role == 'masonry'").state) == ["cracked", "peak", "failed"]


def test_the_masonry_takes_the_shear_at_mid_height_and_the_ties_at_their_ends():
    """The thesis, section 7.3.2.2."""
    result = push("S3", "continuum")
    shears = result.section_shears().pivot(index="height_mm", columns="member", values="shear_kN")
    shares = shears / result.peak_base_shear_kN
    assert list(shares.sum(axis=1)) == approx([1] * 8, abs=1e-3)
    assert shares["panel 1 masonry"].iloc[4] > 0.8
    assert (shares["column 1"].idxmax(), shares["column 2"].idxmax()) == (shares.index[-1], shares.index[0])


def test_a_mirror_image_pushed_the_other_way_is_as_strong():
    left, right = wall(openings=[WINDOW]), wall(openings=[WINDOW | {"offset": 1300}])
    one, other = pushed(left), pushed(right, "-x")
    assert one.peak_base_shear_kN == approx(other.peak_base_shear_kN, rel=0.01)
    assert one.peak_base_shear_kN < 0.9 * strength()
    assert other.section_shears().groupby("role").shear_kN.max().min() > 0
    banded = pushed(left.replace(bands=[900, 1900]))
    assert banded.peak_base_shear_kN > one.peak_base_shear_kN


def test_load_and_bed_joint_bars_add_strength():
    assert strength(precompression=0.5) > strength()
    bars = {"fm": 3, "joint_bars": "2x5", "joint_spacing": 200, "joint_fy": 500}
    assert pushed(wall(masonry=bars), drift=0.8).peak_base_shear_kN > strength()


def test_a_wall_is_as_strong_as_a_building_and_along_y():
    along_y = building([line("A", (0, 0), (0, 3000), line_load=30)])
    stress = 1e3 * cm.gravity(along_y).applied_kN / (150 * 3150)
    assert pushed(along_y, "y").peak_base_shear_kN == approx(strength(precompression=stress), rel=0.02)


@pytest.mark.parametrize(("pattern", "p_delta"), [("triangular", False), ("uniform", True)])
def test_the_cells_of_two_storeys_balance_the_loads(pattern, p_delta, monkeypatch):
    """The cells' own forces, before any are shared out, while the wall is nearly elastic."""
    monkeypatch.setattr("cm_opensees.analysis.pushover.mesh_readings.Cuts._whole_rows", lambda self: [])
    result = pushed(plane(2), drift=0.005, pattern=pattern, p_delta=p_delta)
    rows = result.section_shears(-1).groupby(["storey", "height_mm"]).shear_kN.sum()
    for storey, share in enumerate(result.storey_shares, 1):
        assert list(rows[storey]) == approx([share * result.base_shear_kN[-1]] * len(rows[storey]), rel=0.02)
    assert (
        result.status == "target_reached"
        and result.displacement_mm[-2] < 0.3 < 1.001 * result.displacement_mm[-1]
    )


def test_p_delta_takes_the_weight_times_the_drift():
    plain, leaning = (pushed(wall(), drift=0.05, p_delta=on).base_shear_kN[-1] for on in (False, True))
    assert plain - leaning == approx(0.27 * 150 * 3150 / 1e3 * 0.0005, rel=0.05)


def test_the_exported_script_repeats_the_push(tmp_path):
    result = cm.export(plane(2), tmp_path / "wall.py", "continuum", "-x", target_drift_pct=0.01)
    run = subprocess.run(
        [sys.executable, "wall.py"], cwd=tmp_path, capture_output=True, text=True, check=True
    )
    assert float(run.stdout.split()[-1]) == approx(result.peak_base_shear_kN, rel=1e-3)


def test_the_command_writes_the_cracks_and_a_result_that_draws_them_again(tmp_path):
    options = ["--model", "continuum", "--target-drift", "0.2", "--json", "--out", str(tmp_path)]
    run = CliRunner().invoke(app, ["pushover", "ME2", *options])
    assert run.exit_code == 0 and json.loads(run.stdout)["section_shears"]
    assert {"cracks.png", "shears.png", "section_shears.csv"} <= {path.name for path in tmp_path.iterdir()}
    assert "The cracks at the peak" in (tmp_path / "report.html").read_text(encoding="utf-8")
    loaded = cm.load_result(tmp_path / "result.json")
    before, after = (loaded.plot_cracks(step).axes[0].collections[1].get_segments() for step in (0, -1))
    plt.close("all")
    assert not before and after
    with pytest.raises(cm.InputError, match="step: 9999 is not a step"):
        loaded.plot_cracks(9999)


def test_it_is_compared_with_the_others_which_have_no_cracks():
    comparison = cm.compare(wall(), ["vdsm", "continuum"], target_drift_pct=0.02)
    assert list(comparison.table.model) == ["vdsm", "continuum"]
    with pytest.raises(cm.InputError, match="vdsm has no mesh"):
        comparison["vdsm"].section_shears()


@pytest.mark.parametrize(
    ("run", "message"),
    [
        (lambda: pushed(building(room())), "three dimensions"),
        (lambda: pushed(plane(kind="concrete")), "only confined masonry"),
        (lambda: pushed(plane(2), pattern="first-mode"), "no modal analysis"),
        (lambda: pushed(plane(), 30), "not an angle"),
        (lambda: pushed(plane(), "y"), "Push along x"),
        (lambda: pushed(wall(), drift=3, max_step_mm=0.005), "at most 5000"),
        (lambda: cm.ContinuumBuilder(refinement=4).build(plane(8)), "its limit is 10000"),
        (lambda: cm.assess(plane(), "ec8", "C", 0.2, model="continuum"), "only a pushover"),
        (lambda: cm.gravity(wall(), "continuum"), "only a pushover"),
        (lambda: cm.modal(wall(), "continuum"), "only a pushover"),
        (lambda: cm.cyclic(wall(), "continuum"), "only a pushover"),
    ],
)
def test_what_it_cannot_do_is_refused(run, message):
    with pytest.raises(cm.InputError, match=message):
        run()


def test_a_tie_beam_carries_the_gravity_load_with_its_own_bars():
    """Four bars of 8 mm carry 16 M / L² = 6 kN/m over 4.4 m. The rigid floor must not help them."""

    def shop(line_load):
        gap = {"offset": 700, "width": 4400, "height": 2900, "sill": 0}
        front = line("A", (0, 0), (5800, 0), tie_columns=[625, 5175], openings=[gap], line_load=line_load)
        parts = {"tie_beam": {"depth": 200, "bars": "4x8"}, "slab_thickness": None, "slab_weight": 0}
        return building([front], superimposed_dead=0, live=0, **parts)

    assert "continuum-open-frame" in {getattr(w, "code", "") for w in pushed(shop(3), drift=0.02).warnings}
    with pytest.raises(cm.EngineError, match="cannot carry its gravity load"):
        pushed(shop(18), drift=0.02)


def test_a_lintel_band_does_not_weaken_the_pier_beside_a_door():
    door = {"offset": 1700, "width": 900, "height": 2100, "sill": 0}
    plain, banded = (pushed(plane(openings=[door], bands=bands), "-x", 0.6) for bands in ([], [2100]))
    assert banded.peak_base_shear_kN > 0.97 * plain.peak_base_shear_kN
