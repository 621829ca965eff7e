"""Plain columns or CSV: with times or without, a column for each component or several values to a line."""

import re
from dataclasses import dataclass

import numpy as np

from ...structure.errors import InputError
from ..directions import is_direction
from ..sampling import MAX_POINTS
from ..spectrum import Values
from ..units import names_other_motion
from .headings import Heading, headings_of, statements_of
from .reading import (
    CUT_SHORT,
    NOT_ACCELERATION,
    Channel,
    FileContents,
    OutOfPlace,
    Unsupported,
    flat,
    refuse_too_many,
)
from .table import NumberGrid, is_numeric, read_table
from .text_columns import TextColumns, without_text_columns

FORMAT = "plain columns"
_MOST_COLUMNS = 13
_LINES_OF_A_HEADER, _LONGEST_HEADER = 5, 60
_WORD = re.compile(r"[^\W\d_]{3,}")
_MOST_CELLS = 64  # a spreadsheet also saves empty ones


@dataclass(frozen=True, eq=False)
class _Series:
    heading: Heading
    values: Values


def read(lines: list[str]) -> FileContents:
    """A channel for each column of acceleration, or one for values that run along the lines."""
    _refuse_too_long(lines)
    try:
        return _reading(*_table_of(lines))
    except OutOfPlace as error:
        if error.line and _is_another_format(lines, error.line - 1):
            raise Unsupported(f"it is not plain columns, as line {error.line} shows") from None
        raise


def _is_another_format(lines: list[str], misfit: int) -> bool:
    """Whether the line at this index is more likely a part of some agency's layout than a damaged row."""
    start = [line[:200] for line in lines[: 10 * _LONGEST_HEADER] if line.strip()]
    numeric = [index for index, line in enumerate(start) if is_numeric(line)]
    if len(start) >= _LONGEST_HEADER and 2 * len(numeric) < len(start):
        return True
    has_header = sum(bool(_WORD.search(line)) for line in start[:_LONGEST_HEADER]) >= _LINES_OF_A_HEADER
    is_among_codes = misfit - min(numeric, default=0) < _LONGEST_HEADER
    is_next_header = len(_WORD.findall(lines[misfit][:200])) >= 2
    return has_header and (is_among_codes or is_next_header)


