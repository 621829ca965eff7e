"""Own weights in N, and the loads on floors."""

import math

from ..structure import Building, BuildingWall, Concrete, Masonry
from .model import Column, NonBearingWall, Panel, Span

KN_PER_M2, KN_PER_M3 = 1e-3, 1e-6  # in N and mm
PLASTER_UNIT_WEIGHT = 20.0  # kN/m³, of cement mortar


def dead_load(building: Building, storey: int) -> float:
    """On the floor over a storey, in kN/m²: its slab and its finishes."""
    return float(building.slab_load(storey) + building.floor_value(storey, "superimposed_dead"))


def gravity_load(building: Building, storey: int) -> float:
    """`dead_load`, with the part of the live load that is there in an earthquake."""
    live = building.live_load_factor * building.floor_value(storey, "live")
    return float(dead_load(building, storey) + live)


def face_weight(material: Masonry | Concrete, t: float, plaster: float) -> float:
    """A wall's weight with its plaster, over the area of its face, in MPa."""
    return KN_PER_M3 * (material.unit_weight * t + PLASTER_UNIT_WEIGHT * plaster)


def panel_weight(panel: Panel, height: float) -> float:
    """Its masonry less the openings, its plaster, the beam on it, and its share of its tie-columns."""
    w = panel.properties
    openings = panel.opening_ratio * w.Lw * w.Hw
    concrete = sum(end.section.area * height / len(end.panels) for end in panel.ends if end.kind == "tie")
    if panel.kind == "confined":
        wall = max(w.Lw * (height - w.tie_beam.depth) - openings, 0) * w.t
        beam_area = w.tie_beam.depth * w.tie_beam.width_in(w.t)
    else:
        bare_ends = sum(w.b / 2 for end in panel.ends if end.kind == "bare end")
        wall = max((w.Lw + bare_ends) * height - openings, 0) * w.t
        beam_area = 0.0
    if panel.beam:
        beam_area = max(beam_area, panel.beam.width * panel.beam.depth)
    concrete += max(w.Lw, 0) * beam_area
    material = w.concrete if panel.kind == "concrete" else w.masonry
    plaster = PLASTER_UNIT_WEIGHT * panel.plaster * max(panel.length * height - openings, 0)
    return KN_PER_M3 * (material.unit_weight * wall + w.concrete.unit_weight * concrete + plaster)


def span_weight(building: Building, span: Span) -> float:
    """Of its whole section: as for a tie-beam, the part within the slab is counted twice."""
    section = span.section
    return KN_PER_M3 * building.concrete.unit_weight * section.width * section.depth * span.length


def column_weight(column: Column, height: float) -> float:
    return KN_PER_M3 * column.section.concrete.unit_weight * column.section.area * height


def idle_weight(building: Building, idle: NonBearingWall) -> float:
    """With its line load."""
    wall, storey_height = idle.wall, building.storey_heights[idle.storey - 1]
    height = min(wall.height or storey_height, storey_height)
    openings = sum(o.width * max(min(o.sill + o.height, height) - o.sill, 0) for o in wall.openings)
    concrete = wall.kind == "concrete"
    material = (wall.concrete or building.concrete) if concrete else (wall.masonry or building.masonry)
    per_area = face_weight(material, wall.thickness, idle.plaster)
    return per_area * (wall.length * height - openings) + wall.line_load * wall.length


def parapet_weight(building: Building, wall: BuildingWall) -> float:
    """Of a parapet or a gable, with its line load. Its ties are taken to be as thick as it is."""
    assert wall.height
    length, height, is_gable = wall.length, wall.height, wall.kind == "gable"
    face = length * height * (0.5 if is_gable else 1.0)
    face = max(face - sum(opening.width * opening.height for opening in wall.openings), 0.0)
    ties = 0.0
    if wall.confined:
        top = math.hypot(length, 2 * height) if is_gable else length
        stations = {0.0, length, *wall.tie_columns}
        columns = sum(height * (1 - abs(2 * at / length - 1) if is_gable else 1.0) for at in stations)
        column, coping = wall.tie_column or building.tie_column, wall.tie_beam or building.tie_beam
        ties = min(top * coping.depth + columns * column.width, face)
    masonry, concrete = wall.masonry or building.masonry, wall.concrete or building.concrete
    own = wall.thickness * (masonry.unit_weight * (face - ties) + concrete.unit_weight * ties)
    plaster = PLASTER_UNIT_WEIGHT * building.plaster_of(wall) * face
    return KN_PER_M3 * (own + plaster) + wall.line_load * length
