"""What plans and lists of walls have in common: their ties, and the masonry that bears no floor."""

from collections.abc import Collection, Iterator
from itertools import pairwise

from ...codes.common.findings import Place
from ...codes.common.members import DesignWall, Edges, Face, Role, Tie
from ...layout.weights import KN_PER_M3, face_weight
from ...structure import Building, Concrete, Steel, TieBeam, TieColumn
from ...structure.building_parts import FREE_TOPPED

BEAM_COVER = 20.0


def column_tie(place: Place, column: TieColumn, t: float, concrete: Concrete, steel: Steel) -> Tie:
    """A tie-column in a wall of thickness `t`."""
    sizes = column.width, column.depth_in(t), column.cover_in(t)
    return Tie(place, *sizes, column.bars, column.stirrups, concrete, steel)


def beam_tie(wall: Place, beam: TieBeam, t: float, concrete: Concrete, steel: Steel) -> Tie:
    """The tie-beam on a wall of thickness `t`."""
    sides = beam.depth, beam.width_in(t)
    cover = min(BEAM_COVER, 0.15 * min(sides))
    return Tie(wall._replace(kind="beam"), *sides, cover, beam.bars, beam.stirrups, concrete, steel)


def solid_slab(building: Building, storey: int) -> float:
    """The thickness of the slab over a storey, or 0 if that floor is ribbed, light or flexible."""
    is_solid = building.floor_value(storey, "slab_weight") is None and not building.is_flexible(storey)
    return float(building.floor_value(storey, "slab_thickness") or 0.0) if is_solid else 0.0


def bearing_face(
    wall: DesignWall, foot: float, plaster: float, beam_span: float | None = None, top_load: float = 0.0
) -> Face:
    """The longest panel of a masonry wall whose foot is at this level.

    Args:
        wall: A pier beside an opening, like a wall with no ties, spans from its foot to its top.
        foot: In mm above the ground.
        plaster: Of both faces, in mm.
        beam_span: Of its tie-beam, if no floor holds it.
        top_load: What rests on its tie-beam in this storey, in N/mm.
    """
    weight, is_confined = face_weight(wall.masonry, wall.t, plaster), wall.kind == "confined"
    own_weight = weight * wall.height * wall.net_length
    beam_weight = KN_PER_M3 * wall.concrete.unit_weight * wall.beam.area
    columns = [column.tie for column in wall.columns] if is_confined else []
    return Face(
        wall.place,
        "bearing",
        "four" if is_confined and not wall.openings else "two",
        floor=wall.storey - 1,
        level=foot + wall.height / 2,
        masonry=wall.masonry,
        t=wall.t,
        height=wall.clear_height,
        length=max(wall.panels),
        weight=weight,
        stress=max(wall.load.dead - own_weight, 0.0) / wall.area,
        peak_stress=wall.load.total() / wall.area,
        column=min(columns, key=_strength_across, default=None),
        beam=None if wall.held else wall.beam,
        beam_span=beam_span if is_confined else None,
        borne_height=(top_load + beam_weight) / weight if weight else 0.0,
    )


def _strength_across(tie: Tie) -> float:
    return (tie.steel_area or 0.0) * tie.across


def idle_faces(building: Building, in_the_open: Collection[Place] = ()) -> Iterator[Face]:
    """The partitions, low walls, parapets and gables. A gable is taken as a rectangle of its full height.

    A parapet or a gable has ties if it is `confined`, and any other if it lists `tie_columns`.
    No floor holds the top of those that are `in_the_open`.
    """
    for wall in building.walls:
        for storey in building.storeys_of(wall):
            if building.bears(wall, storey) or wall.kind == "concrete":
                continue
            on_top, t = wall.kind in FREE_TOPPED, wall.thickness
            floor = storey if on_top else storey - 1
            height = wall.height or building.storey_heights[storey - 1]
            height = height if on_top else min(height, building.storey_heights[storey - 1])
            place, masonry = Place("wall", wall.name, storey), wall.masonry or building.masonry
            reaches_a_floor = not (on_top or building.is_low(wall, storey) or place in in_the_open)
            is_held = reaches_a_floor and not building.is_flexible(storey)
            role: Role = "partition" if is_held else "low wall"
            role = "gable" if wall.kind == "gable" else "parapet" if on_top else role
            materials = t, wall.concrete or building.concrete, wall.steel or building.steel
            is_tied = bool(wall.confined or wall.tie_columns)
            stations = sorted({0.0, wall.length, *wall.tie_columns})
            length = max(end - start for start, end in pairwise(stations))
            edges: Edges = "two" if is_held else "one"
            if is_tied and not wall.openings:
                edges = "four" if is_held or on_top else "three"
            yield Face(
                place,
                role,
                edges,
                floor=floor,
                level=sum(building.storey_heights[:floor]) + height / 2,
                masonry=masonry,
                t=t,
                height=height,
                length=length,
                weight=face_weight(masonry, t, building.plaster_of(wall)),
                column=column_tie(place, wall.tie_column or building.tie_column, *materials)
                if is_tied
                else None,
                beam=beam_tie(place, wall.tie_beam or building.tie_beam, *materials)
                if wall.confined
                else None,
                beam_span=length if wall.confined else None,
            )
