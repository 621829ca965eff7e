"""Europe's Engineering Strong Motion files (DYNA 1.2): a labelled header, then one value to a line."""

import re

from ...structure.errors import InputError
from ..units import names_other_motion, unit_in
from .reading import (
    NOT_ACCELERATION,
    Channel,
    FileContents,
    flat,
    labelled,
    numbers_of,
    rows_of,
    stated_number,
    stated_peak,
    title_of,
    value_of,
)

_SAME_INSTRUMENT = (
    "EVENT_ID",
    "EVENT_DATE",
    "EVENT_TIME",
    "NETWORK",
    "STATION_CODE",
    "LOCATION",
    "SENSOR_DEPTH",
)


def recognises(head: str) -> bool:
    """Whether a file that begins so is an ESM file."""
    return bool(re.search("(?m)^(?:EVENT_NAME|SAMPLING_INTERVAL_S):", head))


def read(lines: list[str]) -> FileContents:
    """The file's one channel."""
    start = next((index for index, line in enumerate(lines) if numbers_of(line)), len(lines))
    header = labelled(lines[:start])
    holds, units = value_of(header, "DATA_TYPE").upper(), value_of(header, "UNITS")
    if "SPECTR" in holds:
        raise InputError("holds a response spectrum, not a record. Give the file of accelerations")
    if names_other_motion(holds) or names_other_motion(units):
        raise InputError(NOT_ACCELERATION)
    stream = value_of(header, "STREAM")
    channel = Channel(
        name=stream,
        values=flat(rows_of(lines, start)),
        unit=unit_in(units),
        dt_s=stated_number(value_of(header, "SAMPLING_INTERVAL_S"), "SAMPLING_INTERVAL_S"),
        count=int(stated_number(value_of(header, "NDATA"), "NDATA")),
        peak=stated_peak(value_of(header, "PGA_CM/S"), "cm/s2"),
    )
    title = title_of(*(value_of(header, label) for label in ("EVENT_NAME", "EVENT_DATE", "STATION_CODE")))
    origin = title_of(*(value_of(header, label) for label in _SAME_INSTRUMENT), stream[:2])
    return FileContents(format="ESM", channels=[channel], title=title, origin=origin)
