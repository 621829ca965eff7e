"""A table of period and spectral acceleration, from a CSV, text or XLSX file."""

import re
from pathlib import Path

from ..structure import InputError
from ..structure.units import GRAVITY
from .decimals import decimal_mark, parse_number, split_quantity
from .headers import SheetColumn, SheetTable, check_splitting, choose_table, recogniser, words
from .sheets import Cell, Sheet, Unreadable, read_sheets

MAX_ACCELERATION_G = 6.0
MAX_PERIOD_S = 100.0
_NAMES = {
    "period": "t|tn|periods|periodo|periodos|natural period",
    "acceleration": "sa|se|sae|psa|a|sa t|se t|accel|aceleracion|spectral acceleration|elastic acceleration"
    "|aceleracion espectral|pseudo acceleration|pseudo aceleracion|zucs",
}
_UNITS = {
    "period": dict.fromkeys(("", "s", "sec", "seg", "seconds", "segundos"), 1.0),
    "acceleration": {"": 1.0, "g": 1.0, "%g": 0.01, "gal": 10 / GRAVITY}
    | {f"{unit}/s2": mm / GRAVITY for unit, mm in (("m", 1000), ("cm", 10), ("mm", 1), ("in", 25.4))},
}
_REDUCED = re.compile(r"(?<!not )(?<!non )(?<!no )\b(reduced|reducid[oa]|inelastic[oa]?|ridotto)\b")
_OVER_A_FACTOR = re.compile(r"/ ?[Rq]\b")
_FACTOR = re.compile(r"\b(?:R[0oxy*]?|[qQ]'?) ?[=:] ?(\d(?:[.,]\d+)?)(?![\d.,]*\d| ?km)")
_ELASTIC = {"elastic", "elastico", "elastica"}


def read_spectrum_table(path: Path) -> tuple[list[float], list[float]]:
    """Periods in s and accelerations in g. Without a header, the file is those two columns alone."""
    sheets = read_sheets(path)
    table = choose_table(sheets, recogniser(_NAMES), enough=2)
    if not table or len(table.fields) < 2:
        table = _without_header(sheets, path)
    check_splitting(table)
    columns = [_only_column(table, field) for field in _NAMES]
    _refuse_if_reduced(table, columns[1])
    # A line of text alone is a title, a comment or a footnote.
    rows = [row for row in table.rows if len(row.filled) > 1 or _is_number(row.filled[0])]
    rows = [row for row in rows if not str(row[0]).startswith("#")]
    numbers = [found[0] for row in rows for column in columns if (found := split_quantity(row[column.index]))]
    mark = decimal_mark(numbers, table.sheet.delimiter)
    periods: list[float] = []
    accelerations: list[float] = []
    for row in rows:
        for column, values in zip(columns, (periods, accelerations), strict=True):
            try:
                values.append(_value(row[column.index], column, mark))
                _check(values, column)
            except ValueError as error:
                raise InputError(f"{table.place(row, column)}: {error}") from None
    if len(periods) < 3:
        raise InputError(f"{table.sheet.source}: needs at least 3 rows of period and acceleration")
    return periods, accelerations


def _refuse_if_reduced(table: SheetTable, accelerations: SheetColumn) -> None:
    """A design spectrum that is divided by R or q would pass a house that the earthquake destroys.

    A title that says "elastic" outweighs a list of the code's factors, since those often include R.
    """
    if _ELASTIC & set(words(accelerations.label)):
        return
    notes = [row for row in table.sheet.rows if not _is_number(row.filled[0])]
    lines = [(table.place(row), " = ".join(map(str, row.filled))) for row in notes if row != table.header]
    lines += [(table.place(table.header, accelerations), accelerations.label)]
    lines += [(table.sheet.source, table.sheet.title or "")]
    said_elastic = any(_ELASTIC & set(words(text)) for _, text in lines)
    for place, text in lines:
        factors = [float(number.replace(",", ".")) for number in _FACTOR.findall(text)]
        is_divided = max(factors) > 1 if factors else bool(_OVER_A_FACTOR.search(text))
        if _REDUCED.search(" ".join(words(text))) or (is_divided and not said_elastic):
            raise InputError(
                f"{place}: {text[:60]!r} says that this spectrum is reduced, and an assessment needs the "
                "elastic one. Multiply the accelerations by R or q, and correct that text"
            )


def _is_number(cell: Cell) -> bool:
    return isinstance(cell, float) or (split_quantity(cell) or ("", "text"))[1] == ""


def _without_header(sheets: list[Sheet], path: Path) -> SheetTable:
    for sheet in sheets if len({sheet.title for sheet in sheets}) == 1 else ():
        rows = [row for row in sheet.rows if not str(row[0]).startswith("#")]
        if rows and all(len(row.filled) == 2 and all(map(_is_number, row.cells[:2])) for row in rows):
            columns = [SheetColumn(index, field, field, "") for index, field in enumerate(_NAMES)]
            return SheetTable(sheet, rows[0], columns, rows)
    raise InputError(
        f"{path}: has no columns of period and acceleration. Head them like 'T (s)' and 'Sa (g)', "
        "or give two columns of numbers alone"
    )


def _only_column(table: SheetTable, field: str) -> SheetColumn:
    first, *others = (column for column in table.columns if column.field == field)
    if others:
        raise InputError(f"{table.place(table.header, first, others[0])}: both are the {field}. Keep one")
    try:
        _factor(first.unit, field)
    except ValueError as error:
        raise InputError(f"{table.place(table.header, first)}: {error}") from None
    return first


def _factor(unit: str, field: str) -> float:
    plain = re.sub("/se[cg]", "/s", re.sub(r"[ ^.]", "", unit.lower()).replace("²", "2"))
    if field == "acceleration" and plain == "t":  # Sa(T)
        return 1.0
    if plain not in _UNITS[field]:
        raise ValueError(f"{unit!r} is not a unit of {field}. Use {', '.join(filter(None, _UNITS[field]))}")
    return _UNITS[field][plain]


def _value(cell: Cell, column: SheetColumn, mark: str | None) -> float:
    assert column.field
    if isinstance(cell, Unreadable):
        raise ValueError(cell.reason)
    if isinstance(cell, float):
        return cell * _factor(column.unit, column.field)
    if not (found := split_quantity(cell)):
        raise ValueError(f"{cell[:40]!r} is not a number" if cell else "is empty. Give a number")
    return parse_number(found[0], mark) * _factor(found[1] or column.unit, column.field)


def _check(values: list[float], column: SheetColumn) -> None:
    value = values[-1]
    if column.field == "acceleration":
        if not 0 < value <= MAX_ACCELERATION_G:
            raise ValueError(
                f"{value:g} g is outside the limits of above 0 to {MAX_ACCELERATION_G:g} g. Bare "
                "accelerations are in g; give any other unit in the header, like 'Sa (m/s2)'"
            )
    elif not 0 <= value <= MAX_PERIOD_S:
        raise ValueError(f"{value:g} s is outside the limits of 0 to {MAX_PERIOD_S:g} s")
    elif len(values) > 1 and value <= values[-2]:
        raise ValueError(f"{value:g} s follows {values[-2]:g} s. The periods must rise from row to row")
