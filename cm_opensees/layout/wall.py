"""A wall is a one-storey layout along x."""

from dataclasses import replace
from itertools import accumulate

from ..equations.tie_columns import TieSection
from ..structure import Wall
from ..structure.units import GRAVITY
from .model import Column, FloorMass, Layout, Notes, Panel
from .openings import apply_rule, place_openings
from .takedown import bearing_area, take_down


def lay_out_wall(wall: Wall, building_rules: bool) -> Layout:
    whole, notes = wall.properties, Notes()
    stations = list(accumulate((clear + whole.b for clear in wall.panels), initial=0.0))
    section = TieSection(wall.tie_column, wall.thickness, wall.concrete, wall.steel)
    columns = [
        Column(f"column {number}", wall.name, 1, (x, 0.0), (1.0, 0.0), section)
        for number, x in enumerate(stations, 1)
    ]
    panels = [
        Panel(
            name=f"panel {i + 1}",
            wall=wall.name,
            storey=1,
            ends=(columns[i], columns[i + 1]),
            properties=replace(whole, Lw=clear, n=2),
            stations=(stations[i], stations[i + 1]),
            bands=wall.bands,
        )
        for i, clear in enumerate(wall.panels)
    ]
    for panel in panels:
        for end in panel.ends:
            end.panels.append(panel)
    place_openings(panels, wall.openings, notes)
    apply_rule(panels, wall.opening_rule, notes, building_rules)
    for panel in panels:
        panel.load = wall.precompression * bearing_area(panel, whole=True)
    take_down(panels, columns, notes)
    # For its period, the wall carries the mass of its precompression and the upper half of itself.
    own = wall.masonry.unit_weight * whole.Aw * whole.Hw + wall.concrete.unit_weight * (
        whole.n * whole.Ac * whole.Hw + 2 * whole.L * wall.tie_beam.depth * wall.tie_beam.width_in(whole.t)
    )
    mass = (max(whole.P, 0) + 1e-6 * own / 2) / GRAVITY
    floor = FloorMass(mass, mass * whole.Lc**2 / 12, (whole.Lc / 2, 0.0), (whole.Lc, 0.0))
    return Layout(
        [whole.Hc],
        columns,
        panels,
        [floor],
        plane=True,
        whole_wall=whole,
        building_rules=building_rules,
        warnings=notes.sentences(),
    )
