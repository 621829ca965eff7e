"""A layout's gravity loads, with the dead load apart from the live."""

from ...codes.common.members import GravityLoad
from ...layout import Column, Panel, Span, lay_out
from ...structure import Building


class LoadedLayout:
    """A building that is laid out with `live_share` of its live load, and again with none.

    The `piers` rule is used whatever the building's own, so that no rule for a model changes a check.
    """

    def __init__(self, building: Building, live_share: float) -> None:
        self.layout, dead = (
            lay_out(building.model_copy(update={"live_load_factor": share, "opening_rule": "piers"}))
            for share in (live_share, 0.0)
        )
        self._share = live_share
        self._panels = dict(zip(self.layout.panels, dead.panels, strict=True))
        self._columns = dict(zip(self.layout.columns, dead.columns, strict=True))
        self._spans = dict(zip(self.layout.spans, dead.spans, strict=True))

    def _split(self, total: float, dead: float) -> GravityLoad:
        return GravityLoad(dead, (total - dead) / self._share)

    def at_foot(self, panel: Panel) -> GravityLoad:
        return self._split(panel.carried, self._panels[panel].carried)

    def alone(self, column: Column) -> GravityLoad:
        """What a column carries with no wall's help."""
        return self._split(column.lone_load, self._columns[column].lone_load)

    def on(self, span: Span) -> GravityLoad:
        return self._split(span.load, self._spans[span].load)
