"""Holding the members' forces against their sections' strengths, at every step of an analysis.

It is a net under the model. Whatever a builder leaves unable to fail is caught here. It also knows two
failures that no member of the model has: a column that has sheared, and a beam that has broken, drop their
gravity load.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..builders.hinges import RESIDUAL
from ..engine.domain import Array, Domain
from ..equations.tie_columns import load_after_shear
from ..frame import Frame, HingedColumn, Inelastic, Member, Tag
from ..frame.limits import Limits
from ..results.pushover import Overstress
from ..structure.doubts import Doubt, DoubtKind, Weight
from .damage_monitor import Event
from .forces import BeamEnds

MARGIN = 1.1  # beyond hardening, for the difference between fibres and a stress block
SHEAR_MARGIN = 1.15  # nothing hardens in shear, but the model's strength is that under its gravity load

_CARRIES = "it carries {force:.1f} {unit} in {action}, and its strength is {strength:.1f} {unit}"
ENDS_THE_CURVE, TOO_STRONG, DROPS_ITS_LOAD = (
    DoubtKind(code, Weight.UNSAFE, _CARRIES, consequence)
    for code, consequence in (
        ("overstressed", "The curve counts only up to {displacement_mm:.1f} mm"),
        ("overstressed", "The model is too strong from there on"),
        ("drops-its-load", "What it bears would fall, whatever the status says"),
    )
)


def warning_of(over: Overstress, kind: DoubtKind) -> Doubt:
    """What the audit found, with its consequence for the analysis that it watched."""
    return kind(**vars(over)).at([over.member])


class _Finding(NamedTuple):
    """`excess` is the force over the most that is allowed, and `ratio` the force over the strength."""

    excess: float
    member: int
    action: str
    force: float
    ratio: float
    unit: str
    falls: bool = False


def _axis(member: Member) -> tuple[float, float]:
    """A pinned bar has none, and needs none."""
    own = member.elastic if isinstance(member, Inelastic) else member
    return getattr(own, "axis", None) or (1.0, 0.0)


def _height(frame: Frame, member: Member) -> float:
    return frame.nodes[member.nodes[1]].z - frame.nodes[member.nodes[0]].z


class _Uprights:
    """The columns and walls. Arrays are by member, and then by plane."""

    def __init__(self, frame: Frame, limits: Limits) -> None:
        own = limits.uprights
        self.members = [upright.member for upright in own]
        members = [frame.members[index] for index in self.members]
        cos, sin = np.array([_axis(member) for member in members]).reshape(-1, 2).T
        self._along = np.stack([np.column_stack([cos, sin]), np.column_stack([-sin, cos])], axis=1)
        # A column with lumped hinges is as strong as its section at those, and stands for the joint beyond.
        self._inset = np.array(
            [m.hinge_length / 2 / _height(frame, m) if isinstance(m, HingedColumn) else 0.0 for m in members]
        )[:, None]
        most = max((len(plane.faces) for upright in own for plane in upright.planes), default=1)
        faces = [[p.faces + ((0.0, 0.0),) * (most - len(p.faces)) for p in upright.planes] for upright in own]
        self._faces = np.array(faces).reshape(-1, 2, most, 2) * (1e3, 1e6)
        self._shear = np.array([[p.shear for p in upright.planes] for upright in own]).reshape(-1, 2, 2) / 1e3
        self._clamping = np.array([upright.planes[0].clamping for upright in own]) / 1e3
        self._allowed = MARGIN * np.array([upright.hardening for upright in own])
        self._gravity = np.array([limits.under_gravity[index][2] for index in self.members])

    def worst(self, forces: Array) -> Iterator[_Finding]:
        """In axial force with bending, and in shear."""
        if not self.members:
            return
        N = forces[:, 2]
        across = self._along[:, ::-1]
        foot, head = (np.einsum("npj,nj->np", across, forces[:, k : k + 2]) for k in (3, 9))
        inward = self._inset * (foot + head)
        M = np.maximum(abs(foot - inward), abs(head - inward))
        by_N, by_M = self._faces[..., 0] * N[:, None, None], self._faces[..., 1] * M[..., None]
        ratios = by_N + by_M
        at = np.unravel_index((ratios / self._allowed[:, None, None]).argmax(), ratios.shape)
        row, ratio = int(at[0]), float(ratios[at])
        excess, member = ratio / self._allowed[row], self.members[row]
        if by_N[at] > by_M[at]:
            yield _Finding(
                excess, member, "compression" if N[row] > 0 else "tension", abs(N[row]), ratio, "kN"
            )
        else:
            yield _Finding(excess, member, "bending", M[at[:2]], ratio, "kNm")

        V = abs(np.einsum("npj,nj->np", self._along, forces[:, :2]))
        clamped = (np.maximum(N, self._gravity) / self._clamping).clip(0, 1)[:, None]
        ratios = V / (self._shear[..., 0] + clamped * (self._shear[..., 1] - self._shear[..., 0]))
        at = np.unravel_index(ratios.argmax(), ratios.shape)
        yield _Finding(ratios[at] / SHEAR_MARGIN, self.members[at[0]], "shear", V[at], ratios[at], "kN")


class _Beams:
    """Arrays are by piece, and then for shear, sagging and hogging."""

    ACTIONS = (("shear", "kN"), ("bending", "kNm"), ("bending", "kNm"))

    def __init__(self, frame: Frame, limits: Limits) -> None:
        self._own = own = limits.beams
        self.members = [beam.member for beam in own]
        self._ends = BeamEnds(frame, self.members)
        strengths = [(beam.shear / 1e3, beam.sagging / 1e6, beam.hogging / 1e6) for beam in own]
        self._strengths = np.array(strengths).reshape(-1, 3)
        allowed = [(SHEAR_MARGIN, MARGIN * beam.hardening, MARGIN * beam.hardening) for beam in own]
        self._allowed = np.array(allowed).reshape(-1, 3)
        gravity = np.array([limits.under_gravity[index] for index in self.members]).reshape(-1, 12)
        self._gravity = self._ends.greatest(gravity)
        self._bearing: dict[Tag, list[int]] = {}
        for row, beam in enumerate(own):
            if beam.bears:
                self._bearing.setdefault(frame.members[beam.member].tag, []).append(row)

    def worst(self, forces: Array) -> Iterator[_Finding]:
        if self.members:
            greatest = self._ends.greatest(forces)
            ratios = greatest / self._strengths
            at = np.unravel_index((ratios / self._allowed).argmax(), ratios.shape)
            action, unit = self.ACTIONS[at[1]]
            yield _Finding(
                ratios[at] / self._allowed[at],
                self.members[at[0]],
                action,
                float(greatest[at]),
                ratios[at],
                unit,
            )

    def under_gravity(self, forces: Array) -> Iterator[_Finding]:
        """Of the beams that bear a load. One that the model lets carry too much of it would drop it."""
        rows = [row for own in self._bearing.values() for row in own]
        greatest = self._ends.greatest(forces) if rows else self._gravity
        for row in rows:
            ratios = greatest[row] / self._strengths[row]
            k = int((ratios / self._allowed[row]).argmax())
            excess, (action, unit) = ratios[k] / self._allowed[row, k], self.ACTIONS[k]
            yield _Finding(excess, self.members[row], action, greatest[row, k], ratios[k], unit, True)

    def after(self, event: Event, pushed: bool) -> _Finding | None:
        """A beam that has broken must bear its gravity load with a fifth of its strength, or its stirrups.

        Sway breaks the ends of a beam between two supports, which leaves it its strength at mid-span.
        """
        rows = self._bearing.get(event.tag)
        if not rows or event.state not in ("sheared", "failed"):
            return None
        shear, sagging, hogging = self._gravity[rows].max(axis=0)
        whole, member = self._strengths[rows[0]], self.members[rows[0]]
        if event.state == "sheared":
            ratio = shear / max(RESIDUAL * whole[0], self._own[rows[0]].stirrups / 1e3)
            return _Finding(
                ratio, member, "shear from gravity after it has sheared", shear, ratio, "kN", True
            )
        if pushed and self._own[rows[0]].between_supports:
            moment, left = sagging + hogging, whole[1] + RESIDUAL * whole[2]
        else:
            moment, left = max(
                (sagging, RESIDUAL * whole[1]), (hogging, RESIDUAL * whole[2]), key=lambda m: m[0] / m[1]
            )
        return _Finding(
            moment / left,
            member,
            "bending from gravity after it has broken",
            moment,
            moment / left,
            "kNm",
            True,
        )


class Audit:
    """`overstress` is the first member that went too far over its strength, once one has.

    `fall` is the first that dropped its load. It may be the same, or come later.
    """

    def __init__(self, frame: Frame, limits: Limits) -> None:
        self._frame, self._limits = frame, limits
        self._uprights, self._beams = _Uprights(frame, limits), _Beams(frame, limits)
        self._elements = [index + 1 for index in (*self._uprights.members, *self._beams.members)]
        self._alone = [upright for upright in limits.uprights if upright.crushing is not None]
        self._outer = frame.outer_nodes()
        self._sheared: set[Tag] = set()
        self._excess: dict[str, float] = {}  # by check, at the last step
        self.overstress: Overstress | None = None
        self.fall: Overstress | None = None
        for finding in sorted(self._crushing(), reverse=True)[:1]:
            self._keep(finding, 0, 0.0)

    def _crushing(self) -> Iterator[_Finding]:
        """Gravity acts for ever, so no hardening and no shedding of load to other members is counted."""
        for upright in self._alone:
            assert upright.crushing and upright.buckling
            load = self._limits.under_gravity[upright.member][2]
            for action, strength in (("compression", upright.crushing), ("buckling", upright.buckling)):
                ratio = 1e3 * load / strength
                yield _Finding(ratio, upright.member, action, load, ratio, "kN", True)

    def blame_for_gravity(self) -> Overstress | None:
        """For a model that cannot stand: the member that was furthest over its strength while elastic."""
        forces = np.array([self._limits.under_gravity[tag - 1] for tag in self._elements]).reshape(-1, 12)
        findings = [finding._replace(excess=finding.ratio, falls=True) for finding in self._worst(forces)]
        if findings and not self.overstress:
            self._keep(max(findings), 0, 0.0)
        return self.overstress

    def check(self, domain: Domain, roof: Sequence[float], events: Sequence[Event]) -> None:
        """Call it under gravity and after each step, with the roof's displacements and that step's events."""
        if self.fall or not self._elements:
            return
        self._sheared |= {event.tag for event in events if event.state == "sheared"}
        found = self._crossing("after shear", list(self._after_shear(domain)))
        if not self.overstress:
            forces = np.array(domain.end_forces(self._elements))
            found += self._crossing("strength", self._worst(forces))
            if len(roof) == 1:
                of_beams = self._beams.under_gravity(forces[len(self._uprights.members) :])
                found += self._crossing("gravity", list(of_beams))
        found += [
            (event.part, drop)
            for event in events
            if (drop := self._beams.after(event, len(roof) > 1)) and drop.excess > 1
        ]
        before = roof[max(len(roof) - 2, 0)]
        if len(roof) == 1:  # gravity comes all at once, so the gravest is named
            found.sort(key=lambda own: (not own[1].falls, -own[1].excess))
        else:
            found.sort()
        for part, finding in found:
            self._keep(finding, len(roof) - 1, before + part * (roof[-1] - before))

    def _crossing(self, check: str, findings: list[_Finding]) -> list[tuple[float, _Finding]]:
        """The worst of a check if it is too far over, with the part of the step at which it went over."""
        if not findings:
            return []
        worst, before = max(findings), self._excess.get(check, 0.0)
        self._excess[check] = worst.excess
        return [((1 - before) / (worst.excess - before), worst)] if worst.excess > 1 else []

    def _worst(self, forces: Array) -> list[_Finding]:
        count = len(self._uprights.members)
        return [*self._uprights.worst(forces[:count]), *self._beams.worst(forces[count:])]

    def _after_shear(self, domain: Domain) -> Iterator[_Finding]:
        frame = self._frame
        sheared = [upright for upright in self._alone if frame.members[upright.member].tag in self._sheared]
        moved = domain.node_displacements() if sheared else np.zeros(0)
        for upright in sheared:
            member, load = frame.members[upright.member], self._limits.under_gravity[upright.member][2]
            foot, head = (moved[self._outer[node], :2] for node in member.nodes)
            strength = load_after_shear(upright.hoops or 0.0, math.dist(foot, head) / _height(frame, member))
            ratio = 1e3 * load / max(strength, 1.0)
            yield _Finding(
                min(ratio, 2.0), upright.member, "compression after it has sheared", load, ratio, "kN", True
            )

    def _keep(self, finding: _Finding, step: int, displacement: float) -> None:
        if finding.excess > 1:
            name, force = self._frame.members[finding.member].tag.name, float(finding.force)
            strength = force / float(finding.ratio)
            over = Overstress(
                name, finding.action, force, strength, finding.unit, step, float(displacement), finding.falls
            )
            self.overstress = self.overstress or over
            self.fall = self.fall or (over if over.falls else None)
