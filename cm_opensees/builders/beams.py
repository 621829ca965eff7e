"""Beams that yield and can fail in shear, with the bars that they have or that gravity design needs."""

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import astuple, dataclass, replace
from itertools import pairwise

from ..equations import beams
from ..equations.beams import BeamSection
from ..frame import Beam, BeamHinge, Frame, Multilinear, Node, Strut, Tag
from ..layout import Layout, Panel, Span
from ..layout.anchors import Anchorage, anchorages
from ..layout.geometry import direction
from ..layout.model import Notes
from ..structure import TieBeam, TransferBeam
from ..structure.bars import Bars
from ..structure.doubts import DoubtKind, Weight
from .hinges import RESIDUAL, flexure_law, shear_law

HARDENING = 1.1  # assumed: the moment at which a hinge fails, over that at which it yields
IN_HINGES = 0.3  # of a beam's flexibility: Newton's method cannot unload a hinge that is nearly rigid
LEAST_BARS = {TransferBeam: Bars(2, 10.0), TieBeam: Bars(2, 8.0)}  # at one face
LEAST_OPENNESS = 0.1  # with less, a tie-beam and the masonry under it are too strong to yield
LINTEL_DEPTH = 200.0  # mm. Assumed: so much wall over an opening has room for a lintel
LONGEST_LINTEL = 2000.0  # mm. Assumed: the floor, or the wall over it, spans this far if the lintel fails
_ASSUMED = DoubtKind(
    "assumed-beam-bars",
    Weight.UNCERTAIN,
    "no {missing} were given, so the model has those that a design for gravity alone would need",
    "Give the beam's bars and stirrups",
)
_ASSUMED_LINTEL = DoubtKind(
    "assumed-lintel",
    Weight.UNCERTAIN,
    "its wide openings are taken to have lintels that carry the gravity load over them",
    "If the tie-beam alone must carry it, list that under [[beams]]",
)


@dataclass(frozen=True)
class GravityForces:
    """The greatest in a beam, and the whole `load` that it brings to its ends, in N and N·mm."""

    shear: float = 0.0
    sagging: float = 0.0
    hogging: float = 0.0
    load: float = 0.0

    def times(self, factor: float) -> "GravityForces":
        return GravityForces(*(factor * force for force in astuple(self)))

    def of_own_load(self, span: float) -> "GravityForces":
        """No more than its load gives on two supports. The rest comes from holding up one of its ends."""
        moment = self.load * span / 4
        return GravityForces(
            min(self.shear, self.load), min(self.sagging, moment), min(self.hogging, moment), self.load
        )


@dataclass(frozen=True)
class Help:
    """What the wall under a tie-beam adds to it.

    The piers that are left make it `pier_gain` times as strong as its section. The masonry over and under
    the openings adds the moment `spandrel`. Their own lintels carry `lintels`.
    """

    pier_gain: float = 1.0
    spandrel: float = 0.0
    lintels: GravityForces = GravityForces()


@dataclass(frozen=True)
class ReinforcedBeam:
    """A beam, or a tie-beam over openings. One that `bears` brings its load down when it fails.

    One that lies `on_masonry` cannot sag between its hinges, although a strut model lets it.
    """

    section: BeamSection
    length: float
    gravity: GravityForces
    bears: bool
    between_supports: bool
    help: Help
    on_masonry: bool = False

    def moment(self, sagging: bool) -> float:
        own = self.help.pier_gain * beams.moment_capacity(self.section, sagging)
        lintels = self.help.lintels.sagging if sagging else self.help.lintels.hogging
        return own + self.help.spandrel + lintels

    @property
    def shear(self) -> float:
        own = self.help.pier_gain * beams.shear_capacity(self.section)
        return own + 2 * self.help.spandrel / self.length + self.help.lintels.shear


