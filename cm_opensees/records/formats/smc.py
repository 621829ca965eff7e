"""The US Geological Survey's SMC: text, 48 integers, 50 reals and comments, then one channel in cm/s²."""

import re

from ...structure.errors import InputError
from .reading import (
    CUT_SHORT,
    NOT_ACCELERATION,
    Channel,
    FileContents,
    Unsupported,
    flat,
    rows_of,
    stated_peak,
    title_of,
)

_KINDS = "(?:UN)?CORRECTED ACCELEROGRAM|VELOCITY|DISPLACEMENT|RESPONSE SPECTRA|FOURIER"
_INTEGERS_AT, _REALS_AT, _COMMENTS_AT = 11, 17, 27
_UNKNOWN = 1e38  # stands for a real that is not given


def recognises(head: str) -> bool:
    """Whether a file that begins so is an SMC file."""
    return bool(re.match(rf"[1-7] (?:{_KINDS})", head)) and "COMPONENT=" in head.replace(" ", "")


def read(lines: list[str]) -> FileContents:
    """The file's one channel."""
    if lines[0][0] not in "12":
        raise InputError(
            NOT_ACCELERATION if lines[0][0] in "34" else "holds a spectrum, not a record. Give accelerations"
        )
    integers = flat(rows_of(lines, _INTEGERS_AT, _REALS_AT, width=10))
    reals = flat(rows_of(lines, _REALS_AT, _COMMENTS_AT, width=15))
    if (len(integers), len(reals)) != (48, 50) or not abs(integers).max() < 1e10:
        raise InputError(f"its header lacks its 48 integers and 50 reals. {CUT_SHORT}")
    comments, count, rate = int(integers[15]), int(integers[16]), float(reals[1])
    if not 0 < rate < _UNKNOWN:
        raise Unsupported("an SMC file with uneven times")
    if len(lines[-1].rstrip()) % 10:
        raise InputError(f"line {len(lines)} stops in the middle of a number. {CUT_SHORT}")
    station, name = [*re.split(r"(?i)component *=", lines[5][:200]), ""][:2]
    peaks = [abs(peak) for peak in reals[[29, 31]] if abs(peak) < _UNKNOWN]
    channel = Channel(
        name=name.strip(),
        values=flat(rows_of(lines, _COMMENTS_AT + max(comments, 0), width=10)),
        unit="cm/s2",
        dt_s=1 / rate,
        count=count,
        peak=stated_peak(f"{max(peaks):.4g}") if len(peaks) == 2 else None,
    )
    title = title_of(lines[3], station.partition("=")[2])
    warnings = ["The agency has not corrected its baseline or filtered it."] if lines[0][0] == "1" else []
    return FileContents(format="SMC", channels=[channel], title=title, origin=title, warnings=warnings)
