"""A structure as it was understood, for the engineer to check before any analysis."""

import math
from typing import Any

from ..builders import Builder, builder_for
from ..layout import Layout, Panel, Span, lay_out
from ..layout.axes import axes_of
from ..layout.geometry import Point
from ..layout.model import NonBearingWall
from ..layout.wall_areas import wall_areas
from ..results.base import columns
from ..results.plan import (
    DrawnBeam,
    DrawnColumn,
    DrawnOpening,
    DrawnStorey,
    DrawnWall,
    DrawnWeight,
    PlanResult,
)
from ..structure import Structure, require_structure


def plan(structure: Structure, model: str | Builder = "vdsm") -> PlanResult:
    """Lay a structure out as the models get it, and run nothing.

    Args:
        structure: A wall or a building.
        model: The model whose warnings are added to those of the plan. The plan is the same for all.

    Returns:
        Each storey's walls by kind, openings, ties, columns, beams, outline and holes, with its floor area
        (m²), mass (t) and wall areas (m²). `plot()` draws them.

    Raises:
        InputError: With every fault of the plan.

    Examples:
        >>> [wall.kind for wall in cm.plan(cm.specimen("ME6")).drawn[0].walls]
        ['confined', 'confined']
    """
    require_structure(structure)
    layout, builder = lay_out(structure), builder_for(model)
    angles = _main_axes(layout)
    return PlanResult(
        name=structure.name,
        model=builder.name,
        inputs={type(structure).__name__.lower(): structure.given()},
        defaults=structure.defaults(),
        warnings=builder.build(structure).warnings,
        plane=layout.plane,
        axes_deg=angles,
        storey_data=columns(_storey_rows(layout, angles)),
        drawn=drawn_storeys(layout),
    )


def _main_axes(layout: Layout) -> list[float]:
    """The walls' main direction that is nearest to x, and the one square to it."""
    first = (axes_of(layout)[0].angle_deg + 45) % 90 - 45
    return [round(first, 2) + 0.0, round(first, 2) + 90]


def _storey_rows(layout: Layout, angles: list[float]) -> list[dict[str, Any]]:
    rows: list[dict[str, Any]] = [
        {"storey": number, "height_mm": height, "floor_area_m2": floor.area / 1e6, "mass_t": floor.mass}
        | {"diaphragm": "flexible" if floor.flexible else "rigid"}
        for number, (height, floor) in enumerate(zip(layout.heights, layout.floors, strict=True), 1)
    ]
    for axis, angle in zip("xy", angles, strict=True):
        for row, area in zip(rows, wall_areas(layout, angle), strict=True):
            row[f"wall_area_counted_{axis}_m2"] = round(area.counted_m2, 6)
            row[f"wall_area_left_out_{axis}_m2"] = round(area.left_out_m2, 6)
    return rows


def drawn_storeys(layout: Layout) -> list[DrawnStorey]:
    """What there is to draw in each storey."""
    storeys = []
    for storey, (height, floor) in enumerate(zip(layout.heights, layout.floors, strict=True), 1):
        walls = [_panel(panel) for panel in layout.panels if panel.storey == storey]
        walls += [_idle_wall(idle) for idle in layout.idle_walls if idle.storey == storey]
        posts = [
            DrawnColumn(c.wall if c.kind == "column" else "", c.point, c.axis, c.section.h, c.section.b)
            for c in layout.columns
            if c.storey == storey
        ]
        beams = [
            DrawnBeam(s.beam, s.start, s.end, s.section.width) for s in layout.spans if s.storey == storey
        ]
        edges, holes = ([list(ring) for ring in rings] for rings in (floor.outline, floor.holes))
        parapets = [
            DrawnWall(
                f"{p.wall.name} over storey {storey}", p.wall.name, p.wall.kind, *p.points, p.wall.thickness
            )
            for p in layout.parapets
            if p.storey == storey
        ]
        weights = [DrawnWeight(w.name, w.point, w.weight / 1e3) for w in layout.weights if w.storey == storey]
        on_top = floor.centre, tuple(parapets), tuple(weights), floor.flexible
        storeys.append(DrawnStorey(storey, height, walls, posts, beams, edges, holes, *on_top))
    return storeys


def _panel(panel: Panel) -> DrawnWall:
    w = panel.properties
    left_out = panel.kind == "confined" and not (panel.solid or panel.in_piers or panel.bay)
    return DrawnWall(
        panel.name,
        panel.wall,
        "left out" if left_out else panel.kind,
        *panel.points,
        thickness=w.t,
        openings=[DrawnOpening(o.start + w.b / 2, o.end + w.b / 2, o.sill, o.height) for o in panel.openings],
        bands=list(panel.bands),
        stands_on_beam=any(isinstance(rest.on, Span) for rest in panel.rests),
    )


def _idle_wall(idle: NonBearingWall) -> DrawnWall:
    wall = idle.wall
    ends: tuple[Point, Point] = idle.points
    scale = math.dist(*ends) / wall.length  # one across a plane wall is seen end on
    openings = [
        DrawnOpening(scale * o.offset, scale * (o.offset + o.width), o.sill, o.height) for o in wall.openings
    ]
    kind = "low" if idle.low else "partition"
    return DrawnWall(f"{wall.name} storey {idle.storey}", wall.name, kind, *ends, wall.thickness, openings)