def reinforce(
    layout: Layout, frame: Frame, gravity: Mapping[Tag, GravityForces], notes: Notes
) -> dict[Tag, ReinforcedBeam]:
    """Each beam of the frame that must carry its forces itself. A wide column's arms stand for their wall."""
    held = {(column.storey, column.point) for column in layout.columns}
    held |= {(p.storey, point) for p in layout.panels for point in (*p.points, *p.landings)}
    spans, anchored, found = {span.name: span for span in layout.spans}, anchorages(layout), {}
    for tag, forces in gravity.items():
        stretch = spans.get(tag.name) if tag.panel is None else layout.panels[tag.panel]
        if stretch is None or tag in frame.stand_for_walls:
            continue
        supported = all((tag.storey, point) in held for point in stretch.points)
        under_a_beam = isinstance(stretch, Panel) and bool(stretch.landings)
        bears = under_a_beam or not supported or stretch.length > LONGEST_LINTEL
        if isinstance(stretch, Span):
            section = _section(stretch, forces, notes)
            found[tag] = ReinforcedBeam(section, stretch.length, forces, bears, supported, Help())
        elif stretch.openness >= LEAST_OPENNESS:
            on_lintels = 0.0 if stretch.beam else min(_over_openings(stretch) / LINTEL_DEPTH, 1.0)
            if on_lintels:
                notes.add(f"wall '{stretch.wall}'", _ASSUMED_LINTEL())
            own_share = stretch.openness * (1 - on_lintels)
            designed_for = forces if stretch.beam else forces.of_own_load(stretch.length)
            section = _section(stretch, designed_for.times(own_share), notes)
            added = Help(
                1 / stretch.openness,
                on_lintels * _spandrel(stretch, section),
                designed_for.times(beams.LOAD_FACTOR * on_lintels),
            )
            found[tag] = ReinforcedBeam(
                section, stretch.length, forces, bears and own_share > 0.5, supported, added
            )
        elif sides := [side for side in anchored.get(stretch, ()) if side.openness >= LEAST_OPENNESS]:
            found[tag] = _holding_down(stretch, sides, forces, notes)
    return found


def _holding_down(
    panel: Panel, sides: list[Anchorage], forces: GravityForces, notes: Notes
) -> ReinforcedBeam:
    """A tie-beam on which a tie-column stands. Its masonry bears the gravity load, but takes no pull."""
    section = _section(panel, GravityForces(), notes)
    # A strut model bends the tie-beam under gravity, which the masonry prevents. That must not yield it.
    needed = forces.times(HARDENING)
    borne = GravityForces(
        max(needed.shear - beams.shear_capacity(section), 0.0),
        max(needed.sagging - beams.moment_capacity(section, True), 0.0),
        max(needed.hogging - beams.moment_capacity(section, False), 0.0),
    )

    def with_help(side: Anchorage) -> ReinforcedBeam:
        # Within two depths of a column, a pull goes straight to it (EN 1992-1-1, 6.2.2).
        gain = max(1 / side.openness, 2 * section.depth / max(side.clear, 1.0))
        sill = 0.0
        if upper := side.beside:
            sill = _masonry_moment(upper, min(opening.sill for opening in upper.openings), section)
        return ReinforcedBeam(
            section, panel.length, forces, False, True, Help(gain, sill, borne), on_masonry=True
        )

    return min(map(with_help, sides), key=lambda beam: beam.moment(sagging=False))


def _over_openings(panel: Panel) -> float:
    """The depth of masonry between its openings and its tie-beam."""
    w = panel.properties
    return max(w.Hw - max(o.sill + o.height for o in panel.openings), 0.0)


def _spandrel(panel: Panel, section: BeamSection) -> float:
    depths = min(opening.sill for opening in panel.openings), _over_openings(panel)
    return sum(_masonry_moment(panel, depth, section) for depth in depths)


def _masonry_moment(panel: Panel, depth: float, section: BeamSection) -> float:
    """What so much of a panel's masonry adds to a tie-beam that ties it."""
    w, tie = panel.properties, (section.top + section.bottom) * section.steel.fy
    return beams.spandrel_moment(depth, w.t, panel.length, w.masonry, tie)


def _section(stretch: Panel | Span, forces: GravityForces, notes: Notes) -> BeamSection:
    """With bars for these forces, where none are given."""
    given: TransferBeam | TieBeam
    if isinstance(stretch, Span):
        given, name = stretch.section, f"beam '{stretch.beam}'"
        bare = BeamSection(given.width, given.depth, stretch.concrete, stretch.steel, 0.0, 0.0, None)
    else:
        w, given = stretch.properties, stretch.beam or stretch.properties.tie_beam
        name = f"beam over wall '{stretch.wall}'"
        bare = BeamSection(given.width or w.t, given.depth, w.concrete, w.steel, 0.0, 0.0, None)
    top = bottom = given.bars.area / 2 if given.bars else None
    if isinstance(given, TransferBeam):
        top = given.top_bars.area if given.top_bars else top
        bottom = given.bottom_bars.area if given.bottom_bars else bottom
    missing = ["bars"] * (top is None or bottom is None) + ["stirrups"] * (given.stirrups is None)
    if missing:
        notes.add(name, _ASSUMED(missing=" or ".join(missing)))
    least = LEAST_BARS[TieBeam if isinstance(given, TieBeam) else TransferBeam].area
    section = replace(
        bare,
        top=top or beams.bars_for(bare, forces.hogging, least),
        bottom=bottom or beams.bars_for(bare, forces.sagging, least),
    )
    return replace(section, stirrups=given.stirrups or beams.stirrups_for(section, forces.shear))


