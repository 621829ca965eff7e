"""The springs' laws: what its members bore in the pushes, and their own law beyond that."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...frame import FibreColumn, Frame, Multilinear
from ..pushover.probing import Probe
from ..time_history.rules import SIDESWAY
from .lines import Line, OwnLaw
from .rocking import FACING, Hinge, Path, hinge_under, hinges_of
from .spring_damage import failure_sway
from .spring_model import SIGNS, Array, Kind, Spring

MOST_CORNERS = 12
MOST_COLUMN_CORNERS = 5  # OpenSees's HystereticSM takes seven, and two may be added
CLOSE = 0.008  # of its strength: a law's corners follow the measured curve this nearly
STRAIGHT = 0.04  # the secant of a law's first line may fall by this much along it
SETTLING = 0.08  # of its strength: below this, slack diagonals and the tolerance blur the secant
FALLEN = 0.97  # of the most that it bore: a spring that ends below this is past its peak
COLUMN_YIELD = 0.008  # the drift at which columns that no push took that far are assumed to yield
UNPUSHED = 1.4  # how much its ties are assumed to add to the sway of a panel that no push loaded
ROCKING_ON = 0.3  # of its secant: the least slope of a hinge past the turn that a push reached. Assumed
LEAST = 1e-3  # kN
_NO_LAW = Multilinear(((1.0, LEAST),))


@dataclass(frozen=True)
class Curve:
    """Force in kN against a sway in mm that rises from the origin."""

    sways: Array
    forces: Array

    @property
    def late_slope(self) -> float:
        """Over the last three tenths of its sway."""
        sway = self.sways[-1]
        return float((self.forces[-1] - np.interp(0.7 * sway, self.sways, self.forces)) / (0.3 * sway))

    def joined(self, sways: Array, forces: Array) -> "Curve":
        onward = sways > self.sways[-1] * (1 + 1e-3)
        return Curve(np.append(self.sways, sways[onward]), np.append(self.forces, forces[onward]))


def _loading_steps(probe: Probe, storey: int) -> int:
    """How many steps of a push load a storey. One that does not fail unloads once it has drifted furthest."""
    if storey == probe.failing_storey:
        return len(probe.movement)
    drifts = np.array(probe.result.storey_drift_pct)[:, storey - 1]
    return max(probe.result.peak_step, int(drifts.argmax())) + 1


def springs_of(
    frame: Frame, lines: Sequence[Line], probes: Sequence[Probe]
) -> list[tuple[Spring, dict[int, float]]]:
    """The springs that these pushes give, each with the `panels` of its line. A hinge has none."""
    hinges, divisions = hinges_of(frame, lines, probes)
    springs = []
    for line in lines:
        under = hinge_under(line, hinges)
        whole = _line_spring(frame, line, [division.whole(line, under) for division in divisions])
        whole = replace(whole, stands_on=under.number if under else None)
        if own := next((hinge for hinge in hinges if line in hinge.lines), None):
            shear = _line_spring(frame, line, [division.shear[line] for division in divisions])
            lost = _weakening_spring(whole, line, [division.lost[line] for division in divisions])
            springs += [(replace(shear, stands_on=own.number), line.panels), (lost, line.panels)]
        else:
            springs.append((whole, line.panels))
    for hinge in hinges:
        springs.append((_hinge_spring(frame, hinge, [division.hinges[hinge] for division in divisions]), {}))
    return springs


def _line_spring(frame: Frame, line: Line, paths: Sequence[Path]) -> Spring:
    laws, cracking = [], []
    for side, sign in enumerate(SIGNS):
        curve, fails = _measured(line, sign, paths)
        if line.own_laws:
            own = line.own_laws[side]
            curve = _with_own_law(curve, own, fails)
            rising = np.maximum.accumulate(curve.forces)
            cracking.append(
                float(np.interp(min(_cracking_force(own), 0.9 * rising[-1]), rising, curve.sways))
            )
        else:
            curve = _with_yielding(curve, COLUMN_YIELD * frame.heights[line.storey - 1])
        laws.append(_simplified(curve, line.kind, _end_of_first_line(curve)))
    spring = Spring(line.kind, line.storey, line.point, line.axis, (laws[0], laws[1]))
    if not line.own_laws:
        return spring
    return replace(spring, strength=line.strength, cracking=float(np.mean(cracking)))


def _weakening_spring(whole: Spring, line: Line, paths: Sequence[Path]) -> Spring:
    """It follows the wall's `whole` sway, so it also tells when the wall has failed, rocking or not."""
    curves = (_measured(line, sign, paths)[0] for sign in SIGNS)
    along, against = (
        _simplified(curve, "weakening", _end_of_first_line(curve)) if len(curve.sways) > 1 else _NO_LAW
        for curve in curves
    )
    fails_at = failure_sway(whole.laws[0]), failure_sway(whole.laws[1])
    return replace(whole, kind="weakening", laws=(along, against), strength=0.0, fails_at=fails_at)


