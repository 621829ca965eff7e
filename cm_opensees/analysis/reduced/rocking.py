"""Which lines of wall rock, and how their sway and their force divide between rocking and shear.

A wall rocks as its ties stretch, which tilts all that stands on it. So it gets a hinge at the foot of that
storey, in series with its panels. The hinge bears the overturning moment of the whole line above it.

Diagonals weaken as their ties stretch, so a wall loses strength while it rocks and shears at once. Of two
springs in series, only one can go on giving way. The strength that is lost in this way is therefore given to
a third spring beside them, which follows the wall's whole sway.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...frame import Frame
from ..pushover.probing import Probe
from .lines import IN_LINE, Line
from .spring_model import Array

ROCKS = 0.001  # rad: a storey of a wall that turns further than this in some push gets a hinge
FACING = 0.6  # the least cosine between a push and a spring whose law is read from it
MOST_ROCKING = 0.85  # of a step's sway, so that the panels' own deformation always rises too
HARDENING = 0.15  # of its strength: the least that a wall's two springs in series gain while it rocks
MOST_LOST = 0.85  # of a wall's shear: the most that the third spring takes


@dataclass(frozen=True, eq=False)
class Hinge:
    """At the foot of one storey of a line of walls.

    Attributes:
        number: That of its tilt, which is the line's from here up to the next hinge.
        under: The hinge on which it stands, if there is one.
        lines: Those in its own storey.
        above: Those in the storeys over that.
    """

    number: int
    under: "Hinge | None"
    lines: tuple[Line, ...]
    above: tuple[Line, ...]

    @property
    def storey(self) -> int:
        return self.lines[0].storey

    def facing(self, probe: Probe) -> float:
        """The cosine between the push and its line."""
        return float(probe.direction @ self.lines[0].axis)


class Path(NamedTuple):
    """A spring's sway in mm and its force in kN, at each step of a push."""

    probe: Probe
    sways: Array
    forces: Array


def hinge_under(line: Line, hinges: Sequence[Hinge]) -> Hinge | None:
    """The highest one in the storeys under a line, whose tilt it stands on."""
    return next((hinge for hinge in reversed(hinges) if line in hinge.above), None)


class Division:
    """One push, divided among the springs.

    Attributes:
        tilts: By hinge: its line's tilt at each step, in rad.
        hinges: By hinge: its path, as its turn times the storey's height and its moment over that height.
        shear: By line that has a hinge: the path of its panels, in series with it.
        lost: By the same lines: the path of the strength that they lose as they rock.
    """

    def __init__(self, frame: Frame, probe: Probe) -> None:
        self._frame, self.probe = frame, probe
        self.tilts: dict[Hinge, Array] = {}
        self.hinges: dict[Hinge, Path] = {}
        self.shear: dict[Line, Path] = {}
        self.lost: dict[Line, Path] = {}

    def whole(self, line: Line, under: Hinge | None) -> Path:
        """A line's path, less the sway that the tilt `under` it gives."""
        frame, probe = self._frame, self.probe
        sways = probe.movement.reshape(len(probe.movement), -1) @ line.to_sway(frame)
        tilted = frame.heights[line.storey - 1] * self.tilts[under] if under else 0.0
        return Path(probe, sways - tilted, line.forces(probe.forces))

    def turn(self, hinge: Hinge) -> Array:
        """In rad along the push: from the tilt under a hinge to that under the next storey's panels."""
        frame, axis = self._frame, hinge.lines[0].axis
        next_up = (line for line in hinge.above if line.storey == hinge.storey + 1)
        strengths = {index: strength for line in next_up for index, strength in line.panels.items()}
        ways = np.sign([np.dot(frame.panels[index].axis, axis) for index in strengths])
        tilt = np.average(self.probe.tilts[:, list(strengths)] * ways, 1, list(strengths.values()))
        turn, sign = tilt - self._tilt_under(hinge), np.copysign(1, hinge.facing(self.probe))
        drift = self.whole(hinge.lines[0], hinge.under).sways / frame.heights[hinge.storey - 1]
        return _within(sign * turn, sign * drift)

    def add(self, hinge: Hinge) -> None:
        """Divide the lines of one more hinge. The one that it stands on must be there."""
        probe, heights = self.probe, self._frame.heights
        height, sign = heights[hinge.storey - 1], np.copysign(1, hinge.facing(probe))
        turn = sign * self.turn(hinge)
        self.tilts[hinge] = self._tilt_under(hinge) + turn
        moments = [line.forces(probe.forces) * heights[line.storey - 1] for line in hinge.lines + hinge.above]
        overturning = np.sum(moments, axis=0) / height
        strength = sum(line.strength for line in hinge.lines)
        for line in hinge.lines:
            _, sways, forces = self.whole(line, hinge.under)
            lost = sign * _lost(sign * turn, sign * forces, sign * overturning * line.strength / strength)
            self.shear[line] = Path(probe, sways - height * turn, forces - lost)
            self.lost[line] = Path(probe, sways, lost)
        in_series = overturning - sum(self.lost[line].forces for line in hinge.lines)
        self.hinges[hinge] = Path(probe, height * turn, in_series)

    def _tilt_under(self, hinge: Hinge) -> Array | float:
        return self.tilts[hinge.under] if hinge.under else 0.0


