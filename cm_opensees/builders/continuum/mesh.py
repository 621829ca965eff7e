"""A grid's cells as nodes, elements, contacts and loads."""

import math
from collections import defaultdict
from itertools import pairwise

from ...frame import FramePanel, Node
from ...frame.continuum import Cell, Contact, MeshFrame
from ...layout import Layout, Panel
from ...structure import Masonry
from ..diaphragms import diaphragms
from .elevation import ends_in_order, faces
from .grid import Grid, Place, nearest
from .laws import MasonryRecipe, concrete_solid, masonry_solid

JOINT = 20.0  # mm: a contact is as stiff as a layer of masonry this thick
SLIDING_STIFFNESS = 0.4  # of that against pressing, as a shear modulus is of Young's
_CORNERS = (0, 0), (1, 0), (1, 1), (0, 1)
# The step to each neighbour of a cell, and the corners on that side.
_SIDES = {
    (-1, 0): ((0, 0), (0, 1)),
    (1, 0): ((1, 0), (1, 1)),
    (0, -1): ((0, 0), (1, 0)),
    (0, 1): ((0, 1), (1, 1)),
}


def _on_bands_alone(grid: Grid) -> set[Place]:
    """The corners of the bands that touch no tie. A band is cast on the masonry, and so is bonded to it."""
    of_bands: set[Place] = set()
    of_ties: set[Place] = set()
    for (i, j), region in grid.regions.items():
        if grid.is_concrete((i, j)):
            corners = of_bands if region.tag.role == "masonry" else of_ties
            corners.update((i + right, j + up) for right, up in _CORNERS)
    return {place for place in of_bands - of_ties if place[1] > 0}


class Mesh:
    """A frame while it is being meshed. Masonry and ties have separate nodes where they meet."""

    def __init__(self, layout: Layout, grid: Grid) -> None:
        self.layout, self.grid = layout, grid
        self.frame = MeshFrame(True, diaphragms(layout), layout.plane_axis)
        self._nodes: dict[tuple[Place, bool], int] = {}
        self._bonded = _on_bands_alone(grid)
        self._floor_rows = [nearest(grid.z, layout.level(floor)) for floor in range(len(layout.heights) + 1)]

    def node(self, place: Place, of_masonry: bool = False) -> int:
        """The node where two lines meet."""
        of_masonry = of_masonry and place not in self._bonded
        index = self._nodes.setdefault((place, of_masonry), len(self.frame.nodes))
        if index == len(self.frame.nodes):
            column, row = place
            floor = self._floor_rows.index(row) if row in self._floor_rows and not of_masonry else None
            self.frame.nodes.append(Node(self.grid.x[column], 0.0, self.grid.z[row], floor))
        return index

    def _sides(self, place: Place) -> tuple[float, float]:
        """A cell's width and height."""
        (i, j), grid = place, self.grid
        return grid.x[i + 1] - grid.x[i], grid.z[j + 1] - grid.z[j]

    def add_cells(self, recipe: MasonryRecipe) -> None:
        for (i, j), region in sorted(self.grid.regions.items()):
            material, is_masonry = region.material, self.grid.is_masonry((i, j))
            size = round(math.sqrt(math.prod(self._sides((i, j)))), 1)
            if isinstance(material, Masonry):
                solid = masonry_solid(material, recipe, size)
            else:
                solid = concrete_solid(material, size)
            a, b, c, d = (self.node((i + right, j + up), is_masonry) for right, up in _CORNERS)
            self.frame.cells.append(Cell(region.tag, (a, b, c, d), region.thickness, solid, is_masonry))

    def add_contacts(self, friction: float) -> None:
        """Wherever masonry meets a tie or the ground. Each side of a cell is shared by its two corners."""
        stiffnesses: dict[tuple[Place, tuple[int, int]], float] = defaultdict(float)
        for (i, j), region in sorted(self.grid.regions.items()):
            if not isinstance(region.material, Masonry):
                continue
            width, height = self._sides((i, j))
            for (right, up), corners in _SIDES.items():
                if j + up < 0 or self.grid.is_concrete((i + right, j + up)):
                    area = region.thickness * (height if right else width) / 2
                    for di, dj in corners:
                        stiffnesses[(i + di, j + dj), (-right, -up)] += region.material.Em * area / JOINT
        for (place, normal), stiffness in stiffnesses.items():
            if place in self._bonded:
                continue
            nodes = self.node(place), self.node(place, of_masonry=True)
            sliding = SLIDING_STIFFNESS * stiffness
            self.frame.contacts.append(Contact(nodes, normal, stiffness, sliding, friction))

    def add_panel(self, panel: Panel) -> None:
        """Its record, and its gravity load on the top of its tie-beam."""
        w, grid = panel.properties, self.grid
        rows = self._floor_rows[panel.storey - 1], self._floor_rows[panel.storey]
        a, b, c, d = (self.node((nearest(grid.x, x), row)) for row in rows for x, _ in panel.points)
        figures = {"clear_length_mm": w.Lw, "thickness_mm": w.t, "sigma_MPa": w.sigma}
        figures |= {"opening_ratio": panel.opening_ratio}
        own = FramePanel(panel.name, panel.wall, panel.storey, (a, b, c, d), panel.axis, solid=True)
        own.parameters = {**figures, "kind": panel.kind}
        self.frame.panels.append(own)

        # The load reaches the outer face of a tie-column that the panel does not share.
        first, last = (
            nearest(grid.x, faces(end)[side] if len(end.panels) == 1 else end.point[0])
            for side, end in enumerate(ends_in_order(panel))
        )
        top = nearest(grid.z, self.layout.level(panel.storey) + w.tie_beam.depth / 2)
        per_length = panel.load / (grid.x[last] - grid.x[first])
        for left, right in pairwise(range(first, last + 1)):
            for line in (left, right):
                self.frame.nodes[self.node((line, top))].load += (
                    per_length * (grid.x[right] - grid.x[left]) / 2
                )

    def add_column_loads(self) -> None:
        for column in self.layout.columns:
            head = nearest(self.grid.x, column.point[0]), self._floor_rows[column.storey]
            self.frame.nodes[self.node(head)].load += column.load
