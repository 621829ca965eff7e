"""California's Volume 2: for each channel a header, then acceleration, velocity and displacement."""

import re
from dataclasses import dataclass

from ...structure.errors import InputError
from ..units import unit_in
from .reading import (
    CUT_SHORT,
    NOT_ACCELERATION,
    NUMBER,
    Channel,
    FileContents,
    flat,
    rows_of,
    stated_peak,
    title_of,
    to_float,
)

_SERIES = re.compile(
    rf"(?i) *([0-9]{{1,9}}) +POINTS OF (ACCEL|VELOC|DISPL) DATA EQUALLY SPACED AT +({NUMBER})"
)
_PEAK = re.compile(rf"(?i)PEAK ACCELERATION *= *({NUMBER}) *(\S+)")
_NAME = re.compile(r"(?im)^ ?CHAN(?:NEL)? +[0-9]+ ?: *(\S+(?: DEG)?)")
_CHANNELS = re.compile(r"(?i)\( ?([0-9]{1,3}) +CHNS? +OF")


@dataclass(frozen=True)
class ChannelBlock:
    """The lines of one channel, from `start` up to the mark at `end`, and the text of its header."""

    start: int
    end: int
    header: str

    @property
    def name(self) -> str:
        match = _NAME.search(self.header)
        return match[1] if match else ""


def blocks_of(lines: list[str]) -> list[ChannelBlock]:
    """Each channel of a Volume 1 or 2 file. Raises InputError if the last lacks its closing mark."""
    blocks, start = [], 0
    for index, line in enumerate(lines):
        if line.lstrip().startswith("/&") or "END OF DATA" in line.upper():
            header = "\n".join(text[:200] for text in lines[start:index][:60])
            blocks.append(ChannelBlock(start, index, header.lstrip("\n")))
            start = index + 1
    rest = "".join(lines[start:]).strip().upper()
    if not blocks or re.search("[0-9]|CORRECTED", rest) or (rest and "UNCORRECTED".find(rest) in (0, 2)):
        raise InputError(f"channel {len(blocks) + 1} has no 'END OF DATA' line. {CUT_SHORT}")
    return blocks


def missing_channels(blocks: list[ChannelBlock]) -> list[str]:
    """A warning if the header counts more channels. Agencies also give out channels one to a file."""
    in_words = _CHANNELS.search(blocks[0].header)
    integers = re.search(
        r"(?m)^(?:[ 0-9]{4}[0-9]){3}([ 0-9]{4}[0-9])(?:[ 0-9-]{4}[0-9]){12}", blocks[0].header
    )
    stated = int(in_words[1]) if in_words else int(integers[1].split()[-1]) if integers else 0
    if len(blocks) >= stated:
        return []
    fault = f"holds {len(blocks)} of the {stated} channels that its header counts"
    if stated == 3 and len(blocks) == 2:
        raise InputError(f"{fault}. {CUT_SHORT}")
    return [f"The file {fault}. It is cut short, unless the others came in their own files."]


def station_of(block: ChannelBlock) -> str:
    """The line under "STATION NO.", which names the station."""
    match = re.search(r"(?im)^ ?STATION (?:NO|ID).*\n(.*)", block.header)
    return match[1].strip().split("   ")[0] if match else ""


def origin_of(block: ChannelBlock) -> str:
    """The trigger's time, the station and the instrument, which the channels of one record share."""
    found = re.findall(r"(?im)(?:TRIGGER|START) TIME.*|^ ?STATION NO.*", block.header)
    return title_of(*found, station_of(block)) if len(found) >= 2 else ""


def recognises(head: str) -> bool:
    """Whether a file that begins so is a Volume 2."""
    return bool(re.search(r"(?m)^ ?CORRECTED ACCELEROGRAM.*CHAN|POINTS OF \w+ DATA EQUALLY SPACED", head))


def read(lines: list[str]) -> FileContents:
    """The acceleration of each channel."""
    blocks = blocks_of(lines)
    channels = [_channel(lines, block) for block in blocks]
    earthquake = "".join(blocks[0].header.split("\n")[2:3]).strip().split("   ")[0]
    return FileContents(
        format="CSMIP V2",
        channels=channels,
        title=title_of(earthquake, station_of(blocks[0])),
        origin=origin_of(blocks[0]),
        warnings=missing_channels(blocks),
    )


def field_width(line: str, otherwise: int) -> int:
    """The width in a Fortran format like (8f10.6), if the line has one."""
    match = re.search(r"(?i)[0-9][FE]([1-9][0-9]?)\.[0-9]", line)
    return int(match[1]) if match else otherwise


def _channel(lines: list[str], block: ChannelBlock) -> Channel:
    series = {i: match for i in range(block.start, block.end) if (match := _SERIES.match(lines[i][:200]))}
    starts = [index for index, match in series.items() if match[2].upper() == "ACCEL"]
    if series and not starts:
        raise InputError(NOT_ACCELERATION)
    if len(starts) != 1:
        raise InputError(
            f"the channel that ends at line {block.end + 1} must have one line like "
            "'3251 POINTS OF ACCEL DATA EQUALLY SPACED AT .020 SEC'. Fetch the file again"
        )
    (start,) = starts
    end = min((index for index in series if index > start), default=block.end)
    heading, peak = lines[start][:200], _PEAK.search(block.header)
    peak_unit = unit_in(peak[2]) if peak else None
    return Channel(
        name=block.name,
        values=flat(rows_of(lines, start + 1, end, field_width(heading, 10))),
        unit=unit_in(heading) or peak_unit,
        dt_s=to_float(series[start][3]),
        count=int(series[start][1]),
        peak=stated_peak(peak[1], peak_unit) if peak else None,
    )
