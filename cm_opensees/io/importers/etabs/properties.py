"""An ETABS model's materials and sections, in mm, MPa and kN/m³. None stands for what it does not give."""

import math
import re
from dataclasses import dataclass
from typing import Literal

from ....structure.units import GRAVITY
from ..draft import ImportNotes
from . import doubts
from .syntax import Definition, ModelText

MaterialKind = Literal["masonry", "concrete", "other"]
_MASONRY_NAME = re.compile("ALBA|MAMP|MASON|BRICK|LADRI|BLOQ|BLOCK|TABI[QC]|CMU|ADOBE|ALVEN|MURAT|ARCILLA")
_DUMMY_NAME = re.compile(r"(?<![A-Z])(AUX|DUMMY|NULL?|NONE|FICT|VIRT)")
LEAST_CONCRETE_MODULUS = 12_000.0  # MPa: that of fc = 7 MPa. Older versions can only call masonry concrete
MASONRY_WEIGHTS = (8.0, 21.5)  # kN/m³: lighter than any structural concrete, and not merely weightless
LEAST_MODULUS_RATIO = 250.0  # E / f: the codes give 350 to 1000 for masonry, and concrete has more than 500
# MPa: the strength and the modulus with which ETABS starts a new material. They are 2000 and 4000 psi.
_PRESETS = {"masonry": (13.7895, 12_411.0), "concrete": (27.579, 24_856.0)}
LEAST_WEIGHT = 5.0  # kN/m³: a wall or a slab that is lighter has its weight elsewhere, or in the wrong unit
NO_STIFFNESS = 0.05  # a modifier this small takes a member out of the structure. Cracking leaves 0.25 or more


@dataclass(frozen=True)
class Material:
    name: str
    kind: MaterialKind
    modulus: float | None
    unit_weight: float
    strength: float | None


@dataclass(frozen=True)
class ShellSection:
    """`weight` is in kN/m², with its modifiers. `stiffness` is the least modifier in its plane."""

    name: str
    material: Material | None
    thickness: float | None
    weight: float | None
    stiffness: float
    is_one_way: bool


@dataclass(frozen=True)
class Reinforcement:
    """A column's bars and stirrups, as diameters and a spacing, and their yield strengths.

    A beam has only the areas of its top and bottom steel, in mm², each at its weaker end.
    """

    count: int | None = None
    diameter: float | None = None
    stirrup: tuple[float, float] | None = None
    fy: float | None = None
    fyt: float | None = None
    top_area: float | None = None
    bottom_area: float | None = None


@dataclass(frozen=True)
class FrameSection:
    """`sides` are along the member's local axes 2 and 3. `weight` is in kN/m, with its modifiers."""

    name: str
    material: Material | None
    sides: tuple[float, float] | None
    weight: float | None
    is_dummy: bool
    bars: Reinforcement


