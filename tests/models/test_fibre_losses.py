"""A building's fibres lose their strength between steps. They must still follow their laws."""

import subprocess
import sys

import numpy as np
from pytest import approx

import cm_opensees as cm
from cm_opensees.analysis.preparation import prepared
from cm_opensees.engine import sections
from cm_opensees.engine.loader import _load
from cm_opensees.frame import FibreColumn

MODEL = cm.VDCalibratedBuilder()
CORNERS = [(0, 0), (3000, 0), (3000, 3500), (0, 3500)]


def tower(storeys, bars, fc=20, dead=1, fm=8, ultimate_strain=0.075):
    walls = [
        {"name": f"W{k}", "start": CORNERS[k], "end": CORNERS[(k + 1) % 4], "thickness": 140 + 10 * k}
        for k in range(4)
    ]
    return cm.Building(
        masonry={"fm": fm},
        concrete={"fc": fc},
        steel={"fy": 420, "ultimate_strain": ultimate_strain},
        tie_column={"width": 150, "bars": bars, "stirrups": "6@150"},
        tie_beam={"depth": 200},
        storey_heights=[2700] * storeys,
        slab_thickness=120,
        superimposed_dead=dead,
        live=2,
        walls=walls,
    )


def crushing():
    return tower(5, "4x12", fc=12, dead=8, fm=12)


def rupturing():
    return tower(5, "4x6", fm=15, ultimate_strain=0.025)


def fibres_at_each_step(building):
    """The push, a column's section, and by step the strain and stress (MPa) of the lowest fibres."""
    columns = {
        tag: member.section
        for tag, member in enumerate(prepared(MODEL, building).members, 1)
        if isinstance(member, FibreColumn) and member.tag.storey == 1
    }
    steps = []

    def note(*_):
        read = [_load().eleResponse(tag, "section", end, "fiberData") for tag in columns for end in "14"]
        *_, stress, strain = np.reshape(read, (-1, 20, 5)).transpose(2, 0, 1)  # 16 of concrete, then 4 bars
        steps.append((strain, stress / 1e3))

    return cm.pushover(building, MODEL, strength_loss=0.4, progress=note), columns.popitem()[1], steps


def test_crushed_concrete_follows_kent_and_parks_fall():
    _, section, steps = fibres_at_each_step(crushing())
    strain, stress = -np.array(steps[:-1]).transpose(1, 0, 2, 3)[..., :16]
    peak = 2 * 12 / crushing().concrete.Ec
    law = np.interp(strain, [peak, section.crushed_strain], [12, 0.2 * 12])
    assert (law < (1 - 2 * 0.08) * 12).any()
    over = (stress - law).max(axis=(1, 2)) > 0.08 * 12
    assert not (over[1:] & over[:-1]).any()  # a step may leave its losses to the next


def test_bars_rupture_at_their_strain_and_the_tower_falls_there():
    run, _, steps = fibres_at_each_step(rupturing())
    ruptures = run.events[run.events.state == "ruptured"].displacement_mm.min()
    intact = [
        strain[:, 16:].max()
        for (strain, _), mm in zip(steps, run.displacement_mm[1:], strict=True)
        if mm < ruptures
    ]
    assert intact[-1] == approx(0.6 * 0.025, rel=0.05)
    assert run.status == "strength_loss" and run.ultimate_displacement_mm < 1.1 * ruptures


def test_the_curve_is_that_of_materials_that_fall_within_a_step(monkeypatch):
    usual = cm.pushover(crushing(), MODEL)
    falling = sections._fibres
    monkeypatch.setattr(sections, "_fibres", lambda out, column, grid, _: falling(out, column, grid, False))
    monkeypatch.setattr("cm_opensees.analysis.pushover.fibre_losses.FibreLosses.__init__", _no_losses)
    monkeypatch.setattr("cm_opensees.analysis.pushover.fibre_losses.FibreLosses.update", lambda _: None)
    fine = cm.pushover(crushing(), MODEL, max_step_mm=usual.displacement_mm[-1] / 150)
    assert usual.status == fine.status == "strength_loss"
    assert usual.peak_base_shear_kN == approx(fine.peak_base_shear_kN, rel=0.01)
    assert usual.ultimate_displacement_mm == approx(fine.ultimate_displacement_mm, rel=0.05)


def _no_losses(self, _domain):
    self.shares = {}


def test_an_exported_script_weakens_its_fibres_too(tmp_path):
    result = cm.export(crushing(), tmp_path / "model.py", MODEL)
    printed = subprocess.run(
        [sys.executable, tmp_path / "model.py"], capture_output=True, text=True, check=True
    )
    *_, last, _, peak = printed.stdout.splitlines()
    assert float(peak) == approx(result.peak_base_shear_kN, rel=0.005)
    assert float(last.split()[2]) == approx(result.base_shear_kN[-1], rel=0.02)
