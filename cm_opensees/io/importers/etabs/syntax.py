"""The lines of an ETABS text model: a keyword, some names, and then keys with their values."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path

from ....structure import InputError
from ...text import decode, read_bytes

MAX_BYTES = 30_000_000
MAX_LINE = 20_000  # characters
_WORD = re.compile(r'"(.*?)"(?!")|([^ \t"]+)')
_NUMBER = re.compile(r"[-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d{1,3})?", re.ASCII)
_END = re.compile(r"\$\s*(LOG\b|END OF MODEL)|END$", re.IGNORECASE)
_MM = {"MM": 1.0, "CM": 10.0, "M": 1000.0, "IN": 25.4, "FT": 304.8}
_NEWTONS = {
    "N": 1.0,
    "KN": 1000.0,
    **dict.fromkeys(("KG", "KGF"), 9.80665),
    **dict.fromkeys(("TON", "TONF"), 9806.65),
    **dict.fromkeys(("LB", "LBF"), 4.4482216152605),
    **dict.fromkeys(("KIP", "KIPS"), 4448.2216152605),
}
EXPORT_AGAIN = "Export the model again from ETABS, as an .e2k text file"


@dataclass(frozen=True)
class Statement:
    """One line, less its keyword. Its words are in upper case, since ETABS ignores case."""

    number: int
    text: str

    def words(self, least: int = 0) -> list[str]:
        words = [(quoted or bare).upper() for quoted, bare in _WORD.findall(self.text)]
        if len(words) < least:
            raise self.fault("it ends too soon")
        return words

    def to_number(self, word: str) -> float:
        """No number has a thousands separator, so a comma is decimal."""
        if (
            len(word) > 40
            or not _NUMBER.fullmatch(word)
            or abs(number := float(word.replace(",", "."))) > 1e15
        ):
            raise self.fault(f"{word[:30]!r} is not a number")
        return number

    def fault(self, text: str) -> InputError:
        return InputError(f"line {self.number}: {text}. {EXPORT_AGAIN}")


@dataclass
class Definition:
    """The keys and values of one named thing, from all of its lines."""

    names: tuple[str, ...] = ()
    values: dict[str, tuple[str, Statement]] = field(default_factory=dict)

    def add(self, line: Statement, words: list[str]) -> "Definition":
        pairs = iter(words)
        for key in pairs:
            if not _NUMBER.fullmatch(key[:40]):  # some keys have several numbers
                self.values[key] = next(pairs, ""), line
        return self

    def text(self, *keys: str) -> str:
        """The value of the first of these keys that it has."""
        return next((self.values[key][0] for key in keys if key in self.values), "")

    def number(self, *keys: str, default: float = 0.0) -> float:
        found = next((self.values[key] for key in keys if key in self.values), None)
        return found[1].to_number(found[0]) if found else default

    def says_yes(self, *keys: str) -> bool:
        return self.text(*keys) in ("YES", "TRUE")


@dataclass(frozen=True)
class Units:
    """The file's unit of length in mm, and its unit of force in N."""

    length: float
    force: float

    @property
    def stress(self) -> float:
        """In MPa."""
        return self.force / self.length**2

    @property
    def unit_weight(self) -> float:
        """In kN/m³."""
        return 1e6 * self.force / self.length**3


@dataclass(frozen=True)
class ModelText:
    """A file's lines by their keyword, and whether it runs to its closing line."""

    lines: dict[str, list[Statement]]
    is_whole: bool

    def of(self, keyword: str) -> list[Statement]:
        return self.lines.get(keyword, [])

    def entries(self, keyword: str, names: int = 1) -> dict[tuple[str, ...], Definition]:
        """The lines of each name, or of each name and storey, merged."""
        found: dict[tuple[str, ...], Definition] = {}
        for line in self.of(keyword):
            words = line.words(names)
            key = tuple(words[:names])
            found.setdefault(key, Definition(key)).add(line, words[names:])
        return found

    def named(self, keyword: str) -> dict[str, Definition]:
        return {key[0]: entry for key, entry in self.entries(keyword).items()}

    def units(self) -> Units:
        if not self.of("UNITS"):
            raise InputError(f"has no UNITS line, so its numbers have no meaning. {EXPORT_AGAIN}")
        first, *others = self.of("UNITS")
        force, length = first.words(2)[:2]
        if force not in _NEWTONS or length not in _MM:
            raise first.fault(f"the units {force[:20]!r} and {length[:20]!r} are not known")
        for other in others:
            if other.words(2)[:2] != [force, length]:
                raise other.fault("the units change")
        return Units(_MM[length], _NEWTONS[force])


def read_text(path: Path) -> str:
    data = read_bytes(path, MAX_BYTES)
    try:
        return decode(data, path)
    except InputError:
        # ETABS writes in the computer's own code page. Only names are affected, and they need only differ.
        return re.sub("\r\n?", "\n", data.decode("latin-1"))


def parse(text: str) -> ModelText:
    lines: dict[str, list[Statement]] = defaultdict(list)
    for number, raw in enumerate(text.split("\n"), 1):
        line = raw.strip(" \t")
        if _END.match(line):
            return ModelText(dict(lines), is_whole=True)
        if keyword := re.match(r"[A-Za-z]\w{0,40}", line):
            if len(line) > MAX_LINE:
                raise Statement(number, "").fault(f"it is longer than the limit of {MAX_LINE} characters")
            lines[keyword[0].upper()].append(Statement(number, line[keyword.end() :]))
    return ModelText(dict(lines), is_whole=False)
