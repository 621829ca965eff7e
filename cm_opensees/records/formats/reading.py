"""What every reader gives, and the steps that they share."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import takewhile

import numpy as np

from ...structure.errors import InputError
from ..sampling import MAX_POINTS
from ..spectrum import Values

NUMBER = r"[-+]?(?:[0-9]{1,20}(?:\.[0-9]{0,40})?|\.[0-9]{1,40})(?:[eEdD][-+]?[0-9]{1,3})?"
CUT_SHORT = "The file is cut short: fetch or save it again"
NOT_ACCELERATION = "holds velocity or displacement, not acceleration. Give the file of accelerations"
COUNTS = (
    "holds a recorder's counts, and not the gain that would make accelerations of them. Remove the "
    "instrument's response first, or fetch the processed record"
)
FORMATS_READ = "PEER AT2, CSMIP, COSMOS, SMC, ASA, CISMID, RENADIC, ESM, BHRC, GeoNet, K-NET, SAC or miniSEED"
_IS_NUMBER = re.compile(NUMBER).fullmatch
_TOUCHING_MINUS = re.compile(r"(?<=[0-9])-(?=[0-9]{0,20}\.)")
_DECIMALS = re.compile(r"[.,](?P<decimals>[0-9]*)(?P<exponent>(?:[eEdD][-+]?[0-9]*)?)$")
_ENDS_IN_NUMBER = re.compile(r"^[-+0-9.,;eEdD\s]*[0-9.]\Z")
_ENDS_IN_ZERO = re.compile(r"(?:^|[\s,;])0(?:\.0)?$")


class Unsupported(InputError):
    """The file may be sound, but its format is not one that is read."""

    def __init__(self, what: str) -> None:
        super().__init__(
            f"its format is not supported ({what}). Give {FORMATS_READ}, or save its accelerations as "
            "plain columns"
        )


class OutOfPlace(InputError):
    """A `line`, counted from 1, does not fit the layout of the others."""

    def __init__(self, text: str, line: int = 0) -> None:
        super().__init__(text)
        self.line = line


@dataclass(frozen=True)
class StatedPeak:
    """A header's peak acceleration, as it is printed, and its unit if that is not the values' own."""

    digits: str
    unit: str | None = None

    @property
    def size(self) -> float:
        return abs(to_float(self.digits))

    @property
    def rounding(self) -> float:
        """One unit of the last digit."""
        mantissa, _, power = self.digits.lower().replace("d", "e").partition("e")
        return float(f"1e{int(power or 0) - len(mantissa.partition('.')[2])}")


@dataclass(frozen=True, kw_only=True)
class Channel:
    """One series of a file, with what the file says of it. What it does not say is None, or an empty name."""

    name: str
    values: Values
    unit: str | None
    dt_s: float | None = None
    times_s: Values | None = None
    count: int | None = None
    peak: StatedPeak | None = None


@dataclass(frozen=True, kw_only=True)
class FileContents:
    """A file's channels. `origin` is the same in the files of one earthquake at one instrument."""

    format: str
    channels: list[Channel]
    title: str = ""
    origin: str = ""
    warnings: list[str] = field(default_factory=list)


def to_float(digits: str) -> float:
    """A match of `NUMBER`, whose exponent may be Fortran's D."""
    return float(digits.replace("D", "e").replace("d", "e"))


def is_number(text: str) -> bool:
    """Whether the text is one plain number. "nan" and "inf" are not."""
    return _IS_NUMBER(text) is not None


def stated_number(text: str, what: str) -> float:
    """The number that a header gives for `what`. Raises InputError if it is none."""
    if not is_number(text.strip()) or not abs(to_float(text)) < 1e12:
        raise InputError(f"its header gives '{text.strip()[:30]}' as {what}. Correct it, or fetch it again")
    return to_float(text)


def stated_peak(text: str, unit: str | None = None) -> StatedPeak | None:
    """The peak that a header gives, if it gives a number."""
    return StatedPeak(text.strip(), unit) if is_number(text.strip()) else None


