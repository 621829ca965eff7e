"""What can be assessed, what is not, and what weakens a verdict."""

from collections.abc import Mapping, Sequence

from ..builders.known_errors import KnownError, ModelTraits
from ..codes.spectra import RISING_BRANCH, Site, Spectrum
from ..layout import Layout
from ..layout.axes import Axis, axes_of
from ..results.cases import Case
from ..results.failure_modes import OUT_OF_PLANE
from ..structure import Building, InputError, Structure
from ..structure.doubts import Doubt, DoubtKind, Weight
from ..structure.plausibility import FLOOR_VALUES, IMPLAUSIBLE_TIES
from .members import ColumnDemand, PanelDemand

UNFIT_PCT = 50.0  # a model that is this much too strong is no basis for a verdict
_STATIC_PUSHES = "Cyclic and combined shaking: each push is static, one way and along one axis"
_REPEATED_CYCLES = (
    "Repeated cycles: masonry loses strength as its drift grows, and not with the number of cycles"
)

HOLLOW_UNITS = DoubtKind(
    "hollow-units",
    Weight.UNSAFE,
    "hollow units crush soon after they crack, and the models give them the drifts of solid ones",
    "Do not rely on a narrow pass, and check the damage-limitation capacity too",
)


def require_mass(structure: Structure, layout: Layout) -> None:
    """Refuse what has nothing to shake: a wall that had lost its floors' mass would pass any earthquake."""
    if min(floor.mass for floor in layout.floors) < 1e-6:
        raise InputError("there is no mass to shake. Give precompression, floor loads or unit weights")
    if isinstance(structure, Building) and layout.plane and not structure.tributary_width:
        storeys = range(1, len(layout.heights) + 1)
        if any(structure.floor_value(k, name) for k in storeys for name in FLOOR_VALUES):
            raise InputError(
                "tributary_width: is missing. All the walls lie on one line, so the floors' mass is not "
                "known. Give the width of floor that this wall carries, or add the building's other walls"
            )


def not_checked(
    unyielding_models: Sequence[str],
    plane: bool,
    beams: bool = False,
    kinds: Sequence[str] = (),
    cycled: bool = False,
) -> list[str]:
    """Each is a subject, a colon, and what to know of it.

    Args:
        unyielding_models: The models that were run whose tie-columns cannot yield in tension.
        plane: Whether the structure is one line of wall.
        beams: Whether it has beams other than its tie-beams.
        kinds: The kinds of failure that were checked.
        cycled: Whether the load turned back, as in a cyclic analysis or a time history.
    """
    found = []
    if plane:
        found.append("The direction across the wall: it is loaded only along its line")
    if beams:
        found.append("The joints of beams: their shear, the anchorage of the bars, and the beams' torsion")
    if OUT_OF_PLANE not in kinds:
        found.append("Out-of-plane failure: of walls, gables and parapets")
    found.append("Foundations and soil: the base is fixed, and nothing slides, lifts or settles")
    if unyielding_models:
        found.append(
            f"Failure by overturning: {', '.join(dict.fromkeys(unyielding_models))} cannot fail by tension "
            "in a tie-column, and so may overestimate a slender, lightly loaded or lightly reinforced wall"
        )
    return [
        *found,
        "Floors and roofs: their own strength, and their anchorage to the walls",
        "Detailing and condition: anchorage, laps, toothing, workmanship, decay and earlier damage",
        _REPEATED_CYCLES if cycled else _STATIC_PUSHES,
        "Gravity design and code compliance: no load or material factors enter the analysis",
    ]


def of_plane_wall(layout: Layout) -> list[str]:
    """The caution that a single line of wall gets."""
    if not layout.plane:
        return []
    mass = sum(floor.mass for floor in layout.floors)
    return [
        f"The wall is assessed only along its line, and shakes only the {mass:.3g} t that it carries. "
        "In a building it may have to resist more"
    ]


def of_the_loading(layout: Layout, axes: Sequence[Axis], site: Site) -> list[str]:
    """The cautions on what the structure was, and was not, loaded with."""
    found = of_plane_wall(layout)
    if left_out := [own.name for own in axes_of(layout) if not any(own.is_near(axis) for axis in axes)]:
        found.append(
            f"{'One axis was' if len(left_out) == 1 else f'{len(left_out)} axes were'} left out, as asked: "
            f"the building was not pushed along {' or '.join(left_out)}, and may fail sooner that way"
        )
    if site.family == "table":
        found.append(
            "The table is taken as the elastic spectrum at 5 % damping. If it has been divided by R or q, "
            "the verdict is unsafe: multiply it by that factor"
        )
    return found


def hollow_units(layout: Layout) -> list[Doubt]:
    """The warning for walls that resist with hollow units, if there are any."""
    walls = dict.fromkeys(
        f"wall '{p.wall}'" for p in layout.panels if p.solid and p.properties.masonry.hollow
    )
    return [HOLLOW_UNITS().at(list(walls))] if walls else []


