"""A record from a file, a pair of files, the package or an array."""

import json
import os
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from importlib.resources import files
from itertools import combinations
from pathlib import Path
from typing import Any

import numpy as np

from ..io.text import decode, read_bytes
from ..structure.errors import InputError
from . import formats
from .checks import Options, component_of, doubts_about
from .directions import are_square, is_direction, is_vertical, split_file_name
from .formats import waveforms
from .formats.reading import NOT_ACCELERATION, Channel, FileContents
from .parts import continued, named_part
from .record import Record

MAX_FILE_BYTES = 20_000_000
EL_CENTRO = "elcentro"
ONE_PART = "By its name, it is one part of a longer record. Give all of its parts together."
_OTHER_MOTION = re.compile(
    r"(?i)[._ -](?:vt2|dt2|vel(?:oc[a-z]*)?|dis(?:pl?)?|displacement|desp[a-z]*)(?:[._ -]|$)"
)
_NO_DIRECTION = re.compile(r"(?i)a|ag|acc|ac+el\w*|values?|data|g|")


@dataclass(frozen=True)
class RecordFile:
    """A file's record. `origin` is its header's earthquake and instrument, or empty if it has none."""

    path: Path
    record: Record
    origin: str = ""
    later_parts: tuple[Path, ...] = ()  # the files that carry it on


def load_record(source: Any, *, units: str | None = None, dt: float | None = None) -> Record:
    """Read a ground motion.

    A file's format is told by its content: PEER AT2, CSMIP, COSMOS, SMC, ASA, CISMID, RENADIC, ESM,
    BHRC, GeoNet or plain columns, and with the extra `obspy` also K-NET, SAC and miniSEED.

    Args:
        source: A file's path; a list of paths with the components or the parts of one record; "elcentro",
            which comes with the package; an array of accelerations, or two of them; or a `Record`.
        units: "g", "m/s2", "cm/s2", "gal", "mm/s2", "in/s2" or "ft/s2". Needed if the source names none.
        dt: The time step, in s. Needed if the source has neither a step nor times.

    Returns:
        The record, in g. Its first value is at time zero.

    Raises:
        InputError: If the source is not a whole record of acceleration, lacks a unit or a step that is not
            given, or contradicts one that is.

    Examples:
        >>> load_record("elcentro").components[0].pga_g
        0.31882
        >>> load_record([0, 98.0665, -49, 0], units="cm/s2", dt=0.01).components
        (H1: 4 points at 0.01 s, PGA 0.1 g,)
    """
    options = Options.of(units, dt)
    if isinstance(source, Record):
        if options.unit or options.dt_s:
            raise InputError(
                f"{source.name}: is loaded already, with its unit and step. Leave out units and dt"
            )
        return source
    if isinstance(source, str | os.PathLike):
        return read_file(source, options).record
    if isinstance(source, list | tuple) and source and all(isinstance(s, str | os.PathLike) for s in source):
        return joined(with_parts_joined([read_file(path, options) for path in source]))
    return _from_values(source, options)


def read_file(source: str | os.PathLike[str], options: Options) -> RecordFile:
    """One file, or El Centro. Raises InputError with the file's name."""
    path = Path(source)
    is_built_in = isinstance(source, str) and source.lower() == EL_CENTRO
    content = "" if is_built_in else _content_of(path)
    try:
        with np.errstate(all="ignore"):  # a value like 1e999 is refused below
            if isinstance(content, bytes):
                reading = waveforms.read_bytes(content)
            else:
                reading = _el_centro() if is_built_in else formats.read(content)
            if _OTHER_MOTION.search(path.name) and not all(channel.unit for channel in reading.channels):
                raise InputError(f"by its name, {NOT_ACCELERATION}, or rename it")
            return RecordFile(path, _record_of(reading, path, options), reading.origin)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _content_of(path: Path) -> str | bytes:
    """Its text, or its bytes if it is binary."""
    if path.is_dir():
        raise InputError(f"{path}: is a folder. Give one record's file, or the two files of a pair")
    data = read_bytes(path, MAX_FILE_BYTES)
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b")):
        raise InputError(f"{path}: is a workbook or an archive. Save the sheet as CSV, or unpack it")
    if waveforms.is_binary(data):
        return data
    try:
        return decode(data if b"\0" in data[:200] else data.rstrip(b"\0"), path)  # old tapes pad with zeros
    except InputError:
        if b"\0" not in data.rstrip(b"\0"):
            raise
        return data