def with_beam_hinges(frame: Frame, reinforced: Mapping[Tag, ReinforcedBeam]) -> Frame:
    """The frame with a hinge at every node of those beams. Its members keep their places in the list.

    A beam with a pinned end joins no walls, and stays as it is.
    """
    frame = replace(frame, nodes=list(frame.nodes), members=list(frame.members))
    pieces, meeting = defaultdict(list), defaultdict(set)
    for index, member in enumerate(frame.members):
        for node in () if isinstance(member, Strut) else member.nodes:
            meeting[node].add(member.tag)
        if isinstance(member, Beam) and member.tag in reinforced:
            pieces[member.tag].append((index, member))
    joints = {node for node, tags in meeting.items() if len(tags) > 1}
    for tag, own in pieces.items():
        if not any(any(piece.pinned) for _, piece in own):
            _add_hinges(frame, dict(own), reinforced[tag], joints)
    return frame


def _add_hinges(frame: Frame, pieces: dict[int, Beam], beam: ReinforcedBeam, joints: set[int]) -> None:
    """Each piece gets one at its end that is nearer to a support, and the middle one gets both.

    Another member can turn one of the `joints`, so the moment differs on its two sides and each has a hinge.
    """
    first = next(iter(pieces.values()))
    nodes = [first.nodes[0], *(piece.nodes[1] for piece in pieces.values())]
    points = [(frame.nodes[node].x, frame.nodes[node].y) for node in nodes]
    lengths = [math.dist(*ends) for ends in pairwise(points)]
    # By Simpson's rule, the length of beam whose flexibility each hinge shares.
    shared = [lengths[0] / 3, *(2 / 3 * (a + b) for a, b in pairwise(lengths)), lengths[-1] / 3]
    axis, middle = direction(points[0], points[-1]), (len(pieces) - 1) // 2
    for number, (index, piece) in enumerate(pieces.items()):
        ends = list(piece.nodes)
        outer = int(number > middle)
        for end in (0, 1) if number == middle or ends[1 - outer] in joints else (outer,):
            joint, at = ends[end], frame.nodes[ends[end]]
            ends[end] = len(frame.nodes)
            frame.nodes.append(Node(at.x, at.y, at.z, at.floor, follows=at.follows))
            sagging, hogging = _flexure(piece, beam, shared[number + end])
            breaks = end == outer or (number == middle and len(pieces) % 2)  # one is enough elsewhere
            shear = _shear(piece, beam, lengths[number]) if breaks else None
            across = (ends[1], joint) if end else (joint, ends[0])
            frame.members.append(BeamHinge(piece.tag, across, axis, sagging, hogging, shear))
        frame.members[index] = replace(piece, nodes=(ends[0], ends[1]), E=piece.E / (1 - IN_HINGES))


def _flexure(piece: Beam, beam: ReinforcedBeam, length: float) -> list[Multilinear]:
    """The sagging law and the hogging one, of a hinge that shares the flexibility of this length."""
    EI, s = piece.E * piece.inertia, beam.section
    of_section = sum(beams.moment_capacity(s, sagging) for sagging in (True, False))
    rotations = beams.hinge_rotations(s, of_section / beam.length + beam.gravity.shear / beam.help.pier_gain)
    return [
        flexure_law(M, M * IN_HINGES * length / EI, rotations, 1.0, beam.length / EI, HARDENING)
        for M in (beam.moment(True), beam.moment(False))
    ]


def _shear(piece: Beam, beam: ReinforcedBeam, length: float) -> Multilinear | None:
    """None if the hinges at the ends of this piece keep its shear under its strength."""
    s, capacity = beam.section, beam.shear
    if capacity > HARDENING * (beam.moment(True) + beam.moment(False)) / length + piece.load * length / 2:
        return None
    # It goes on bearing its gravity load here, so that the push can go on. The audit judges that.
    residual = min(max(RESIDUAL, 1.25 * beam.gravity.shear / capacity), 0.9)
    flexibility = beam.length**3 / (piece.E * piece.inertia)
    return shear_law(
        capacity, beam.help.pier_gain * piece.G * s.width * s.depth / length, flexibility, residual
    )
