"""Commands for the sections of the members that yield."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from ..frame import (
    Beam,
    BeamHinge,
    ColumnSpring,
    FibreColumn,
    HingedColumn,
    Multilinear,
    WallFibres,
    WallHinge,
)
from . import masonry
from .fibres import tie_concrete, tie_steel, with_multipliers
from .materials import KN, KNM, KPA, Command, Definitions, Fibre, M, elastic_properties

RIGID = 1e10  # kN/m and kNm/rad

# The places, from the centre, and the widths of the concrete's fibres along a side of 1. They are Gauss's
# points, so that even two give the exact inertia. A wall has eight even ones.
Grid = tuple[tuple[float, float], ...]
EIGHT = tuple(((k - 3.5) / 8, 1 / 8) for k in range(8))
TWO = ((-0.288675, 0.5), (0.288675, 0.5))
FOUR = ((-0.430568, 0.173927), (-0.169991, 0.326073), (0.169991, 0.326073), (0.430568, 0.173927))
# A `forceBeamColumn` tests only the sum of its sections' errors. With equal weights, one section far into
# tension and another as far into compression would cancel, and pass for an equilibrium with broken bars.
UNEVEN = 1e-4
# Along a concrete wall, from one end to its centre: the edges of strips that are thin where it crushes.
WALL_STRIPS = (0.5, 0.47, 0.43, 0.37, 0.28, 0.15, 0.0)


def _torsion(beam: Beam) -> float:
    return beam.G * beam.torsion * KN * M**2


def hinged_column(out: Definitions, column: HingedColumn) -> int:
    """The tag of its sections."""
    beam, (along, across) = column.elastic, column.hinges
    parts: list[Any] = [out.spring(beam.E * beam.area * KN), "P", out.spring(_torsion(beam)), "T"]
    parts += [out.hysteretic(along, 1 / M, KNM), "Mz", out.hysteretic(across, 1 / M, KNM), "My"]
    end = out.define("section", "Aggregator", *parts)
    area, E, G, J, Iy, Iz = elastic_properties(beam)
    middle = out.define("section", "Elastic", E, area, Iz, Iy, G, J)
    length = column.hinge_length * M
    return out.define("beamIntegration", "HingeMidpoint", end, length, end, length, middle)


def fibre_column(
    out: Definitions, column: FibreColumn, plane: bool, unbroken: bool
) -> tuple[int, Sequence[tuple[Fibre, ...]]]:
    """The tag of its sections, and the fibres of each. The materials of an `unbroken` one never fall.

    A wall's sections are fine. A building's many get coarser ones, which give the same curve.
    """
    grids = (EIGHT, EIGHT) if plane else (FOUR, TWO)
    (ends, at_ends), (inner, within) = (_fibre_section(out, column, grid, unbroken) for grid in grids)
    # The inner two are placed so that the column itself is integrated exactly while it is elastic.
    offset = math.sqrt((1 / 12 - 0.02) / 0.92)
    places, weights = (0.0, 0.5 - offset, 0.5 + offset, 1.0), section_weights(column)
    tag = out.define("beamIntegration", "UserDefined", 4, ends, inner, inner, ends, *places, *weights)
    return tag, (at_ends, within, within, at_ends)


def section_weights(column: FibreColumn) -> tuple[float, ...]:
    """Of its length. Each end section stands for 4 % of it, and for the bars' slip in the joint."""
    end = 0.04 + column.slip_ratio
    return end + UNEVEN, 0.46 - 3 * UNEVEN, 0.46 + 3 * UNEVEN, end - UNEVEN


def _fibre_section(
    out: Definitions, column: FibreColumn, grid: Grid, unbroken: bool
) -> tuple[int, tuple[Fibre, ...]]:
    def make(tag: int) -> list[Command]:
        out.fibres[tag] = fibres = _fibres(out, column, grid, unbroken)
        return [
            ("section", "Fiber", tag, "-GJ", _torsion(column.elastic)),
            *(("fiber", fibre.y, fibre.z, fibre.area, fibre.material) for fibre in fibres),
        ]

    tag = out.once((column.section, grid), make)
    return tag, out.fibres[tag]


