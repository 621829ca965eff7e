"""The probability of exceedance and the capacity's band, against hand calculations and plain sampling."""

import json
import math
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from test_assess import WALL, box, by_hand

import cm_opensees as cm
from cm_opensees.assessment.limit_states import capacity_at
from cm_opensees.assessment.target import N2, CoefficientMethod
from cm_opensees.assessment.uncertainty import WallErrors, capacity_spread, stretched
from cm_opensees.builders.known_errors import KnownError
from cm_opensees.codes.spectra import code_spectrum
from cm_opensees.results.curve import Curve, Point
from cm_opensees.results.limit_states import LIMIT_STATES
from cm_opensees.studies import assess as study

SPECTRUM = code_spectrum("e030", "S1", 0.35)  # level at 2.5 times the PGA up to 0.4 s
LIFE_SAFETY = LIMIT_STATES["life-safety"]
ERRORS = WallErrors(0.05, 0.25, -0.1, 0.6, -0.4)
MASS_T = 300 / 9.80665
Z_95 = 1.644854


def assess(structure, pga=0.3, **options):
    return cm.assess(structure, "ec8", "C", pga, **{"model": "wcm", "workers": 1} | options)


@pytest.fixture(scope="module")
def house():
    return assess(box())


def test_where_only_the_strength_counts_the_band_is_the_strengths():
    """q* = 3 comes first for so ductile a wall: 3 × 200 kN / 300 kN / 2.5 = 0.8 g."""
    demand = N2([2, 4000], [200, 200], [MASS_T], [1], SPECTRUM)
    spread = capacity_spread([demand], LIFE_SAFETY, ERRORS)
    assert spread.band_g == approx([0.8 * math.exp(0.05 + z * 0.25) for z in (-Z_95, Z_95)], rel=2e-3)
    assert spread.probability_under(0.8 * math.exp(0.05)) == approx(0.5, abs=2e-3)


def test_against_sampling_a_hand_formula():
    """Elastic and then level, a wall has qu = 1 + (μ - 1) T / Tc, with T = 0.10989 s at 100 kN/mm.

    The weaker wall governs if the drift is great, and the brittle one if it is small.
    """
    walls = [(200, 16), (280, 8)]  # kN, and mm beyond the elastic
    covariance = -0.4 * 0.25 * 0.6
    logs = np.random.default_rng(1).multivariate_normal(
        [0.05, -0.1], [[0.25**2, covariance], [covariance, 0.6**2]], 400_000
    )
    strength, drift = np.exp(logs).T

    def capacity(shear, beyond):
        ductility = 0.75 * (1 + drift * beyond / (strength * shear / 100))
        qu = np.minimum(ductility, 1 + (ductility - 1) * 0.10989 / 0.4)
        return np.minimum(qu, 3) * strength * shear / 300 / 2.5

    sampled = np.min([capacity(*wall) for wall in walls], axis=0)
    demands = [N2([V / 100, V / 100 + beyond], [V, V], [MASS_T], [1], SPECTRUM) for V, beyond in walls]
    spread = capacity_spread(demands, LIFE_SAFETY, ERRORS)
    assert spread.band_g == approx(np.quantile(sampled, [0.05, 0.95]), rel=0.01)
    for pga in (0.4, 0.55, 0.7):
        assert spread.probability_under(pga) == approx(np.mean(sampled < pga), abs=0.01)


@pytest.mark.parametrize("method", [N2, CoefficientMethod])
@pytest.mark.parametrize("state", LIMIT_STATES.values(), ids=LIMIT_STATES)
def test_with_hardly_any_error_the_band_closes_on_the_capacity(method, state):
    demand = method([2, 6, 14], [420, 600, 480], [70], [1], code_spectrum("ec8", "C", 0.3))
    spread = capacity_spread([demand], state, WallErrors(0, 1e-4, 0, 1e-4, 0))
    assert spread.band_g == approx([capacity_at(state, demand).pga_g] * 2, rel=2e-3)
    doubled = demand.with_curve(Curve.through(Point(2 * mm, 2 * kN) for mm, kN in demand.curve.points))
    assert capacity_at(state, doubled).pga_g == approx(2 * capacity_at(state, demand).pga_g)


def test_a_curve_that_is_shortened_never_runs_backwards():
    short = stretched(Curve([0, 2, 6, 6, 7], [0, 400, 600, 550, 480]), 0.1)
    assert list(short.displacement_mm) == sorted(short.displacement_mm)
    assert short.furthest_mm == approx(3.3, abs=1e-4)  # the peak: 3 mm elastic, and a tenth of 3 mm


def test_the_strengths_spread_is_that_of_a_pushovers_band():
    run = cm.pushover(WALL, "vdsm")
    errors = WallErrors.of(KnownError(**run.known_error))
    band = [math.exp(errors.strength_mean + z * errors.strength_deviation) for z in (-Z_95, Z_95)]
    assert [run.peak_base_shear_kN * factor for factor in band] == approx(run.strength_band_kN, rel=1e-3)


@pytest.mark.parametrize("options", [{}, {"method": "asce41", "limit_state": "damage-limitation"}])
def test_the_probability_is_5_and_95_percent_at_the_ends_of_the_band(options):
    wall = WALL.replace(precompression=1.0)
    first = assess(wall, **options)
    low, high = first.capacity_pga_band_g
    results = [assess(wall, pga, **options) for pga in (low, first.capacity_pga_g, high)]
    least, middle, most = (result.probability_of_exceedance for result in results)
    assert (least, most) == approx((0.05, 0.95)) and least < middle < most
    assert all(result.capacity_pga_band_g == approx((low, high)) for result in results)


def test_it_follows_the_limit_state_and_the_worst_case(house):
    damaged = assess(box(), limit_state="damage-limitation")
    assert damaged.probability_of_exceedance > house.probability_of_exceedance
    alone = [assess(box(), axes_deg=[angle]).probability_of_exceedance for angle in (0, 90)]
    assert min(alone) < max(alone) <= house.probability_of_exceedance + 1e-9 < sum(alone)


def test_it_stands_beside_the_verdict_and_is_kept(house, tmp_path):
    words = f"past life safety is about {100 * house.probability_of_exceedance:.0f} %"
    assert "Chance" in list(house.summary())[:4] and words in house.summary()["Chance"]
    page = cm.report(house, tmp_path / "report.html").read_text(encoding="utf-8")
    assert words in page.partition('id="verdict"')[2].partition("</section>")[0]
    assert "35 tested walls" in " ".join(page.split())
    saved = house.save(tmp_path / "result.json")
    assert json.loads(saved.read_text())["capacity_pga_band_g"] == list(house.capacity_pga_band_g)
    assert cm.load_result(saved) == house
    assert "under 1 %" in replace(house, probability_of_exceedance=1e-6).summary()["Chance"]


def test_it_is_not_given_where_it_is_not_known(monkeypatch):
    released = Path(__file__).parents[1] / "data" / "0.1.0"
    saved = [path for path in released.rglob("*.json") if '"kind": "assessment"' in path.read_text()]
    assert saved
    unknown = [by_hand(0.3), *map(cm.load_result, saved)]
    monkeypatch.setattr(study, "_in_pattern", lambda run, _: replace(run, status="not_converged"))
    for result in [*unknown, assess(WALL)]:
        assert (result.probability_of_exceedance, result.capacity_pga_band_g) == (None, None)
        assert "Chance" not in result.summary()


def test_a_direction_without_walls_fails_for_certain():
    result = assess(box("SN"))
    assert (result.probability_of_exceedance, result.capacity_pga_band_g) == (1, (0, 0))
