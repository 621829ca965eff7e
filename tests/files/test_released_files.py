"""What users stored with release 0.1.0 opens whole. Never write `data/0.1.0` again."""

import json
import pickle
import shutil
from dataclasses import asdict

import pytest
from structures import DATA

import cm_opensees as cm

STORED = DATA / "0.1.0"
RESULTS = sorted(path.stem for path in (STORED / "results").iterdir())
AS_READ = json.loads((STORED / "inputs" / "as-read.json").read_text(encoding="utf-8"))


def assert_holds(now, then, place=""):
    """Everything that was stored is still there. A later release may add keys, but not rows."""
    if isinstance(then, dict):
        for key in then:
            assert key in now, f"{place}.{key} is gone"
            assert_holds(now[key], then[key], f"{place}.{key}")
    elif isinstance(then, list):
        assert len(now) == len(then), place
        for index, (item_now, item_then) in enumerate(zip(now, then, strict=True)):
            assert_holds(item_now, item_then, f"{place}[{index}]")
    elif isinstance(then, float):
        assert now == pytest.approx(then, rel=1e-9, abs=1e-12), place
    else:
        assert now == then, place


def opened(name, form):
    if form == "json":
        return cm.load_result(STORED / "results" / f"{name}.json")
    return pickle.loads((STORED / "pickles" / f"{name}.pickle").read_bytes())


@pytest.mark.parametrize("form", ["json", "pickle"])
@pytest.mark.parametrize("name", RESULTS)
def test_a_result_opens_whole(name, form, tmp_path):
    saved = json.loads((STORED / "results" / f"{name}.json").read_text(encoding="utf-8"))
    result = opened(name, form)
    assert result.kind == saved.pop("kind")
    assert_holds(asdict(result), saved.pop("data"))
    del saved["format_version"]
    assert_holds(result.to_dict(), saved)
    assert result.name in repr(result)
    assert cm.load_result(result.save(tmp_path / "again.json")).to_dict() == result.to_dict()
    assert result.to_xlsx(tmp_path / "again.xlsx").stat().st_size


@pytest.mark.parametrize("name", ["assessment", "pushover", "comparison"])
def test_a_result_still_makes_its_report(name, tmp_path):
    result = opened(name, "pickle")
    assert result.name in cm.report(result, tmp_path / "report.html").read_text(encoding="utf-8")


def test_pickled_structures_give_the_results_that_were_saved_with_them():
    stored = opened("structures", "pickle")
    for structure, model, saved in (("room", "vdsm", "pushover"), ("wall", "wcm", "pushover-wall")):
        peak = cm.pushover(stored[structure], model).peak_base_shear_kN
        assert peak == pytest.approx(opened(saved, "json").peak_base_shear_kN, rel=1e-3)
    assert stored["builder"] == cm.VDStrutBuilder(fss=1.2)
    assert cm.pushover(stored["wall"], stored["builder"]).status == "strength_loss"
    assert max(stored["experiment"].base_shear_kN) == 81.1  # thesis, Table 3.7


@pytest.mark.parametrize("name", AS_READ)
def test_an_input_file_reads_as_it_did(name):
    assert cm.load(STORED / "inputs" / f"{name}.toml").given() == AS_READ[name]


@pytest.mark.parametrize(
    ("folder", "study", "kept"),
    [("finished", "study", 6), ("half-finished", "study", 3), ("half-finished-room", "room_study", 3)],
)
def test_a_sweep_resumes_and_keeps_its_runs(folder, study, kept, tmp_path):
    out = shutil.copytree(STORED / "sweeps" / folder, tmp_path / folder)
    records = [json.loads(line) for line in (out / "runs.jsonl").read_text(encoding="utf-8").splitlines()[1:]]
    result = cm.sweep(STORED / "inputs" / f"{study}.toml", out=out, workers=1)
    table = result.table.set_index("run")
    assert (result.resumed, list(table["status"])) == (kept, ["strength_loss"] * 6)
    for record in records:
        assert table.loc[record["run"], "peak_base_shear_kN"] == record["peak_base_shear_kN"]
