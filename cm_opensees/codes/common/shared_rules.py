"""The forms of check that several codes share, each with its own figures."""

from collections.abc import Iterator

from ...structure import Masonry
from . import topics
from .findings import Clause, Finding
from .members import DesignWall, Storey, Tie
from .procedure import Analysis
from .terms import Operand, Term, constant, given

TIE_SHEAR = "V_c"  # the symbol of a tie's design shear, which the table of ties shows


def compressive_strength(masonry: Masonry) -> float:
    """f′m in MPa. It is `fm` as given, unless `fm_cv` says that `fm` is a mean: then it is Mexico's value."""
    return masonry.fm / (1 + 2.5 * (masonry.fm_cv or 0.0))


def is_mean(masonry: Masonry) -> bool:
    """Whether `vm` comes with its scatter, and so is a mean that the code must reduce."""
    return not masonry.vmd and (masonry.vm_cv is not None or masonry.vm_tests is not None)


def fm_of(masonry: Masonry, symbol: str = "f′_m") -> Term:
    return given(symbol, compressive_strength(masonry), "stress")


def thickness_of(wall: DesignWall) -> Term:
    return given("t", wall.t, "size")


def length_of(wall: DesignWall) -> Term:
    """Net of its openings."""
    return given("L", wall.net_length, "length")


def gravity_of(wall: DesignWall) -> tuple[Term, Term]:
    """The dead and the live load at its foot."""
    return given("P_D", wall.load.dead, "force"), given("P_L", wall.load.live, "force")


def fc_of(tie: Tie) -> Term:
    return given("f′_c", tie.concrete.fc, "stress")


def fy_of(tie: Tie) -> Term:
    return given("f_y", tie.steel.fy, "stress")


def sides_of(tie: Tie) -> tuple[Term, Term]:
    """Across the wall, and in its plane."""
    return given("b_c", tie.across, "size"), given("h_c", tie.along, "size")


def area_of(tie: Tie) -> Term:
    across, along = sides_of(tie)
    return (across * along).named("A_c", "area")


def steel_of(tie: Tie) -> Term:
    return given("A_s", tie.steel_area, "area")


def stirrups_of(tie: Tie) -> tuple[Term, Term]:
    """The area of both legs, and their yield strength. Stirrups that are not given are sized as 6 mm."""
    area = tie.stirrups.area if tie.stirrups else 56.5
    return given("A_v", area, "area"), given("f_yt", tie.steel.fyt, "stress")


def ties_of(wall: DesignWall) -> list[Tie]:
    """Its tie-columns and its tie-beam."""
    return [*(column.tie for column in wall.columns), wall.beam] if wall.kind == "confined" else []


def size(millimetres: float) -> Term:
    return constant(millimetres, "size")


def check_density(clause: Clause, storey: Storey, required: Term) -> Iterator[Finding]:
    if storey.floor_area:
        wall_area = given("ΣLt", storey.density_area, "plan_area")
        density = wall_area / given("A_p", storey.floor_area, "plan_area")
        yield clause.check(topics.DENSITY, storey.place, required, density, "percent")


def check_drift(clause: Clause, analysis: Analysis, storey: Storey, limit: float) -> Iterator[Finding]:
    if storey.drift is not None:
        elastic = given("Δ_e", storey.drift, "size") / given("h_s", storey.height, "length")
        drift = analysis.action.drift_factor * elastic
        yield clause.check(topics.DRIFT, storey.place, drift, constant(limit, "percent"), "percent")


def check_storey_strength(clause: Clause, storey: Storey, symbol: str = "ΣV_R") -> Finding:
    shear, strength = given("V_E", storey.shear, "force"), given(symbol, storey.strength, "force")
    return clause.check(topics.STOREY_STRENGTH, storey.place, shear, strength, "force")


def check_column_spacing(clause: Clause, wall: DesignWall, limit: Term) -> Iterator[Finding]:
    if wall.kind == "confined":
        longest = given("l_c", max(wall.panels), "length")
        yield clause.check(topics.COLUMN_SPACING, wall.place, longest, limit, "length")


def check_concrete(clause: Clause, tie: Tie, least_fc: float) -> Finding:
    return clause.check(topics.TIE_CONCRETE, tie.place, constant(least_fc, "stress"), fc_of(tie), "stress")


def check_sides(clause: Clause, tie: Tie, across: Operand, along: float = 0.0) -> Iterator[Finding]:
    """The least sides: across the wall and, unless it is 0, in its plane."""
    has_across, has_along = sides_of(tie)
    yield clause.check(topics.TIE_ACROSS, tie.place, across, has_across, "size")
    if along:
        yield clause.check(topics.TIE_ALONG, tie.place, size(along), has_along, "size")


def check_bars(
    clause: Clause, tie: Tie, area: Term, count: int = 0, diameter: float = 0
) -> Iterator[Finding]:
    """The least area of steel, and the least number and size of bars where they are not 0."""
    yield clause.check(topics.TIE_LEAST_STEEL, tie.place, area, steel_of(tie), "area")
    if tie.bars and count:
        yield clause.check(topics.BAR_COUNT, tie.place, count, given("n_b", tie.bars.count), "number")
    if tie.bars and diameter:
        has = given("d_b", tie.bars.diameter, "size")
        yield clause.check(topics.BAR_SIZE, tie.place, size(diameter), has, "size")


def spacing_of(tie: Tie) -> Term:
    return given("s", tie.spacing, "size")


def check_stirrups(clause: Clause, tie: Tie, spacing: Term, diameter: float = 0) -> Iterator[Finding]:
    """The greatest spacing, and the least size unless it is 0."""
    yield clause.check(topics.STIRRUP_SPACING, tie.place, spacing_of(tie), spacing, "size")
    if tie.stirrups and diameter:
        has = given("d_v", tie.stirrups.diameter, "size")
        yield clause.check(topics.STIRRUP_SIZE, tie.place, size(diameter), has, "size")


def untied_openings(clause: Clause, wall: DesignWall) -> Iterator[Finding]:
    """A bearing wall that ends at an opening with no tie-column is not confined masonry there."""
    if wall.kind == "confined" and not all(opening.tied for opening in wall.openings):
        yield clause.not_made(topics.UNTIED_OPENING, wall.place)
