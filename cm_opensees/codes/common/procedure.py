"""What a country's code must say for a building to be checked by it."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from ...structure import Masonry
from .findings import Clause, Finding, Text
from .members import DesignWall, Face, House, Regularity, Storey, WallOpening
from .site_values import Given, Number
from .spectrum import PLATEAU, Spectrum
from .terms import Term, given

FLANGE_THICKNESSES = 6


class Irregularity(NamedTuple):
    """One that a building has, and the code's factor for it."""

    name: Text
    factor: float


@dataclass(frozen=True)
class Action:
    """A code's design earthquake for one building, by its static method.

    Attributes:
        coefficient: The base shear over the weight.
        drift_factor: Turns an elastic drift under these forces into the one that the code limits.
        eccentricity: The accidental one, over the floor's size across the forces.
        torsion_factor: On the eccentricity between the centres of mass and of stiffness.
        orthogonal_share: Of the earthquake in the other direction, which acts at the same time.
    """

    clause: Clause
    coefficient: Term
    drift_factor: Term
    irregularities: tuple[Irregularity, ...] = ()
    eccentricity: float = 0.05
    torsion_factor: float = 1.0
    orthogonal_share: float = 0.3


@dataclass(frozen=True)
class Analysis:
    """A building under its design earthquake. `accelerations` has each floor's force over its weight."""

    house: House
    regularity: Regularity
    action: Action
    storeys: Sequence[Storey]
    accelerations: Sequence[float]


class Procedure(ABC):
    """A code at a site. A country's `check.py` names its subclass `PROCEDURE`.

    Attributes:
        name: What users call it, like "peru".
        spectra: The names of its own spectra. The first is the default.
        acceleration_symbol: The factor of those spectra that is the site's own acceleration, if any.
        options: The factors that a user may set.
        least_length: Of a wall that counts, in mm.
        concrete_adds_density: Whether a concrete wall counts towards the wall density, times Ec / Em.
        listed_shear_factor: From the shear that a list gives for a wall to that of the design earthquake.
        needs_shear_strength: Whether it has no value of its own for masonry that was not tested.
        assumptions: What was chosen where the code, or what is known of it, leaves a choice.
        not_checked: Its clauses that are not checked for any building.
    """

    name: ClassVar[str]
    title: ClassVar[Text]
    spectra: ClassVar[tuple[str, ...]]
    acceleration_symbol: ClassVar[str] = ""
    options: ClassVar[tuple[Number, ...]]
    least_length: ClassVar[float] = 0.0
    concrete_adds_density: ClassVar[bool] = False
    listed_shear_factor: ClassVar[float] = 1.0
    needs_shear_strength: ClassVar[bool] = False
    assumptions: ClassVar[tuple[Text, ...]]
    not_checked: ClassVar[tuple[Text, ...]]

    def __init__(self, spectrum: Spectrum, factors: Mapping[str, float]) -> None:
        self.spectrum, self.factors = spectrum, factors

    @property
    def plateau(self) -> float:
        """The spectrum's greatest acceleration, in g. Masonry buildings are stiff, so all are given it."""
        return self.spectrum.pga_g * self.spectrum.shape.peak[1]

    def ground_acceleration(self, symbol: str) -> Term:
        """At the site in g, with the soil and the importance."""
        return given(symbol, self.plateau / PLATEAU)

    @property
    def live_share(self) -> float:
        """The least share of the live load that is in the seismic weight."""
        return 0.25

    def site_warnings(self, site: Mapping[str, Given]) -> list[Text]:
        """About the values that were given for one of its own spectra."""
        return []

    def flange(self, thickness: float, length: float) -> float:
        """The width of a crossing wall that bends with a wall, in mm."""
        return min(FLANGE_THICKNESSES * thickness, length / 2)

    def counts_with(self, openings: Sequence[WallOpening], narrowest_pier: float) -> bool:
        """Whether a panel that has these openings takes earthquake forces."""
        return False

    @abstractmethod
    def moduli(self, masonry: Masonry) -> tuple[float, float]:
        """Em over f′m, and Gm over Em."""

    @abstractmethod
    def shear_stress(self, masonry: Masonry) -> float | None:
        """v′m in MPa, if the code uses one."""

    @abstractmethod
    def action(self, house: House, regularity: Regularity) -> Action:
        """The design earthquake."""

    @abstractmethod
    def shear_strength(self, house: House, wall: DesignWall) -> Term:
        """Of a confined wall that counts, under its forces."""

    @abstractmethod
    def required_density(self, house: House, storey: Storey) -> Term | None:
        """The least area of wall over that of the floor, if the code has one for this building."""

    @abstractmethod
    def building_checks(self, analysis: Analysis) -> Iterator[Finding]:
        """The limits of the code's scope."""

    @abstractmethod
    def storey_checks(self, analysis: Analysis, storey: Storey) -> Iterator[Finding]:
        """Of one storey in one direction."""

    @abstractmethod
    def wall_checks(self, analysis: Analysis, wall: DesignWall) -> Iterator[Finding]:
        """Of a masonry wall that bears, whether or not it counts, and of its ties."""

    @abstractmethod
    def face_checks(self, analysis: Analysis, face: Face) -> Iterator[Finding]:
        """Of masonry out of its plane."""
