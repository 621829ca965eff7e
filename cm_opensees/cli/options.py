"""The arguments and options that commands share, and reading them."""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from .terminal import say

if TYPE_CHECKING:
    from ..builders import Builder
    from ..structure import Structure

BAD_INPUT, UNFINISHED, INTERRUPTED = 2, 3, 130

Input = Annotated[
    str, typer.Argument(metavar="INPUT", help="A TOML file, or a specimen: S1 to S3, ME1 to ME7.")
]
Model = Annotated[
    str,
    typer.Option(help="wcm, etm, esm, vdsm, vdsm-fibre, vdsm-calibrated, continuum or, if linear, shell."),
]
Direction = Annotated[str, typer.Option(help="x, -x, y or -y; or, for a pushover, degrees from x.")]
Pattern = Annotated[str, typer.Option(help="Lateral loads: triangular, uniform or first-mode.")]
Backbone = Annotated[
    str | None,
    typer.Option(help="For wcm and etm: borah (default), flores-alcocer, riahi or another formula."),
]
Set = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="NAME=VALUE", help="An option of the model, like fss=1.2 or drifts=riahi."),
]
Eccentricity = Annotated[
    float, typer.Option(help="Accidental eccentricity over the floor's size, like 0.05.")
]
PDelta = Annotated[bool, typer.Option("--p-delta", help="Include P-Delta.")]
TargetDrift = Annotated[float, typer.Option(help="Stop at this roof drift, in %.")]
Workers = Annotated[int | None, typer.Option(help="Worker processes. Default: every core.")]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler's cluster.")
]
RetryFailed = Annotated[
    bool, typer.Option("--retry-failed", help="Repeat the runs that crashed, timed out or met an error.")
]
Json = Annotated[bool, typer.Option("--json", help="Print JSON alone.")]
Out = Annotated[Path | None, typer.Option(metavar="DIR", help="Write JSON, CSV and figures here.")]
Xlsx = Annotated[bool, typer.Option("--xlsx", help="With --out, also write the tables as a workbook.")]
Verbose = Annotated[bool, typer.Option("--verbose", help="Show OpenSees's own messages.")]


@contextmanager
def reporting(source: str = "") -> Iterator[None]:
    """Turn our errors into one message, which names `source`, and an exit code."""
    from ..engine.loader import EngineError
    from ..structure import InputError

    try:
        yield
    except (InputError, EngineError) as error:
        say(f"Error: {source}: {error}" if source else f"Error: {error}", error=True)
        raise typer.Exit(BAD_INPUT if isinstance(error, InputError) else UNFINISHED) from None


def read(source: str, or_list: bool = False) -> Structure:
    """The structure, or if allowed a list of walls. What its reader skipped or assumed goes to stderr."""
    structure, notes = read_with_notes(source, or_list)
    _say_notes(notes)
    return structure


def read_with_notes(source: str, or_list: bool = False) -> tuple[Structure, list[str]]:
    """`read`, with the notes for the caller to show."""
    from ..io.input_file import InputWarning
    from ..io.loading import load, load_with_plan
    from ..structure import InputError

    def notes() -> list[str]:
        return [str(note.message) for note in caught if note.category is InputWarning]

    with reporting(), warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", InputWarning)
        try:
            structure = load(source) if or_list else load_with_plan(source)
        except InputError:
            _say_notes(notes())  # the columns that were not read may be the missing coordinates
            raise
    return structure, notes()


def _say_notes(notes: list[str]) -> None:
    for note in notes:
        say(f"Note: {note}", error=True)


def builders(models: list[str], backbone: str | None, settings: list[str] | None) -> list[Builder]:
    """The models' builders. Each option goes to those that have it, and some model must."""
    import tomllib

    from ..builders import builder_for
    from ..structure import InputError

    options: dict[str, Any] = {"backbone": backbone} if backbone else {}
    with reporting():
        for setting in settings or ():
            name, equals, text = (part.strip() for part in setting.partition("="))
            if not equals:
                raise InputError(f"--set {setting}: write NAME=VALUE, like fss=1.2")
            try:
                options[name] = tomllib.loads(f"value = {text}")["value"]
            except ValueError:
                options[name] = text
        plain = [builder_for(model) for model in models]
        owners = {name: [b for b in plain if name.split(".")[0] in type(b).model_fields] for name in options}
        if backbone and not owners["backbone"]:
            raise InputError(f"--backbone: {', '.join(models)} has none. Add --model wcm or --model etm")
        return [
            builder_for(b, **{k: v for k, v in options.items() if b in (owners[k] or plain)}) for b in plain
        ]
