"""The three limit states, by hand, and the way back to the figures of release 0.1."""

import json
from dataclasses import replace

import pytest
from pytest import approx
from structures import DATA

import cm_opensees as cm
from cm_opensees.assessment.limit_states import capacity_at
from cm_opensees.assessment.target import N2, CoefficientMethod
from cm_opensees.codes.spectra import code_spectrum
from cm_opensees.results.limit_states import LIMIT_STATES
from cm_opensees.studies import assess as study

SPECTRUM = code_spectrum("e030", "S1", 0.3)  # level at 2.5 pga up to 0.4 s
MASS = 30.591  # t, which weighs 300 kN


def capacities(demand):
    return {name: capacity_at(state, demand) for name, state in LIMIT_STATES.items()}


def test_by_hand():
    """K = 100 kN/mm and the area is 3600 kN mm, so the yield point is at 20 - √(400 - 72) = 1.8892 mm.

    There the wall is elastic: pga = 188.92/300/2.5. The whole curve has dy = 4 mm and T = 0.15541 s. At
    15 mm, q* = 1 + 2.75 T/0.4 = 2.0684 and pga = 2.0684 × 200/300/2.5. At 20 mm, q* = 2.5541.
    """
    found = capacities(N2([2, 10, 20], [200, 200, 160], [MASS], [1], SPECTRUM))
    assert [limit.displacement_mm for limit in found.values()] == approx([1.8892, 15, 20, 20], rel=1e-4)
    assert [limit.pga_g for limit in found.values()] == approx([0.25190, 0.55158, 0.6811, 0.6811], rel=2e-3)
    assert not any(limit.by_strength_ratio for limit in found.values())


@pytest.mark.parametrize("method", [N2, CoefficientMethod])
def test_the_strength_ratio_holds_a_very_ductile_curve(method):
    """Whatever the method, q* = 2.5 pga × 300/200."""
    found = capacities(method([2, 100, 100.1], [200, 200, 100], [MASS], [1], SPECTRUM))
    assert (found["life-safety"].pga_g, found["near-collapse"].pga_g) == approx((0.8, 3.2 / 3), rel=1e-3)
    assert found["life-safety"].by_strength_ratio
    assert found["ultimate"].pga_g > 1.5
    if method is N2:  # d = dy (1 + (q* - 1) TC/T), and the fall to 160 kN makes dy 2.008 mm
        assert found["life-safety"].displacement_mm == approx(2.008 * (1 + 2 * 0.4 / 0.11011), rel=1e-3)


def test_a_brittle_curve_keeps_its_limit_states_in_order():
    found = capacities(N2([4, 4.001], [200, 100], [MASS], [1], SPECTRUM))
    assert [limit.displacement_mm for limit in found.values()] == approx([3, 3, 4, 4], rel=1e-3)


def test_a_capacity_is_found_again_from_a_scaled_curve():
    """Scaling both alike keeps the period, and so scales every ground acceleration."""
    demand = N2([2, 10, 20], [200, 200, 160], [MASS], [1], SPECTRUM)
    smaller = N2([1.4, 7, 14], [140, 140, 112], [MASS], [1], SPECTRUM)
    for state in LIMIT_STATES.values():
        assert capacity_at(state, smaller).pga_g == approx(0.7 * capacity_at(state, demand).pga_g)


@pytest.mark.parametrize("limit_state", LIMIT_STATES)
def test_the_verdict_turns_at_each_limit_states_capacity(limit_state):
    def at(pga, state):
        ductile = cm.WideColumnBuilder(backbone=[(0.1, 60), (2.0, 61), (2.5, 40)])
        return cm.assess(cm.specimen("ME4"), "ec8", "C", pga, model=ductile, limit_state=state)

    capacity = at(0.1, limit_state).capacity_pga_g
    assert (at(0.99 * capacity, limit_state).passes, at(1.01 * capacity, limit_state).passes) == (True, False)
    beside = at(0.3, "life-safety").capacities.set_index("limit_state")
    assert list(beside.return_period_years) == [225, 475, 2475]
    assert limit_state == "ultimate" or beside.capacity_pga_g[limit_state] == approx(capacity)


def test_options_give_the_figures_of_release_0_1(monkeypatch):
    """But for the audit, which that release lacked, and which no option turns off."""
    push = study.run_pushovers
    monkeypatch.setattr(
        study, "run_pushovers", lambda *given: [replace(run, overstress=None) for run in push(*given)]
    )
    saved = json.loads((DATA / "0.1.0" / "results" / "assessment.json").read_text(encoding="utf-8"))
    room = cm.load(DATA / "0.1.0" / "inputs" / "room.toml").replace(opening_rule="published")
    result = cm.assess(
        room,
        "ec8",
        "C",
        0.3,
        model="vdsm",
        limit_state="ultimate",
        modes="in-plane",
        thesis_codes=True,
        axes_deg=(0, 90),
        workers=1,
    )
    now = result.to_dict()
    assert set(saved) - {"format_version", "kind", "data"} <= set(now)
    assert (now["verdict"], now["reason"], now["scope"]) == (
        saved["verdict"],
        saved["reason"],
        saved["scope"],
    )
    assert now["capacity_pga_g"] == approx(saved["capacity_pga_g"], rel=1e-3)
    for table in ("cases", "limit_states", "storeys", "panels", "tie_columns"):
        for row, old in zip(now[table], saved[table], strict=True):
            for key, value in old.items():
                if not key.startswith("tie_shear"):  # that check was wrong
                    expected = approx(value, rel=1e-3, abs=1e-6) if isinstance(value, float) else value
                    assert row[key] == expected, (table, key)
