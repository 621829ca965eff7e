"""The pictures of the pages on ground motions, cycles, the reduced model and fragility."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy.stats import lognorm

import cm_opensees as cm
from cm_opensees.reports.plots.style import BLUE, ORANGE, tidy

from .sketching import INK, MASONRY, PIER, Point, block, ground, leader, line, sheet

WIDTH, DEPTH = 8000, 5500
X_WALLS = {0: [(0, 2500), (3600, 8000)], 2750: [(0, 3000)], DEPTH: [(0, 5000), (6200, 8000)]}
Y_WALLS = {0: [(0, DEPTH)], 5000: [(0, 1800), (2800, DEPTH)], WIDTH: [(0, DEPTH)]}


def record() -> Figure:
    return cm.load_record("elcentro").plot()


def loops() -> Figure:
    return cm.cyclic(cm.specimen("S3"), "vdsm-calibrated").plot()


def _spring(ax: Axes, centre: Point, along_x: bool) -> None:
    along = np.array([-1100, *np.linspace(-600, 600, 10), 1100])
    across = np.array([0, 0, *[200, -200] * 4, 0, 0])
    x, y = (along, across) if along_x else (across, along)
    ax.plot(centre[0] + x, centre[1] + y, color=BLUE if along_x else ORANGE, lw=1.8)


def reduced() -> Figure:
    figure, (full, springs) = plt.subplots(1, 2, figsize=(9, 3.6), layout="constrained")
    for ax, title in ((full, "A storey, in plan"), (springs, "Its reduced model")):
        sheet(ax, (-600, WIDTH + 600), (-1300, DEPTH + 500))
        block(ax, (0, WIDTH), (0, DEPTH), "#F2F3F5", ec="#AAAAAA")
        ax.set_title(title, fontsize=11)
    for y, walls in X_WALLS.items():
        _spring(springs, (2000, y), along_x=True)
        for start, end in walls:
            line(full, (start, y), (end, y), PIER, lw=6)
    for x, walls in Y_WALLS.items():
        _spring(springs, (x, DEPTH / 2), along_x=False)
        for start, end in walls:
            line(full, (x, start), (x, end), PIER, lw=6)
    leader(springs, "One spring for each line of walls", (2400, -1000), (2800, 0))
    leader(springs, "A rigid floor, which sways and twists", (5600, 4600), (6500, 3500))
    return figure


def rocking() -> Figure:
    """A wall of two storeys whose ground storey's tie stretches, and the springs that stand for it."""
    figure, (full, springs) = plt.subplots(1, 2, figsize=(9, 4.2), layout="constrained")
    length, height, tilt = 3600, 2800, 0.09
    for ax, title in ((full, "A wall that rocks, in elevation"), (springs, "Its reduced model")):
        sheet(ax, (-3400, 7400), (-900, 6500))
        ground(ax, (-500, length + 500))
        ax.set_title(title, fontsize=11)

    def tilted(x: float, z: float) -> Point:
        return x + tilt * z, z + tilt * (length - x)

    lower = [(0, 0), (length, 0), tilted(length, height), tilted(0, height)]
    upper = [tilted(x, k * height) for x, k in ((0, 1), (length, 1), (length, 2), (0, 2))]
    for corners in (lower, upper):
        full.fill(*zip(*corners, strict=True), fc=MASONRY, ec=INK)
        line(full, corners[1], corners[3], PIER, lw=4)
    line(full, lower[0], lower[3], ORANGE, lw=4)
    leader(full, "The tie\nstretches", (-2000, 1500), (120, 1500))
    leader(full, "The storey\nabove tilts", (6000, 4400), tilted(length, 4400))

    middle = length / 2
    springs.plot(middle, 150, "o", ms=14, mfc="white", mec=ORANGE, mew=3)
    for storey in (1, 2):
        line(springs, (middle, (storey - 1) * height), (middle, storey * height - 700), INK, lw=3)
        line(springs, (0, storey * height), (length + 900, storey * height), "#AAAAAA", lw=5, zorder=0)
        _spring(springs, (middle + 1100, storey * height - 700), along_x=True)
        line(springs, (middle + 2200, storey * height - 700), (middle + 2200, storey * height), BLUE, lw=1.8)
    leader(springs, "A hinge, for\nthe ties and\nthe weight", (-1700, 900), (middle - 250, 200))
    leader(springs, "It tilts as\nthe hinge\nturns", (-1500, 4000), (middle, 4000))
    leader(springs, "A spring for\neach storey's\nshear", (5800, 3900), (3500, 4700))
    leader(springs, "A floor", (5900, 2000), (length + 800, height))
    return figure


def fragility() -> Figure:
    """What the two parameters of a curve mean. The values are made up."""
    figure, ax = plt.subplots(figsize=(6.5, 3.4), layout="constrained")
    median, intensity = 1.0, np.linspace(0.01, 2.5, 200)
    for beta, style, label in (
        (0.25, "-", "β = 0.25: the records' scatter"),
        (0.4, "--", "β = 0.40: with the model's scatter too"),
    ):
        ax.plot(intensity, lognorm.cdf(intensity, beta, scale=median), style, color=BLUE, label=label)
    ax.plot([0, median, median], [0.5, 0.5, 0], ":", color=INK, lw=1)
    ax.annotate("The median, θ", (median, 0.04), (5, 0), textcoords="offset points")
    ax.set(xlim=(0, 2.5), ylim=(0, 1.02))
    tidy(ax, "Intensity x (g)", "Probability of reaching the state", "An example of a fragility curve")
    ax.legend(frameon=False, fontsize=9, loc="center right")
    return figure
