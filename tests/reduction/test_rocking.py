"""Walls that rock: by hand, against the full model, and what must not change the answer."""

import math
from functools import cache

import numpy as np
import pytest
from structures import building, line, room

import cm_opensees as cm
from cm_opensees.analysis.reduced import reduce
from cm_opensees.analysis.reduced.spring_damage import SpringDamage
from cm_opensees.analysis.reduced.spring_model import MONOTONIC, Spring, SpringModel, push_springs
from cm_opensees.analysis.reduced.twisting import MissingTwist, TwistTable, twist_warnings
from cm_opensees.frame import Diaphragm, Frame, Multilinear

HEIGHT = 3000.0
EL_CENTRO = cm.load_record("elcentro").horizontals[0].acceleration_g
X, Y = EL_CENTRO[70:140], 0.6 * EL_CENTRO[200:270]
PAIR = cm.load_record([X, Y], units="g", dt=0.02)
THIN_TIES = {"width": 150, "bars": "4x8", "stirrups": "6@150"}
SLENDER = building([line("A", (0, 0), (2500, 0))], storeys=2, tie_column=THIN_TIES)


def spring(kind, storey, points, y=0.0, axis=(1.0, 0.0), **more):
    law = Multilinear(points)
    return Spring(kind, storey, (0.0, y), axis, (law, law), **more)


def by_hand(*more):
    """Two storeys of 100 kN/mm each, on a hinge that yields at 600 kNm and 0.001 rad."""
    floors = [Diaphragm(k * HEIGHT, 10.0, 1e8, (0, 0), (4e3, 4e3), 0.0, (0, 0), 1e6) for k in (1, 2)]
    panels = [spring("masonry", storey, ((100.0, 1e4),), stands_on=0) for storey in (1, 2)]
    hinge = spring("rocking", 1, ((3.0, 200.0), (300.0, 200.0)), tilt=0, strength=50.0, cracking=3.0)
    return SpringModel(Frame(True, floors), (*panels, hinge, *more))


@pytest.mark.parametrize(("angle", "controlled"), [(0, 1), (180, 1), (0, 2)])
def test_a_wall_rocks_at_its_moment_over_the_height_of_the_load(angle, controlled):
    """A third of the load is at 3 m and the rest at 6 m, so it rocks at 600 / 5 = 120 kN."""
    movement, shear = push_springs(by_hand(), angle, [1 / 3, 2 / 3], controlled, 20.0)
    lower, upper = abs(np.diff(movement[-1, :, 0], prepend=0.0))
    assert shear[-1] == pytest.approx(120, rel=2e-3)
    assert lower - 1.2 == pytest.approx(upper - 0.8, abs=0.01)  # less their shear, both drift by the tilt
    assert upper > 19


def test_its_hinge_adds_to_its_flexibility():
    """The hinge has 600 000 kNm/rad. Lengths are in m here."""
    levels = np.array([3.0, 6.0])
    flexibility = np.array([[1, 1], [1, 2]]) / 1e5 + np.outer(levels, levels) / 6e5
    periods = 2 * np.pi * np.sqrt(10.0 * np.linalg.eigvalsh(flexibility)[::-1])
    assert by_hand().modes().periods == pytest.approx(periods, rel=1e-3)


def test_a_wall_has_failed_once_it_has_rocked_too_far_though_its_panels_have_not():
    model = by_hand(spring("weakening", 1, ((3.0, 10.0), (30.0, 0.01)), fails_at=(40.0, 50.0)))
    damage = SpringDamage(model, model.modes(), MONOTONIC)
    for sway, broken in ((-45.0, set()), (45.0, {1})):
        damage.note(np.array([[sway, 0, 0, 2 * sway, 0, 0, sway / HEIGHT]]))
        assert damage.broken_storeys() == broken


@cache
def slender():
    return reduce(SLENDER, "vdsm-calibrated")


def test_a_slender_wall_tilts_its_upper_storey_as_the_full_model_does():
    reduced = slender()
    assert [one.storey for one in reduced.springs.springs if one.kind == "rocking"] == [1]
    assert reduced.agreement.worst_pct < 5
    full = cm.time_history(SLENDER, PAIR, "vdsm-calibrated", scale=6)
    expected = full.storey_data["peak_drift_pct"]
    assert expected[1] > 0.5 * expected[0] > 0.2  # so it does rock
    assert reduced.shake(PAIR, 6, direction="x").peak_storey_drift_pct == pytest.approx(expected, rel=0.25)


def test_a_wall_that_rocks_collapses_by_the_shared_rule():
    peaks = slender().shake(PAIR, 25, direction="x")
    assert peaks.status == "collapsed" and "storey 1 drifted past 2.5 %" in peaks.stop_reason


def test_a_history_with_hinges_balances_its_energy_and_its_shears():
    result = cm.time_history(SLENDER, PAIR, "vdsm-calibrated", scale=6, reduced=True)
    assert result.status == "completed" and result.energy_error_pct < 1
    in_panel = abs(result.panel_loop(result.panels.panel[0]).shear_kN).max()
    assert 0.8 < in_panel / result.storey_data["peak_shear_kN"][0] <= 1.01  # the ties have the rest


def test_turning_a_plan_that_rocks_with_the_record_changes_nothing():
    cos, sin = math.cos(math.radians(30)), math.sin(math.radians(30))

    def at(x, y):
        return x * cos - y * sin + 5e4, x * sin + y * cos

    walls = room(3000, 2500)
    walls[0] |= {"thickness": 230}
    turned = [wall | {"start": at(*wall["end"]), "end": at(*wall["start"])} for wall in walls[::-1]]
    first, second = (
        reduce(building(plan, storeys=2, tie_column=THIN_TIES), "vdsm-calibrated") for plan in (walls, turned)
    )
    assert sum(one.kind == "rocking" for one in second.springs.springs) == 4
    pair = cm.load_record([cos * X - sin * Y, sin * X + cos * Y], units="g", dt=0.02)
    expected = first.shake(PAIR, 4).peak_storey_drift_pct
    assert expected[1] > 0.2
    assert second.shake(pair, 4).peak_storey_drift_pct == pytest.approx(expected, rel=0.03)


def test_springs_that_lack_over_half_of_the_drift_at_an_edge_are_called_unsafe():
    def warnings(*shares):
        return twist_warnings([MissingTwist(*np.zeros((4, 2)), share) for share in shares])

    (warning,) = warnings(0.1, 0.86)
    assert "86 %" in warning and warning.weight.name == "UNSAFE"
    assert warnings(0.1, 0.49) == warnings() == []


def test_the_missing_twist_is_added_by_the_way_and_the_size_of_the_sway():
    """One floor. It lacks 0.002 rad at a drift of 1 % along x, and -0.001 rad at 2 % against x."""
    along_x, twist = np.array([1 / HEIGHT, 0, 0]), np.array([0, 0, 1.0])
    table = TwistTable(
        [
            MissingTwist(along_x, np.array([0, 0.01]), np.array([0, 0.002]), twist, 0.2),
            MissingTwist(-along_x, np.array([0, 0.02]), np.array([0, -0.001]), twist, 0.05),
        ]
    )
    movement = np.array([[sway, 0, 0] for sway in (0, 15, 300, -30)])
    assert table.added_to(movement)[:, 2] == pytest.approx([0, 0.001, 0.002, -0.0005])