def of_the_construction(layout: Layout) -> list[str]:
    """The warnings that are grave enough to stand beside the verdict too."""
    of_ties = [w for w in layout.warnings if isinstance(w, Doubt) and w.code in IMPLAUSIBLE_TIES]
    return [*of_ties, *hollow_units(layout)]


def weighing_the_rising_branch(
    by_case: Mapping[str, list[str]], cases: Sequence[Case], spectrum: Spectrum
) -> dict[str, list[str]]:
    """The cases' warnings. That of a period below the spectrum's peak is a note unless it could undo a pass.

    Nearly every masonry house has such a period, so it would otherwise head every list.
    """
    peak_period, peak = spectrum.shape.peak

    def passes_at_the_peak(case: Case) -> bool:
        acceleration = spectrum.shape(min(case.figures.period_s, peak_period))
        return case.capacity.pga_g * acceleration >= spectrum.pga_g * peak

    if all(case.passes for case in cases) and not all(map(passes_at_the_peak, cases)):
        return dict(by_case)

    def weighed(warning: str) -> str:
        if not (isinstance(warning, Doubt) and warning.code == RISING_BRANCH.code):
            return warning
        remedy = "The verdict would be the same at that peak"
        return Doubt(warning.text, Weight.NOTE, remedy, code=warning.code, values=warning.values)

    return {case: [weighed(warning) for warning in warnings] for case, warnings in by_case.items()}


def of_any_verdict(cases: Sequence[Case], model: ModelTraits) -> list[str]:
    """What a reader must know beside a verdict, whichever it is."""
    found = []
    if not model.known_error:
        found.append(f"{model.name}, with these options, is unscored: its error on tested walls is not known")
    elif (bias := model.known_error.strength_mean_pct) > UNFIT_PCT:
        found.append(
            f"{model.name} is {bias:.0f} % too strong on the tested walls on average: use another model"
        )
    if stopped := [case.name for case in cases if case.status == "not_converged"]:
        found.append(f"These cases did not converge, and cannot pass: {', '.join(stopped)}")
    if ended := [case for case in cases if case.overstress and case.finished]:
        first = min(ended, key=lambda case: case.capacity.pga_g)
        found.append(
            f"In {len(ended)} of {len(cases)} cases the curve counts only until a member is over its "
            f"strength. In {first.name}, {first.reason}"
        )
    if level := sum(c.status == "target_reached" and not c.limits["ultimate"].reached for c in cases):
        found.append(
            f"In {level} of {len(cases)} cases the push reached its target drift without losing 20 % of "
            "the strength. The displacement that was reached stands for that point"
        )
    return found


def of_a_pass(
    cases: Sequence[Case],
    panels: Sequence[PanelDemand],
    columns: Sequence[ColumnDemand],
    model: ModelTraits,
    pga_g: float,
) -> list[str]:
    """What weakens a pass."""
    found = []
    if softening := sum((c.shown_displacement_mm or 0) > c.limits["peak"].displacement_mm for c in cases):
        found.append(f"The target is past the peak strength in {softening} of {len(cases)} cases")
    if failed := sum(panel.state == "failed" for panel in panels):
        found.append(f"The masonry has failed in {failed} of the panels at the target")
    analysed = [column for column in columns if column.tension_kN is not None]
    if broken := sum(column.state not in ("intact", "yielded") for column in analysed):
        found.append(f"A hinge has sheared or failed in {broken} of the columns at the target")
    pulled = sum((column.tension_at_peak_kN or 0) > column.yield_force_kN for column in analysed)
    if pulled and not model.yields_in_tension:
        found.append(
            f"The peak strength needs more tension than the bars can carry in {pulled} of the tie-columns. "
            f"{model.name} cannot fail that way, so the capacity may be too high"
        )
    return found + (_narrow(cases, model.known_error, pga_g) if model.known_error else [])


def _narrow(cases: Sequence[Case], known: KnownError, pga_g: float) -> list[str]:
    """A model that is too high by its known error would turn these passes into failures."""

    def caution(margin: float, measure: str, error_pct: float, error: str) -> list[str]:
        if 100 * (margin - 1) >= error_pct:
            return []
        return [
            f"The pass is narrow: its margin in {measure} is {100 * (margin - 1):.0f} %, and the model's "
            f"{error} is {error_pct:.0f} %"
        ]

    in_pga = min(case.capacity.pga_g for case in cases) / pga_g
    in_drift = min(case.capacity_displacement_mm / (case.target_displacement_mm or 1e-9) for case in cases)
    strength, drift = known.strength_worst_unsafe_pct, known.ultimate_drift_mean_abs_pct
    return [
        *caution(in_pga, "PGA", strength, "worst overestimate of a tested wall's strength"),
        *caution(in_drift, "displacement", drift, "mean error in ultimate drift"),
    ]
