"""`time_history(..., reduced=True)` and `--reduced`."""

import json

import pytest
from structures import building, line, room
from typer.testing import CliRunner

import cm_opensees as cm
from cm_opensees.analysis.reduced import reduce
from cm_opensees.cli import app

EL_CENTRO = cm.load_record("elcentro").horizontals[0].acceleration_g
PAIR = cm.load_record([EL_CENTRO[70:140], 0.6 * EL_CENTRO[200:270]], units="g", dt=0.02)
ECCENTRIC = building([*room(), line("M", (1200, 3000), (1200, 0))], storeys=2)


def test_the_result_is_whole_and_its_energy_balances(tmp_path):
    result = cm.time_history(ECCENTRIC, PAIR, "vdsm", "both", scale=3, reduced=True)
    assert result.status == "completed" and result.energy_error_pct < 1
    assert "reduced" in result.model and any("reduced model" in text for text in result.warnings)
    lean = reduce(ECCENTRIC, "vdsm").shake(PAIR, 3)
    assert result.peak_drift_pct == pytest.approx(lean.peak_drift_pct, rel=0.02)
    assert result.panels.peak_drift_pct.max() == pytest.approx(result.peak_drift_pct, rel=1e-3)
    assert set(result.events.panel) == set(result.panels.panel[result.panels.state != "intact"]) != set()
    for name in result.panels.panel:  # whichever way it was drawn, a panel resists its own drift
        loop = result.panel_loop(name)
        assert (loop.drift_pct * loop.shear_kN).sum() > 0
    assert cm.load_result(result.save(tmp_path / "run.json")).peak_drift_pct == result.peak_drift_pct


def test_a_collapse_ends_the_history_at_its_own_step():
    result = cm.time_history(ECCENTRIC, PAIR, "vdsm", "both", scale=25, reduced=True, collapse_drift_pct=1.5)
    assert (result.status, result.collapsed_storey, result.residual_drift_pct) == ("collapsed", 1, None)
    assert any("half or twice" in text for text in result.warnings)
    drifts = abs(result.panel_drift_pct()).max(axis=1)
    assert drifts[-2] < 1.5 <= drifts[-1]


def test_an_overstressed_member_is_not_told_in_the_words_of_a_pushover():
    warnings = reduce(ECCENTRIC, "vdsm").warnings
    overstressed = [warning for warning in warnings if getattr(warning, "code", "") == "overstressed"]
    assert overstressed and all("in the full model's pushover" in warning for warning in overstressed)
    assert not any("curve counts" in warning for warning in warnings)


def test_the_command_takes_reduced(tmp_path):
    command = ["time-history", "S3", "--record", "elcentro", "--pga", "0.3", "--reduced"]
    run = CliRunner().invoke(app, [*command, "--json"])
    assert run.exit_code == 0 and json.loads(run.stdout)["model"] == "vdsm, reduced"
    refused = CliRunner().invoke(app, [*command, "--script", str(tmp_path / "run.py")])
    assert refused.exit_code != 0 and "only the full model" in refused.output
