"""A DXF file's model space as flat lines and texts, in the drawing's own unit. Blocks are expanded."""

import io
import logging
import math
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from ....structure import InputError
from ...text import read_bytes
from ..geometry import Point

MAX_BYTES = 50_000_000
MAX_POINTS = 2_000_000  # once the blocks are expanded
MAX_NESTING = 20
FARTHEST = 1e10
MM_PER_UNIT = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4, "ft": 304.8}
SAVE_AGAIN = "Save it again from the CAD program, as DXF"
_HEADER_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
_BINARY = b"AutoCAD Binary DXF"
_CURVES = ("ARC", "ELLIPSE", "SPLINE")
_FILLED = ("SOLID", "TRACE", "3DFACE")
_ANNOTATION = (
    "DIMENSION",
    "ARC_DIMENSION",
    "LEADER",
    "MULTILEADER",
    "MLEADER",
    "ATTDEF",
    "VIEWPORT",
    "WIPEOUT",
)


@dataclass(frozen=True, eq=False)
class Stroke:
    """Points joined in order. A closed one repeats its first point, and a dot has only one.

    It `is_dashed` if it has a broken line type of its own, as what is overhead or hidden has.
    """

    layer: str
    points: np.ndarray
    is_curved: bool = False
    width: float = 0.0
    is_dashed: bool = False

    @property
    def is_closed(self) -> bool:
        return len(self.points) > 3 and bool((self.points[0] == self.points[-1]).all())

    @property
    def centre(self) -> Point:
        x, y = ((self.points.min(axis=0) + self.points.max(axis=0)) / 2).tolist()
        return x, y

    def moved(self, scale: float, by: Point = (0.0, 0.0)) -> "Stroke":
        return Stroke(
            self.layer, self.points * scale + by, self.is_curved, self.width * scale, self.is_dashed
        )


@dataclass(frozen=True)
class DrawingText:
    """`angle` is in degrees from x."""

    layer: str
    at: Point
    angle: float
    text: str


@dataclass
class Drawing:
    """`unit` is the header's, if it has one. `unread` holds the layer and type of what is not read."""

    strokes: list[Stroke] = field(default_factory=list)
    texts: list[DrawingText] = field(default_factory=list)
    unread: set[tuple[str, str]] = field(default_factory=set)
    hidden: set[str] = field(default_factory=set)
    unit: str | None = None
    is_repaired: bool = False

    def visible(self) -> list[Stroke]:
        return [stroke for stroke in self.strokes if stroke.layer not in self.hidden]


def require_ezdxf() -> Any:
    try:
        import ezdxf
    except ImportError:
        raise InputError('DXF files need the package ezdxf. Run: pip install "cm-opensees[dxf]"') from None
    return ezdxf


def read_drawing(path: Path) -> Drawing:
    """Raises `InputError` if the file is not a whole DXF file, or is past a limit."""
    require_ezdxf()
    data = read_bytes(path, MAX_BYTES)
    try:
        with _quiet(), np.errstate(all="ignore"):
            data = _narrow(data)
            # ezdxf gives a file with no header one in metres.
            return _flattened(*_document(data), has_unit=b"$INSUNITS" in data)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    except Exception as error:  # ezdxf raises errors of every kind for a damaged file
        raise InputError(
            f"{path}: cannot be read as DXF ({str(error).strip()[:100]}). {SAVE_AGAIN}"
        ) from None


@contextmanager
def _quiet() -> Iterator[None]:
    logger = logging.getLogger("ezdxf")
    level = logger.level
    logger.setLevel(logging.CRITICAL)
    try:
        yield
    finally:
        logger.setLevel(level)


def _narrow(data: bytes) -> bytes:
    """A text editor may have saved it in UTF-16."""
    if data.startswith((b"\xff\xfe", b"\xfe\xff")):
        return data.decode("utf-16").encode()
    return data.decode("utf-16-le" if data[0] else "utf-16-be").encode() if b"\0" in data[:2] else data


