"""A sweep's result, from the records of its runs."""

import json
from typing import Any

from ...results.base import Table
from ...results.sweep import FINISHED, QUANTITIES, VERSION_COLUMNS, SweepResult
from ..workers.checkpoint import Checkpoint, Record
from .identity import SweepIdentity
from .study import PlannedRun, Study

_PENDING = {"status": "pending", "message": "the sweep stopped before this run", "versions": {}}


def result_of(study: Study, identity: SweepIdentity, checkpoint: Checkpoint, resumed: int) -> SweepResult:
    """A row for every run of the study, whether or not it has been done."""
    records = checkpoint.records()
    mixed = identity.warnings(checkpoint.description, records.values())
    table: Table = {}
    curves = []
    for run in study.runs():
        record = records.pop(run.number, _PENDING)
        for name, value in _row(study, run, record).items():
            table.setdefault(name, []).append(value)
        curves.append(record.get("curve", [[], []]))
    varied = {path for target in study.targets.values() for path in target.paths}
    return SweepResult(
        name=study.name,
        model=", ".join(study.models),
        inputs={
            type(study.structure).__name__.lower(): study.structure.given(),
            "options": {label: model.given() for label, model in study.models.items()},
            "analysis": study.settings,
        },
        defaults=_defaults(study, varied),
        warnings=mixed + study.warnings + _tally(table),
        variables=study.variables,
        run_data=table,
        curve_data=curves,
        resumed=resumed,
    )


def _row(study: Study, run: PlannedRun, record: Record) -> dict[str, Any]:
    sample = ["sample"] if "uncertain" in study.variables.values() else []
    return {
        "run": run.number,
        "model": run.model,
        **{name: _cell(run.values[name]) for name in (*sample, *study.variables)},
        **{name: record.get(name) for name in ("status", *QUANTITIES, "message")},
        "warnings": " | ".join(record.get("warnings", [])),
        **{column: record["versions"].get(package) for package, column in VERSION_COLUMNS.items()},
    }


def _cell(value: Any) -> Any:
    return json.dumps(value, ensure_ascii=False) if isinstance(value, list | dict) else value


def _defaults(study: Study, varied: set[str]) -> dict[str, Any]:
    """Those of the structure and the models before any change. Each run's follow its own values."""
    applied = {name: value for name, value in study.structure.defaults().items() if name not in varied}
    for label, model in study.models.items():
        applied |= {f"{label}.{k}": v for k, v in model.defaults().items() if f"model.{k}" not in varied}
    return applied


def _tally(table: Table) -> list[str]:
    """A warning for each way in which runs failed, and one for their own warnings."""
    total, notes = len(table["run"]), []
    for status in dict.fromkeys(status for status in table["status"] if status not in FINISHED):
        first = table["status"].index(status)
        notes.append(
            f"{table['status'].count(status)} of {total} runs ended as {status}, and statistics and plots "
            f"leave them out. Run {first + 1}: {table['message'][first]}"
        )
    if warned := [index for index, text in enumerate(table["warnings"]) if text]:
        notes.append(
            f"{len(warned)} of {total} runs have warnings of their own. "
            f"Run {warned[0] + 1}: {table['warnings'][warned[0]].split(' | ')[0]}"
        )
    return notes
