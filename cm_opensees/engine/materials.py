"""Commands for materials and transformations, each defined once however often it is used."""

from collections.abc import Callable
from typing import Any, NamedTuple

from ..frame import Beam, Elastic, Law, Multilinear
from ..frame.hysteresis import Hysteresis, cracking_parts
from . import masonry

Command = tuple[Any, ...]  # a function of openseespy and its arguments, or "#" and a comment

# OpenSees gets kN and m, so that forces and moments weigh alike in its convergence test.
M, KN, KPA = 1e-3, 1e-3, 1e3
KNM = KN * M
FAINT = 0.01
NEARLY_LEVEL = 0.05  # of the slope before a peak


class Fall(NamedTuple):
    """A fibre's law, past its peak. Stresses are shares of that at the peak.

    Attributes:
        start: The strain at its peak.
        end: The strain from which it keeps only the stress `left`.
        left: See `end`.
        rise: The slope at which its material goes on instead.
        in_tension: Whether it falls in tension as well as in compression.
    """

    start: float
    end: float
    left: float
    rise: float
    in_tension: bool


class Fibre(NamedTuple):
    """Its place in m from the section's centre, its area in m², and its material's tag."""

    y: float
    z: float
    area: float
    material: int
    fall: Fall | None = None  # if its material leaves that out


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
        self.fibres: dict[int, tuple[Fibre, ...]] = {}  # of the tie-columns' sections, by tag
        self._tags: dict[Any, int] = {}

    def once(self, key: Any, make: Callable[[int], list[Command]]) -> int:
        tag = self._tags.get(key)
        if tag is None:
            tag = self._tags[key] = len(self._tags) + 1
            commands = make(tag)  # it may define its own parts first
            self.commands += commands
        return tag

    def define(self, command: str, kind: str, *arguments: Any) -> int:
        return self.once((command, kind, arguments), lambda tag: [(command, kind, tag, *arguments)])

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

        return self.once((law, x_unit), make)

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

    def hysteretic(
        self, law: Multilinear, x_unit: float, force_unit: float, negative: Multilinear | None = None
    ) -> int:
        """A law of two or three points that unloads elastically, with another for the `negative` way.

        A force-based element cannot invert a level branch, so a faint spring runs beside the law.
        """
        ways = law, negative or law
        faint = FAINT * min(way.points[1][1] / way.points[1][0] for way in ways)
        points: list[float] = []
        for sign, way in zip((1, -1), ways, strict=True):
            for x, force in way.points:
                points += sign * (force - faint * x) * force_unit, sign * x * x_unit
            if len(way.points) == 2:
                points += points[-2], points[-1] * 10
        pinch = self.hysteresis.tie_reloading if self.hysteresis else (1.0, 1.0)
        main = self.define("uniaxialMaterial", "Hysteretic", *points, *pinch, 0.0, 0.0)
        return self.define("uniaxialMaterial", "Parallel", main, self.spring(faint * force_unit / x_unit))

    def transformation(self, beam: Beam) -> int:
        """A beam's local z points up, and a column's local y along its axis in plan."""
        x, y = beam.axis or (0.0, 0.0)
        return self.define("geomTransf", "Linear", -y + 0.0, x + 0.0, 0.0 if beam.axis else 1.0)


def elastic_properties(beam: Beam) -> tuple[float, ...]:
    """A, E, G, J, Iy and Iz."""
    Iy, Iz = (beam.inertia_across, beam.inertia) if beam.axis else (beam.inertia, beam.inertia_across)
    return beam.area * M**2, beam.E * KPA, beam.G * KPA, beam.torsion * M**4, Iy * M**4, Iz * M**4