def _refuse_too_long(lines: list[str]) -> None:
    """Count the values by their lines, or by their words if the first lines show that they run along them."""
    if sum(map(len, lines)) < MAX_POINTS:
        return
    filled = [line for line in lines if line.strip(" \t,;")]
    above, below = (
        next((k for k, line in enumerate(own) if is_numeric(line[:400])), 0)
        for own in (filled[:1000], filled[:-100:-1])
    )
    body = filled[above : len(filled) - below]
    refuse_too_many(len(body))
    try:
        table = read_table(
            [re.sub(r"[^\s,;]*$", "", line[:2000]) if len(line) > 2000 else line for line in body[:200]]
        )
        along = _along_the_lines(table, [Heading()])
    except InputError:  # which the whole table will raise too, with its right line
        return
    if along:
        refuse_too_many(len(" ".join(body).replace(table.separator or " ", " ").split()) // len(along))


def _table_of(lines: list[str]) -> tuple[NumberGrid, TextColumns]:
    try:
        return read_table(lines), TextColumns()
    except OutOfPlace:
        if not (found := without_text_columns(lines)):
            raise
        return found


def _reading(table: NumberGrid, text: TextColumns) -> FileContents:
    warnings = [text.note] if text.note else []
    _refuse_bare_count(table)
    headings, above = headings_of(table.header, table.separator, len(table.rows[0]), table.had_text)
    warnings += [
        f"The text under its values was skipped: '{line.strip()[:60]}'." for line in table.footer[:1]
    ]

    columns = _along_the_lines(table, headings)
    if columns is None:
        columns = _down_the_columns(table, headings)
        if labels := _labels(columns):
            columns = [column for column in columns if column not in labels]
            warnings.append(
                f"A column that holds only the number {labels[0].values[0]:.12g} was passed over."
            )
    else:
        above = table.header
    times, columns = _take_times(columns)
    if (
        times is None
        and text.times_s is not None
        and all(len(c.values) == len(text.times_s) for c in columns)
    ):
        times = text.times_s
    stated = statements_of(above)
    if stated.other_motion and not any(column.heading.unit for column in columns):
        raise InputError(NOT_ACCELERATION)

    kept = [column for column in columns if _is_acceleration(column, columns)]
    if not kept:
        raise InputError(NOT_ACCELERATION if columns else "has times, but no accelerations. Add their column")
    if len(kept) < len(columns):
        warnings.append(f"{len(columns) - len(kept)} of its columns are not acceleration, and were skipped.")
    direction = stated.direction or text.direction
    unit = (
        stated.unit or text.unit or stated.unit_of_peaks([float(abs(column.values).max()) for column in kept])
    )
    channels = []
    for column in kept:
        heading, alone = column.heading, len(kept) == 1
        if heading.has_other_unit:
            raise InputError(
                f"the unit of '{heading.text[:40]}' is not known. Convert it to g, m/s2 or cm/s2"
            )
        channel = Channel(
            name=direction if alone and direction and not is_direction(heading.name) else heading.name,
            values=column.values,
            unit=heading.unit or unit,
            dt_s=stated.dt_s,
            times_s=None if times is None else times[: len(column.values)],
            count=stated.count,
            peak=stated.peak if alone else None,
        )
        if times is not None and len(times) < len(column.values):
            raise InputError("its column of times ends before its accelerations do. Fill it in")
        channels.append(channel)
    return FileContents(format=FORMAT, channels=channels, warnings=warnings)


def _refuse_bare_count(table: NumberGrid) -> None:
    """A count on the first line would be read as a great acceleration."""
    rest = table.rows[1:]
    if len(rest) > 10 and {len(rest), sum(map(len, rest))} & set(table.rows[0]):
        raise OutOfPlace(
            f"line {table.line_numbers[0]} looks like a count of the values. Delete it, or write it like "
            "'NPTS=1559, DT=0.02'",
            table.line_numbers[0],
        )


def _rises(values: Values) -> bool:
    """Whether these are times, though rounding may repeat some and a few may be out of place."""
    steps = np.diff(values)
    return len(steps) >= 2 and bool(np.mean(steps < 0) < 0.02 and np.mean(steps > 0) > 0.09)


def _along_the_lines(table: NumberGrid, headings: list[Heading]) -> list[_Series] | None:
    """The one series of a file with several values to a line. None if its columns are series."""
    rows = [row if not np.isnan(row[-1]) else _without_empty_end(row) for row in table.rows]
    width, values = len(rows[0]), flat(rows)
    if width == 1 or np.isnan(values).any() or any(len(row) != width for row in rows[:-1]):
        return None
    if len(rows[-1]) > width:
        return None
    if width > 2 and width % 2 == 0 and _rises(values[::2]) and np.mean(np.diff(values[::2]) > 0) > 0.9:
        if len(values) % 2:
            raise InputError(f"its last time has no acceleration. {CUT_SHORT}")
        return [_Series(Heading("time"), values[::2]), _Series(Heading(), values[1::2])]
    series = [_Series(Heading(), values)]
    if len(rows) == 1:
        return series
    full = np.array(rows if len(rows[-1]) == width else rows[:-1])
    if any(_rises(column) or _rises(-column) for column in full.T[:_MOST_COLUMNS]):
        if width > 4 and _continues(full[:, 1:]) and not any(heading.text for heading in headings):
            raise InputError(
                "has a time and then several values on each line. Delete the times, and give --dt"
            )
        return None
    continues = _continues(full)
    if continues is None and any(heading.text for heading in headings):
        return None
    if continues is None and width <= 3:
        raise InputError(
            f"its {width} columns could be components, or one series along the lines. Name the columns, "
            "like 'EW NS UD', or put one value on each line"
        )
    return None if continues is False else series


def _without_empty_end(row: list[float]) -> list[float]:
    filled = np.flatnonzero(~np.isnan(row))
    return row[: filled[-1] + 1] if len(filled) else row


def _continues(rows: Values) -> bool | None:
    """Whether each line carries on from the end of the last, or each column from above. None if unclear.

    A record changes less in one step than in several.
    """
    if len(rows) < 10:
        return None
    across_line_ends = np.abs(rows[1:, 0] - rows[:-1, -1]).mean()
    down_columns = np.abs(np.diff(rows[:, [0, -1]], axis=0)).mean()
    if across_line_ends < 0.8 * down_columns:
        return True
    return False if across_line_ends > 1.25 * down_columns else None


def _down_the_columns(table: NumberGrid, headings: list[Heading]) -> list[_Series]:
    """Each column that has values. One may end before the others, but have no gap."""
    width = len(headings)
    if width > _MOST_CELLS:
        raise InputError(f"has {width} cells on a line. Put each component in a column, and nothing else")
    for row, line in zip(table.rows, table.line_numbers, strict=True):
        if len(row) != width and len(_without_empty_end(row)) != len(_without_empty_end(table.rows[0])):
            text = f"line {line} has {len(row)} values, but the first has {width}"
            if row is table.rows[-1] and len(row) < width:
                raise InputError(f"{text}. {CUT_SHORT}")
            raise OutOfPlace(f"{text}. Give each line as many", line)
    cells = np.array([row if len(row) == width else (row + [np.nan] * width)[:width] for row in table.rows])
    columns = []
    for place, (heading, values) in enumerate(zip(headings, cells.T, strict=True), 1):
        empty = np.isnan(values)
        if empty.all():
            continue
        first_empty = int(empty.argmax()) if empty.any() else len(values)
        if not empty[first_empty:].all() or first_empty == len(values) - 1:
            raise InputError(
                f"line {table.line_numbers[first_empty]} has no value in column {place}. Fill it in"
            )
        columns.append(_Series(heading, values[:first_empty]))
    if len(columns) > _MOST_COLUMNS:
        raise InputError(f"has {len(columns)} columns. Keep only the times and one record's components")
    return columns


def _labels(columns: list[_Series]) -> list[_Series]:
    """Columns that repeat one number, such as a station's code or a date, beside one that is a motion."""
    steady = [c for c in columns if len(c.values) > 10 and c.values[0] and not np.ptp(c.values)]
    has_motion = any(np.ptp(column.values) and not _rises(column.values) for column in columns)
    return steady if has_motion else []


def _take_times(columns: list[_Series]) -> tuple[Values | None, list[_Series]]:
    """The times in s, if there are any, and the columns that are neither times nor rows' numbers."""
    first = columns[0]
    if len(columns) > 1 and not first.heading.unit and (_rises(-first.values) or first.heading.is_time):
        named = first.heading.is_time and len(first.heading.name) > 1  # T and S are also directions
        if not _rises(first.values) and (_rises(-first.values) or (named and len(first.values) > 2)):
            raise InputError("its times do not rise from row to row. Sort the rows by time")
    rising = [
        column
        for column in columns
        if (_rises(column.values) and (column is first or column.heading.is_time) and not column.heading.unit)
        or (column.heading.is_time and len(column.heading.name) > 1 and len(columns) > 1)
        or (column is not first and _counts_rows(first) and _is_straight(column.values))
        or (column is not first and _rises(column.values) and np.array_equal(column.values, first.values))
    ]
    clocks = [column.values * column.heading.seconds for column in rising if not _counts_rows(column)]
    if any(len(clock) != len(clocks[0]) or not np.allclose(clock, clocks[0]) for clock in clocks):
        raise InputError("has columns of different times. Save each component in a file of its own")
    return (clocks[0] if clocks else None), [column for column in columns if column not in rising]


def _counts_rows(column: _Series) -> bool:
    return not column.heading.is_time and len(column.values) > 2 and bool((np.diff(column.values) == 1).all())


def _is_straight(values: Values) -> bool:
    return _rises(values) and np.corrcoef(values, np.arange(len(values)))[0, 1] > 0.999


def _is_acceleration(column: _Series, columns: list[_Series]) -> bool:
    """Its heading tells. Without a unit there, a column that integrates another is not one."""
    if column.heading.unit:
        return True
    name = column.heading.name
    if names_other_motion(column.heading.text):
        return False
    if any(other.heading.unit for other in columns) and not (is_direction(name) or "ac" in name.lower()):
        return False
    return not any(_integrates(column.values, other.values) for other in columns if other is not column)


def _integrates(values: Values, rate: Values) -> bool:
    if len(values) != len(rate) or len(values) < 50:
        return False
    change, mean_rate = np.diff(values), rate[1:] + rate[:-1]
    if not change.std() or not mean_rate.std():
        return False
    # A sine and a cosine each follow the other's change, but no earthquake does: its integral is smoother.
    smoother = change.std() / values.std() < 0.9 * np.diff(rate).std() / rate.std()
    return smoother and np.corrcoef(change, mean_rate)[0, 1] > 0.9