def numbers_of(line: str, width: int = 0) -> list[float] | None:
    """The numbers of a line, which may touch if they fill fields of this `width`. None if it has text."""
    words = _TOUCHING_MINUS.sub(" -", line).split()
    if width and not all(map(is_number, words)):
        words = [line[start : start + width].strip() for start in range(0, len(line.rstrip()), width)]
    return [to_float(word) for word in words] if all(map(is_number, words)) else None


def refuse_too_many(points: int) -> None:
    """Called before the values are read, which takes far longer than counting them."""
    if points > MAX_POINTS:
        raise InputError(
            f"has about {points} values, over the limit of {MAX_POINTS} for a component. Keep only the "
            "earthquake, or resample it"
        )


def rows_of(
    lines: Sequence[str], start: int, end: int | None = None, width: int = 0, per_point: int = 1
) -> list[list[float]]:
    """The numbers of each line from `start` to `end` that is not blank. Text may follow the last of them.

    `per_point` is how many numbers the file has for each time.
    """
    refuse_too_many(len(" ".join(lines[start:end]).split()) // per_point)
    rows, first_text = [], None
    for index, line in enumerate(lines[start:end], start):
        numbers = numbers_of(line, width)
        if numbers is None:
            first_text = index if first_text is None else first_text
        elif numbers and first_text is not None:
            raise not_numbers(first_text, lines[first_text])
        elif numbers:
            rows.append(numbers)
    return rows


def not_numbers(index: int, line: str) -> InputError:
    """The error for the line at this index, which lies among the values."""
    text = f"line {index + 1} should hold only numbers, but is '{line.strip()[:60]}'. Correct it"
    return OutOfPlace(text, index + 1)


def flat(rows: Sequence[Sequence[float]]) -> Values:
    """The rows' values, read along each row in turn."""
    return np.array([value for row in rows for value in row], dtype=float)


def columns_of(rows: Sequence[Sequence[float]], count: int) -> list[Values]:
    """The columns of rows that must each have `count` values."""
    for place, row in enumerate(rows, 1):
        if len(row) != count:
            mend = CUT_SHORT if place == len(rows) else "Correct it, or fetch the file again"
            raise InputError(f"row {place} of its values has {len(row)} numbers, not {count}. {mend}")
    return list(np.array(rows, dtype=float).reshape(len(rows), count).T)


def labelled(lines: Sequence[str]) -> dict[str, str]:
    """The first value of each "LABEL : value" line of a header, by its label in capitals."""
    parts = [line[:400].partition(":") for line in reversed(lines)]
    return {" ".join(label.upper().split()): value.strip() for label, colon, value in parts if colon}


def value_of(header: dict[str, str], pattern: str) -> str:
    """The first value in the header whose label begins like `pattern`, or an empty text."""
    return next((value for label, value in reversed(header.items()) if re.match(pattern, label)), "")


def title_of(*parts: str) -> str:
    """The parts of a header that name a record, on one line."""
    return ", ".join(" ".join(part.split())[:120] for part in parts if part.strip())


def check_last_value(lines: Sequence[str], is_fixed: bool) -> None:
    """Refuse a file that stops inside its last number: ".3362E-03", cut to ".3362", would be a shock.

    It shows where the file has no last line end, and the lines before all end in numbers of one shape.
    Unless the format `is_fixed`, that could be chance: a spreadsheet drops the zeros at a number's end.
    """
    ending = lines[-1][-60:]
    if not _ENDS_IN_NUMBER.search(ending) or (not is_fixed and _ENDS_IN_ZERO.search(ending)):
        return
    above = takewhile(_ENDS_IN_NUMBER.search, (line[-60:].rstrip() for line in reversed(lines[-41:-1])))
    before = [_DECIMALS.search(line) for line in above]
    whole = [match for match in before if match]
    shapes = {(len(match["decimals"]), len(match["exponent"])) for match in whole}
    keeps_zeros = any(match["decimals"].endswith("0") or match["exponent"] for match in whole)
    if len(whole) < max(len(before), 5) or len(shapes) > 1 or not (is_fixed or keeps_zeros):
        return
    (decimals, exponent), last = shapes.pop(), _DECIMALS.search(ending)
    if last is None or len(last["exponent"]) < exponent or (not last["exponent"] and len(last[1]) < decimals):
        raise InputError(f"line {len(lines)} stops in the middle of a number. {CUT_SHORT}")
