"""Adjusting the springs' first slopes until the model has the full one's periods."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linear_sum_assignment, lsq_linear

from ...frame import Multilinear
from ..modal import Modes
from .spring_model import Spring, SpringModel

STIFFENING = 0.5, 2.0  # the least and the most factor on a spring's first slope
MAIN_MODE = 0.1  # of the mass: a mode that moves this much is matched, as well as the first three
PERIOD_SLACK = 0.015  # a period that is this near is left alone
ROUNDS = 12


def main_modes(modes: Modes, plane: bool) -> NDArray[np.intp]:
    """Which modes are matched: the first along each axis and in twist, and any other with much mass."""
    first = np.arange(len(modes.periods)) < (1 if plane else 3)
    return np.flatnonzero(first | (modes.participation[:, :2].sum(axis=1) >= MAIN_MODE))


def paired(full: Modes, reduced: Modes, model: SpringModel) -> NDArray[np.intp]:
    """For each mode of the full model, the reduced model's that has most nearly its shape."""
    masses = np.array([(floor.mass, floor.mass, floor.inertia) for floor in model.frame.floors])
    likeness = np.einsum("afd,bfd->ab", full.shapes * masses, reduced.shapes) ** 2
    return np.asarray(linear_sum_assignment(likeness, maximize=True)[1])


def tuned(model: SpringModel, full: Modes) -> SpringModel:
    """The model with the main periods of the full one, by the least change to its first slopes.

    Walls that form a box do not overturn when it twists, so it is stiffer in twist than their sways imply.
    A spring in twist, which fades as they crack, makes that up.
    """
    start = model if model.frame.plane else replace(model, springs=(*model.springs, *_twist_springs(model)))
    main = main_modes(full, model.frame.plane)
    twists = np.array([spring.kind == "twist" for spring in start.springs])
    low, high = np.where(twists, 0.0, STIFFENING[0]), np.where(twists, 1.0, STIFFENING[1])
    first_slopes, origin = np.array([spring.stiffness for spring in start.springs]), 1.0 * ~twists
    factors = origin
    for _ in range(ROUNDS):
        model = replace(start, springs=tuple(map(_stiffened, start.springs, factors.tolist())))
        modes = model.modes()
        same = paired(full, modes, model)[main]
        errors = np.log(modes.periods[same] / full.periods[main])
        if abs(errors).max() <= 1.5 * PERIOD_SLACK:
            break
        # By Rayleigh's quotient, a spring's share of a mode's energy says how much it shortens the period.
        sways = modes.shapes[same].reshape(len(main), -1) @ model.to_elastic_sways.T
        shares = 1e3 * first_slopes * sways**2 * (modes.periods[same, None] / (2 * np.pi)) ** 2
        wanted = 2 * (errors - errors.clip(-PERIOD_SLACK, PERIOD_SLACK)) + shares @ factors
        keep = 0.1 * np.where(twists, 0.2, 1.0) * np.sqrt(shares.max(axis=0) + 1e-3)
        stacked = np.vstack([shares, np.diag(keep)])
        best = lsq_linear(stacked, np.append(wanted, keep * origin), bounds=(low, high), method="bvls").x
        factors = factors + 0.7 * (best - factors)
    needed = [
        s for s, factor in zip(model.springs, factors, strict=True) if s.kind != "twist" or factor > 0.005
    ]
    return replace(model, springs=tuple(needed))


def _twist_springs(model: SpringModel) -> list[Spring]:
    """For each storey with panels, one that is as stiff in twist as they are."""
    springs, rows = [], model.to_sways
    for storey, floor in enumerate(model.frame.floors, 1):
        radius = float(np.sqrt(floor.inertia / floor.mass))
        here = [
            (s, row[3 * storey - 1]) for s, row in zip(model.springs, rows, strict=True) if s.storey == storey
        ]
        walls = [(spring, abs(lever) / radius) for spring, lever in here if spring.has_panels]
        energies = [spring.stiffness * lever**2 for spring, lever in walls]
        if sum(energies) > 1e-6:
            cracks = float(
                np.average([s.cracking / max(lever, 1e-3) for s, lever in walls], weights=energies)
            )
            force = float(sum(energies)) * cracks / 2
            law = Multilinear(((cracks / 2, force), (2 * cracks, force / 100)))
            springs.append(Spring("twist", storey, floor.centre, (1.0, 0.0), (law, law), radius=radius))
    return springs


def _stiffened(spring: Spring, factor: float) -> Spring:
    """With this factor on its first slope. Its strength, and the sway at its peak, stay as they are."""

    def changed(law: Multilinear) -> Multilinear:
        if spring.kind == "twist":
            return Multilinear(tuple((x, force * max(factor, 1e-6)) for x, force in law.points))
        (sway, force), slope = law.points[0], factor * law.modulus
        if factor >= 1:  # only the first part of its first line, so that the pushover hardly moves
            early = (sway / 3 / factor, force / 3)
            if spring.kind == "columns" or factor < 1.01:
                return Multilinear(((sway / factor, force), *law.points[1:]))
            return Multilinear((early, *law.points))
        # The softer line runs on until it meets the law, or reaches its strength.
        sways, forces = np.array(law.points).T
        above = forces - slope * sways
        meets = next((i for i in range(1, law.peak + 1) if above[i] < 0), None)
        if meets is None:
            end = law.strength / slope
            return Multilinear(((end, law.strength), *(p for p in law.points if p[0] > 1.01 * end)))
        at = float(np.interp(0.0, above[[meets, meets - 1]], sways[[meets, meets - 1]]))
        return Multilinear(((at, slope * at), *(p for p in law.points if p[0] > 1.001 * at)))

    return replace(spring, laws=(changed(spring.laws[0]), changed(spring.laws[1])))