def _fibres(out: Definitions, column: FibreColumn, grid: Grid, unbroken: bool) -> tuple[Fibre, ...]:
    section = column.section
    concrete, crushing = tie_concrete(out, column, unbroken)
    bars, rupture = tie_steel(out, column, unbroken)
    steel = out.define("uniaxialMaterial", "Parallel", bars, _concrete_tension(out, column))
    y, z = (side * M for side in section.size)
    fibres = [Fibre(u * y, v * z, a * b * y * z, concrete, crushing) for u, a in grid for v, b in grid]
    fibres += [Fibre(u * M, v * M, section.bar_area * M**2, steel, rupture) for u, v in section.bars]
    return tuple(with_multipliers(out, fibres) if unbroken else fibres)


def _concrete_tension(out: Definitions, column: FibreColumn) -> int:
    """It rides on the bars, so that no fibre softens before they yield."""
    section, beam = column.section, column.elastic
    stress = section.ft * KPA * beam.area / (section.bar_area * len(section.bars))
    cracks, yields = section.ft / beam.E, section.steel.points[0][0]
    if out.hysteresis and cracks < yields:  # a crack that closes does not heal
        law = Multilinear(((cracks, stress), (yields, masonry.SLACK * stress)))
        return out.define("uniaxialMaterial", "ASDConcrete1D", *masonry.pinched(law, 0.0, 1, 1.0, 1.0))
    table = "-strain", -1.0, 0.0, cracks, yields, 1.0, "-stress", 0.0, 0.0, stress, 0.0, 0.0
    return out.define("uniaxialMaterial", "ElasticMultiLinear", *table)


def column_spring(out: Definitions, spring: ColumnSpring) -> list[int]:
    """The materials for its stretch, its two slips, its twist, and its rotations across and along."""
    rigid = out.spring(RIGID)
    slips = [out.hysteretic(law, M, KN) if law else rigid for law in spring.shear]
    rotations = [out.hysteretic(law, 1.0, KNM) if law else rigid for law in spring.flexure]
    return [rigid, *slips, rigid, *rotations[::-1]]


def beam_hinge(out: Definitions, hinge: BeamHinge) -> list[int]:
    """The materials for its slip, its twist and its rotation, which is positive when it hogs."""
    rigid = out.spring(RIGID)
    if isinstance(hinge.hogging, Multilinear) and isinstance(hinge.sagging, Multilinear):
        rotation = out.hysteretic(hinge.hogging, 1.0, KNM, hinge.sagging)
    else:
        rotation = out.spring(hinge.hogging.modulus * KNM)
    return [out.hysteretic(hinge.shear, M, KN) if hinge.shear else rigid, rigid, rotation]


def wall_hinge(out: Definitions, hinge: WallHinge) -> int:
    """Its deformations are the opening, the rotations in and out of its plane, the twist and two slips."""
    rigid = out.spring(RIGID)
    slips = rigid, "Vy", rigid, "Vz"
    if hinge.fibres is None:
        return out.define("section", "Aggregator", rigid, "P", rigid, "Mz", rigid, "My", rigid, "T", *slips)
    return out.define("section", "Aggregator", *slips, "-section", _wall_fibres(out, hinge.fibres))


def _wall_fibres(out: Definitions, wall: WallFibres) -> int:
    """In two rows, so that it bends out of its plane too."""

    def make(tag: int) -> list[Command]:
        (peak, fc), (crushed, left) = wall.concrete.points
        concrete = out.define(
            "uniaxialMaterial", "Concrete01", -fc * KPA, -peak * M, -left * KPA, -crushed * M
        )
        steel, (length, thickness) = out.hysteretic(wall.steel, M, KPA), wall.size
        strips = [
            (side * length * (outer + inner) / 2, length * (outer - inner) * thickness, concrete)
            for outer, inner in pairwise(WALL_STRIPS)
            for side in (-1, 1)
        ]
        return [
            ("section", "Fiber", tag, "-GJ", RIGID),
            *(
                ("fiber", place * M, row * thickness * M, share * area * M**2, material)
                for place, area, material in (*strips, *((*bar, steel) for bar in wall.bars))
                for row, share in TWO
            ),
        ]

    return out.once(wall, make)