def _hinge_spring(frame: Frame, hinge: Hinge, paths: Sequence[Path]) -> Spring:
    line, height = hinge.lines[0], frame.heights[hinge.storey - 1]
    curves = [_measured(line, sign, paths)[0] for sign in SIGNS]
    longest = max(curves, key=lambda curve: len(curve.sways))
    if len(longest.sways) == 1:  # it was turned by the walls across it, against its own moment
        longest = Curve(np.array([0.0, line.own_laws[0].sways[1] / 10]), np.array([0.0, line.strength]))
    first = [0, _end_of_first_line(longest)]
    elastic = Curve(longest.sways[first], longest.forces[first])
    along, against = (_hinge_law(curve if len(curve.sways) > 2 else elastic, height) for curve in curves)
    share, yields = _bars_of(frame, hinge)
    at_yield = min(float(np.interp(yields, *np.array([(0, 0), *law.points]).T)) for law in (along, against))
    spring = Spring("rocking", line.storey, line.point, line.axis, (along, against), share * at_yield, yields)
    return replace(spring, stands_on=hinge.under.number if hinge.under else None, tilt=hinge.number)


def _hinge_law(curve: Curve, height: float) -> Multilinear:
    """It goes on rising past what was measured, so that a wall which rocks further still fails in shear."""
    sway, force = curve.sways[-1], curve.forces[-1]
    slope, far = max(curve.late_slope, ROCKING_ON * force / sway), max(SIDESWAY * height, 2 * sway)
    law = _simplified(curve, "rocking", _end_of_first_line(curve))
    return Multilinear((*law.points, (float(far), float(force + slope * (far - sway)))))


def _bars_of(frame: Frame, hinge: Hinge) -> tuple[float, float]:
    """The bars' share of what holds a storey down, beside its weight, and the hinge's sway as they yield."""
    columns = [m for m in frame.members if isinstance(m, FibreColumn) and m.tag.storey == hinge.storey]
    sections = {column.tag: column.section for column in columns}.values()  # one piece of each
    if not sections:
        return 0.0, 1.0
    bars = sum(len(section.bars) * section.bar_area * section.steel.points[0][1] for section in sections)
    strain = np.mean([section.steel.points[0][0] for section in sections])
    feet = [frame.nodes[n] for line in hinge.lines for p in line.panels for n in frame.panels[p].corners[:2]]
    length = np.ptp(np.array([(foot.x, foot.y) for foot in feet]) @ hinge.lines[0].axis)
    height, weight = frame.heights[hinge.storey - 1], frame.floors[hinge.storey - 1].weight
    return bars / (bars + weight), float(strain * height**2 / length)


def _cracking_force(own: OwnLaw) -> float:
    """Of panels that crack one after another: the last corner before their secant has lost a tenth."""
    secants = own.forces[1:] / own.sways[1:]
    return float(own.forces[1:][secants >= 0.9 * secants[0]][-1])


