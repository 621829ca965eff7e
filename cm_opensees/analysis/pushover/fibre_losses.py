"""Concrete that crushes and bars that rupture, in the tie-columns of a building that is pushed."""

from functools import cache

import numpy as np

from ...engine.domain import Array, Domain
from ...engine.fibres import Fibre, Multiplier, multiplier_of
from ...engine.materials import M
from ...engine.sections import section_weights
from ...frame import FibreColumn, Frame
from ..softening import COLUMN_READINGS

READINGS = 4  # of a section: its strain, its two curvatures and its twist


class FibreLosses:
    """The share of its material's stress that each fibre keeps, from the most that it has been strained.

    `shares` has those under 1. They only ever shrink, as the diagonals' areas do.
    """

    def __init__(self, domain: Domain) -> None:
        self._domain = domain
        columns = domain.commands.fibres
        self._elements = list(columns)
        self._sections = [(tag, k) for tag, own in columns.items() for k in range(1, len(own) + 1)]
        self._lengths = np.array([_section_lengths(domain.frame, tag) for tag in columns])
        tabulated = cache(_table)
        tables = [tabulated(fibres) for own in columns.values() for fibres in own]
        self._section_of = np.repeat(np.arange(len(tables)), [len(table) for table in tables])
        by_column = np.concatenate(tables).T if tables else np.zeros((8, 0))
        self._y, self._z, self._material, self._start, self._end, self._left, self._rise, tension = by_column
        self._in_tension = tension > 0
        self._reached = self._start.copy()
        self.shares: dict[Multiplier, float] = {}

    def update(self) -> None:
        """Weaken the fibres to suit the domain's state."""
        if not self._elements:
            return
        axial, bending, bending_across, _twist = self._deformations()[self._section_of].T
        shortening = self._y * bending - self._z * bending_across - axial
        strain = np.where(self._in_tension, abs(shortening), shortening)
        further = np.flatnonzero(strain > self._reached)
        self._reached[further] = strain[further]
        past = (strain - self._start)[further]
        fallen = np.minimum(past / (self._end - self._start)[further], 1.0)
        shares = (1 - fallen * (1 - self._left[further])) / (1 + self._rise[further] * past)
        for index, share in zip(further.tolist(), shares.tolist(), strict=True):
            element, section = self._sections[self._section_of[index]]
            self.shares[multiplier_of(element, section, int(self._material[index]))] = share

    def _deformations(self) -> Array:
        """By section. OpenSees can leave a yielding section's strain behind its column's elongation.

        What is missing belongs to the most strained section, whose bars would otherwise never break.
        """
        readings = np.array(self._domain.all_section_deformations(self._elements))
        by_column = readings.reshape(*self._lengths.shape, READINGS)
        elongations = np.array(self._domain.deformations(self._elements)[::COLUMN_READINGS])
        missing = (elongations - (by_column[..., 0] * self._lengths).sum(axis=1)).clip(0)
        columns, sections = np.arange(len(by_column)), by_column[..., 0].argmax(axis=1)
        by_column[columns, sections, 0] += missing / self._lengths[columns, sections]
        return by_column.reshape(-1, READINGS)


def _section_lengths(frame: Frame, tag: int) -> list[float]:
    """In m: the length for which each section of a column stands."""
    column = frame.members[tag - 1]
    assert isinstance(column, FibreColumn)
    foot, head = (frame.nodes[node] for node in column.nodes)
    return [weight * (head.z - foot.z) * M for weight in section_weights(column)]


def _table(fibres: tuple[Fibre, ...]) -> Array:
    """By fibre: its place from the centroid, about which OpenSees bends it, its material and its fall."""
    table = np.array([(fibre.y, fibre.z, fibre.material, *(fibre.fall or ())) for fibre in fibres])
    table[:, :2] -= np.average(table[:, :2], axis=0, weights=[fibre.area for fibre in fibres])
    return table
