"""PEER's AT2: a few lines of text, the count and the step, then one component, several values to a line."""

import re

from ...structure.errors import InputError
from ..directions import is_direction
from ..units import names_other_motion, unit_in
from .reading import NOT_ACCELERATION, NUMBER, Channel, FileContents, flat, rows_of, title_of, to_float

_COUNT, _STEP = r"(?P<count>[0-9]{1,9})", rf"(?P<step>{NUMBER})"
_SAMPLING = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        rf"NPTS *[=:]? *{_COUNT}[ ,;]*DT *[=:]? *{_STEP}(?![0-9]|,[0-9]|[0-9. ]*MS)",
        rf"DT *[=:]? *{_STEP} *(?:SECS?|S)?\.?[ ,;]*NPTS *[=:]? *{_COUNT}",
        rf"{_COUNT}[ ,]+{_STEP}[ ,]+NPTS[ ,]*DT",
    )
]


def _sampling(lines: list[str]) -> tuple[int, re.Match[str]] | None:
    """The index of the line with the count and the step, and its match."""
    for index, line in enumerate(lines[:150]):
        for pattern in _SAMPLING:
            if match := pattern.match(" ".join(line[:400].split())):
                return index, match
    return None


def recognises(head: str) -> bool:
    """Whether a file that begins so is an AT2, and not a table that borrows its header."""
    lines = head.split("\n")
    found = _sampling(lines)
    if found is None:
        return False
    below = [line for line in lines[found[0] + 1 :] if line.strip()][:20]
    is_table = any(re.search("[,;]", line) for line in below[:1]) or {len(b.split()) for b in below[1:]} == {
        2
    }
    return not is_table and not (below and re.search("[A-CF-Z]", below[0]))


def read(lines: list[str]) -> FileContents:
    """The file's one channel."""
    index, sampling = _sampling(lines) or (0, None)
    assert sampling
    header = [line[:400] for line in lines[: index + 1] if line.strip()]
    about_values = [line for line in header if re.search(r"(?i)\bunits?\b|time (series|history)", line)]
    unit = next(filter(None, map(unit_in, about_values + header)), None)
    if any(
        names_other_motion(line.upper().partition("PGA")[0]) for line in (about_values if unit else header)
    ):
        raise InputError(NOT_ACCELERATION)

    count, values = int(sampling["count"]), flat(rows_of(lines, index + 1, width=_width(lines, index + 1)))
    if len(values) < count + 8 and not values[count:].any():
        values = values[:count]  # zeros that fill the last line
    origin, direction = _origin_and_direction(header[:-1])
    channel = Channel(name=direction, values=values, unit=unit, dt_s=to_float(sampling["step"]), count=count)
    return FileContents(format="PEER AT2", channels=[channel], title=origin, origin=origin)


def _width(lines: list[str], start: int) -> int:
    """The width of the fields, from the first line of values."""
    first = lines[start].rstrip() if start < len(lines) else ""
    return len(first) // max(first.count("."), 1)


def _origin_and_direction(header: list[str]) -> tuple[str, str]:
    """From a line like "Loma Prieta, 10/18/1989, Gilroy, 67 (CDMG STATION 47006)"."""
    for line in header:
        origin, _, last = re.sub(r"\([^()]*\)\s*$", "", line).rpartition(",")
        if is_direction(last) and ("," in origin or re.search("[0-9]/[0-9]", origin)):
            return title_of(origin), last.strip()
    return "", ""
