"""The continuum model's options, and the steps that mesh a structure."""

from typing import Annotated, ClassVar

from pydantic import Field

from ...frame.continuum import MeshFrame
from ...layout import lay_out
from ...structure import Structure
from ...structure.doubts import DoubtKind, Weight
from ...structure.units import LENGTH, RATIO, quantity
from ..base import Builder
from .elevation import elevation_of, require_meshable
from .grid import SNAP, grid_of
from .laws import MasonryRecipe
from .mesh import Mesh
from .reinforcement import add_cages, add_joint_bars

_DRIFT_UNRELIABLE = DoubtKind(
    "continuum-drift",
    Weight.UNCERTAIN,
    "the continuum model's curve is unreliable after its peak, and so is its ultimate drift",
    "Use its strength, cracks and forces, and take the drifts from vdsm-calibrated",
)
_RULE_UNUSED = DoubtKind(
    "continuum-opening-rule",
    Weight.NOTE,
    "the continuum model meshes the openings, so the opening rule '{rule}' is not used",
)
_UNTESTED_JOINT_BARS = DoubtKind(
    "continuum-joint-bars",
    Weight.UNCERTAIN,
    "the bed-joint bars are taken as fully bonded and anchored, and no tested wall has checked their gain",
    "Push the wall without them too",
)
_HELD_BY_FLOOR = DoubtKind(
    "continuum-open-frame",
    Weight.UNSAFE,
    "a tie-beam spans an opening with no masonry over it. In the push, the rigid floor keeps it from "
    "elongating as it cracks, which makes it too strong",
    "Compare the result with that of vdsm-calibrated",
)


class ContinuumBuilder(Builder):
    """The model "continuum": a plane-stress mesh of masonry and concrete that crack and crush.

    The bars yield and break, and the masonry slides on its ties and parts from them. It takes a `Wall`, or a
    building whose confined walls lie on one line. It can be pushed, compared and exported, and nothing else.
    The defaults were tuned on the ten specimens. docs/continuum.md gives the laws and their error.

    Args:
        refinement: 1 gives eight rows of masonry in a storey and two cells across a tie. 2 halves the mesh.
        friction: The coefficient between the masonry and the concrete.
        tension_ratio: The masonry's tensile strength over its `vm`.
        compression_ratio: Its compressive strength over its `fm`.
        crack_opening: The width of a crack in it, in mm, at which a fifth of the tensile strength is left.
        crushing_length: Its shortening, in mm, from the peak in compression to the residual stress.

    Raises:
        InputError: An option is not known, or its value is outside its limits.

    Examples:
        >>> frame = cm.ContinuumBuilder().build(cm.specimen("ME2"))
        >>> len(frame.cells), len(cm.ContinuumBuilder(refinement=2).build(cm.specimen("ME2")).cells)
        (90, 360)
    """

    name: ClassVar[str] = "continuum"
    yields_in_tension: ClassVar[bool] = True
    pushover_only: ClassVar[bool] = True
    refinement: Annotated[int, Field(ge=1, le=4)] = 1
    friction: Annotated[float, quantity(RATIO, 0.1, 2)] = 1.0
    tension_ratio: Annotated[float, quantity(RATIO, 0.1, 2)] = 0.7
    compression_ratio: Annotated[float, quantity(RATIO, 0.1, 2)] = 0.85
    crack_opening: Annotated[float, quantity(LENGTH, 0.01, 5)] = 0.1
    crushing_length: Annotated[float, quantity(LENGTH, 0.1, 50)] = 2.0

    def build(self, structure: Structure) -> MeshFrame:
        """The structure's mesh, as plain data in N and mm.

        Raises:
            InputError: If it is not plane, has members other than confined walls, or needs too many cells.
        """
        rule = structure.opening_rule
        layout = lay_out(structure if rule == "piers" else structure.replace(opening_rule="piers"))
        require_meshable(layout)
        elevation = elevation_of(layout)
        clear_height = min(panel.properties.Hw for panel in layout.panels)
        mesh = Mesh(layout, grid_of(elevation, clear_height, self.refinement))

        ratios = self.tension_ratio, self.compression_ratio
        mesh.add_cells(MasonryRecipe(*ratios, self.crack_opening, self.crushing_length))
        mesh.add_contacts(self.friction)
        add_cages(mesh, elevation.cages)
        for region in elevation.infill:
            assert region.tag.panel is not None
            add_joint_bars(mesh, region, layout.panels[region.tag.panel].properties.steel)
        for panel in layout.panels:
            mesh.add_panel(panel)
        mesh.add_column_loads()

        frame = mesh.frame
        frame.warnings = [*layout.warnings, _DRIFT_UNRELIABLE()]
        if rule != "piers" and elevation.openings:
            frame.warnings.append(_RULE_UNUSED(rule=rule))
        if any(panel.properties.masonry.joint_bars for panel in layout.panels):
            frame.warnings.append(_UNTESTED_JOINT_BARS())
        if any(o.sill + o.height > p.properties.Hw - SNAP for p in layout.panels for o in p.openings):
            frame.warnings.append(_HELD_BY_FLOOR())
        frame.traits = self.traits()
        return frame