def _within(turn: Array, drift: Array) -> Array:
    """A turn that only rises until its greatest, and never faster than its storey's drift allows."""
    last, kept = int(turn.argmax()), np.zeros(len(turn))
    for step, room in enumerate(MOST_ROCKING * np.diff(drift[: last + 1]).clip(0), 1):
        kept[step] = min(max(turn[step], kept[step - 1]), kept[step - 1] + room)
    if kept[last]:
        kept[last:] = turn[last:] * kept[last] / turn[last]
    return kept


def _lost(turn: Array, shear: Array, overturning: Array) -> Array:
    """The part of a wall's shear without which that shear and its moment both rise as long as it rocks."""
    last = int(turn.argmax())
    if shear.max() <= 0 or turn[last] <= 0:
        return np.zeros(len(shear))
    wanted = HARDENING * shear.max() * np.diff(turn) / turn[last]
    drops = (wanted - np.minimum(np.diff(shear), np.diff(overturning))).clip(0)
    drops[last:] = 0.0
    to_come = np.append(drops[::-1].cumsum()[::-1], 0.0)
    risen = np.maximum.accumulate(shear) / shear.max()
    return np.asarray(np.minimum(to_come * risen, MOST_LOST * shear.clip(0)))


def hinges_of(
    frame: Frame, lines: Sequence[Line], probes: Sequence[Probe]
) -> tuple[list[Hinge], list[Division]]:
    """Those of each line of walls, from the ground up, and each push divided among them.

    The top storey tilts nothing, so it needs no hinge.
    """
    hinges: list[Hinge] = []
    divisions = [Division(frame, probe) for probe in probes]
    for stack in _stacks(lines):
        under: Hinge | None = None
        for storey in range(stack[0].storey, stack[-1].storey):
            own = tuple(line for line in stack if line.storey == storey)
            hinge = Hinge(len(hinges), under, own, tuple(line for line in stack if line.storey > storey))
            facing = (one for one in divisions if abs(hinge.facing(one.probe)) >= FACING)
            if any(division.turn(hinge).max() > ROCKS for division in facing):
                under = hinge
                hinges.append(hinge)
                for division in divisions:
                    division.add(hinge)
    return hinges, divisions


def _stacks(lines: Sequence[Line]) -> list[list[Line]]:
    """The lines of panels that stand on one another, with no storey between them left out."""
    stacks: list[list[Line]] = []
    for line in sorted((line for line in lines if line.panels), key=lambda line: line.storey):
        for stack in stacks:
            top = stack[-1]
            in_line = top.axis == line.axis and abs(top.offset - line.offset) <= IN_LINE
            if in_line and line.storey <= top.storey + 1:
                stack.append(line)
                break
        else:
            stacks.append([line])
    return stacks
