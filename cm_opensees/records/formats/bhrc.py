"""Volume 1 of Iran's Building and Housing Research Center: a block for each channel, in g/10."""

import re

from ...structure.errors import InputError
from ..units import unit_in
from .csmip import ChannelBlock, blocks_of
from .reading import CUT_SHORT, NUMBER, Channel, FileContents, Unsupported, flat, rows_of, title_of, to_float

_SAMPLING = re.compile(rf"(?i)NO\. OF POINTS *= *([0-9]{{1,9}}) +DURATION *= *({NUMBER})")
_NAME = re.compile(r"(?im)^COMP +([A-Z])")
_UNIT = re.compile(r"(?i)UNITS ARE SECONDS AND (\S+)")
_HEADER_LINES = 27  # 13 of text, 7 of integers and 7 of reals


def recognises(head: str) -> bool:
    """Whether a file that begins so is one of these."""
    return head.lstrip().startswith("* VOL1DS")


def read(lines: list[str]) -> FileContents:
    """Each channel, with a warning that nobody has corrected it."""
    blocks = blocks_of(lines)
    if len(blocks) < 3:
        raise InputError(f"holds {len(blocks)} of its 3 channels. {CUT_SHORT}")
    header = [*blocks[0].header.split("\n"), *[""] * 8]
    return FileContents(
        format="BHRC V1",
        channels=[_channel(lines, block) for block in blocks],
        title=title_of(header[2].partition(":")[2], header[7].partition("Station")[0]),
        origin=title_of(header[0], header[2]),
        warnings=["The agency has not corrected its baseline or filtered it."],
    )


def _channel(lines: list[str], block: ChannelBlock) -> Channel:
    sampling, name, unit = (pattern.search(block.header) for pattern in (_SAMPLING, _NAME, _UNIT))
    if not (sampling and name and unit and int(sampling[1])):
        raise Unsupported("a BHRC file with no number of points, duration, component or unit")
    start = next(index for index in range(block.start, block.end) if lines[index].strip())
    count = int(sampling[1])
    return Channel(
        name=name[1],
        values=flat(rows_of(lines, start + _HEADER_LINES, block.end, width=13)),
        unit=unit_in(unit[1]),
        dt_s=float(f"{to_float(sampling[2]) / count:.3g}"),
        count=count,
    )
