"""Tested walls, written as buildings of one storey. They then have a building's bays and their own weight."""

from itertools import accumulate

from ...specimens.database import wall_tests
from ...structure import Building, Wall
from ..tables import TextTable, cell
from .scores import MODELS, strength

WALLS = ("CMU-1", "M2", "M3", "M4", "SCNT")
MISS = 0.05


def as_building(wall: Wall) -> Building:
    """The wall with its precompression as a line load. As a building, it also carries its own weight."""
    w, given = wall.properties, wall.given()
    *inner, length = accumulate(clear + w.b for clear in wall.panels)
    fields = {name: given[name] for name in ("masonry", "concrete", "steel", "tie_column", "tie_beam")}
    line = {"name": "A", "start": (0, 0), "end": (length, 0), "thickness": w.t, "tie_columns": inner}
    line |= {"line_load": w.P / length, "openings": wall.openings, "bands": wall.bands}
    return Building(**fields, name=wall.name, storey_heights=[w.Hc], slab_weight=0, walls=[line])


def table() -> TextTable:
    """Each model's strength for the building, over that for the `Wall`."""
    rows = []
    for wall in (wall_tests()[name].wall for name in WALLS):
        gains = (strength(as_building(wall), model) / strength(wall, model) for model in MODELS)
        rows.append([wall.name, *(cell(f"{gain:.2f}", abs(gain - 1) > MISS) for gain in gains)])
    return TextTable(["As a building, over as a `Wall`", *MODELS], rows)
