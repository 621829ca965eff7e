"""What a builder is."""

from typing import ClassVar

from ..frame import Frame
from ..layout import Column, Layout, Panel, lay_out
from ..structure import Structure
from ..structure.base import Part
from .assembly import Assembly
from .bearings import add_bearings
from .captive import add_restraints
from .concrete import add_concrete_wall
from .hinges import add_hinged_column
from .known_errors import KnownError, ModelTraits, key_of, shipped


class Builder(Part):
    """A modelling strategy. Its fields are its options, and their defaults are the published values.

    A strategy says how one panel and one tie-column become members. Walls and buildings share it. Every
    analysis takes one of the subclasses as its `model`, in place of that model's name.

    Attributes:
        name: The model's name, such as "vdsm".
        nonlinear: Whether it can be pushed.
        yields_in_tension: Whether its tie-columns can, so that a wall can overturn.

    Examples:
        >>> builder = cm.VDStrutBuilder(fss="12 kgf/cm2")
        >>> isinstance(builder, cm.Builder), builder.name, round(builder.fss, 2)
        (True, 'vdsm', 1.18)
    """

    name: ClassVar[str]
    nonlinear: ClassVar[bool] = True
    yields_in_tension: ClassVar[bool] = False  # whether its tie-columns can, so that a wall can overturn
    pushover_only: ClassVar[bool] = False  # whether every other analysis refuses it
    needs_bearings: ClassVar[bool] = True  # whether its masonry needs a post under a load between the ties
    building_rules: ClassVar[bool] = False  # whether it lays out a `Wall` as a building, and not as published

    _built: tuple[Structure, Frame] | None = None  # see `analysis.preparation.having_built`

    def build(self, structure: Structure) -> Frame:
        """The structure's finite-element model, as plain data in N and mm."""
        layout = lay_out(structure, self.building_rules)
        assembly = self.start(layout)
        for panel in layout.panels:
            if panel.kind == "confined":
                self.add_panel(assembly, panel)
            elif panel.kind == "concrete":
                add_concrete_wall(assembly, panel, self.yields_in_tension)
            else:
                assembly.add_idle_top(panel)
        for column in layout.columns:
            if column.kind == "tie" or self.takes_as_tie(column):
                self.add_column(assembly, column)
            else:
                add_hinged_column(assembly, column, column.lone_load, ties_down=False)
        add_restraints(assembly)
        add_bearings(assembly, self.needs_bearings)
        frame = assembly.finish()
        frame.traits = self.traits().applied_to(structure)
        return frame

    def traits(self) -> ModelTraits:
        """What a result keeps of its model, since a name cannot tell it. None of it changes the frame."""
        return ModelTraits(self.name, self.yields_in_tension, self.known_error())

    def known_error(self) -> KnownError | None:
        """This model's error on the tested walls.

        Returns:
            None for a model that was not scored: a subclass, or a builder with other than the default
            options. `cm_opensees.validation.scorecard.model_errors` scores those afresh.

        Examples:
            >>> import cm_opensees as cm
            >>> cm.VDFibreBuilder().known_error().walls
            35
            >>> cm.VDFibreBuilder(fss=1.2).known_error() is None
            True
        """
        error = shipped().get(key_of(type(self)))
        return error if error and self.model_dump() == type(self)().model_dump() else None

    def start(self, layout: Layout) -> Assembly:
        """An empty frame, with whatever must be known of all the panels before any is added."""
        return Assembly(layout)

    def takes_as_tie(self, column: Column) -> bool:
        """Whether `add_column` also models this column of its own size."""
        return False

    def add_panel(self, assembly: Assembly, panel: Panel) -> None:
        """Add the members of one confined panel, and its tie-beam."""
        raise NotImplementedError

    def add_column(self, assembly: Assembly, column: Column) -> None:
        """Add one storey of a tie-column, once all the panels are in."""
        raise NotImplementedError