class Properties:
    """Reads each material and section when it is first asked for: a model has many that nothing uses."""

    def __init__(self, text: ModelText, self_weight: float, findings: ImportNotes) -> None:
        self.units, self.self_weight, self.findings = text.units(), self_weight, findings
        self._materials, self._shells = text.named("MATERIAL"), text.named("SHELLPROP")
        self._frames, self._cages = text.named("FRAMESECTION"), text.named("CONCRETESECTION")
        self._bar_sizes, self._designed = text.named("REBARDEFINITION"), text.of("SDSECTION")
        self._read_shells: dict[str, ShellSection] = {}
        self._read_frames: dict[str, FrameSection] = {}

    def shell(self, name: str) -> ShellSection:
        if name not in self._read_shells:
            self._read_shells[name] = self._shell(name)
        return self._read_shells[name]

    def frame(self, name: str) -> FrameSection:
        if name not in self._read_frames:
            self._read_frames[name] = self._frame(name)
        return self._read_frames[name]

    def _length(self, entry: Definition, *keys: str) -> float:
        return round(max(entry.number(*keys), 0.0) * self.units.length, 1)

    def _stress(self, entry: Definition | None, *keys: str) -> float | None:
        stress = entry.number(*keys) * self.units.stress if entry else 0.0
        return float(f"{stress:.5g}") if stress > 0 else None

    def _material(self, name: str) -> Material | None:
        if not (entry := self._materials.get(name)):
            return None
        mass = entry.number("M", "MASSPERVOLUME") * GRAVITY / self.units.length
        weight = max(entry.number("W", "WEIGHTPERVOLUME"), mass, 0.0) * self.units.unit_weight
        modulus, declared = self._stress(entry, "E", "E1"), entry.text("DESIGNTYPE", "TYPE")
        kind: MaterialKind = "other"
        strength = None
        if declared == "MASONRY":
            kind, strength = "masonry", self._stress(entry, "FM", "FC")
        elif _MASONRY_NAME.search(name):
            kind = "masonry"
        elif declared == "CONCRETE":
            is_soft = modulus is not None and modulus < LEAST_CONCRETE_MODULUS
            kind, strength = ("masonry", None) if is_soft else ("concrete", self._stress(entry, "FC"))
        if strength and modulus and not _suits(kind, strength, modulus):
            self.findings.assumed.add(doubts.ODD_STRENGTH(strength=strength, modulus=modulus), name)
            strength = None
        return Material(name, kind, modulus, round(weight * self.self_weight, 2), strength)

    def of_wall(self, section: ShellSection) -> Material | None:
        """A wall's material. One that is not plainly concrete may be masonry, with no strength given."""
        material = section.material
        if not material:
            return None
        low, high = MASONRY_WEIGHTS
        is_light = low < material.unit_weight / self.self_weight < high
        is_named = _MASONRY_NAME.search(section.name) is not None
        if material.kind != "masonry" and (is_light or is_named):
            material = Material(material.name, "masonry", material.modulus, material.unit_weight, None)
        if material.kind == "masonry" and self._materials[material.name].text("TYPE") != "MASONRY":
            self.findings.assumed.add(doubts.AS_MASONRY(), material.name)
        return material

    def _shell(self, name: str) -> ShellSection:
        if not (entry := self._shells.get(name)):
            is_null = name in ("", "NONE")
            return ShellSection(name, None, None, 0.0 if is_null else None, 0.0 if is_null else 1.0, False)
        material = self._material(entry.text("MATERIAL", "CONCMATERIAL"))
        keys = "WALLTHICKNESS", "SLABTHICKNESS", "TM", "SLABDEPTH", "DECKSLABDEPTH"
        thickness = self._length(entry, *keys) or None
        weight = None
        if material and thickness and (ribs := self._ribs(entry, thickness)) is not None:
            sheet = entry.number("WEIGHT", "DECKUNITWEIGHT") * self.units.stress * 1e3
            weight = (material.unit_weight * (thickness + ribs) / 1e3 + sheet) * _weight_modifier(entry)
        stiffness = min(entry.number(key, default=1.0) for key in ("F22MOD", "F12MOD"))
        is_one_way = entry.says_yes("ONEWAY", "ONEWAYLOADDIST") or entry.text("PROPTYPE") == "DECK"
        return ShellSection(name, material, thickness, weight, stiffness, is_one_way)

    def _ribs(self, entry: Definition, topping: float) -> float | None:
        """The concrete under a slab's topping, as a thickness."""
        shape = "DECK" if entry.text("PROPTYPE") == "DECK" else entry.text("SLABTYPE")
        if shape not in ("DECK", "RIBBED", "WAFFLE"):
            return 0.0

        def sizes(word: str) -> list[float]:
            return [self._length(entry, key) for key in entry.values if word in key]

        widths, spacings = sizes("RIBWIDTH"), sizes("RIBSPACING")
        depth = max(sizes("RIBDEPTH"), default=self._length(entry, "OVERALLDEPTH") - topping)
        if not widths or not spacings or min(spacings) <= 0 or depth < 0:
            return None
        filled = min(sum(widths) / len(widths) / min(spacings), 1.0)
        return depth * (1 - (1 - filled) ** 2 if shape == "WAFFLE" else filled)

    def _frame(self, name: str) -> FrameSection:
        entry = self._frames.get(name, Definition())
        material, shape = self._material(entry.text("MATERIAL")), entry.text("SHAPE")
        drawn = self._drawn_rectangle(name) if shape == "SD SECTION" else entry
        depth, width = self._length(drawn, "D"), self._length(drawn, "B")
        sides, area = None, None
        if shape in ("RECTANGULAR", "CONCRETE RECTANGULAR", "SD SECTION") and depth and width:
            sides, area = (depth, width), depth * width
        elif shape in ("CIRCLE", "CONCRETE CIRCLE") and depth:
            side = round(depth * (3 * math.pi / 16) ** 0.25, 1)  # of the square with the same inertia
            sides, area = (side, side), math.pi * depth**2 / 4
        elif (web := self._length(entry, "TW")) and (flange := self._length(entry, "TF")):
            area = 2 * width * flange + depth * web * (2 if re.search("TUBE|BOX", shape) else 1)
        weight = material.unit_weight * area / 1e6 * _weight_modifier(entry) if material and area else None
        modifiers = [entry.number(key, default=1.0) for key in ("AMOD", "I2MOD", "I3MOD")]
        is_dummy = has_no_stiffness(*modifiers) or not name or bool(_DUMMY_NAME.search(name))
        is_dummy |= sides is not None and min(sides) < 60
        return FrameSection(name, material, sides, weight, is_dummy, self._bars(name, entry.text("MATERIAL")))

    def _drawn_rectangle(self, name: str) -> Definition:
        """A section of the section designer, if its concrete is one rectangle that is not turned."""
        own = [(line, words) for line in self._designed if (words := line.words(1))[0] == name]
        entries = [Definition().add(line, words[1:]) for line, words in own]
        solids = [e for e in entries if e.text("SHAPETYPE") and "REBAR" not in e.text("SHAPETYPE")]
        is_plain = (
            len(solids) == 1 and "RECTANG" in solids[0].text("SHAPETYPE") and not solids[0].number("ANG")
        )
        is_turned = any(entry.number("ANGLE", default=90) != 90 for entry in entries)
        return solids[0] if is_plain and not is_turned else Definition()

    def _bars(self, name: str, concrete: str) -> Reinforcement:
        cage = self._cages.get(name, Definition())
        # In version 9 the concrete's own entry holds its bars' strengths.
        fy = self._stress(self._materials.get(cage.text("LONGBARMATERIAL") or concrete), "FY")
        fyt = self._stress(self._materials.get(cage.text("CONFINEBARMATERIAL") or concrete), "FYS", "FY")
        pattern = re.fullmatch(r"R-(\d{1,2})-(\d{1,2})|C-(\d{1,2})", cage.text("PATTERN"))
        named = [self._bar_sizes.get(cage.text(key), Definition()) for key in ("REBAR", "CORNERBAR")]
        areas = [cage.number("LONGBARAREA"), cage.number("CORNERBARAREA"), *(e.number("AREA") for e in named)]
        diameters = [self._diameter(area) for area in areas if area > 0]
        if not pattern or not diameters or cage.text("DESIGNCHECK") == "DESIGN":
            top, bottom = (
                max(min(cage.number(f"{face}I"), cage.number(f"{face}J")), 0.0) * self.units.length**2 or None
                for face in ("AT", "AB")
            )
            return Reinforcement(fy=fy, fyt=fyt, top_area=top, bottom_area=bottom)
        count = int(pattern[3]) if pattern[3] else 2 * (int(pattern[1]) + int(pattern[2])) - 4
        area, spacing = cage.number("CONFINEBARAREA"), self._length(cage, "CONFINEBARSPACING")
        stirrup = (self._diameter(area), spacing) if area > 0 and spacing else None
        return Reinforcement(count, min(diameters), stirrup, fy, fyt)

    def _diameter(self, area: float) -> float:
        return round(math.sqrt(4 * area / math.pi) * self.units.length, 2)


def _suits(kind: MaterialKind, strength: float, modulus: float) -> bool:
    """An elastic analysis needs no strength, so many models change the modulus and leave the preset one."""
    preset_strength, preset_modulus = _PRESETS[kind]
    is_left = math.isclose(strength, preset_strength, rel_tol=3e-4) and modulus < 0.95 * preset_modulus
    return not is_left and modulus >= LEAST_MODULUS_RATIO * strength


def _weight_modifier(entry: Definition) -> float:
    """The larger of those of weight and of mass, since one figure serves for both here."""
    weight = entry.number("WMOD", default=1.0)
    return max(weight, entry.number("MMOD", default=weight), 0.0)


def has_no_stiffness(area: float, *inertias: float) -> bool:
    """Whether a frame's modifiers take it out of the structure."""
    return area <= NO_STIFFNESS or max(inertias) <= NO_STIFFNESS
