"""The fibre model, with a diagonal whose strength and drifts are fitted to tests."""

import json
from dataclasses import dataclass, replace
from functools import cache
from importlib.resources import files
from typing import Any, ClassVar, Self

from ..equations import calibrated as equations
from ..equations.calibrated import DriftConstants, InLine, StrengthConstants, StrutStrains
from ..equations.formula import interpolate
from ..frame import Multilinear
from ..layout import Panel
from ..structure import WallProperties
from ..structure.doubts import Doubt, Weight
from .assembly import Assembly
from .calibrated_lines import in_line
from .fibre import SPENT, VDFibreBuilder
from .strut_law import FAILED, StrutLaw
from .struts import LONGEST_PANEL

FILE_NAME = "calibrated.json"


@dataclass(frozen=True)
class Constants:
    """What `benchmarks/calibrate.py` fits."""

    strength: StrengthConstants
    drift: DriftConstants

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> Self:
        """The constants in a dictionary with their fields, as a file holds them."""
        return cls(StrengthConstants(**data["strength"]), DriftConstants(**data["drift"]))


@cache
def _fitted() -> Constants:
    return Constants.from_dict(json.loads((files(__package__) / FILE_NAME).read_text(encoding="utf-8")))


class VDCalibratedBuilder(VDFibreBuilder):
    """The model "vdsm-calibrated": the fibre model, with a diagonal that is fitted to 35 tested walls.

    A panel is stronger under load, and where masonry goes on in line beyond its tie-columns. It is more
    ductile if it is slender or lightly loaded, and loses its strength steadily. docs/calibration.md gives
    the equations, their limits and their error.

    The options are those of `VDStrutBuilder`. An `fss` replaces the fitted strength, and a `strut_law`
    that is not the default one replaces the fitted drifts.

    Raises:
        InputError: An option is not known, or its value is outside its limits.

    Examples:
        >>> import cm_opensees as cm
        >>> result = cm.pushover(cm.specimen("ME6"), "vdsm-calibrated")
        >>> low, high = result.strength_band_kN
        >>> low < cm.experiment("ME6").peak_kN < high
        True
    """

    name: ClassVar[str] = "vdsm-calibrated"
    building_rules: ClassVar[bool] = True  # so that it is fitted and scored as buildings use it
    implied: ClassVar[dict[str, str]] = {"fss": "by the calibrated equation"}

    def constants(self) -> Constants:
        """The fitted constants."""
        return _fitted()

    def defaults(self) -> dict[str, Any]:
        applied = super().defaults()
        if not self._has_own_law():  # the fitted drifts stand in for all of the law but its cracking
            unused = {f"strut_law.{name}" for name in StrutLaw.model_fields} - {"strut_law.cracking_ratio"}
            return {name: value for name, value in applied.items() if name not in unused}
        return applied

    def add_panel(self, assembly: Assembly, panel: Panel) -> None:
        super().add_panel(assembly, panel)
        if panel.solid and self.fss is None:
            assembly.record(panel, bracing_length_mm=in_line(panel).beyond)

    def diagonal_strength(self, assembly: Assembly, panel: Panel) -> float:
        if self.fss is not None:
            return super().diagonal_strength(assembly, panel)
        w, line = at_mid_height(panel), in_line(panel)
        assembly.notes.add(panel.name, *_doubts(w, line))
        return equations.strut_strength(w, line, self.constants().strength)

    def diagonal_law(self, panel: Panel, area: float, strength: float) -> Multilinear:
        law, w = super().diagonal_law(panel, area, strength), at_mid_height(panel)
        if self._has_own_law():
            return law
        if panel.bay:
            w = spanning(w, w.Lc)
        # The masonry over and under an opening holds its piers short, so they gain no drift as slender.
        line = in_line(panel, as_if_solid=True)
        return with_strains(law, equations.strut_strains(w, line, strength, self.constants().drift))

    def _has_own_law(self) -> bool:
        return self.strut_law.model_dump() != StrutLaw().model_dump()


def at_mid_height(panel: Panel) -> WallProperties:
    """The panel with no openings, under the stress at half its height, where its diagonal crack starts."""
    w = panel.unpierced
    return replace(w, sigma=w.sigma - min(panel.own_sigma / 2, max(w.sigma, 0.0)))


def spanning(w: WallProperties, length: float) -> WallProperties:
    """The panel whose drifts a bay of this length has. A long bay has those of the greatest usual length."""
    return replace(w, Lw=min(length, LONGEST_PANEL * w.Hc) - w.b)


def with_strains(law: Multilinear, strains: StrutStrains) -> Multilinear:
    """The fibre model's law with these strains, and one straight fall from its peak until it is spent.

    It cracks where it did, and its tie-columns shear through once it has shed as much as it had.
    """
    crack, strength = law.points[0], law.strength
    # Openings soften a diagonal, which must not then peak before it would if it stayed elastic.
    delay = max(1.05 * strength / law.modulus - strains.peak, 0.0)
    peak, ultimate = strains.peak + delay, strains.ultimate + delay

    def falls_to(stress: float) -> tuple[float, float]:
        return peak + (ultimate - peak) * (1 - stress / strength) / (1 - FAILED), stress

    old_strains, old_stresses = zip(*law.points, strict=True)
    sheared = falls_to(interpolate(dict(law.stages)["sheared"], old_strains, old_stresses))
    spent = falls_to(min(SPENT * strength, sheared[1] / 2))
    stages = ("cracked", crack[0]), ("peak", peak), ("failed", ultimate), ("sheared", sheared[0])
    return replace(law, points=(crack, (peak, strength), sheared, spent), stages=stages)


def _doubts(w: WallProperties, line: InLine) -> list[Doubt]:
    """The ways in which a panel is unlike the tested ones."""
    most_sigma = equations.most_sigma(w, line) + 1e-6
    most_vm = min(equations.MOST_VM, equations.MOST_VM_OVER_ROOT_FM * w.fm**0.5)
    unlike = {
        "a prism strength under 2.6 MPa": w.fm < 2.6,
        "masonry so strong in shear, so the excess is not counted": w.vm > most_vm,
        "so high a gravity stress, so the excess adds no strength": w.sigma > most_sigma,
        "vertical tension": w.sigma < 0,
        "an aspect ratio over 2.75": w.AR > equations.MOST_SLENDERNESS,
        "an aspect ratio under 0.6": w.AR < 0.6,
        "a thickness over 190 mm": w.t > 190,
    }
    remedy, topic = "Compare the result with that of vdsm-fibre", "unlike the tested walls"
    return [
        Doubt(f"no wall that the model was fitted to had {what}", Weight.UNCERTAIN, remedy, topic)
        for what, differs in unlike.items()
        if differs
    ]
