"""What a wall's openings do to its panels."""

from collections.abc import Sequence
from dataclasses import replace

from ..equations.opening_factors import OPENING_FACTORS, reduction
from ..structure import Opening
from ..structure.doubts import Doubt, Weight
from .bays import find_bays
from .geometry import lines_of
from .model import MIN_CLEAR_LENGTH, Notes, Panel, PanelOpening
from .piers import FADE, apply_piers

_USE_PIERS = 'With opening_rule = "piers", the masonry beside the openings counts'


def cuts_tie_column(opening: Opening, station: float, tie_width: float) -> bool:
    """Whether the whole width of a tie-column, so far along the wall, is within the opening's."""
    return opening.offset + tie_width / 2 < station < opening.offset + opening.width - tie_width / 2


def place_openings(panels: Sequence[Panel], openings: Sequence[Opening], notes: Notes) -> None:
    """Give each panel of one wall its part of the wall's openings."""
    for panel in panels:
        w = panel.properties
        first_face, clear = panel.stations[0] + w.b / 2, panel.stations[1] - panel.stations[0] - w.b
        parts = []
        for opening in openings:
            whole = opening.offset - first_face, opening.offset + opening.width - first_face
            start, end = max(whole[0], 0.0), min(whole[1], clear)
            if end > start:
                parts.append(PanelOpening(start, end, opening.sill, opening.height, whole))
        _set_openings(panel, parts)
    for panel in panels[1:]:
        station, width = panel.stations[0], panel.properties.b
        if panel.kind == "confined" and any(cuts_tie_column(opening, station, width) for opening in openings):
            text = (
                f"an opening crosses the tie-column {station:.0f} mm from its start, and was split around it"
            )
            remedy = "If no tie-column stands there, move the opening or the wall that meets it"
            doubt = Doubt(
                text,
                Weight.UNCERTAIN,
                remedy,
                "split openings",
                code="split-opening",
                values={"station": station},
            )
            notes.add(f"wall '{panel.wall}'", doubt)


def open_up_to_columns(panel: Panel) -> None:
    """Take out of the outer piers what lies inside a column that is wider than the panel's tie-columns.

    A panel's length is measured between tie-columns of its own width, so its openings grow instead.
    """
    if not panel.openings or panel.kind != "confined":
        return
    w = panel.properties
    first, last = (
        max(end.side_along(panel.axis) - w.b, 0.0) / 2 if end.kind == "column" else 0.0 for end in panel.ends
    )
    lowest, highest = min(o.start for o in panel.openings), max(o.end for o in panel.openings)
    parts = []
    for opening in panel.openings:
        fade = min(opening.width / FADE, 1.0)
        back = min(fade * first, opening.start) if opening.start == lowest else 0.0
        on = min(fade * last, max(w.Lw - opening.end, 0.0)) if opening.end == highest else 0.0
        whole = opening.whole[0] - back, opening.whole[1] + on
        parts.append(replace(opening, start=opening.start - back, end=opening.end + on, whole=whole))
    _set_openings(panel, parts)


def _set_openings(panel: Panel, parts: Sequence[PanelOpening]) -> None:
    w = panel.properties
    panel.openings = tuple(parts)
    if w.Lw >= MIN_CLEAR_LENGTH - 1e-6:
        panel.opening_ratio = sum(part.width * part.height / (w.Lw * w.Hw) for part in parts)
        panel.opening_length_ratio = sum(part.width / w.Lw for part in parts)


def apply_rule(panels: list[Panel], rule: str, notes: Notes, building_rules: bool = True) -> None:
    """Set each panel's factors. Without `building_rules`, a solid wall stays as it is published."""
    confined = [panel for panel in panels if panel.kind == "confined"]
    for panel in panels:
        if panel.kind == "concrete" and panel.openings and panel.net_length < MIN_CLEAR_LENGTH:
            _leave_out(panel)
        elif panel.kind == "confined" and panel.properties.Lw < MIN_CLEAR_LENGTH - 1e-6:
            _leave_out(panel)
            text = f"under {MIN_CLEAR_LENGTH:g} mm between tie-columns, so no masonry is counted"
            notes.add(panel.name, Doubt(text, Weight.NOTE))
    if rule == "piers":
        for line in lines_of(confined):
            find_bays(line, only_with_openings=not building_rules)
            apply_piers(line)
        return
    for panel in [panel for panel in confined if panel.solid]:
        if panel.openings:
            _reduce(panel, rule, notes)
        if panel.bands:
            text = f"bands are not counted by the rule '{rule}'"
            notes.add(f"wall '{panel.wall}'", Doubt(text, Weight.CONSERVATIVE, 'They are by "piers"'))


def _leave_out(panel: Panel) -> None:
    panel.strength_factor = panel.stiffness_factor = panel.presence = 0.0


def _reduce(panel: Panel, rule: str, notes: Notes) -> None:
    """By the published rule, or by a reduction factor."""
    factors = reduction(rule, panel.opening_ratio, panel.opening_length_ratio)
    panel.strength_factor, panel.stiffness_factor = factors
    factor = OPENING_FACTORS[rule]
    notes.add(panel.name, *factor.warnings(panel.opening_ratio))
    if not panel.solid:
        _leave_out(panel)
        text = f"the masonry is left out for its openings (rule '{rule}')"
        notes.add(panel.name, Doubt(text, Weight.CONSERVATIVE, _USE_PIERS))
        return
    tallest = max(opening.height for opening in panel.openings)
    if max(panel.opening_length_ratio, tallest / panel.properties.Hw) > 0.8:
        text = "its openings nearly cut it in two, which their small area does not show"
        notes.add(panel.name, Doubt(text, Weight.UNSAFE, 'Use opening_rule = "piers"'))
    if not (factor.strength and factor.stiffness):
        text = f"the {rule} rule gives one factor, used for both strength and stiffness"
        notes.add(panel.name, Doubt(text, Weight.NOTE))
