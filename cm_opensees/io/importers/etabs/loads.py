"""An ETABS model's gravity loads, as dead and live. Forces are in kN."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from ..draft import ImportNotes
from ..geometry import Point, Segment
from . import doubts
from .model import Area, EtabsModel, FrameElement, Key
from .syntax import Definition, ModelText, Statement

USUAL_LIVE_FACTOR = 0.25
_NOT_WEIGHTS = ("QUAKE", "SEISMIC", "WIND", "TEMP", "NOTIONAL", "PRESTRESS")
_NOT_FORCES = ("UNIFM", "TRAPM", "POINTM", "TEMP", "DISP", "WIND")


@dataclass(frozen=True)
class PlacedLoad:
    """A weight on a floor: along a line, or at a point if that has no length."""

    storey: int
    place: Segment
    force: float

    @classmethod
    def at(cls, storey: int, point: Point, force: float) -> "PlacedLoad":
        return cls(storey, Segment(point, point), force)


@dataclass
class Loads:
    """`dead` and `live` are on slabs, by their key. `unread` are the storeys with an unread load."""

    dead: dict[Key, float] = field(default_factory=dict)
    live: dict[Key, float] = field(default_factory=dict)
    others: list[PlacedLoad] = field(default_factory=list)
    unread: set[int] = field(default_factory=set)


class Patterns:
    """Which load patterns are dead and which are live, by their types and the mass source."""

    def __init__(self, text: ModelText, findings: ImportNotes) -> None:
        self.findings = findings
        # Version 9 calls its patterns cases. Later ones have cases too, which are something else.
        entries = text.named("LOADPATTERN") or text.named("LOADCASE")
        self.types = {name: entry.text("TYPE") for name, entry in entries.items()}
        self.in_mass = {name: factor for name, factor in _mass_source(text) if factor > 0}
        own = (e.number("SELFWEIGHT") * max(self.in_mass.get(name, 1.0), 1.0) for name, e in entries.items())
        self.self_weight = max([1.0, *own])
        self._live_factors = {factor for name, factor in self.in_mass.items() if self.is_live(name)}
        self.live_factor = min(max(self._live_factors, default=USUAL_LIVE_FACTOR), 1.0)

    def is_live(self, name: str) -> bool:
        kind = self.types.get(name, "")
        return "LIVE" in kind or "SNOW" in kind

    def is_weight(self, name: str) -> bool:
        return name in self.in_mass or not any(word in self.types.get(name, "") for word in _NOT_WEIGHTS)

    def dead_factor(self, name: str) -> float:
        """Of a pattern that is not live. A dead one counts whole, even if the mass source omits it."""
        if "DEAD" in self.types.get(name, ""):
            return max(self.in_mass.get(name, 1.0), 1.0)
        if self.in_mass and name not in self.in_mass and name in self.types:
            self.findings.not_understood.add(doubts.PATTERN(), name)
            return 0.0
        self.findings.assumed.add(doubts.AS_DEAD(), name)
        return self.in_mass.get(name, 1.0)

    def live_ones(self, totals: dict[str, float]) -> list[str]:
        """The live patterns that count on a member with these loads. A code may give several alternatives."""
        live = [name for name in totals if self.is_live(name)]
        counted = [name for name in live if name in self.in_mass] or sorted(live, key=totals.__getitem__)[-1:]
        for name in live:
            if name not in counted:
                self.findings.assumed.add(doubts.OTHER_LIVE(), name)
        if live and len(self._live_factors) != 1:
            self.findings.assumed.add(doubts.LIVE_FACTOR(factor=self.live_factor))
        return counted


def _mass_source(text: ModelText) -> Iterator[tuple[str, float]]:
    for line in text.of("MASSOPTIONS"):
        entry = Definition().add(line, line.words())
        if name := entry.text("LOAD"):
            yield name, entry.number("FACTOR", default=1.0)
    default = [name for name, entry in text.named("MASSSOURCE").items() if entry.says_yes("ISDEFAULT")]
    for line in text.of("MASSSOURCELOAD"):
        source, name, factor = line.words(3)[:3]
        if source in default or not default:
            yield name, line.to_number(factor)


class _UnreadLoad(Exception):
    """A load whose size or place is not known."""


def read_loads(model: EtabsModel, patterns: Patterns) -> Loads:
    loads = Loads()
    for (kind, key), own in _by_member(model, patterns, loads).items():
        totals: dict[str, float] = defaultdict(float)
        for pattern, load in own:
            totals[pattern] += load.force
        dead = {name: patterns.dead_factor(name) for name in totals if not patterns.is_live(name)}
        live = {name: max(patterns.in_mass.get(name, 1.0), 1.0) for name in patterns.live_ones(totals)}
        if kind == "AREA" and not model.areas[key].is_upright:
            loads.dead[key] = sum(factor * totals[name] for name, factor in dead.items())
            loads.live[key] = sum(factor * totals[name] for name, factor in live.items())
        else:
            factors = dead | {name: factor * patterns.live_factor for name, factor in live.items()}
            loads.others += [
                PlacedLoad(l.storey, l.place, l.force * factors[p]) for p, l in own if p in factors
            ]
    for entries in model.assigned.values():
        for (name, storey), entry in entries.items():
            if any("MASS" in key and entry.text(key).strip("0.,") for key in entry.values):
                _note_unread(model, loads, "an added mass", name, storey)
    return loads


def _note_unread(model: EtabsModel, loads: Loads, what: str, name: str, storey: str) -> None:
    loads.unread.add(model.numbers[storey])
    model.findings.not_understood.add(doubts.LOAD(what=what), f"{name} in storey {model.numbers[storey]}")


def _by_member(
    model: EtabsModel, patterns: Patterns, loads: Loads
) -> dict[tuple[str, Key], list[tuple[str, PlacedLoad]]]:
    """Each point's, frame's and area's weights, with their patterns."""
    found = defaultdict(list)
    sets = defaultdict(list)
    for line in model.text.of("SHELLUNIFORMLOADSET"):
        name, *words = line.words(1)
        sets[name].append(Definition().add(line, [*words, "TYPE", "UNIFF"]))
    for kind in ("POINT", "LINE", "AREA"):
        for line in model.text.of(f"{kind}LOAD"):
            name, storey, *words = line.words(4)
            if storey not in model.numbers:
                raise line.fault(f"storey {storey[:30]!r} is not defined")
            given = Definition((name, storey)).add(line, words)
            for entry in sets.get(words[-1], [given]) if given.text("TYPE") == "UNIFLOADSET" else [given]:
                pattern = entry.text("LC", "LOADPAT")
                if not patterns.is_weight(pattern) or not model.numbers[storey]:
                    continue
                try:
                    load = _load(model, kind, given.names, entry, line)
                except _UnreadLoad:
                    _note_unread(model, loads, f"a load of type {entry.text('TYPE')[:20]!r}", name, storey)
                    continue
                if load:
                    found[kind, given.names].append((pattern, load))
                else:
                    model.findings.not_understood.add(doubts.SIDEWAYS_LOAD(), pattern)
    return found


