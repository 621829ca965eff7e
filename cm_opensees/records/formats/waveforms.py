"""The seismologists' formats, which ObsPy reads: K-NET, SAC, miniSEED and others."""

import re
import tempfile
import warnings
from functools import cache
from importlib.metadata import entry_points
from pathlib import Path
from typing import Any

import numpy as np

from ...structure.errors import InputError
from ..units import names_other_motion, unit_in
from .reading import (
    COUNTS,
    CUT_SHORT,
    NOT_ACCELERATION,
    Channel,
    FileContents,
    Unsupported,
    refuse_too_many,
    stated_peak,
    title_of,
)

# ObsPy's names, with ours. It is never left to choose, since one of its formats is a pickle, which runs code.
FORMATS = {
    "KNET": "K-NET",
    "SAC": "SAC",
    "MSEED": "miniSEED",
    "KINEMETRICS_EVT": "Kinemetrics EVT",
    "SACXY": "SAC",
    "SLIST": "SLIST",
    "TSPAIR": "TSPAIR",
    "SH_ASC": "Seismic Handler",
    "GCF": "Güralp GCF",
    "SEISAN": "SEISAN",
}
_WITH_GAIN = ("KNET", "KINEMETRICS_EVT")  # for these, ObsPy's `calib` is in m/s² a count
_TEXT_HEADS = re.compile(
    r"ORIGIN TIME(?:.*\n){13}SCALE FACTOR|TIMESERIES \S+, [0-9]+ SAMPLES|DELTA: .*\nLENGTH: "
    r"|(?:.*\n){1,21}.*-12345 +-12345 "
)
_SAC_DISPLACEMENT, _SAC_VELOCITY = 6, 7
_SHORTEST_BLOCK = 128  # bytes, of miniSEED


def recognises(head: str) -> bool:
    """Whether a text that begins so is in one of these formats."""
    return bool(_TEXT_HEADS.match(head.lstrip()))


def is_binary(data: bytes) -> bool:
    """Whether it has more control characters than any text, in any encoding."""
    sample = (data[:32_768] + data[-32_768:]).replace(b"\0", b"")
    is_marked = data.startswith((b"\xff\xfe", b"\xfe\xff"))
    return not is_marked and len(re.findall(rb"[\x01-\x08\x0e-\x19\x1c-\x1f]", sample)) > max(
        0.01 * len(sample), 2
    )


def read(lines: list[str]) -> FileContents:
    """Each trace of a text."""
    refuse_too_many(sum(len(line.split()) for line in lines[40:]) // (6 if "TSPAIR" in lines[0] else 1))
    return read_bytes("\n".join(lines).lstrip("\n").encode("ascii", "replace"))


def read_bytes(data: bytes) -> FileContents:
    """Each trace of a file."""
    kind, traces = _traces(data)
    if not traces:
        raise InputError(f"holds no trace. {CUT_SHORT}")
    if len({trace.id for trace in traces}) < len(traces):
        raise InputError(
            "has a channel in several pieces, with gaps or overlaps. Save one whole piece of each"
        )
    if kind == "MSEED" and len(data) % _SHORTEST_BLOCK:
        raise InputError(f"stops inside a block of data. {CUT_SHORT}")
    first = traces[0].stats
    notes = (
        ["Its counts were scaled by its header's gain, and their mean was taken off."]
        if kind in _WITH_GAIN
        else []
    )
    if kind not in _WITH_GAIN and first.calib != 1:
        notes.append(f"Its header's scale of {first.calib:g} was not applied. Check its peak.")
    if re.fullmatch("[BEHS][HL].", first.channel):
        notes.append(
            f"The code {first.channel} is that of a sensor of velocity. Check that it was converted."
        )
    sensor = first.channel[2:] if kind == "KNET" else first.channel[:2]
    return FileContents(
        format=FORMATS[kind],
        channels=[_channel(trace, kind) for trace in traces],
        title=title_of(first.station, str(first.starttime)[:19]),
        origin=title_of(first.network, first.station, first.location, sensor, str(first.starttime)[:16]),
        warnings=notes,
    )


def _traces(data: bytes) -> tuple[str, list[Any]]:
    with warnings.catch_warnings(), tempfile.TemporaryDirectory() as folder:
        warnings.simplefilter("ignore")
        try:
            import obspy
        except ImportError:
            raise InputError(
                "is in a format, such as K-NET, SAC or miniSEED, that is not supported without the package "
                'ObsPy. Run: pip install "cm-opensees[obspy]"'
            ) from None
        # ObsPy would take a user's path for a pattern or an address.
        path = Path(folder, "record")
        path.write_bytes(data)
        if not (kind := next((kind for kind in FORMATS if _is_format(kind, str(path))), None)):
            raise Unsupported("ObsPy does not know it as a record either")
        try:
            return kind, list(obspy.read(str(path), kind, check_compression=False))
        except Exception as error:  # ObsPy raises errors of every kind
            reason = " ".join(str(error).replace(str(path), "").split())[:100]
            raise InputError(f"ObsPy cannot read it as {FORMATS[kind]} ({reason}). Fetch it again") from None


@cache
def _format_test(kind: str) -> Any:
    return entry_points(group=f"obspy.plugin.waveform.{kind}")["isFormat"].load()


def _is_format(kind: str, path: str) -> bool:
    try:
        return bool(_format_test(kind)(path))
    except Exception:  # as above
        return False


def _channel(trace: Any, kind: str) -> Channel:
    stats = trace.stats
    refuse_too_many(len(trace.data))
    if trace.data.dtype.kind not in "iuf" or len(trace.data) < 2 or not np.isfinite(trace.data).all():
        raise InputError(f"channel {stats.channel} is not a series of finite numbers. Is it the right file?")
    values, said = trace.data.astype(float), str(stats.get("ascii", {}).get("unit", ""))
    if stats.get("sac", {}).get("idep") in (_SAC_DISPLACEMENT, _SAC_VELOCITY) or names_other_motion(said):
        raise InputError(NOT_ACCELERATION)
    unit, count, peak = unit_in(said), None if kind == "MSEED" else int(stats.npts), None
    if kind in _WITH_GAIN:
        values, unit = (values - values.mean()) * stats.calib, "m/s2"
    elif not unit and values.any() and (values == values.round()).all():
        raise InputError(COUNTS)
    if kind == "KNET":
        if not abs(stated := stats.knet.duration * stats.sampling_rate) < 1e12:
            raise InputError("its header's duration is not a number. Fetch it again")
        count, peak = round(stated), stated_peak(f"{stats.knet.accmax:.3f}", "cm/s2")
    step = float(f"{stats.delta:.7g}")
    return Channel(name=stats.channel, values=values, unit=unit, dt_s=step, count=count, peak=peak)
