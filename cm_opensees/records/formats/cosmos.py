"""COSMOS 1.2: for each series, text, integers, reals and comments, then its values and a closing line."""

import re

from ...structure.errors import InputError
from ..units import unit_in
from .csmip import field_width
from .reading import (
    COUNTS,
    CUT_SHORT,
    NOT_ACCELERATION,
    NUMBER,
    Channel,
    FileContents,
    flat,
    rows_of,
    stated_peak,
    title_of,
)

_REALS = re.compile(r"(?i) *[0-9]+ +Real-header values follow on +([0-9]{1,3}) +lines")
_SERIES = re.compile(r"(?i) *([0-9]{1,9}) +(.{1,30}?) pts\b.*units *= *([^(,]*)")
_PEAK = re.compile(rf"(?i)Processed:.*Max *= *({NUMBER}) *(\S+)")
_CODE = re.compile(r"<SCNL>\w*\.(\w{3})\.")
_NAME = re.compile(r"(?i)Sta Chan *\S*: *([0-9]+ DEG|\w+)")
_STEP_MS = 61  # its place among the reals


def recognises(head: str) -> bool:
    """Whether a file that begins so is a COSMOS file."""
    return bool(re.match(r".*\(FORMAT V0?1\.[0-9]+ WITH", head.lstrip()))


def read(lines: list[str]) -> FileContents:
    """Each series of acceleration."""
    ends = [index for index, line in enumerate(lines) if line[:11].upper() == "END-OF-DATA"]
    if not ends or "".join(lines[ends[-1] + 1 :]).strip():
        raise InputError(f"its last series has no 'End-of-data' line. {CUT_SHORT}")
    found = [_channel(lines, start + 1, end) for start, end in zip([-1, *ends], ends, strict=False)]
    if not any(found):
        raise InputError(NOT_ACCELERATION)
    header = [*lines[:8], *[""] * 8]
    is_raw = header[0].upper().startswith("UN")
    return FileContents(
        format="COSMOS",
        channels=[channel for channel in found if channel],
        title=title_of(header[1].removeprefix("Record of"), header[4][40:]),
        origin=title_of(header[3], header[4], header[7][:45]),
        warnings=["The agency has not corrected its baseline or filtered it."] if is_raw else [],
    )


def _channel(lines: list[str], start: int, end: int) -> Channel | None:
    """None for a velocity or a displacement."""
    head = {index: lines[index][:200] for index in range(start, min(start + 300, end))}
    (reals_at, reals), (series_at, series) = (
        next(((index, match) for index, line in head.items() if (match := pattern.match(line))), (0, None))
        for pattern in (_REALS, _SERIES)
    )
    if not reals or not series:
        raise InputError(
            f"the series that ends at line {end + 1} lacks part of its header. Fetch the file again"
        )
    if "count" in series[3].lower():
        raise InputError(COUNTS)
    if "acc" not in series[2].lower():
        return None
    values = flat(rows_of(lines, reals_at + 1, reals_at + 1 + int(reals[1]), field_width(head[reals_at], 15)))
    text = "\n".join(line for index, line in head.items() if index < series_at)
    name, code, peak = _NAME.search(text), _CODE.search(text), _PEAK.search(text)
    return Channel(
        name=code[1] if code and (not name or name[1].lower() == "other") else name[1] if name else "",
        values=flat(rows_of(lines, series_at + 1, end, field_width(head[series_at], 10))),
        unit=unit_in(series[3]),
        dt_s=float(values[_STEP_MS]) / 1000 if len(values) > _STEP_MS and values[_STEP_MS] > 0 else None,
        count=int(series[1]),
        peak=stated_peak(peak[1], unit_in(peak[2])) if peak else None,
    )