def _el_centro() -> FileContents:
    stored = json.loads((files(__package__) / "data" / "elcentro.json").read_text("utf-8"))
    values = np.array(stored["acceleration_g"], dtype=float)
    channel = Channel(
        name=stored["component"], values=values, unit="g", dt_s=stored["dt_s"], count=len(values)
    )
    return FileContents(format="built in", channels=[channel], title=stored["name"])


def _record_of(reading: FileContents, path: Path, options: Options) -> Record:
    components, warnings = [], list(reading.warnings)
    channels = _of_the_ground(reading.channels)
    warnings += [
        f"Its channel {channel.name[:60] or 'with no name'} is empty or has no direction, and was left out."
        for channel in reading.channels
        if not any(channel is kept for kept in channels)
    ]
    for channel, name in zip(channels, _names(channels, path), strict=True):
        if channel.times_s is not None and not np.isfinite(channel.times_s).all():
            raise InputError("has a time that is not a finite number. Correct it")
        component, about = component_of(replace(channel, name=name), options)
        components.append(component)
        if component.vertical and not is_vertical(channel.name):
            warnings.append(
                f"It is taken as vertical for the '{name}' in its file's name. Rename it if it is not."
            )
        warnings += about + doubts_about(component, is_counted=channel.count is not None)
    if not any(component.pga_g for component in components):
        raise InputError("its values are all zero. Is it the right file?")
    if sum(not component.vertical for component in components) > 2:
        warnings.append(
            "More than two components are not marked as vertical, so it cannot shake a structure."
        )
    if named_part(path.stem)[1]:
        warnings.append(ONE_PART)
    return Record(
        reading.title or path.stem, tuple(components), tuple(dict.fromkeys(warnings)), reading.format
    )


def _of_the_ground(channels: list[Channel]) -> list[Channel]:
    """Less a recorder's spare channels, if without them there is one pair of horizontals."""
    others = [channel for channel in channels if not is_vertical(channel.name)]
    live = [channel for channel in others if channel.values.any()]
    named = [channel for channel in live if is_direction(channel.name)]
    pair = named if len(named) == 2 and are_square(named[0].name, named[1].name) else live
    if len(others) <= 2 or len(pair) != 2:
        return channels
    return [
        channel for channel in channels if is_vertical(channel.name) or any(channel is own for own in pair)
    ]


def _names(channels: list[Channel], path: Path) -> list[str]:
    """Each channel's name. A lone one whose header gives no direction takes that in the file's name."""
    names = ["" if _NO_DIRECTION.fullmatch(channel.name) else channel.name[:60] for channel in channels]
    if len(names) == 1 and not is_direction(names[0]) and not is_vertical(names[0]):
        suffix = path.suffix[1:].upper()
        in_suffix = suffix if suffix.isalpha() and is_direction(suffix) else ""
        return [in_suffix or split_file_name(path.stem)[1] or names[0] or "acceleration"]
    return _distinct([name or f"column {place}" for place, name in enumerate(names, 1)])


def _distinct(names: list[str]) -> list[str]:
    return [f"{name} #{place}" if names.count(name) > 1 else name for place, name in enumerate(names, 1)]


def with_parts_joined(files: Sequence[RecordFile]) -> list[RecordFile]:
    """The files, with each that carries on from the end of another made one with it."""
    whole: list[RecordFile] = []
    last_like: dict[tuple[str, ...], int] = {}
    for file in files:
        likeness = (re.sub(r"\d", "", file.path.name.lower()), *(c.name for c in file.record.components))
        place = last_like.get(likeness)
        longer = None if place is None else _continued(whole[place], file) or _continued(file, whole[place])
        if place is not None and longer:
            whole[place] = longer
        else:
            last_like[likeness] = len(whole)
            whole.append(file)
    return whole


