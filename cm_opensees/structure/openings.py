"""Doors and windows."""

from collections.abc import Sequence
from itertools import combinations, pairwise
from typing import Annotated, Literal

from pydantic import Field

from .base import Part
from .errors import InputError
from .units import LENGTH, in_range, quantity

OpeningRule = Literal[
    "piers",
    "published",
    "al-chaar",
    "mondal-jain",
    "riahi",
    "tasnimi-mohebkhah",
    "asteris",
    "mohammadi-nikfar",
    "nzsee",
]
MAX_OPENINGS = 200
Size = Annotated[float, quantity(LENGTH, 50, 20_000)]
Bands = Annotated[tuple[Annotated[float, quantity(LENGTH, 100, 12_000)], ...], Field(max_length=10)]


class Opening(Part):
    """A door or a window. Lengths are in mm.

    Args:
        offset: From the wall's start, which is the centre of its first tie-column, to the near edge.
        width: Along the wall.
        height: From its sill to its lintel.
        sill: Above the floor. A door has none.

    Raises:
        InputError: A value is missing, or outside its limits.

    Examples:
        >>> cm.Opening(offset="1.2 m", width=900, height=2100).offset
        1200.0
    """

    offset: Annotated[float, quantity(LENGTH, 0, 500_000)] = Field(
        description="the distance from the wall's start to the opening, in mm"
    )
    width: Size = Field(description="the opening's width in mm")
    height: Size = Field(description="the opening's height in mm")
    sill: Annotated[float, quantity(LENGTH, 0, 20_000)] = 0.0


def check_openings_fit(openings: Sequence[Opening], length: float, height: float) -> None:
    """Refuse openings that leave a wall of this length and height, or that overlap."""
    for index, opening in enumerate(openings):
        for name in ("offset", "sill"):
            if value := getattr(opening, name):
                try:
                    in_range(value, LENGTH, 20, 500_000)
                except ValueError as error:
                    raise InputError.at("openings", f"openings[{index}].{name}: {error}") from None
        for reach, limit, word in (
            (opening.offset + opening.width, length, "long"),
            (opening.sill + opening.height, height, "high"),
        ):
            if reach > limit + 1:
                raise InputError.at(
                    "openings",
                    f"openings[{index}] does not fit: it reaches {reach:g} mm, and the wall is "
                    f"{limit:g} mm {word}. Check its place and its size",
                )
    for (i, a), (j, b) in combinations(enumerate(openings), 2):
        along = min(a.offset + a.width, b.offset + b.width) - max(a.offset, b.offset)
        up = min(a.sill + a.height, b.sill + b.height) - max(a.sill, b.sill)
        if along > 1 and up > 1:
            text = f"openings[{i}] and openings[{j}] overlap. Move one, or give them as one"
            raise InputError.at("openings", text)


def check_bands_fit(bands: Sequence[float], height: float) -> None:
    """Refuse a band over a wall of this height, and two at one level."""
    for level in bands:
        if level > height:
            text = f"bands: {level:g} mm is over the masonry's {height:g} mm. Leave it out"
            raise InputError.at("bands", text)
    for low, high in pairwise(sorted(bands)):
        if high - low < 100:
            raise InputError.at("bands", f"bands: {low:g} and {high:g} mm are one band. Give it once")
