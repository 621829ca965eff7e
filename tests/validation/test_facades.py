"""The façade benchmark: its sample, its ratios, and whether its stored strengths are current."""

import math
from collections import Counter
from statistics import fmean, median, stdev

import pytest
from pytest import approx

import cm_opensees as cm
from cm_opensees.builders import DEFAULT_MODEL, builder_for, piers
from cm_opensees.layout import lay_out
from cm_opensees.layout.weights import panel_weight
from cm_opensees.specimens.database import wall_tests
from cm_opensees.validation.facades import scores
from cm_opensees.validation.facades.as_buildings import as_building
from cm_opensees.validation.facades.sample import facades
from cm_opensees.validation.grid_sample import grid_sample
from cm_opensees.validation.perforated import PERFORATED


@pytest.mark.parametrize("held_out", [False, True])
def test_each_half_has_every_kind_of_facade(held_out):
    half = [facade.building for facade in facades().values() if facade.held_out == held_out]
    assert Counter(len(building.storey_heights) for building in half) == {1: 7, 2: 7, 3: 7}
    panels = [panel for building in half for panel in lay_out(building).panels]
    kinds = {(o.sill > 0, panel.net_length > 1) for panel in panels for o in panel.openings}
    assert len(kinds) == 4  # doors and windows, with two tied jambs and without
    assert any(panel.length < 1000 and not panel.openings for panel in panels)


def test_every_structure_has_a_stored_strength_in_every_model():
    names = {structure.name for f in facades().values() for structure in (f.building, f.solid)}
    for model in (*scores.MODELS, "continuum"):
        assert scores.stored()[model].keys() == names


def test_a_model_that_is_too_strong_for_all_walls_alike_has_sound_building_rules(monkeypatch):
    continuum = scores.stored()["continuum"]
    doubled = {name: 2 * kN for name, kN in continuum.items()} | {"facade 2": 3 * continuum["facade 2"]}
    monkeypatch.setattr(scores, "stored", lambda: {"continuum": continuum, "doubled": doubled})
    assert [score.ratio for score in scores.scores("doubled", held_out=True).values()] == approx(
        [1.5] + [1] * 20
    )


@pytest.mark.parametrize("model", [*scores.MODELS, "continuum"])
def test_the_stored_strengths_are_current(model):
    for name in ("facade 19",) if model == "continuum" else ("facade 19", "facade 9", "facade 23"):
        fresh = scores.strength(facades()[name].building, model)
        assert fresh == approx(scores.stored()[model][name], rel=0.02), f"run benchmarks/facades.py {model}"


def test_a_wall_as_a_building_has_the_same_panels_and_load():
    wall = wall_tests()["M3"].wall
    own, others = lay_out(wall).panels, lay_out(as_building(wall)).panels
    for one, other in zip(own, others, strict=True):
        assert (one.properties.Lw, one.properties.Hw) == approx((other.properties.Lw, other.properties.Hw))
    own_weight = sum(panel_weight(panel, wall.properties.Hc) for panel in others)
    assert sum(panel.carried for panel in others) == approx(wall.properties.P + own_weight, rel=1e-6)


@pytest.mark.parametrize("name", ["CMU-1", "M2", "M3", "M4", "SCNT", "SC-O2WC", "SC-ODWB", "SI-O2WA"])
def test_a_tested_wall_is_as_strong_as_a_building_in_the_default_model(name):
    wall = (wall_tests() | PERFORATED)[name].wall
    assert scores.strength(as_building(wall), DEFAULT_MODEL) == approx(
        scores.strength(wall, DEFAULT_MODEL), rel=0.05
    )


def test_the_default_model_agrees_with_the_continuum_on_the_facades_held_out():
    ratios = [score.ratio for score in scores.scores(DEFAULT_MODEL, held_out=True).values()]
    assert median(ratios) == approx(1, abs=0.1) and max(ratios) <= 1.25


def tall_wall(storeys, tie_columns=()):
    """4 m between its end ties, with a window in the middle."""
    window = {"offset": 1400, "width": 1200, "height": 1200, "sill": 900}
    wall = {"name": "A", "start": (0, 0), "end": (4000, 0), "thickness": 140, "openings": [window]}
    return facades()["facade 1"].building.replace(
        storey_heights=[2500] * storeys, walls=[wall | {"tie_columns": tie_columns}]
    )


def factors_of(building):
    layout = lay_out(building)
    found = piers.pier_factors(layout, lambda panel: 1e3 * panel.length, in_bays=True)
    return [found[panel].strength for panel in layout.panels if panel in found]


def test_overturning_weakens_piers_with_no_jamb_tie_by_the_height_of_wall_over_them():
    """H / L is 7.5, 5 and 2.5 m over 4.2 m, so the factors are 0.8, 1 - 0.2 (1.19 - 0.7) / 0.8, and 1."""
    (alone,) = factors_of(tall_wall(1))
    assert factors_of(tall_wall(3)) == approx([0.8 * alone, 0.8774 * alone, alone], rel=1e-3)


def test_piers_between_jamb_ties_lose_nothing_in_a_tall_wall():
    one, three = (factors_of(tall_wall(storeys, tie_columns=(1300, 2700))) for storeys in (1, 3))
    assert three == approx(3 * one)


@pytest.mark.parametrize("model", ["vdsm-calibrated", "wcm"])
def test_a_buildings_band_adds_the_scatter_on_facades_by_squares(model):
    wall = wall_tests()["M1"].wall
    of_wall, of_building = (cm.pushover(s, model, member_forces=False) for s in (wall, as_building(wall)))
    logs = [math.log(score.ratio) for score in scores.scores(model, held_out=True).values()]
    known = builder_for(model).known_error()
    half_width = 1.833 * math.hypot(known.strength_scatter, stdev(logs)) * math.sqrt(1.1)
    middle = of_building.peak_base_shear_kN * math.exp(-known.strength_bias - max(fmean(logs), 0))
    assert of_building.strength_band_kN == approx(
        (middle * math.exp(-half_width), middle * math.exp(half_width)), rel=2e-3
    )
    assert "not a test" in str(of_building) and "not a test" not in str(of_wall)
    assert of_wall.strength_band_kN[0] == approx(known.strength_band_low * of_wall.peak_base_shear_kN)


def test_the_sample_of_the_thesiss_grid_has_its_aspect_and_steel_ratios():
    """Table 4.4."""
    for w in (wall.properties for wall in grid_sample().values()):
        assert round(w.AR, 3) in (0.75, 1, 1.25, 1.5, 1.75) and round(100 * w.rho, 2) in (0.6, 1, 1.5, 2)
