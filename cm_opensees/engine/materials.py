"""Commands for materials, sections and transformations, each defined once however often it is used."""

import math
from collections.abc import Callable
from typing import Any

from ..frame import Beam, Elastic, FibreColumn, HingedColumn, Law, Multilinear
from ..frame.hysteresis import Hysteresis, cracking_parts
from . import masonry

Command = tuple[Any, ...]  # a function of openseespy and its arguments, or "#" and a comment

# OpenSees gets kN and m, so that forces and moments weigh alike in its convergence test.
M, KN, KPA = 1e-3, 1e-3, 1e3
KNM = KN * M
FAINT = 0.01
NEARLY_LEVEL = 0.05  # of the slope before a peak

# The places, from the centre, and the widths of the concrete's fibres along a side of 1. They are Gauss's
# points, so that even two give the exact inertia. None stands for eight even ones.
Grid = tuple[tuple[float, float], ...] | None
FINE: Grid = None
COARSE: tuple[Grid, Grid] = (  # at a column's ends, and between them
    ((-0.430568, 0.173927), (-0.169991, 0.326073), (0.169991, 0.326073), (0.430568, 0.173927)),
    ((-0.288675, 0.5), (0.288675, 0.5)),
)


def unweakened(law: Multilinear, plane: bool, cycled: bool) -> Multilinear:
    """The material of an anchored diagonal, which only rises: its strength is lost through its area.

    A building's long steps would carry it far over its strength, so there it is nearly level past the peak.
    """
    return law.rising() if plane or cycled else law.rising(NEARLY_LEVEL)


