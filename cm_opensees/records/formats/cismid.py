"""Peru's CISMID: numbered sections in English or Spanish, then named columns, with times or without."""

import re

from ...structure.errors import InputError
from ..units import names_other_motion, unit_in
from .reading import (
    CUT_SHORT,
    NOT_ACCELERATION,
    Channel,
    FileContents,
    columns_of,
    labelled,
    numbers_of,
    rows_of,
    stated_number,
    stated_peak,
    title_of,
    value_of,
)

_SECTION = r"(?m)^ *[0-9]\. *(?:INFORMATION ABOUT THE|(?:INFORMACI.N|DATOS) (?:DE LA|DEL|SOBRE)) "


def recognises(head: str) -> bool:
    """Whether a file that begins so is in CISMID's layout."""
    return len(re.findall(_SECTION, head)) >= 2


def read(lines: list[str]) -> FileContents:
    """A channel for each column of acceleration."""
    start = next((index for index, line in enumerate(lines) if len(numbers_of(line) or ()) >= 2), None)
    if start is None:
        raise InputError(f"has no table under 'ACCELERATION DATA'. {CUT_SHORT}")
    above = [line for line in lines[:start] if line.strip()]
    header, names = labelled(above), "".join(above[-1:])[:400].split()
    units = value_of(header, "(DATA )?UNITS|UNIDADES")
    if names_other_motion(units):
        raise InputError(NOT_ACCELERATION)
    rows = rows_of(lines, start, per_point=max(len(names), 1))
    if len(names) != len(rows[0]):
        raise InputError(f"line {start} must name its {len(rows[0])} columns, like 'T EW NS UD'. Correct it")
    columns = columns_of(rows, len(names))
    times = None
    if re.fullmatch(r"(?i)(T|TIME|TIEMPO)(\(S\))?", names[0]):
        names, times, columns = names[1:], columns[0], columns[1:]

    rate = value_of(header, "SAMPLING (FREQ|RATE)|(FRECUENCIA DE )?MUESTREO").split()
    per_second = stated_number(rate[0], "the sampling frequency") if rate else 0
    count = value_of(header, "NUMBER OF SAMPLES|N.MERO DE (MUESTRAS|DATOS)")
    peaks = value_of(header, "MAXIMUM ACCEL|ACELERACI.N(ES)? M.XIMA|PGA").split()
    channels = [
        Channel(
            name=name,
            values=columns[place],
            unit=unit_in(units),
            dt_s=1 / per_second if per_second else None,
            times_s=times,
            count=int(stated_number(count, "the number of samples")) if count else None,
            peak=stated_peak(peaks[place]) if len(peaks) == len(names) else None,
        )
        for place, name in enumerate(names)
    ]
    title = title_of(value_of(header, "DATE|FECHA"), value_of(header, "STATION NAME|NOMBRE"))
    return FileContents(format="CISMID", channels=channels, title=title)
