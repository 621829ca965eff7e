"""From a wall or a building to its panels, columns, beams and floors, with the load on each."""

from functools import lru_cache

from ..structure import Structure, Wall
from ..structure.plausibility import implausible_values
from .model import Column, FloorMass, Layout, Panel, Span
from .wall import lay_out_wall

__all__ = ["Column", "FloorMass", "Layout", "Panel", "Span", "lay_out"]


def lay_out(structure: Structure, building_rules: bool = False) -> Layout:
    """The layout that every builder starts from. It is shared: do not change it.

    Args:
        structure: A wall or a building.
        building_rules: Whether a `Wall` gets the bays and the short columns that a building always has.
    """
    return _lay_out(structure, building_rules or not isinstance(structure, Wall))


@lru_cache(maxsize=4)
def _lay_out(structure: Structure, building_rules: bool) -> Layout:
    if isinstance(structure, Wall):
        layout = lay_out_wall(structure, building_rules)
    else:
        from .building import lay_out_building  # needs shapely, which a wall does without

        layout = lay_out_building(structure)
    layout.warnings = [*implausible_values(structure), *layout.warnings]
    return layout