class Definitions:
    """Hands out tags, and appends the commands that define them to `commands`.

    With a `hysteresis`, the materials are those for loads that turn back.
    """

    def __init__(self, hysteresis: Hysteresis | None = None) -> None:
        self.hysteresis = hysteresis
        self.commands: list[Command] = []
        self._tags: dict[Any, int] = {}

    def _once(self, key: Any, make: Callable[[int], list[Command]]) -> int:
        tag = self._tags.get(key)
        if tag is None:
            tag = self._tags[key] = len(self._tags) + 1
            commands = make(tag)  # it may define its own parts first
            self.commands += commands
        return tag

    def define(self, command: str, kind: str, *arguments: Any) -> int:
        return self._once((command, kind, arguments), lambda tag: [(command, kind, tag, *arguments)])

    def spring(self, stiffness: float) -> int:
        return self.define("uniaxialMaterial", "Elastic", stiffness)

    def law(self, law: Law, x_unit: float = 1.0, force_unit: float = KPA) -> int:
        """A masonry law. With no hysteresis it unloads towards the origin, as cracked walls nearly do."""
        E = law.modulus * force_unit / x_unit
        if isinstance(law, Elastic):
            return self.define("uniaxialMaterial", "ENT" if law.compression_only else "Elastic", E)
        if self.hysteresis:
            sliding = self.hysteresis.friction_force(law)
            friction = [self.friction(law, x_unit, force_unit)] if sliding else []
            return self._together(self._cracking(law, sliding, x_unit, force_unit) + friction)

        def make(tag: int) -> list[Command]:
            return [
                ("uniaxialMaterial", "ASDConcrete1D", tag, *masonry.secant_damage(law, x_unit, force_unit))
            ]

        return self._once((law, x_unit), make)

    def anchored_law(self, law: Multilinear, plane: bool) -> int:
        """That of a diagonal which loses its strength through its area, between steps. It has no friction."""
        rising = unweakened(law, plane, cycled=self.hysteresis is not None)
        if not self.hysteresis:
            return self.law(rising)
        return self._together(self._cracking(rising, self.hysteresis.friction_force(law), 1.0, KPA))

    def friction(self, law: Multilinear, x_unit: float = 1.0, force_unit: float = KPA) -> int:
        """The part of a law that slides."""
        assert self.hysteresis
        slip, force = law.points[0][0] * x_unit, self.hysteresis.friction_force(law) * force_unit
        if law.compression_only:
            return self.define("uniaxialMaterial", "ASDConcrete1D", *masonry.strut_friction(slip, force))
        return self.define("uniaxialMaterial", "Steel01", force, force / slip, masonry.SLACK)

    def _cracking(self, law: Multilinear, friction: float, x_unit: float, force_unit: float) -> list[int]:
        """The materials for the rest of a law: one for each of its parts, and each way that it bears."""
        assert self.hysteresis
        tags = []
        for part in cracking_parts(law, friction):
            for sign in (-1,) if law.compression_only else (-1, 1):
                values = masonry.pinched(part.law, self.hysteresis.pinching, sign, x_unit, force_unit)
                tag = self.define("uniaxialMaterial", "ASDConcrete1D", *values)
                if part.gap:
                    # This strains it at once, and it asks the newest element for a length. With none since
                    # the last wipe, the process would end: the links between the floors always come first.
                    tag = self.define(
                        "uniaxialMaterial", "InitStrainMaterial", tag, -sign * part.gap * x_unit
                    )
                tags.append(tag)
        return tags

    def _together(self, tags: list[int]) -> int:
        return tags[0] if len(tags) == 1 else self.define("uniaxialMaterial", "Parallel", *tags)

    def hysteretic(self, law: Multilinear, x_unit: float, force_unit: float) -> int:
        """A law of two or three points that unloads elastically.

        A force-based element cannot invert a level branch, so a faint spring runs beside the law.
        """
        x, force = law.points[1]
        faint = FAINT * force / x
        points = [v for x, force in law.points for v in ((force - faint * x) * force_unit, x * x_unit)]
        if len(law.points) == 2:
            points += [points[-2], points[-1] * 10]
        pinch = 1.0, 1.0  # the shares of its last peak's deformation and force through which it reloads
        if self.hysteresis:
            pinch = (1 + self.hysteresis.tie_pinching) / 2, (1 - self.hysteresis.tie_pinching) / 2
        main = self.define("uniaxialMaterial", "Hysteretic", *points, *(-v for v in points), *pinch, 0.0, 0.0)
        return self.define("uniaxialMaterial", "Parallel", main, self.spring(faint * force_unit / x_unit))

    def transformation(self, beam: Beam) -> int:
        """A beam's local z points up, and a column's local y along its axis in plan."""
        x, y = beam.axis or (0.0, 0.0)
        return self.define("geomTransf", "Linear", -y + 0.0, x + 0.0, 0.0 if beam.axis else 1.0)

    def hinged(self, column: HingedColumn) -> int:
        beam, (along, across) = column.elastic, column.hinges
        parts: list[Any] = [self.spring(beam.E * beam.area * KN), "P", self.spring(_torsion(beam)), "T"]
        parts += [self.hysteretic(along.flexure, 1 / M, KNM), "Mz"]
        parts += [self.hysteretic(across.flexure, 1 / M, KNM), "My"]
        head = self.define("section", "Aggregator", *parts)
        for hinge, code in ((along, "Vy"), (across, "Vz")):
            if hinge.shear:
                parts += [self.hysteretic(hinge.shear, 1.0, KN), code]
        foot = self.define("section", "Aggregator", *parts)
        area, E, G, J, Iy, Iz = elastic_properties(beam)
        middle = self.define("section", "Elastic", E, area, Iz, Iy, G, J)
        length = column.hinge_length * M
        return self.define("beamIntegration", "HingeMidpoint", foot, length, head, length, middle)

    def fibres(self, column: FibreColumn, plane: bool) -> int:
        """A wall's sections are fine. A building's many get coarser ones, which give the same curve."""
        ends, inner = (self._fibre_section(column, grid) for grid in ((FINE, FINE) if plane else COARSE))
        # The end sections stand for 4 % of the column each, and for the bars' slip in the joints. The inner
        # two are placed so that the column itself is integrated exactly while it is elastic.
        end, offset = 0.04 + column.slip_ratio, math.sqrt((1 / 12 - 0.02) / 0.92)
        places, weights = (0.0, 0.5 - offset, 0.5 + offset, 1.0), (end, 0.46, 0.46, end)
        return self.define("beamIntegration", "UserDefined", 4, ends, inner, inner, ends, *places, *weights)

    def _fibre_section(self, column: FibreColumn, grid: Grid) -> int:
        section, beam = column.section, column.elastic

        def make(tag: int) -> list[Command]:
            y, z = (side * M for side in section.size)
            fc, peak = section.fc * KPA, 2 * section.fc / beam.E
            concrete = self.define(
                "uniaxialMaterial", "Concrete01", -fc, -peak, -0.2 * fc, -section.crushed_strain
            )
            parts = self.hysteretic(section.steel, 1.0, KPA), self._concrete_tension(column)
            steel = self.define("uniaxialMaterial", "Parallel", *parts)
            core: list[Command] = [("patch", "rect", concrete, 8, 8, -y / 2, -z / 2, y / 2, z / 2)]
            if grid:
                core = [("fiber", u * y, v * z, a * b * y * z, concrete) for u, a in grid for v, b in grid]
            return [
                ("section", "Fiber", tag, "-GJ", _torsion(beam)),
                *core,
                *(("fiber", u * M, v * M, section.bar_area * M**2, steel) for u, v in section.bars),
            ]

        return self._once((section, grid), make)

    def _concrete_tension(self, column: FibreColumn) -> int:
        """It rides on the bars, so that no fibre softens before they yield."""
        section, beam = column.section, column.elastic
        stress = section.ft * KPA * beam.area / (section.bar_area * len(section.bars))
        cracks, yields = section.ft / beam.E, section.steel.points[0][0]
        if self.hysteresis and cracks < yields:  # a crack that closes does not heal
            law = Multilinear(((cracks, stress), (yields, masonry.SLACK * stress)))
            return self.define("uniaxialMaterial", "ASDConcrete1D", *masonry.pinched(law, 0.0, 1, 1.0, 1.0))
        table = "-strain", -1.0, 0.0, cracks, yields, 1.0, "-stress", 0.0, 0.0, stress, 0.0, 0.0
        return self.define("uniaxialMaterial", "ElasticMultiLinear", *table)


def _torsion(beam: Beam) -> float:
    return beam.G * beam.torsion * KN * M**2


def elastic_properties(beam: Beam) -> tuple[float, ...]:
    """A, E, G, J, Iy and Iz."""
    Iy, Iz = (beam.inertia_across, beam.inertia) if beam.axis else (beam.inertia, beam.inertia_across)
    return beam.area * M**2, beam.E * KPA, beam.G * KPA, beam.torsion * M**4, Iy * M**4, Iz * M**4
