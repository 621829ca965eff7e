"""A building on the package's own layers, in mm."""

import io
import math
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from ....structure.building_parts import FREE_TOPPED
from ..draft import LISTS, Draft, Polyline, SourceLine, Table, centre_line
from ..geometry import Point, Segment
from ..toml_text import key_lines
from .drawing import require_ezdxf
from .layers import DATA, FORMAT_VERSION, Layer, label_text

TEXT_HEIGHT = 120.0
GREY, LIGHT_GREY = 8, 9  # AutoCAD's colour numbers, as are these:
_COLOURS = {"WALL": 1, "DOOR": 30, "WINDOW": 5, "TIE": 6, "COLUMN": 6, "BEAM": 3, "SLAB": 4, "HOLE": 4}
_DRAWN = ("storeys", "start", "end", "at", "openings", "tie_columns")
_RINGS = ("outline", "holes")


def dxf_text(draft: Draft, views: Mapping[int, Sequence[Polyline]]) -> str:
    """The draft over its originals. `views` are each storey's lines that are only to be looked at."""
    sheet = _Sheet()
    sheet.add_originals(draft.originals)
    for key, add in (
        ("walls", sheet.add_wall),
        ("columns", sheet.add_column),
        ("beams", sheet.add_beam),
        ("weights", sheet.add_weight),
    ):
        for table in draft.building.get(key, ()):
            for storey in table["storeys"]:
                add(table, storey)
    for storey in draft.storeys:
        outline, holes = (draft.floor_value(storey, key) for key in _RINGS)
        for part, rings in (("SLAB", [outline] if outline else []), ("HOLE", holes or [])):
            for ring in rings:
                sheet.add_ring(Layer(storey, part), ring)
        for ring in views.get(storey, ()):
            sheet.add_ring(Layer(storey, "VIEW"), ring)
    corners = np.array([wall[end] for wall in draft.building["walls"] for end in ("start", "end")])
    sheet.add_data(list(_data_lines(draft)), corners.min(axis=0), corners.max(axis=0))
    return sheet.text()


def _data_lines(draft: Draft) -> Iterator[str]:
    yield f"format_version = {FORMAT_VERSION}"
    yield from key_lines({k: v for k, v in draft.building.items() if k not in (*LISTS, *_RINGS, "floors")})
    for storey in draft.storeys:
        for floor in draft.in_storey("floors", storey):
            yield from key_lines(
                {k: v for k, v in floor.items() if k not in (*_RINGS, "storeys")}, f"floors.{storey}."
            )


class _Sheet:
    def __init__(self) -> None:
        self._document = require_ezdxf().new("R2010", units=4)
        self._space = self._document.modelspace()

    def text(self) -> str:
        stream = io.StringIO()
        self._document.write(stream)
        return stream.getvalue()

    def _on(self, name: str, colour: int, storey: int = 1) -> dict[str, Any]:
        """The storeys lie over one another, so only the first is switched on."""
        if name not in self._document.layers:
            self._document.layers.add(name).dxf.color = colour if storey == 1 else -colour
        return {"layer": name}

    def _on_own(self, layer: Layer) -> dict[str, Any]:
        return self._on(
            layer.name, LIGHT_GREY if layer.part == "VIEW" else _COLOURS.get(layer.part, 7), layer.storey
        )

    def add_originals(self, originals: Mapping[int, Sequence[SourceLine]]) -> None:
        for storey, lines in originals.items():
            if lines is originals.get(storey - 1):
                continue
            for line in lines:
                name = (
                    re.sub(r'[<>/\\":;?*|=`,\x00-\x1f]|^(?=\s*(?i:CM))', "_", line.layer)[:200].strip() or "0"
                )
                attributes = self._on(name if storey == 1 else f"{name} ({storey})", GREY, storey)
                self._space.add_lwpolyline(np.asarray(line.points).tolist(), "xy", dxfattribs=attributes)

    def add_ring(self, layer: Layer, corners: Polyline) -> None:
        self._space.add_lwpolyline(corners, "xy", close=True, dxfattribs=self._on_own(layer))

    def _add_line(self, layer: Layer, line: Segment) -> None:
        self._space.add_line(line.start, line.end, dxfattribs=self._on_own(layer))

    def _add_label(self, layer: Layer, table: Table, line: Segment, drawn: Sequence[str] = ()) -> None:
        from ezdxf.enums import TextEntityAlignment

        values = {key: value for key, value in table.items() if key not in (*_DRAWN, *layer.sizes, *drawn)}
        cos, sin = line.forwards().axis
        angle = math.degrees(math.atan2(sin, cos)) if line.length else 0.0
        text = self._space.add_text(
            label_text(values), height=TEXT_HEIGHT, rotation=angle, dxfattribs=self._on_own(layer)
        )
        text.set_placement(line.at(line.length / 2), align=TextEntityAlignment.BOTTOM_CENTER)

    def add_wall(self, wall: Table, storey: int) -> None:
        line, is_on_top = centre_line(wall), wall["kind"] in FREE_TOPPED
        layer = Layer.of(storey, "WALL", wall, is_on_top)
        self._add_line(layer, line)
        self._add_label(layer, wall, line)
        self.add_ring(Layer(storey, "VIEW", is_on_top), line.rectangle(wall["thickness"]))
        for opening in wall.get("openings", ()):
            span = line.part(opening["offset"], opening["offset"] + opening["width"])
            self._add_line(
                Layer.of(storey, "WINDOW" if opening.get("sill") else "DOOR", opening, is_on_top), span
            )
            self.add_ring(Layer(storey, "VIEW", is_on_top), span.rectangle(wall["thickness"]))
        for at in wall.get("tie_columns", ()):
            half = wall["thickness"] / 2
            self.add_ring(
                Layer(storey, "TIE", is_on_top), line.part(at - half, at + half).rectangle(2 * half)
            )

    def add_column(self, column: Table, storey: int) -> None:
        (x, y), half, layer = column["at"], column["width"] / 2, Layer(storey, "COLUMN")
        across = Segment((x - half, y), (x + half, y))
        self.add_ring(layer, across.rectangle(column["depth"]))
        self._add_label(layer, column, across, ("width", "depth"))

    def add_beam(self, beam: Table, storey: int) -> None:
        layer = Layer.of(storey, "BEAM", beam)
        self._add_line(layer, centre_line(beam))
        self._add_label(layer, beam, centre_line(beam))

    def add_weight(self, weight: Table, storey: int) -> None:
        at: Point = tuple(weight["at"])
        layer = Layer(storey, "WEIGHT")
        self._space.add_circle(at, 200, dxfattribs=self._on_own(layer))
        self._add_label(layer, weight, Segment(at, at))

    def add_data(self, lines: list[str], low: np.ndarray, high: np.ndarray) -> None:
        """Beside the plan, which lies between these corners. The file opens with both in view."""
        for row, line in enumerate(lines):
            text = self._space.add_text(line, height=TEXT_HEIGHT, dxfattribs=self._on(DATA, 7))
            text.set_placement((high[0] + 2000, high[1] - 2 * TEXT_HEIGHT * row))
        middle = (low + high) / 2 + (3000, 0)
        self._document.set_modelspace_vport(float(max(high - low)) + 6000, tuple(middle.tolist()))
