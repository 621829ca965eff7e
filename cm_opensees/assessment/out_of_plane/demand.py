"""The ground acceleration that takes a mechanism to each limit state. Units: mm, s and g."""

import math
from dataclasses import dataclass

import numpy as np

from ...codes.common.spectrum import PLATEAU
from ...codes.spectra import Spectrum
from ...equations.out_of_plane import Rocking, floor_amplification
from ...results.limit_states import ULTIMATE
from ...structure.units import GRAVITY

Capacities = dict[str, float]  # the spectrum's `pga`, by limit state
BEARING_WALL_Q, OTHER_Q = 3.0, 2.0  # qa of NTC 2018, 7.8.1.5.2, and of the Circolare's Table C7.2.I
NEAR_COLLAPSE_GAIN = 4 / 3  # assumed: as between the limits on q* in plane
# The share of the overturning displacement, and the period's coefficient (C8.7.1.2.1.6 and 8).
_ROCKING = {"life-safety": (0.4, 1.68), "near-collapse": (0.6, 1.56)}
_PERIODS = 60  # at which a spectrum is searched for its greatest value
LONGEST_SWAY = 1.0  # s, assumed: the period of a wall whose top sways


@dataclass(frozen=True)
class WallDemand:
    """The earthquake across one wall.

    Attributes:
        spectrum: The ground's.
        period_s: The building's, across the wall.
        height_mm: The building's.
    """

    spectrum: Spectrum
    period_s: float
    height_mm: float

    @property
    def ground(self) -> float:
        """αS for a `pga` of 1 g. Some codes' spectra start on their plateau, and not at αS."""
        start, (_, peak) = self.spectrum.shape(0.0), self.spectrum.shape.peak
        return start if start <= 0.9 * peak else peak / PLATEAU

    def with_the_floors(self, strength_g: float, centroid_mm: float, q: float) -> Capacities:
        """For a stiff panel that moves with the floors that hold it."""
        return self._by_force(strength_g / floor_amplification(centroid_mm / self.height_mm), q)

    def in_resonance(self, strength_g: float, foot_mm: float) -> Capacities:
        """For a wall whose top sways. Its period is not known, so it is taken as the worst."""
        periods = [
            *np.linspace(0, LONGEST_SWAY, _PERIODS).tolist(),
            min(self.spectrum.shape.peak[0], LONGEST_SWAY),
        ]
        of_ground = max(map(self.spectrum.shape, periods)) / self.ground  # some spectra exceed 2.5
        of_floor = floor_amplification(foot_mm / self.height_mm, 1.0)
        return self._by_force(strength_g / max(of_ground, of_floor), OTHER_Q)

    def _by_force(self, ground_g: float, q: float) -> Capacities:
        elastic = ground_g / self.ground
        last = NEAR_COLLAPSE_GAIN * q * elastic
        return {
            "damage-limitation": elastic,
            "life-safety": q * elastic,
            "near-collapse": last,
            ULTIMATE: last,
        }

    def rocking(self, block: Rocking, foot_mm: float) -> Capacities:
        """Damage starts with the rocking, and the other limit states are displacements."""
        least = block.acceleration_g / (self.ground * floor_amplification(foot_mm / self.height_mm))
        found = {"damage-limitation": least}
        for name, (share, coefficient) in _ROCKING.items():
            demand = self._displacement_mm(block.period_s(share, coefficient), foot_mm)
            found[name] = least = max(least, share * block.overturning_mm / demand)
        return found | {ULTIMATE: least}

    def _displacement_mm(self, period_s: float, foot_mm: float) -> float:
        """The greatest at any period up to this one, for a `pga` of 1 g: the ground's, with the floor's."""
        periods = np.linspace(0, period_s, _PERIODS + 1)[1:].tolist()
        of_ground = max(self.spectrum.shape(T) * T**2 for T in periods)
        of_floor = max(
            floor_amplification(foot_mm / self.height_mm, T / self.period_s) * T**2 for T in periods
        )
        return (
            math.hypot(of_ground, self.ground * of_floor if foot_mm else 0.0) * GRAVITY / (2 * math.pi) ** 2
        )
