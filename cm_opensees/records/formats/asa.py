"""Mexico's Archivo Estándar de Aceleración: a labelled header, then a column for each channel."""

import re

from ...structure.errors import InputError
from ..units import names_other_motion, unit_in
from .csmip import field_width
from .reading import (
    CUT_SHORT,
    NOT_ACCELERATION,
    Channel,
    FileContents,
    columns_of,
    labelled,
    rows_of,
    stated_number,
    stated_peak,
    title_of,
    value_of,
)


def recognises(head: str) -> bool:
    """Whether a file that begins so is an ASA."""
    return bool(re.search("ARCHIVO EST.NDAR DE ACELERACI.N|ORIENTACI.N C1-C6", head))


def read(lines: list[str]) -> FileContents:
    """Each channel, in the file's order."""
    rulers = [index for index, line in enumerate(lines[:400]) if line.strip().startswith("---------+")]
    if len(rulers) < 2:
        raise InputError(f"has no table under 'DATOS DE ACELERACION'. {CUT_SHORT}")
    header = labelled(lines[: rulers[-2]])
    units = value_of(header, "UNIDADES")
    if names_other_motion(units):
        raise InputError(NOT_ACCELERATION)
    names = _by_channel(header, "ORIENTACI.N")
    steps = _by_channel(header, "INTERVALO DE MUESTREO")
    rates = _by_channel(header, r"VEL\. DE MUESTREO")
    counts = _by_channel(header, r"NUM\. TOTAL DE MUESTRAS")
    peaks = _by_channel(header, r"ACEL\. MAX\. ?\(")
    if not names or {len(steps), len(counts)} != {len(names)}:
        raise InputError(
            "its header must give ORIENTACION, INTERVALO DE MUESTREO and NUM. TOTAL DE MUESTRAS for each "
            "channel. Correct it, or fetch it again"
        )
    over_columns = lines[rulers[-1] - 1].upper().split()
    if over_columns != [name.upper() for name in names] and sorted(over_columns) == sorted(
        map(str.upper, names)
    ):
        raise InputError(
            "its header and its table give the channels in different orders. Correct one of them"
        )

    width = field_width(value_of(header, "FORMATO DATOS"), 10)
    columns = columns_of(
        rows_of(lines, rulers[-1] + 1, width=width, per_point=max(len(names), 1)), len(names)
    )
    peak_unit = next((unit_in(label) for label in header if re.match(r"ACEL\. MAX\. ?\(", label)), None)
    channels = [
        Channel(
            name=name,
            values=columns[place],
            unit=unit_in(units),
            dt_s=_step(steps[place], rates[place] if place < len(rates) else ""),
            count=int(stated_number(counts[place], "NUM. TOTAL DE MUESTRAS")),
            peak=stated_peak(peaks[place], peak_unit) if len(peaks) == len(names) else None,
        )
        for place, name in enumerate(names)
    ]
    title = title_of(value_of(header, "FECHA DEL SISMO"), value_of(header, "NOMBRE DE LA ESTACI"))
    origin = title_of(title, value_of(header, "CLAVE DE LA EST"), value_of(header, "HORA DE LA PRIMERA"))
    return FileContents(format="ASA", channels=channels, title=title, origin=origin)


def _by_channel(header: dict[str, str], label: str) -> list[str]:
    """The entries of lines like "/V/N90E/N00E", for channels 1 to 6 and then 7 to 12."""
    both = "/".join(value_of(header, f"{label}.*{channels}") for channels in ("C1-C6", "C7-C12"))
    return [entry.strip() for entry in both.split("/") if entry.strip()]


def _step(interval: str, rate: str) -> float:
    """The interval is rounded, so the rate is taken where the two agree: 256 a second is not 0.004 s."""
    step_s = stated_number(interval, "INTERVALO DE MUESTREO")
    per_second = stated_number(rate, "VEL. DE MUESTREO") if rate else 0
    return 1 / per_second if abs(step_s * per_second - 1) < 0.05 else step_s
