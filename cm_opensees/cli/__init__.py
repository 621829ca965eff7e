"""The command line. Each command imports what it needs when it runs, so that `--help` is instant."""

from typing import Annotated

import typer

from .. import __version__
from . import (
    analyses,
    assess,
    benchmark,
    capacity,
    check,
    dynamics,
    files,
    fragility,
    importing,
    plan,
    record,
    sweep,
)

app = typer.Typer(
    help="Seismic analysis, assessment and code checks of confined masonry walls and buildings.\n\n"
    "Exit 0: done. Exit 2: bad input. Exit 3: the analysis could not finish. Exit 130: interrupted.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for command in (
    files.init,
    plan.plan,
    analyses.pushover,
    analyses.compare,
    analyses.gravity,
    analyses.modal,
    capacity.capacity,
    assess.assess,
    check.check,
    record.record,
    dynamics.cyclic,
    dynamics.time_history,
    fragility.fragility,
    files.export,
    sweep.sweep,
    benchmark.benchmark,
):
    app.command()(command)
app.command("import")(importing.import_plan)


def _version(asked: bool) -> None:
    if asked:
        print(f"cm-opensees {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    pass


def main() -> None:
    app(prog_name="cm-opensees")
