"""What goes into the calculation report's template."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import Any

from markupsafe import Markup, escape

from ... import __version__
from ...codes.common.findings import Check, Place, Text
from ...results.check import SCOPE, VERDICTS, CheckResult, RuleResult
from ...results.check_tables import OUTCOMES, STANDINGS, CheckTables, ReportTable
from ...results.working import figure, formula_of, numbers_of, quantity, step_lines
from ..templating import templates
from .plans import STYLES, WIDTH, plans
from .symbols import SYMBOLS

FORMAT_VERSION = 1
_IN_TABLES = {"L", "t", "P_D", "P_L", "V", "M", "N_E", "b_c", "h_c", "A_c", "A_s"}  # symbols in headings
MOST_PLACES = 24  # named beside a failure on the first page
_SUBSCRIPT = re.compile(r"_([A-Za-z0-9]+(?:,[A-Za-z0-9]+)?)")


@dataclass(frozen=True)
class Row:
    """The places at which a rule has the same numbers. `values` are those that lead to them."""

    places: str
    numbers: str
    values: str
    ratio: float | None
    passes: bool | None


@dataclass(frozen=True)
class RuleSection:
    """A rule, worked in full where it is nearest to failing, and then at every place."""

    rule: RuleResult
    worst: Check
    formula: str
    given: list[str]
    worked: list[str]
    numbers: str
    rows: list[Row]


@dataclass(frozen=True)
class RuleFailure:
    """A rule that fails, or could not be checked, somewhere. `number` is its section's."""

    number: int
    rule: RuleResult
    places: str
    more: int
    worst: Check
    remedy: Text


def _with_subscripts(text: str) -> Markup:
    """Only for our own formulas, and never for a user's name."""
    return Markup(_SUBSCRIPT.sub(r"<sub>\1</sub>", str(escape(text))))


def _column_format(values: list[Any]) -> list[str]:
    """A table's column, whose numbers all have the decimals that give its largest four figures."""
    largest = max((abs(value) for value in values if isinstance(value, float)), default=0.0)
    whole = all(abs(value - round(value)) < 1e-6 for value in values if isinstance(value, float))
    decimals = 0 if whole or largest >= 1000 else 1 if largest >= 100 else 2 if largest >= 0.5 else 3
    return [
        "–" if v is None else f"{v + 0.0:.{decimals}f}" if isinstance(v, float) else str(v) for v in values
    ]


def _merged(sheet: ReportTable, by_name: bool = False) -> list[tuple[list[str], bool | None]]:
    """Its rows as text. With `by_name`, rows that differ only in their first cell become one."""
    columns = [_column_format(list(values)) for values in zip(*sheet.rows, strict=True)]
    rows = list(zip(zip(*columns, strict=True), sheet.outcomes, strict=True))
    if not by_name:
        return [(list(cells), passes) for cells, passes in rows]
    names: dict[tuple[tuple[str, ...], bool | None], list[str]] = defaultdict(list)
    for (name, *rest), passes in rows:
        names[tuple(rest), passes].append(name)
    return [([", ".join(group), *rest], passes) for (rest, passes), group in names.items()]


_TEMPLATES = templates(formula=_with_subscripts, figure=figure, merged=_merged)


def _section(rule: RuleResult, tables: CheckTables) -> RuleSection:
    units, worst = tables.result.units, rule.worst
    values: dict[str, set[float | None]] = defaultdict(set)
    for step in (step for check in rule.checks for step in check.steps):
        values[step.symbol].add(step.value and round(step.value, 6))
    in_worst = {step.symbol for step in worst.steps}
    places: dict[tuple[str, str, bool | None], list[Check]] = defaultdict(list)
    for check in rule.checks:
        shown = "".join(side.formula for side in (check.demand, check.limit) if side)
        varying = [
            f"{step.symbol}\u00a0=\u00a0{quantity(step.value, step.measure, units)}"
            for step in check.steps
            if f"{{{step.symbol}}}" not in shown
            and (len(values[step.symbol]) > 1 or step.symbol not in in_worst)
        ]
        if (formula := formula_of(check, units)) != formula_of(worst, units):
            varying.insert(0, formula)
        places[numbers_of(check, units), "; ".join(varying), check.passes].append(check)
    rows = [
        Row(tables.places(check.place for check in checks), numbers, varying, checks[0].ratio, passes)
        for (numbers, varying, passes), checks in places.items()
    ]
    given, worked = step_lines(worst.steps, units)
    return RuleSection(rule, worst, formula_of(worst, units), given, worked, numbers_of(worst, units), rows)


def _faults(tables: CheckTables, passes: bool | None) -> Iterator[RuleFailure]:
    for number, rule in enumerate(tables.result.rules, 1):
        if checks := rule.having(passes):
            worst = max(checks, key=lambda check: check.severity)
            names = list(dict.fromkeys(check.place.name for check in checks))
            named: list[Place] = [check.place for check in checks if check.place.name in names[:MOST_PLACES]]
            more = max(len(names) - MOST_PLACES, 0)
            yield RuleFailure(number, rule, tables.places(named), more, worst, rule.remedy(worst))


def calculation_page(result: CheckResult) -> str:
    """The report as one HTML file, in the result's language and units."""
    tables = CheckTables(result)
    steps = [
        *result.action.steps,
        *(s for rule in result.rules for check in rule.checks for s in check.steps),
    ]
    used = {step.symbol for step in steps} | _IN_TABLES
    return _TEMPLATES.get_template("calculation.html").render(
        result=result,
        tables=tables,
        say=tables.say,
        t=lambda en, es: Text(en, es).say(result.lang),
        quantity=lambda value, measure: quantity(value, measure, result.units),
        verdict=VERDICTS[result.verdict],
        scope=SCOPE,
        outcomes=OUTCOMES,
        standings=STANDINGS,
        styles=STYLES,
        failures=list(_faults(tables, False)),
        gaps=list(_faults(tables, None)),
        action=step_lines(result.action.steps, result.units),
        sections=[_section(rule, tables) for rule in result.rules],
        plans=list(plans(result)),
        plan_width=WIDTH,
        symbols={symbol: meaning for symbol, meaning in SYMBOLS.items() if symbol in used},
        today=date.today().isoformat(),
        version=__version__,
        format_version=FORMAT_VERSION,
    )
