"""New Zealand's GeoNet (V1A and V2A): each channel's header, acceleration and perhaps its integrals."""

import re
from itertools import pairwise

from ...structure.errors import InputError
from ..units import unit_in
from .reading import CUT_SHORT, NUMBER, Channel, FileContents, flat, rows_of, stated_peak, title_of, to_float

_FIRST_LINE = re.compile(r"(?i)(?:UN)?CORRECTED ACCELEROGRAM .*(?:GNS|GEOLOGICAL)")
_COUNT = re.compile(r"(?i)Number of points +([0-9]{1,9})")
_STEP = re.compile(rf"(?i)at +({NUMBER}) +sec intervals")
_NAME = re.compile(r"(?im)^Component +(\S+)")
_PEAK = re.compile(rf"(?i)Acceleration: +peak +({NUMBER}) +(\S+)")
_TEXT_LINES, _LINES_OF_CODES, _ACROSS = 16, 10, 10


def recognises(head: str) -> bool:
    """Whether a file that begins so is one of these."""
    return bool(_FIRST_LINE.match(head.lstrip()) and all(own.search(head) for own in (_COUNT, _STEP, _PEAK)))


def read(lines: list[str]) -> FileContents:
    """The acceleration of each channel."""
    starts = [index for index, line in enumerate(lines) if _FIRST_LINE.match(line[:200].lstrip())]
    channels = [_channel(lines, *ends) for ends in pairwise([*starts, len(lines)])]
    if len(channels) < 3:
        raise InputError(f"holds {len(channels)} of its 3 channels. {CUT_SHORT}")
    header = lines[starts[0] :]
    is_raw = header[0].lstrip().upper().startswith("UN")
    return FileContents(
        format="GeoNet",
        channels=channels,
        title=title_of(header[7], header[2]),
        origin=title_of(header[0]),
        warnings=["The agency has not corrected its baseline or filtered it."] if is_raw else [],
    )


def _channel(lines: list[str], start: int, end: int) -> Channel:
    header = "\n".join(line[:200] for line in lines[start : start + _TEXT_LINES])
    count, step, name, peak = (pattern.search(header) for pattern in (_COUNT, _STEP, _NAME, _PEAK))
    if not (count and step and name and peak):
        raise InputError(
            f"the header at line {start + 1} lacks its points, step, component or peak. {CUT_SHORT}"
        )
    first = start + _TEXT_LINES + _LINES_OF_CODES
    last = min(first - int(count[1]) // -_ACROSS, end)
    return Channel(
        name=name[1],
        values=flat(rows_of(lines, first, last, width=8)),
        unit=unit_in(peak[2]),
        dt_s=to_float(step[1]),
        count=int(count[1]),
        peak=stated_peak(peak[1]),
    )
