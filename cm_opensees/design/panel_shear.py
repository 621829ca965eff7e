"""A code's design shear for a panel where it stands in its building."""

from collections.abc import Sequence

from ..codes.peru.masonry import WITH_ALPHA, with_alpha
from ..codes.provisions import DESIGN_SHEAR, THESIS_SHEAR, design_shear
from ..equations.formula import Formula
from ..layout import Layout, Panel
from ..layout.geometry import parallel
from ..structure.errors import require_choice


def panel_design_shear(layout: Layout, panel: Panel, code: str, *, thesis_codes: bool = False) -> float:
    """The design shear of one of a layout's panels, allowing for its openings.

    Args:
        layout: The wall or building.
        panel: One of its panels. One that is not confined masonry that counts has none.
        code: A key of `codes.provisions.EDITIONS`, like "peru".
        thesis_codes: Take the codes as Borah's thesis renders them, uncorrected.

    Returns:
        The design shear in N. `panel_shear_warnings` qualifies it.

    Raises:
        InputError: The code is not known, or lacks an input.

    Examples:
        >>> import cm_opensees as cm
        >>> from cm_opensees.layout import lay_out
        >>> layout = lay_out(cm.specimen("S3"))
        >>> round(panel_design_shear(layout, layout.panels[0], "colombia", thesis_codes=True) / 1e3, 1)
        23.4
    """
    formulas = _formulas(thesis_codes)
    require_choice("code", code, formulas)
    if not panel.solid:
        return 0.0
    if code in WITH_ALPHA["design_shear_kN"] and not thesis_codes:
        formulas = {code: with_alpha(formulas[code], length_over_shear_span(layout, panel))}
    return panel.strength_factor * design_shear(panel.properties, code, formulas)


def panel_shear_warnings(panel: Panel, code: str, *, thesis_codes: bool = False) -> list[str]:
    """The doubts about `panel_design_shear`, such as an input that was assumed."""
    return _formulas(thesis_codes)[code].warnings(panel.properties)


def _formulas(thesis_codes: bool) -> dict[str, Formula]:
    return THESIS_SHEAR if thesis_codes else DESIGN_SHEAR


def shear_span(heights: Sequence[float], masses: Sequence[float], storey: int) -> float:
    """M / V at the foot of a storey, under forces in proportion to each floor's mass times its level."""
    levels = [sum(heights[:count]) for count in range(len(heights) + 1)]
    floors_above = list(zip(masses, levels[1:], strict=True))[storey - 1 :]
    shear = sum(mass * level for mass, level in floors_above)
    moment = sum(mass * level * (level - levels[storey - 1]) for mass, level in floors_above)
    return moment / shear if shear else heights[storey - 1]


def length_over_shear_span(layout: Layout, panel: Panel) -> float:
    """V L / M of the wall that a panel is part of, taken as a cantilever of the building's height."""
    span = shear_span(layout.heights, [floor.mass for floor in layout.floors], panel.storey)
    return _wall_length(panel) / max(span, panel.properties.H)


def _wall_length(panel: Panel) -> float:
    """The overall length of the straight run of whole panels that this one is in. An opening ends it."""
    run = {panel}
    reached = [panel] if _is_whole(panel) else []
    while reached:
        for end in reached.pop().ends:
            for other in end.panels:
                if other not in run and parallel(panel.axis, other.axis) and _is_whole(other):
                    run.add(other)
                    reached.append(other)
    return panel.properties.L + sum(sorted(other.length for other in run - {panel}))


def _is_whole(panel: Panel) -> bool:
    return panel.solid and not panel.opening_ratio
