"""A result on the terminal, as JSON, and in a folder."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from .options import reporting
from .terminal import say

if TYPE_CHECKING:
    from ..results.base import Result

AnyResult = TypeVar("AnyResult", bound="Result")
_HEADLINES = ("report.html", "result.xlsx")  # a stale one would pass for the new result


def sourced(result: AnyResult, source: str, notes: list[str]) -> AnyResult:
    """The result with its input file's name, and what that file's reader skipped or assumed."""
    inputs = result.inputs | {"source": Path(source).name}
    return replace(result, warnings=notes + result.warnings, inputs=inputs)


def emit(
    result: Result,
    as_json: bool,
    out: Path | None,
    xlsx: bool = False,
    details: Callable[[], None] | None = None,
    write: Callable[[Path], None] | None = None,
) -> None:
    """Print the result, with its `details` unless as JSON, and write it if there is a folder.

    `write` fills a folder for a result that has files of its own, in place of `write_folder`.
    """
    try:
        show(result, as_json, details)
    finally:  # a pipe that closes early must not lose the files
        if out and write:
            with reporting(), _aside(out) as draft:
                write(draft)
        elif out:
            with reporting():
                write_folder(result, out, xlsx)
    if out:
        say(f"\nWritten to {out}", error=as_json)
    elif xlsx:
        say("No workbook was written: --xlsx needs --out DIR", error=True)


def show(result: Result, as_json: bool, details: Callable[[], None] | None) -> None:
    """Print the result as JSON, or else its heading, its `details` and its warnings."""
    from ..results.store import to_json

    if as_json:
        print(json.dumps(to_json(result), allow_nan=False))
        return
    say(result.heading())
    if details:
        details()
    if result.warnings:
        say("\n" + "\n".join(f"Warning: {warning}" for warning in result.warnings))


def write_folder(result: Result, out: Path, xlsx: bool) -> None:
    """All is written aside and then moved in, so that an earlier result is never half replaced."""
    import matplotlib

    matplotlib.use("agg")
    from ..io.output import write_csv
    from ..reports.plots.figures import save_figures
    from ..reports.report import REPORTED, report

    with _aside(out) as draft:
        result.save(draft / "result.json")
        for name, table in result.table_data().items():
            write_csv(draft / f"{name}.csv", table)
        if xlsx:
            result.to_xlsx(draft / "result.xlsx")
        save_figures(result, draft)
        if isinstance(result, REPORTED):
            report(result, draft / "report.html")
        stale = [name for name in _HEADLINES if (out / name).exists() and not (draft / name).exists()]
    for name in stale:
        say(f"Note: {out / name} is from an earlier run, and was not replaced", error=True)


@contextmanager
def _aside(out: Path) -> Iterator[Path]:
    """After a fault, what was written is kept only if it replaces nothing."""
    import tempfile

    from ..structure import InputError

    try:
        out.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".draft-", dir=out) as folder:
            draft = Path(folder)
            try:
                yield draft
            except Exception as error:
                if not any((out / path.name).exists() for path in draft.iterdir()):
                    _move(draft, out)
                if isinstance(error, InputError):
                    raise InputError(str(error).replace(folder, str(out))) from None
                raise
            for path in draft.iterdir():
                if (out / path.name).exists():
                    # A workbook that is open in Excel is locked: find that out before anything moves.
                    (out / path.name).open("rb+").close()
            _move(draft, out)
    except OSError as error:
        path = error.filename if error.filename and ".draft-" not in str(error.filename) else out
        raise InputError(f"{path}: cannot be written ({error.strerror}). Choose another place") from None


def _move(draft: Path, out: Path) -> None:
    for path in sorted(draft.iterdir()):
        path.replace(out / path.name)
