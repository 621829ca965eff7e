"""Volume 1, as Chile's RENADIC and California write it: uncorrected channels, one after another."""

import re

from ...structure.errors import InputError
from ..units import unit_in
from .csmip import ChannelBlock, blocks_of, field_width, missing_channels, origin_of, station_of
from .reading import CUT_SHORT, NUMBER, Channel, FileContents, flat, rows_of, stated_peak, title_of

_COUNT = re.compile(r"(?i)NO\. OF POINTS *= *([0-9]{1,9})")
_UNIT = re.compile(r"(?i)UNITS OF UNCOR ACCEL ARE (?:SEC AND )?(\S+)")
_PEAK = re.compile(rf"(?i)\bMAX *= *({NUMBER}) *G\b")
_EVEN_SERIES = re.compile(r"(?i) *([0-9]{1,9}) +ACCELEROGRAM POINTS AT +([1-9][0-9]{0,4}) +PTS/SEC")
_INTEGERS = re.compile(r"[ 0-9-]{60,}")
_LINES_OF_CODES = 14  # 100 integers, 16 to a line, and 50 reals, 8 to a line


def recognises(head: str) -> bool:
    """Whether a file that begins so is a Volume 1."""
    return bool(re.search("(?m)^ ?UNCORRECTED ACCELEROGRAM DATA", head)) and "CHAN" in head


def read(lines: list[str]) -> FileContents:
    """Each channel, with a warning that nobody has corrected it."""
    blocks = blocks_of(lines)
    first = blocks[0]
    earthquake = "".join(first.header.split("\n")[1:2])
    return FileContents(
        format="RENADIC V1" if "RENADIC" in first.header.upper() else "CSMIP V1",
        channels=[_channel(lines, block) for block in blocks],
        title=title_of(earthquake, station_of(first)),
        origin=origin_of(first),
        warnings=[*missing_channels(blocks), "The agency has not corrected its baseline or filtered it."],
    )


def _channel(lines: list[str], block: ChannelBlock) -> Channel:
    inside = range(block.start, block.end)
    stated = _PEAK.search(block.header)
    peak = stated_peak(stated[1], "g") if stated else None
    for index in inside[:60]:
        heading = lines[index][:200]
        if even := _EVEN_SERIES.match(heading):
            values = flat(rows_of(lines, index + 1, block.end, field_width(heading, 9)))
            dt_s, count = 1 / int(even[2]), int(even[1])
            return Channel(
                name=block.name, values=values, unit=unit_in(heading), dt_s=dt_s, count=count, peak=peak
            )

    counted, unit = _COUNT.search(block.header), _UNIT.search(block.header)
    codes = next(
        (index for index in inside if _INTEGERS.fullmatch(lines[index]) and lines[index].strip()), None
    )
    if not counted or codes is None:
        raise InputError(
            f"the channel that ends at line {block.end + 1} lacks 'NO. OF POINTS', or the table of integers "
            "under its header. Fetch the file again"
        )
    pairs = flat(rows_of(lines, codes + _LINES_OF_CODES, block.end, width=7, per_point=2))
    if len(pairs) % 2:
        raise InputError(f"channel {block.name} has a time without its acceleration. {CUT_SHORT}")
    return Channel(
        name=block.name,
        values=pairs[1::2],
        times_s=pairs[::2],
        unit=unit_in(unit[1].rstrip(".,")) if unit else None,
        count=int(counted[1]),
        peak=peak,
    )
