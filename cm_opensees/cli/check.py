"""The command that checks a building by a national code."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from . import options as opt
from .output import emit, sourced
from .site import SiteOptions, named_values, with_site_options
from .terminal import say, say_table

if TYPE_CHECKING:
    from ..results.check import CheckResult


@with_site_options(default="the code's own")
def check(
    source: Annotated[
        str, typer.Argument(metavar="INPUT", help="A building's TOML file, or a list of walls.")
    ],
    code: Annotated[str, typer.Option(help="The national code, like peru, mexico, colombia or eurocode.")],
    site: SiteOptions,
    factor: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME=VALUE", help="One of the code's factors, like ip=0.9. Repeat it for each."
        ),
    ] = None,
    bearing_pressure: Annotated[
        str | None,
        typer.Option(metavar="KPA", help="The soil's, for the footings' widths: 150, or \"1.5 kgf/cm2\"."),
    ] = None,
    floor_area: Annotated[
        str | None, typer.Option(metavar="M2", help="The area of a floor, for a list of walls.")
    ] = None,
    cantilevers: Annotated[bool, typer.Option("--cantilevers", help="Let no beam couple the walls.")] = False,
    lang: Annotated[str, typer.Option(help="The language of the report and the summary: en or es.")] = "en",
    units: Annotated[str, typer.Option(help="The report's units: si, or tf for tonnes and kgf/cm².")] = "si",
    as_json: opt.Json = False,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write the report, the workbook, JSON and CSV here.")
    ] = None,
    xlsx: Annotated[bool, typer.Option("--xlsx", hidden=True)] = False,  # --out always writes the workbook
) -> None:
    """Check a building by its national code, and write the calculation report."""
    from ..design.check import check as run

    structure, notes = opt.read_with_notes(source, or_list=True)
    with opt.reporting(source):
        result = run(
            structure,  # type: ignore[arg-type]
            code,
            spectrum=site.spectrum,
            soil=site.soil,
            pga=site.pga,
            site=site.values,
            factors=named_values("--factor", factor or [], example="ip=0.9"),
            bearing_pressure=bearing_pressure,
            floor_area=floor_area,
            cantilevers=cantilevers,
            lang=lang,
            units=units,
        )
    whole = _with_reader_notes(sourced(result, source, notes), len(notes))
    shown = whole if as_json else replace(whole, warnings=[])  # the details give them in its language
    emit(shown, as_json, out, xlsx, lambda: _details(result, notes), lambda folder: _write(whole, folder))


def _with_reader_notes(result: CheckResult, count: int) -> CheckResult:
    """The report says that the input's reader skipped or assumed something."""
    from ..codes.common.findings import Text

    pointer = Text(
        "Reading the input gave warnings ({count}). Go through them in the list warnings of result.json.",
        "La lectura de los datos dio avisos ({count}). Revíselos en la lista warnings de result.json.",
    )
    return replace(result, notes=[*result.notes, pointer.filled(count=count)]) if count else result


def _details(result: CheckResult, reader_notes: list[str]) -> None:
    from ..codes.common.findings import Text
    from ..results.check_tables import CheckTables
    from ..results.working import plain_symbols, quantity

    tables = CheckTables(result)
    say_table(tables.storeys().by_column())
    headings = {False: Text("Fails", "No cumple"), None: Text("Could not be checked", "No pudo verificarse")}
    for passes, heading in headings.items():
        rules = [rule for rule in result.rules if rule.having(passes)]
        if rules:
            say(f"\n{tables.say(heading)}:")
        for rule in rules:
            checks = rule.having(passes)
            worst = max(checks, key=lambda one: one.severity)
            sides = [
                quantity(side.value, side.measure, result.units)
                for side in (worst.demand, worst.limit)
                if side
            ]
            figures = f": {plain_symbols(' > '.join(sides))}" if sides and passes is False else ""
            more = f" (+{len(checks) - 1})" if len(checks) > 1 else ""
            title = f"{tables.say(rule.topic.title)} [{tables.clause(rule.clause)}]"
            say(f"  {title}. {tables.places([worst.place])}{figures}{more}")
            say(f"      {tables.say(rule.remedy(worst))}")
    label = tables.say(Text("Warning", "Aviso"))
    if warnings := [*map(tables.say, result.notes), *reader_notes]:
        say("\n" + "\n".join(f"{label}: {warning}" for warning in warnings))


def _write(result: CheckResult, folder: Path) -> None:
    from ..io.output import write_csv, write_text
    from ..reports.calculation.page import calculation_page

    write_text(folder / "report.html", calculation_page(result))
    result.save(folder / "result.json")
    result.to_xlsx(folder / "result.xlsx")
    for name, table in result.table_data().items():
        write_csv(folder / f"{name}.csv", table)