def _document(data: bytes) -> tuple[Any, bool]:
    """The document, and whether something in it had to be repaired."""
    from ezdxf import recover
    from ezdxf.document import Drawing as Document
    from ezdxf.lldxf.tagger import binary_tags_loader

    if data.startswith(b"AC10"):
        raise InputError(f"is a DWG file. {SAVE_AGAIN}")
    if b"SECTION" not in data[:100_000]:
        raise InputError(f"is not a DXF file. {SAVE_AGAIN}")
    if b"EOF" not in data.rstrip()[-1000:]:
        raise InputError(f"is cut short, since it has no EOF mark at its end. {SAVE_AGAIN}")
    if data.startswith(_BINARY):
        return Document.load(binary_tags_loader(data)), False
    lines = data.removeprefix(b"\xef\xbb\xbf").lstrip().replace(b"\r\r\n", b"\n").splitlines()
    data = b"\n".join(map(bytes.rstrip, lines)) + b"\n"
    try:
        return Document.read(io.StringIO(_text_of(data))), False
    except Exception:  # of any kind, as above
        return recover.read(io.BytesIO(data))[0], True


def _text_of(data: bytes) -> str:
    """Versions before 2007 are in the code page that their header names."""
    from ezdxf.filemanagement import dxf_stream_info

    try:
        return data.decode()
    except UnicodeDecodeError:
        encoding = dxf_stream_info(io.StringIO(data.decode("latin-1"))).encoding
        return data.decode("cp1252" if encoding == "utf-8" else encoding, "replace")


def _flattened(document: Any, is_repaired: bool, has_unit: bool) -> Drawing:
    drawing = _Expander(document).expand(document.modelspace(), ())
    sound = [stroke for stroke in drawing.strokes if (abs(stroke.points) <= FARTHEST).all()]
    drawing.is_repaired = is_repaired or len(sound) < len(drawing.strokes)
    drawing.strokes = sound
    drawing.texts = [
        text for text in drawing.texts if all(abs(v) <= FARTHEST for v in (*text.at, text.angle))
    ]
    drawing.hidden = {_decoded(own.dxf.name) for own in document.layers if own.is_off() or own.is_frozen()}
    drawing.unit = _HEADER_UNITS.get(document.header.get("$INSUNITS", 0)) if has_unit else None
    return drawing


def _decoded(text: str) -> str:
    """Older versions spell other letters as codes."""
    from ezdxf.lldxf.encoding import decode_dxf_unicode

    return str(decode_dxf_unicode(text)).encode("utf-8", "replace").decode()


class _Expander:
    """Reads each block once, and counts its points before it copies them."""

    def __init__(self, document: Any) -> None:
        self._document, self._points = document, 0
        self._blocks: dict[str, Drawing] = {}
        self._dashed = {own.dxf.name.upper() for own in document.linetypes if own.simplified_line_pattern()}

    def expand(self, entities: Iterable[Any], within: tuple[str, ...]) -> Drawing:
        found = Drawing()
        for entity in entities:
            kind = entity.dxftype()
            if not hasattr(entity, "graphic_properties"):  # of another program, such as an AEC wall
                found.unread.add(("", kind))
                continue
            layer = _decoded(entity.dxf.layer)
            if kind in _ANNOTATION or entity.dxf.invisible:
                continue
            if kind == "INSERT":
                self._insert(entity, layer, found, within)
            elif kind in ("TEXT", "MTEXT"):
                self._count(1)
                found.texts.append(_text(entity, layer))
            elif (strokes := _strokes(entity, layer)) is None:
                found.unread.add((layer, kind))
            else:
                self._count(sum(len(stroke.points) for stroke in strokes))
                if entity.dxf.linetype.upper() in self._dashed:
                    strokes = [replace(stroke, is_dashed=True) for stroke in strokes]
                found.strokes += [stroke for stroke in strokes if len(stroke.points)]
        return found

    def _count(self, points: int) -> None:
        self._points += points
        if self._points > MAX_POINTS:
            raise InputError(
                f"has more than the limit of {MAX_POINTS:,} points. Save the plan alone in a file"
            )

    def _insert(self, insert: Any, layer: str, found: Drawing, within: tuple[str, ...]) -> None:
        name, block = insert.dxf.name.upper(), insert.block()
        if name in within or len(within) >= MAX_NESTING:
            raise InputError(f"its blocks hold one another more than {MAX_NESTING} deep. Explode them")
        if block is None or block.block.is_xref:
            found.unread.add((layer, "XREF"))
            return
        if name not in self._blocks:
            self._blocks[name] = self.expand(block, (*within, name))
        inner = self._blocks[name]
        size = sum(len(stroke.points) + 4 for stroke in inner.strokes) + 5 * len(inner.texts)
        self._count(insert.mcount * (size + 20))

        def own(inner_layer: str) -> str:
            return layer if inner_layer in ("0", "") else inner_layer

        found.unread |= {(own(inner_layer), kind) for inner_layer, kind in inner.unread}
        for copy in insert.multi_insert() if insert.mcount > 1 else [insert]:
            matrix = np.array(list(copy.matrix44().rows()))
            turn, shift = matrix[:2, :2], matrix[3, :2]
            scale = math.sqrt(abs(np.linalg.det(turn)))
            found.strokes += [
                Stroke(own(s.layer), s.points @ turn + shift, s.is_curved, s.width * scale, s.is_dashed)
                for s in inner.strokes
            ]
            found.texts += [
                replace(text, layer=own(text.layer), at=tuple((text.at @ turn + shift).tolist()))
                for text in inner.texts
            ]


