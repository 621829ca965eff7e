"""What users stored with each release opens whole. Never write a release's folder of `data/` again."""

import json
import pickle
import shutil
from dataclasses import asdict

import numpy as np
import pytest
from structures import DATA

import cm_opensees as cm

FIRST, SECOND = DATA / "0.1.0", DATA / "0.2.0"
RESULTS = [path for release in (FIRST, SECOND) for path in sorted((release / "results").iterdir())]

OF_NUMPY_2 = pytest.mark.skipif(
    np.__version__ < "2", reason="an older numpy cannot read these arrays' pickles"
)


def read_json(path):
    return json.loads(path.read_text(encoding="utf-8"))


def label(value):
    return "-".join(value.relative_to(DATA).parts) if hasattr(value, "relative_to") else None


def unpickled(release, name):
    return pickle.loads((release / "pickles" / f"{name}.pickle").read_bytes())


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


@pytest.mark.parametrize("form", ["json", "pickle"])
@pytest.mark.parametrize("path", RESULTS, ids=label)
def test_a_result_opens_whole(path, form, tmp_path):
    saved = read_json(path)
    result = cm.load_result(path) if form == "json" else unpickled(path.parents[1], path.stem)
    assert result.kind == saved.pop("kind")
    assert_holds(asdict(result), saved.pop("data"))
    del saved["format_version"]
    assert_holds(result.to_dict(), saved)
    assert result.name in repr(result)
    assert cm.load_result(result.save(tmp_path / "again.json")).to_dict() == result.to_dict()
    assert result.to_xlsx(tmp_path / "again.xlsx").stat().st_size


@pytest.mark.parametrize(
    ("release", "name"),
    [
        *(
            (release, name)
            for release in (FIRST, SECOND)
            for name in ("assessment", "pushover", "comparison")
        ),
        *((SECOND, name) for name in ("cyclic", "time-history", "time-history-reduced", "fragility")),
    ],
    ids=label,
)
def test_a_result_still_makes_its_report(release, name, tmp_path):
    result = unpickled(release, name)
    assert result.name in cm.report(result, tmp_path / "report.html").read_text(encoding="utf-8")


def test_pickled_structures_give_the_results_that_were_saved_with_them():
    stored = unpickled(FIRST, "structures")
    for structure, model, saved in (("room", "vdsm", "pushover"), ("wall", "wcm", "pushover-wall")):
        peak = cm.pushover(stored[structure], model).peak_base_shear_kN
        assert peak == pytest.approx(unpickled(FIRST, saved).peak_base_shear_kN, rel=1e-3)
    assert stored["builder"] == cm.VDStrutBuilder(fss=1.2)
    assert cm.pushover(stored["wall"], stored["builder"]).status == "strength_loss"
    assert max(stored["experiment"].base_shear_kN) == 81.1  # thesis, Table 3.7


@OF_NUMPY_2
def test_the_second_releases_pickled_inputs_equal_those_of_today():
    stored = unpickled(SECOND, "structures")
    assert stored["shop"] == cm.load(SECOND / "inputs" / "shop.toml")
    assert stored["record"] == cm.load_record(SECOND / "inputs" / "records" / "pulse0.csv")
    assert (stored["builder"], stored["fibre"]) == (cm.VDCalibratedBuilder(), cm.VDFibreBuilder())
    assert stored["loops"] == cm.Loops(friction=0.1)
    assert "none.toml" in str(stored["error"])
    assert cm.pushover(stored["shop"], stored["builder"]).status == "strength_loss"


@OF_NUMPY_2
def test_a_pickled_reduced_model_shakes_as_it_did():
    stored = unpickled(SECOND, "reduced")
    peaks = stored["model"].shake(unpickled(SECOND, "structures")["record"], 3.0)
    assert peaks.status == stored["peaks"].status
    assert peaks.peak_drift_pct == pytest.approx(stored["peaks"].peak_drift_pct, rel=1e-3)


@pytest.mark.parametrize("release", [FIRST, SECOND], ids=label)
def test_the_input_files_read_as_they_did(release):
    for name, as_read in read_json(release / "inputs" / "as-read.json").items():
        assert cm.load(release / "inputs" / f"{name}.toml").given() == as_read, name


def finished_runs(folder):
    return [json.loads(line) for line in (folder / "runs.jsonl").read_text(encoding="utf-8").splitlines()[1:]]


@pytest.mark.parametrize(
    ("release", "folder", "study", "kept"),
    [
        (FIRST, "finished", "study", 6),
        (FIRST, "half-finished", "study", 3),
        (FIRST, "half-finished-room", "room_study", 3),
        (SECOND, "finished", "room_study", 6),
        (SECOND, "half-finished", "room_study", 3),
    ],
    ids=label,
)
def test_a_sweep_resumes_and_keeps_its_runs(release, folder, study, kept, tmp_path):
    out = shutil.copytree(release / "sweeps" / folder, tmp_path / folder)
    records = finished_runs(out)
    result = cm.sweep(release / "inputs" / f"{study}.toml", out=out, workers=1)
    table = result.table.set_index("run")
    assert (result.resumed, list(table["status"])) == (kept, ["strength_loss"] * 6)
    for record in records:
        assert table.loc[record["run"], "peak_base_shear_kN"] == record["peak_base_shear_kN"]


@pytest.mark.parametrize("folder", ["finished", "half-finished", "stripes"])
def test_a_fragility_study_resumes_and_keeps_its_runs(folder, tmp_path):
    out = shutil.copytree(SECOND / "fragility" / folder, tmp_path / folder)
    before, records = finished_runs(out), SECOND / "inputs" / "records"
    if folder == "stripes":
        result = cm.fragility(cm.specimen("S3"), records, "wcm", levels=[0.5, 2, 6], out=out, workers=1)
    else:
        room = cm.load(SECOND / "inputs" / "room.toml")
        result = cm.fragility(room, records, "vdsm", runs_per_record=6, out=out, workers=1)
    assert finished_runs(out)[: len(before)] == before
    assert {run["scale"] for run in before} <= {run.scale for run in result.run_list}
    assert any(
        f"{len(before)} of the runs were kept from another version" in text for text in result.warnings
    )