def _continued(first: RecordFile, second: RecordFile) -> RecordFile | None:
    if not (found := continued(first.record, second.record)):
        return None
    record, start_s = found
    # What their shapes suggested is judged afresh, on the whole.
    pieces = (*first.record.components, *second.record.components)
    stale = {ONE_PART, *(doubt for piece in pieces for doubt in doubts_about(piece, is_counted=False))}
    warnings = [own for own in (*first.record.warnings, *second.record.warnings) if own not in stale]
    warnings += [
        doubt for component in record.components for doubt in doubts_about(component, is_counted=False)
    ]
    warnings.append(
        f"{second.path.name} carries on from {start_s:.2f} s of {first.path.name}, and was joined to it."
    )
    record = replace(record, warnings=tuple(dict.fromkeys(warnings)))
    return replace(first, record=record, later_parts=(*first.later_parts, second.path, *second.later_parts))


def joined(parts: Sequence[RecordFile]) -> Record:
    """One record from the files of its components, with a warning for each sign that they are no pair."""
    if len(parts) == 1:
        return parts[0].record
    about = " and ".join(part.path.name for part in parts)
    components = [component for part in parts for component in part.record.components]
    horizontals = [component for component in components if not component.vertical]
    if len(horizontals) > 2 or len(components) - len(horizontals) > 1:
        raise InputError(f"{about}: hold more than two horizontals and a vertical. Give one record's files")
    warnings = [f"{part.path.name}: {warning}" for part in parts for warning in part.record.warnings]
    if len({part.origin for part in parts if part.origin}) > 1:
        warnings.append(f"The headers of {about} name different earthquakes or instruments.")
    for first, second in combinations(horizontals, 2):
        if np.array_equal(first.acceleration_g, second.acceleration_g):
            warnings.append("Its two horizontals are the same motion.")
        elif are_square(first.name, second.name) is False:
            warnings.append(f"{first.name} and {second.name} are not at right angles.")
        if first.dt_s != second.dt_s:
            warnings.append(f"Its horizontals have different steps, {first.dt_s:g} and {second.dt_s:g} s.")
    names = _distinct([component.name for component in components])
    titles = dict.fromkeys(part.record.name for part in parts)
    return Record(
        name=" + ".join(titles),
        components=tuple(replace(c, name=name) for c, name in zip(components, names, strict=True)),
        warnings=tuple(warnings),
        format=" + ".join(dict.fromkeys(part.record.format for part in parts)),
        sources=tuple(
            zip(names, (part.record.name for part in parts for _ in part.record.components), strict=True)
        ),
    )


def _from_values(source: Any, options: Options) -> Record:
    mend = 'Give a path, two paths, "elcentro", or one or two arrays of accelerations'
    try:
        array = np.asarray(source)
        if array.dtype.kind not in "iuf":
            raise ValueError
    except (TypeError, ValueError):
        raise InputError(f"source: is not a record. {mend}, of one length") from None
    series = np.atleast_2d(array.T if array.ndim == 2 and len(array) > 2 else array).astype(float)
    if array.ndim not in (1, 2) or len(series) not in (1, 2):
        raise InputError(f"source: has the shape {array.shape}. {mend}")
    if not np.isfinite(series).all():
        raise InputError("source: has a value that is not a finite number. Correct it")
    if len(series) == 2 and series.shape[1] > 3 and (np.diff(series[0]) > 0).all():
        raise InputError(
            "source: its first series only rises, like times. Give the accelerations alone, and dt"
        )
    components, warnings = [], []
    for place, values in enumerate(series, 1):
        try:
            component, about = component_of(Channel(name=f"H{place}", values=values, unit=None), options)
        except InputError as error:
            raise InputError(f"source: {error}") from None
        components.append(component)
        warnings += about
    return Record("given values", tuple(components), tuple(dict.fromkeys(warnings)))