def _measured(line: Line, sign: int, paths: Sequence[Path]) -> tuple[Curve, bool]:
    """From the push that faces it and moves it furthest, and whether its storey fails in that push."""
    best, fails = Curve(np.zeros(1), np.zeros(1)), False
    for probe, *histories in paths:
        if sign * probe.direction @ line.axis < FACING:
            continue
        steps = _loading_steps(probe, line.storey)
        sways, forces = (sign * history[:steps] for history in histories)
        before = np.maximum.accumulate(np.append(0.0, sways[:-1]))
        kept = (sways > before * (1 + 1e-3) + 1e-6) & (np.maximum.accumulate(forces) > LEAST)
        if kept.any() and sways[kept][-1] > best.sways[-1]:
            best = Curve(np.append(0.0, sways[kept]), np.append(0.0, forces[kept].clip(LEAST)))
            fails = line.storey == probe.failing_storey
    return best, fails


def _with_own_law(curve: Curve, own: OwnLaw, storey_fails: bool) -> Curve:
    """Go on along the panels' own law, from the point of it that they have reached."""
    sway, force, most = curve.sways[-1], curve.forces[-1], curve.forces.max()
    strength, peak = own.forces.max(), own.peak
    if most < 0.05 * strength:
        return Curve(own.sways + (UNPUSHED - 1) * np.minimum(own.sways, own.sways[1]), own.forces)
    # In a storey that did not fail, a panel sheds load to its neighbours without having failed itself.
    has_fallen = storey_fails and force < FALLEN * most
    if not has_fallen and most < strength and sway < 2 * own.failure:
        # Still rising. The ties go on stretching in step with the force, as they have so far.
        reached = np.interp(force, own.forces[: peak + 1], own.sways[: peak + 1])
        beyond = own.sways > reached
        gained = np.maximum.accumulate(own.forces)[beyond] - force
        ties = max(sway - reached, 0.0) / force * gained
        sways, forces = sway + own.sways[beyond] - reached + ties, own.forces[beyond]
        if storey_fails:  # if its curve is levelling off, as its ties yield, it gains no faster than of late
            allowed = np.minimum(force + gained, force + max(curve.late_slope, 0.0) * (sways - sway))
            forces = forces * np.minimum.accumulate(allowed / (force + gained))
        return curve.joined(sways, forces)
    forces, falling = own.forces * most / strength, slice(None, peak - 1, -1)
    reached = np.interp(force, forces[falling], own.sways[falling])
    beyond = own.sways > reached
    return curve.joined(sway + own.sways[beyond] - reached, np.minimum(forces[beyond], force))


def _with_yielding(curve: Curve, yield_sway: float) -> Curve:
    """Columns that were not taken to yield crack on the way there, with a force as the root of their sway."""
    sway, force = curve.sways[-1], curve.forces[-1]
    if not sway:
        return Curve(np.array([0.0, yield_sway]), np.array([0.0, LEAST]))
    if sway >= yield_sway or force < FALLEN * curve.forces.max():
        return curve
    sways = np.array([np.sqrt(sway * yield_sway), yield_sway])
    return curve.joined(sways, force * np.sqrt(sways / sway))


def _end_of_first_line(curve: Curve) -> int:
    """The last point that keeps the curve's first stiffness."""
    secants = curve.forces[1:] / curve.sways[1:]
    steepest = int((secants * (curve.forces[1:] >= SETTLING * curve.forces.max())).argmax())
    straight = np.minimum.accumulate(secants[steepest:]) >= (1 - STRAIGHT) * secants[steepest]
    return steepest + int(straight.sum())


def _simplified(curve: Curve, kind: Kind, first: int) -> Multilinear:
    """A law with its first corner at this point of a curve, and others wherever the curve is furthest."""
    sways, forces = curve.sways, curve.forces
    most = MOST_COLUMN_CORNERS if kind == "columns" else MOST_CORNERS
    corners = sorted({first, max(int(forces.argmax()), first), len(sways) - 1})
    while len(corners) < most:
        gaps = abs(np.interp(sways, sways[corners], forces[corners]) - forces)
        gaps[:first] = 0.0
        if gaps.max() <= CLOSE * forces.max():
            break
        corners = sorted([*corners, int(gaps.argmax())])
    return Multilinear(tuple(zip(sways[corners].tolist(), forces[corners].tolist(), strict=True)))