def _text(entity: Any, layer: str) -> DrawingText:
    if entity.dxftype() == "MTEXT":
        at, angle, text = entity.dxf.insert, entity.get_rotation(), entity.plain_text()
    else:
        at, angle, text = entity.ocs().to_wcs(entity.get_placement()[1]), entity.dxf.rotation, entity.dxf.text
    return DrawingText(layer, (at.x, at.y), angle, _decoded(text))


def _strokes(entity: Any, layer: str) -> list[Stroke] | None:
    """None for a type of object that is not read."""
    from ezdxf import path

    kind = entity.dxftype()
    if kind == "LINE":
        return [Stroke(layer, _flat([entity.dxf.start, entity.dxf.end]))]
    if kind == "POINT":
        return [Stroke(layer, _flat([entity.dxf.location]))]
    if kind == "MLINE":
        return [stroke for part in entity.virtual_entities() for stroke in _strokes(part, layer) or ()]
    if kind in ("HATCH", "MPOLYGON"):
        return [stroke for outline in path.from_hatch(entity) for stroke in _parts(outline, layer)]
    if kind == "CIRCLE":
        ring = _flat(entity.vertices(range(0, 360, 15)))
        return [Stroke(layer, np.vstack([ring, ring[:1]]), is_curved=True)]
    if kind == "POLYLINE" and not (entity.is_2d_polyline or entity.is_3d_polyline):
        return None
    if kind in ("LWPOLYLINE", "POLYLINE", *_CURVES, *_FILLED):
        outline = (
            path.from_vertices(entity.wcs_vertices(), True) if kind in _FILLED else path.make_path(entity)
        )
        return _parts(outline, layer, _width(entity))
    return None


def _width(entity: Any) -> float:
    """A polyline's, if it is the same all along."""
    widths = {0.0}
    if entity.dxftype() == "LWPOLYLINE":
        widths = {entity.dxf.const_width or start for (start,) in entity.get_points("s")[:-1]}
    elif entity.dxftype() == "POLYLINE":
        widths = {own.dxf.start_width or entity.dxf.default_start_width for own in entity.vertices[:-1]}
    width = float(widths.pop()) if len(widths) == 1 else 0.0
    return width if 0 < width < FARTHEST else 0.0


def _parts(outline: Any, layer: str, width: float = 0.0) -> list[Stroke]:
    """A path, cut where it changes between straight and curved."""
    from ezdxf.math import Bezier3P, Bezier4P
    from ezdxf.path import Command

    parts: list[tuple[bool, list[Any]]] = []
    at, is_joined = outline.start, False
    for command in outline.commands():
        if command.type != Command.MOVE_TO:
            is_curved = command.type != Command.LINE_TO
            if not is_joined or parts[-1][0] != is_curved:
                parts.append((is_curved, [at]))
            if command.type == Command.CURVE4_TO:
                parts[-1][1].extend(
                    list(Bezier4P((at, command.ctrl1, command.ctrl2, command.end)).approximate(6))[1:]
                )
            elif command.type == Command.CURVE3_TO:
                parts[-1][1].extend(list(Bezier3P((at, command.ctrl, command.end)).approximate(6))[1:])
            else:
                parts[-1][1].append(command.end)
        at, is_joined = command.end, command.type != Command.MOVE_TO
    return [Stroke(layer, _flat(points), is_curved, width) for is_curved, points in parts]


def _flat(points: Iterable[Any]) -> np.ndarray:
    return np.array([(point.x, point.y) for point in points], dtype=float).reshape(-1, 2)
