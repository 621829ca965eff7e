"""The fibres of a tie-column, as a building's pushover has them.

A section that softens inside a `forceBeamColumn` lets a step land on a false equilibrium, with bars broken
or a moment above the strength. So these fibres' materials never fall, and each has a multiplier through
which it loses its strength between steps.
"""

from ..frame import FibreColumn
from .materials import KPA, Definitions, Fall, Fibre

CRUSHED = 0.2  # the share of its strength that concrete keeps

# The arguments with which `setParameter` finds one fibre's multiplier, from its element's tag on.
Multiplier = tuple[int | str, ...]


def multiplier_of(element: int, section: int, material: int) -> Multiplier:
    """Sections are numbered from 1."""
    return element, "section", str(section), "material", str(material), "multiplier"


def tie_concrete(out: Definitions, column: FibreColumn, unbroken: bool) -> tuple[int, Fall | None]:
    """Its tag. An `unbroken` one is level past its peak, and comes with the fall that it leaves out."""
    fc, crushed = column.section.fc * KPA, column.section.crushed_strain
    peak, left = 2 * column.section.fc / column.elastic.E, fc if unbroken else CRUSHED * fc
    tag = out.define("uniaxialMaterial", "Concrete01", -fc, -peak, -left, -crushed)
    return tag, Fall(peak, crushed, CRUSHED, 0.0, in_tension=False) if unbroken else None


def tie_steel(out: Definitions, column: FibreColumn, unbroken: bool) -> tuple[int, Fall | None]:
    """Its tag. An `unbroken` one hardens for ever, and comes with the fall that it leaves out."""
    law = column.section.steel
    if not unbroken:
        return out.hysteretic(law, 1.0, KPA), None
    (_, fy), (ruptures, strength), (end, left) = law.points
    hardening = max(law.slopes()[1], 1e-4 * law.modulus)  # a level branch could not be inverted
    tag = out.define("uniaxialMaterial", "Steel01", fy * KPA, law.modulus * KPA, hardening / law.modulus)
    return tag, Fall(ruptures, end, left / strength, hardening / strength, in_tension=True)


def with_multipliers(out: Definitions, fibres: list[Fibre]) -> list[Fibre]:
    """Each gets a material of its own, since its tag is the only way to find a fibre."""

    def own(number: int, material: int) -> int:
        command = "uniaxialMaterial", "Multiplier"
        return out.once((command, number, material), lambda tag: [(*command, tag, material, 1.0)])

    return [fibre._replace(material=own(number, fibre.material)) for number, fibre in enumerate(fibres)]
