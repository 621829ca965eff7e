"""The ground motions of a study, and the measure of their intensity."""

import hashlib
import math
import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ...records import Component, Record, intensity, load_record
from ...records.record import SHORTEST_PERIOD_S
from ...records.sets import UNPAIRED, RecordSet, p695, records_in
from ...structure import InputError
from ...structure.doubts import Doubt, Weight
from ...structure.errors import require_choice
from ...structure.units import RATIO, number

Source = str | os.PathLike[str]
Records = Source | RecordSet | Record | Iterable[Record | Source | Sequence[Source]]
MEASURES = ("pga", "sa", "avg-sa")


def record_set(given: Records, units: str | None, dt: float | None) -> RecordSet:
    """A folder's records, those of "p695", or those of a list, whose items `load_record` may have to read."""
    if isinstance(given, RecordSet):
        return given
    if isinstance(given, str) and given.lower() == "p695" and not Path(given).is_dir():
        return p695()
    if isinstance(given, str | os.PathLike):
        found = records_in(given, units=units, dt=dt)
        return replace(found, name=f"the folder '{found.name}'")
    listed = [given] if isinstance(given, Record) else list(given) if isinstance(given, Iterable) else []
    if not listed:
        raise InputError("records: give a folder, p695, or a list of records")
    records = [item if isinstance(item, Record) else load_record(item, units=units, dt=dt) for item in listed]
    pairs = tuple(record for record in records if len(record.horizontals) == 2)
    singles = tuple(record for record in records if len(record.horizontals) != 2)
    return RecordSet("a list", pairs, singles)


def motions_of(found: RecordSet, both: bool) -> tuple[list[Record], list[str]]:
    """The motions to run, each with a name of its own, and the notes on them.

    Args:
        found: The records.
        both: Whether a motion is a pair. If not, each horizontal component is one, paired or not.

    Raises:
        InputError: If there is none, or one does not move.
    """
    records = list(found.records if both else found.records + found.singles)
    notes = [note.rstrip(".") for note in found.notes if both or getattr(note, "code", "") != UNPAIRED.code]
    if both and not found.notes:
        notes += [f"{single.name}: set aside, as it is not a pair of horizontals" for single in found.singles]
    if not records:
        raise InputError(
            "\n  ".join(
                [
                    f"records: {found.name} has no pair of horizontals, and a building is shaken along both "
                    "axes. Give pairs, or the direction x or y to shake it along one",
                    *notes[:10],
                ]
            )
        )
    motions: dict[str, Record] = {}
    for record in records:
        if not record.horizontals or not all(component.pga_g for component in record.horizontals):
            raise InputError(f"records: {record.name} has no horizontal, or one that is zero. Leave it out")
        for motion in [replace(record, components=record.horizontals)] if both else _one_by_one(record):
            first = motions.setdefault(fingerprint(motion), motion)
            if first is not motion:
                notes.append(f"{motion.name}: set aside, as it repeats {first.name}")
    doubts = [Doubt(note, Weight.NOTE) for note in notes]
    doubts += [Doubt(text, places=[record.name]) for record in records for text in record.warnings]
    return _named_apart(list(motions.values())), [*doubts]


def _one_by_one(record: Record) -> list[Record]:
    several = len(record.horizontals) > 1
    return [
        replace(record, name=f"{record.name}, {one.name}" if several else record.name, components=(one,))
        for one in record.horizontals
    ]


def _named_apart(motions: list[Record]) -> list[Record]:
    names = [motion.name for motion in motions]
    return [
        replace(motion, name=f"{motion.name} ({place})") if names.count(motion.name) > 1 else motion
        for place, motion in enumerate(motions, 1)
    ]


def turned(pair: Record, angle_deg: float) -> Record:
    """The x and y of a pair whose first component acts at this angle, anticlockwise from x.

    Examples:
        >>> pair = load_record([[0, 0.3, 0], [0, 0.1, 0]], units="g", dt=0.01)
        >>> [round(float(component.acceleration_g[1]), 9) for component in turned(pair, 90).components]
        [-0.1, 0.3]
    """
    dt = min(component.dt_s for component in pair.horizontals)
    times = dt * np.arange(round(max(component.duration_s for component in pair.horizontals) / dt) + 1)
    first, second = (np.interp(times, c.time_s, c.acceleration_g, right=0.0) for c in pair.horizontals)
    cos, sin = math.cos(math.radians(angle_deg)), math.sin(math.radians(angle_deg))
    along = {"x": cos * first - sin * second, "y": sin * first + cos * second}
    return replace(
        pair, components=tuple(Component(name, False, dt, values) for name, values in along.items())
    )


def fingerprint(motion: Record) -> str:
    """What tells one motion from another, whatever its name."""
    digest = hashlib.sha256()
    for component in motion.horizontals:
        digest.update(f"{component.dt_s:.9g}".encode() + component.acceleration_g.astype("<f4").tobytes())
    return digest.hexdigest()[:16]


@dataclass(frozen=True)
class Measure:
    """A measure of intensity: the geometric mean over a motion's horizontals, at 5 % damping.

    Attributes:
        kind: "pga", "sa" or "avg-sa".
        period_s: That of Sa, or about which it is averaged. None stands for the structure's first.

    Examples:
        >>> Measure.of("Sa", None).at(0.1176).label
        'Sa(0.12 s)'
    """

    kind: str
    period_s: float | None

    @classmethod
    def of(cls, kind: str, period_s: float | None) -> "Measure":
        """The measure that the user asked for. Raises InputError if there is none such."""
        spelt = str(kind).lower().replace("_", "-").replace("average-", "avg-").replace("avgsa", "avg-sa")
        kind = require_choice("intensity", spelt, MEASURES)
        if period_s is not None and kind == "pga":
            raise InputError("period: the PGA has none. Take sa or avg-sa as the intensity, or leave it out")
        return cls(kind, None if period_s is None else number("period", period_s, RATIO, 0.03, 10))

    def at(self, first_period_s: float) -> "Measure":
        """With the structure's period, to 0.01 s, if none was given."""
        return replace(self, period_s=self.period_s or max(round(first_period_s, 2), 0.01))

    @property
    def periods_s(self) -> list[float]:
        """Those over which it is averaged."""
        if self.kind == "pga" or self.period_s is None:
            return [0.0]
        if self.kind == "sa":
            return [self.period_s]
        return [max(round(T, 6), SHORTEST_PERIOD_S) for T in intensity.periods_around(self.period_s)]

    @property
    def label(self) -> str:
        """Its name on an axis."""
        first, last = self.periods_s[0], self.periods_s[-1]
        if self.kind == "avg-sa":
            return f"average Sa({first:g} to {last:g} s)"
        return f"Sa({first:g} s)" if first else "PGA"

    def of_motion(self, motion: Record) -> float:
        """A motion's intensity before it is scaled, in g."""
        return intensity.average_sa_g(motion, self.periods_s)