def _load(model: EtabsModel, kind: str, key: Key, entry: Definition, line: Statement) -> PlacedLoad | None:
    """None if it is not a weight."""
    units, storey = model.properties.units, model.numbers[key[1]]
    if entry.text("TYPE").startswith(_NOT_FORCES):
        return None
    if kind == "POINT":
        if entry.text("TYPE") != "FORCE" or not entry.text("LC", "LOADPAT"):
            raise _UnreadLoad
        point = model.corner(key[0], storey, line)[:2]
        force = -entry.number("FZ") * units.force / 1e3
        return PlacedLoad.at(storey, point, force) if force else None
    member = model.frames.get(key) if kind == "LINE" else model.areas.get(key)
    if member is None:
        raise _UnreadLoad
    place, amount = _amount(member, entry, units.length)
    force, direction = amount * units.force / 1e3, entry.text("DIR") or "GRAV"
    is_level = member.heights[1] - member.heights[0] < member.trace.length
    is_flat = is_level and not (isinstance(member, Area) and member.is_upright)
    if direction.startswith("GRAV"):
        return PlacedLoad(storey, place, force)
    if "Z" in direction:
        return PlacedLoad(storey, place, -force)
    if direction in ("2", "3") and is_flat:  # a local axis, which may point up or down
        return PlacedLoad(storey, place, abs(force))
    return None


def _amount(member: Area | FrameElement, entry: Definition, mm: float) -> tuple[Segment, float]:
    """Where a load lies in plan, and its total in the file's unit of force."""
    kind, trace = entry.text("TYPE"), member.trace
    has_value = bool(entry.text("FVAL", "VALUE"))
    if isinstance(member, Area):
        if kind != "UNIFF" or not has_value:
            raise _UnreadLoad
        return trace, entry.number("FVAL", "VALUE") * member.size * 1e6 / mm**2
    if kind == "UNIFF" and has_value:
        return trace, entry.number("FVAL") * member.length / mm
    if kind == "POINTF" and has_value:
        station = entry.number("RDIST", default=0.5) * trace.length
        return trace.part(station, station), entry.number("FVAL")
    if kind == "TRAPF" and entry.text("FEND"):
        low, high = sorted((entry.number("RDSTART"), entry.number("RDEND", default=1.0)))
        mean = (entry.number("FSTART") + entry.number("FEND")) / 2
        return trace.part(low * trace.length, high * trace.length), mean * (high - low) * member.length / mm
    raise _UnreadLoad
