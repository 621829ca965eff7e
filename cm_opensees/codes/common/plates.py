"""Masonry under a pressure on its face, and the ties that brace it."""

from collections.abc import Iterator

from ...equations.formula import interpolate
from ...equations.out_of_plane import THREE_EDGES
from . import topics
from .concrete import bending_strength
from .findings import MECHANICS, Clause, Finding
from .members import Face, Tie
from .shared_rules import sides_of, steel_of
from .terms import Term, given

# An elastic plate's m, by b/a (E.070, Table 12). Past the last ratio it is linear in a/b, up to a strip's.
_FOUR_EDGES = (1, 1.2, 1.4, 1.6, 1.8, 2, 3), (0.0479, 0.0627, 0.0755, 0.0862, 0.0948, 0.1017, 0.118), 0.125


def _coefficient(ratio: float, table: tuple[tuple[float, ...], tuple[float, ...], float]) -> float:
    ratios, values, strip = table
    if ratio <= ratios[-1]:
        return interpolate(ratio, ratios, values)
    return interpolate(1 / ratio, (0.0, 1 / ratios[-1]), (strip, values[-1]))


def plate_moment(face: Face, pressure: Term) -> Term:
    """m w a², for each length of an elastic plate. `a` is the critical span."""
    if face.edges == "four":
        a, b = sorted((face.length, face.height))
        m = _coefficient(b / a, _FOUR_EDGES)
    elif face.edges == "three":
        a, m = face.length, _coefficient(face.height / face.length, THREE_EDGES)
        if 0.5 * face.height**2 < m * a**2:  # so long and low that it is better off as a cantilever
            a, m = face.height, 0.5
    else:
        a, m = face.height, 0.125 if face.edges == "two" else 0.5
    return (given("m", m) * pressure * given("a", a, "length").squared()).named("M_s", "line_moment")


def strength_across(tie: Tie) -> Term:
    """The design moment of a tie that is bent across its wall, with half of its bars in tension."""
    across, along = sides_of(tie)
    return bending_strength(tie, steel_of(tie) / 2, along, across)


def column_moment(face: Face, pressure: Term) -> Term:
    """In a tie-column that takes a whole panel's length of wall: as a cantilever, or from floor to floor."""
    load = pressure * given("l_c", face.length, "length") * given("h", face.height, "length").squared()
    return (load / (2 if face.stands_free else 8)).named("M_u", "moment")


def beam_moment(face: Face, pressure: Term, span: float, carried_height: float) -> Term:
    """In a tie-beam that holds `carried_height` of masonry, between supports `span` apart."""
    load = pressure * given("h_t", carried_height, "length")
    return (load * given("l_b", span, "length").squared() / 8).named("M_u", "moment")


def check_bracing(face: Face, pressure: Term, clause: Clause = MECHANICS) -> Iterator[Finding]:
    """The ties of masonry that no floor holds, under a factored pressure."""
    if face.column and face.role != "bearing":
        moment = column_moment(face, pressure)
        yield clause.check(topics.BRACING_COLUMN, face.place, moment, strength_across(face.column), "moment")
    if face.beam and face.beam_span:
        carried = (
            min(face.height, face.length) / 2 if face.stands_free else face.height / 2 + face.borne_height
        )
        moment = beam_moment(face, pressure, face.beam_span, carried)
        yield clause.check(topics.BRACING_BEAM, face.place, moment, strength_across(face.beam), "moment")
