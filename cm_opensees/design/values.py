"""Every formula's value for one wall or panel."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from ..codes.peru.masonry import WITH_ALPHA, with_alpha
from ..equations.formula import Formula, MissingInput, NotApplicable
from ..layout import Panel
from ..layout.model import Notes
from ..structure import WallProperties
from .formulas import QUANTITIES, UNITS, Quantity
from .panels import Cells


@dataclass(frozen=True)
class SolidPart:
    """Adjoining panels whose masonry counts, and what their openings leave of it."""

    properties: WallProperties
    strength: float = 1.0
    stiffness: float = 1.0


@dataclass(frozen=True)
class FormulaWall:
    """A whole wall, a building's panel, or one storey of a listed wall.

    `length_over_shear_span` is V L / M. It is None for a wall that is loaded at its own top.
    """

    place: Cells
    properties: WallProperties
    pieces: list[SolidPart]
    reduced: bool = False
    kind: str = "confined"
    length_over_shear_span: float | None = None


def subject_of(place: Cells, whole: WallProperties, panels: Sequence[Panel]) -> FormulaWall:
    """A panel that loses its masonry splits a wall in two. Each piece's factors are weighted by length."""
    pieces = []
    for solid, group in groupby(panels, lambda panel: panel.solid):
        if solid:
            run = list(group)
            Lw = sum(panel.properties.Lw for panel in run)
            strength = sum(panel.strength_factor * panel.properties.Lw for panel in run) / Lw
            stiffness = sum(min(panel.stiffness_factor, 1) * panel.properties.Lw for panel in run) / Lw
            pieces.append(SolidPart(replace(whole, Lw=Lw, n=len(run) + 1), strength, stiffness))
    reduced = any(panel.strength_factor < 1 for panel in panels)
    return FormulaWall(place, whole, pieces, reduced, panels[0].kind)


def value_rows(subject: FormulaWall, thesis_codes: bool, notes: Notes) -> Iterator[Cells]:
    """A row for each formula. One that has no value says why."""
    where = subject.place["panel"]
    if subject.reduced and subject.pieces:
        notes.add(where, "strengths and stiffnesses are reduced for the openings, by opening_rule")
    if subject.kind != "confined":
        notes.add(where, f"it is {subject.kind}, and has no values: the formulas are for confined masonry")
    for key, quantity in QUANTITIES.items():
        for name, formula in quantity.chosen(thesis_codes).items():
            if subject.length_over_shear_span and not thesis_codes and name in WITH_ALPHA.get(key, ()):
                formula = with_alpha(formula, subject.length_over_shear_span)
            unit, size = UNITS[formula.unit]
            value: float | None
            try:
                value, doubts = _evaluate(formula, quantity, subject)
                value /= size
                notes.add(where, *doubts)
                if not subject.pieces and quantity.openings != "nothing":
                    doubts = ["the masonry is left out"]
            except MissingInput as error:
                value, doubts = None, [str(error)]
            yield subject.place | {
                "quantity": key,
                "formula": name,
                "value": value,
                "unit": unit,
                "note": "; ".join(doubts),
            }


def _evaluate(formula: Formula, quantity: Quantity, subject: FormulaWall) -> tuple[float, list[str]]:
    if subject.kind != "confined":
        raise NotApplicable("it is given only for confined masonry")
    if quantity.openings == "no value" and subject.reduced:
        raise NotApplicable("it is given only for solid walls")
    terms = [(subject.properties, 1.0)]
    if quantity.openings in ("strength", "stiffness"):
        terms = [(piece.properties, getattr(piece, quantity.openings)) for piece in subject.pieces]
    total, doubts = 0.0, []
    for w, factor in terms:
        value = formula(w)
        if value <= 0 and not quantity.may_be_zero:
            raise NotApplicable("it gives no positive value for this wall")
        total += factor * value
        doubts += formula.warnings(w)
    return total, list(dict.fromkeys(doubts))
