"""The calibrated model: its fit, its score on studies left out, and its sanity where there are no tests."""

import math
from dataclasses import asdict, replace
from itertools import pairwise

import pytest
from pytest import approx
from structures import building, wall

import cm_opensees as cm
from cm_opensees.builders import VDCalibratedBuilder
from cm_opensees.equations import calibrated as equations
from cm_opensees.equations.calibrated import DriftConstants, InLine, StrengthConstants
from cm_opensees.specimens.database import wall_tests
from cm_opensees.validation.calibration import fitting, forms, left_out, responses
from cm_opensees.validation.scorecard import error_of, quoted_scores

MODEL = "vdsm-calibrated"
CONSTANTS = VDCalibratedBuilder().constants()


def stored_responses():
    """The runs that guided the last calibration."""
    runs = left_out._stored()["runs"]
    return [
        responses.Response(test, tuple(responses.WallResponse(*run) for run in runs[name]))
        for name, test in wall_tests().items()
    ]


def peak(structure, model=MODEL, direction="x"):
    result = cm.pushover(structure, model, direction, strength_loss=0.05, member_forces=False)
    assert result.status != "not_converged"
    return result.peak_base_shear_kN


def masonry_kN(structure, name=None):
    """What the diagonals of a structure, or of one of its walls, are given."""
    panels = [panel for panel in VDCalibratedBuilder().build(structure).panels if name in (None, panel.wall)]
    return sum(panel.parameters.get("strength_kN", 0) for panel in panels)


def form_of(constants, candidates):
    """The form with the fewest free constants that these constants have."""

    def has(form):
        free = {constant.name: getattr(constants, constant.name) for constant in form.free}
        return replace(form.fixed, **free) == constants

    return min(filter(has, candidates), key=lambda form: len(form.free))


# The equations.


def test_strength_and_drift_by_hand():
    """ME6's panel: 2850 × 2340 × 120 with ties of 150, and one tie-column shared."""
    w = replace(cm.specimen("ME6").replace({"masonry.vm": 0.5}).properties, Lw=2850, n=2)
    constants = StrengthConstants(cohesion=0.6, vm_exponent=1, load_exponent=2, bracing_gain=0.5)
    line = InLine(beyond=1170, ties=1.5)
    assert equations.shear_strength(w, line, constants) == approx(0.6 * 0.5 * 2.25 * 1.25)
    assert equations.strut_strength(w, line, constants) == approx(3 * 0.84375 * 3075 / 3000)
    clamping = 0.5 + 1.5 * 506.7 * 412 / (3075 * 120)
    sliding = replace(constants, sliding_friction=0.3)
    assert equations.shear_strength(w, line, sliding) == approx(0.3 * clamping, rel=1e-3)
    drift = DriftConstants(0.4, 0.5, unloaded_gain_pct=0.6, fading_stress=0.5, slenderness_exponent=1)
    assert equations.ultimate_drift(replace(w, Lw=1170), InLine(), drift) == approx(2 * (0.4 + 0.6 / math.e))


def test_a_wall_that_fails_in_shear_has_the_equations_strength_and_drift_and_then_falls_steadily():
    squat = cm.specimen("ME5")
    w, result = squat.properties, cm.pushover(squat, MODEL, strength_loss=0.6)
    strength = equations.shear_strength(w, InLine(), CONSTANTS.strength) * w.A / 1e3
    assert strength < result.peak_base_shear_kN < 1.05 * strength  # the tie-columns add a little
    ultimate = equations.ultimate_drift(w, InLine(), CONSTANTS.drift) * w.Hw / 100
    assert result.ultimate_displacement_mm == approx(ultimate, rel=0.15)
    assert max(result.displacement_mm) > 1.5 * ultimate


def test_a_given_fss_and_strut_law_make_it_the_fibre_model():
    options = {"fss": 1.1, "strut_law": {"peak_strain": 0.004}}
    ours, fibre = (cm.pushover(wall(), kind(**options)) for kind in (VDCalibratedBuilder, cm.VDFibreBuilder))
    assert ours.base_shear_kN == fibre.base_shear_kN


# The fit.


def test_no_form_fits_more_than_six_constants_for_strength_or_four_for_drift():
    assert max(len(form.free) for form in forms.strength_forms()) <= 6
    assert max(len(form.free) for form in forms.drift_forms()) <= 4


def test_the_stored_runs_are_those_of_todays_pushovers():
    for index, response in enumerate(stored_responses()[::3]):
        which = index % len(responses.OVER_FSS)
        fresh = responses.run(response.test.wall, responses.OVER_FSS[which])
        assert response.runs[which] == approx(fresh, rel=0.005, abs=0.02), "run benchmarks/calibrate.py"


@pytest.mark.parametrize("without", [None, "Pérez Gavilán et al. 2015", "Yáñez et al. 2004"])
def test_the_shipped_constants_are_the_fit_of_their_form(without):
    shipped = left_out.WithoutStudy(study=without).constants() if without else CONSTANTS
    walls = [wall for wall in stored_responses() if wall.test.study != without]
    strength = fitting.fit(form_of(shipped.strength, forms.strength_forms()), fitting.STRENGTH, walls)
    assert asdict(strength) == approx(asdict(shipped.strength), abs=0.005)
    with_drifts = [wall for wall in walls if wall.test.ultimate_drift_pct]
    drift = fitting.fit(form_of(shipped.drift, forms.drift_forms()), fitting.drift_aim(strength), with_drifts)
    assert asdict(drift) == approx(asdict(shipped.drift), abs=0.005)


def test_a_study_that_is_left_out_sways_neither_the_choice_nor_the_fit():
    study, walls = "Marinilli and Castilla 2004", stored_responses()[::2]

    def doubled(test):
        return replace(test, peak_kN=2 * test.peak_kN, ultimate_drift_pct=2 * test.ultimate_drift_pct)

    changed = [replace(w, test=doubled(w.test)) if w.test.study == study else w for w in walls]
    choices = forms.strength_forms()[:8:4], forms.drift_forms()[:2]
    blind = fitting.calibrate(walls, *choices, without=study)
    assert fitting.calibrate(changed, *choices, without=study) == blind
    assert fitting.calibrate(changed, *choices) != blind


def test_it_beats_the_fibre_model_by_three_points_on_studies_left_out():
    scores = quoted_scores(MODEL)
    assert all(score.result.inputs["options"] == {"study": score.test.study} for score in scores.values())
    ours, fibre = (error_of(list(found.values())) for found in (scores, quoted_scores("vdsm-fibre")))
    assert ours.strength_mean_abs_pct <= fibre.strength_mean_abs_pct - 3


# Where there are no tests.


def test_twenty_panels_are_no_stronger_per_metre_than_three():
    three, twenty = (wall(panels=[3000] * count) for count in (3, 20))
    per_metre = peak(three) / three.properties.L
    assert 0.9 * per_metre < peak(twenty) / twenty.properties.L <= per_metre


@pytest.mark.parametrize(
    ("field", "values"),
    [
        ("masonry.fm", [0.5, 1, 2.6, 5, 12, 28, 29, 80]),
        ("masonry.vm", [0.01, 0.1, 0.3, 0.57, 0.6, 1.2, 5]),
        ("precompression", [-0.2, 0, 0.3, 0.5, 0.6, 1.2, 2, 4]),
        ("thickness", [110, 150, 230, 500]),
        ("panels.0", [100, 400, 1200, 2400, 3000, 30000]),
    ],
)
@pytest.mark.parametrize("panels", [[3000], [3000, 2000]])
def test_more_is_never_weaker_and_no_diagonal_outdoes_the_prism(field, values, panels):
    walls = [wall(panels=panels).replace({field: value}) for value in values]
    strengths = [masonry_kN(each) for each in walls]
    assert strengths == sorted(strengths) and strengths[0] > 0
    assert all(
        w.properties.fm / 3 * w.properties.A / 1e3 + 1e-6 >= V for V, w in zip(strengths, walls, strict=True)
    )


def test_beyond_the_tests_it_gains_nothing_and_says_so():
    strong = wall().replace({"masonry.fm": 40, "masonry.vm": 1.5, "precompression": 2})
    stronger = strong.replace({"masonry.fm": 80, "masonry.vm": 5, "precompression": 6})
    assert masonry_kN(stronger) == approx(masonry_kN(strong))
    assert sum("no wall that the model was fitted to" in w for w in cm.gravity(strong, MODEL).warnings) == 2
    assert not any(cm.gravity(cm.specimen(name), MODEL).warnings for name in cm.SPECIMENS)


def test_a_millimetre_changes_nothing_where_the_published_fss_jumps():
    square = wall(height=2400, panels=[2400])
    assert peak(square.replace({"panels.0": 2399})) == approx(peak(square), rel=0.002)


def house(angle=0.0, bend=0.0, **front):
    """A room of 8 × 4 m with a wall across it. Half of its back wall can be bent outwards."""
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    corner = 8000, 4000 + 4000 * math.tan(math.radians(bend))
    lines = {
        "front": ((0, 0), (8000, 0)),
        "back": ((0, 4000), (4000, 4000)),
        "bent": ((4000, 4000), corner),
        "left": ((0, 0), (0, 4000)),
        "across": ((4000, 0), (4000, 4000)),
        "right": ((8000, 0), corner),
    }
    walls = []
    for name, ends in lines.items():
        start, end = ([x * cos - y * sin, x * sin + y * cos] for x, y in ends)
        walls.append({"name": name, "start": start, "end": end, "thickness": 150})
    return building([walls[0] | front, *walls[1:]], 2)


def bracing_mm(structure, name):
    panels = VDCalibratedBuilder().build(structure).panels
    return next(panel.parameters["bracing_length_mm"] for panel in panels if panel.wall == name)


def test_masonry_in_line_braces_whatever_its_name_and_masonry_round_a_corner_does_not():
    assert bracing_mm(house(), "back") == bracing_mm(house(), "front") > 2000
    assert bracing_mm(house(), "left") == bracing_mm(house(), "across") == 0


def test_bracing_passes_over_an_opening_by_the_height_that_is_left():
    def bracing(height):
        gap = {"offset": 3075, "width": 850, "height": height}  # up to the junction, in the first panel
        return cm.gravity(house(openings=[gap]), MODEL).panel_data["bracing_length_mm"][1]

    assert bracing(2100) == approx(2925 - 2100)
    assert bracing(2925) == approx(0)


def test_dividing_a_window_changes_no_bracing_and_a_slot_takes_little():
    def bracing(*offsets, width, height=1200):
        windows = [{"offset": at, "width": width, "sill": 900, "height": height} for at in offsets]
        return cm.gravity(house(openings=windows), MODEL).panel_data["bracing_length_mm"][1]

    assert bracing(2000, 2550, width=550) == approx(bracing(2000, width=1100))
    assert bracing(2000, 2840, width=840) == approx(bracing(2000, width=1680))
    assert bracing(2000, width=1680, height=50) > 0.9 * bracing(width=0)


def test_no_bracing_passes_a_wide_opening():
    """It fades from 0.34 to 0.4 of the wall's height, which is from 995 to 1170 mm."""

    def bracing(width):
        window = {"offset": 3925 - width, "width": width, "sill": 900, "height": 1200}
        return cm.gravity(house(openings=[window]), MODEL).panel_data["bracing_length_mm"][1]

    assert bracing(900) == approx(2925 - 1200) and bracing(1171) == 0
    assert bracing(1082.25) == approx((2925 - 1200) / 2) and bracing(1082) == approx(bracing(1083), abs=10)


def test_bracing_fades_as_a_wall_bends():
    lengths = [bracing_mm(house(bend=bend), "back") for bend in range(0, 51, 5)]
    assert lengths == sorted(lengths, reverse=True) and lengths[-1] == 0
    assert max(a - b for a, b in pairwise(lengths)) < 0.2 * lengths[0]


def test_a_shorter_pier_gains_nothing_from_its_higher_stress():
    def stress(length, precompression):
        w = wall(panels=[length], precompression=precompression, masonry={"fm": 8}).properties
        return equations.shear_strength(w, InLine(), CONSTANTS.strength)

    assert stress(1200, 1.5) == stress(1200, 0.5) > stress(1200, 0.4)
    assert stress(500, 1.5) == stress(500, 0)


def test_turning_a_plan_changes_nothing():
    assert masonry_kN(house(angle=37)) == approx(masonry_kN(house()), rel=1e-3)
    assert peak(house(angle=90), direction="y") == approx(peak(house()), rel=0.01)


def test_a_tie_column_makes_no_cliff_wherever_it_is_put():
    def front(*ties):
        return masonry_kN(house(tie_columns=ties), "front")

    # The layout drops a panel of under 100 mm. That costs its own masonry, and no bracing through it.
    assert front(3751) >= front(3749) * (1 - 100 / 8150)
    assert all(front(*ties) > 0.95 * front() for ties in ([3700], [3800], [2000], [3400, 3700], [300]))


def test_a_tie_column_gains_more_the_further_it_is_from_the_end_and_little_at_first():
    alone = masonry_kN(wall(panels=[3000]))
    gains = [masonry_kN(wall(panels=[2850 - at, at])) - alone for at in range(100, 1426, 25)]
    assert gains == sorted(gains) and 0 < gains[0] < gains[-1] / 3
    assert max(b - a for a, b in pairwise(gains)) < 0.01 * alone


def test_strength_falls_steadily_as_an_opening_grows():
    def front(width):
        door = {"offset": 3900 - width, "width": width, "height": 2100}
        return masonry_kN(house(openings=[door]), "front")

    whole = masonry_kN(house(), "front")
    assert front(50) <= whole and front(51) == approx(front(50), rel=0.01)
    strengths = [whole, *map(front, range(100, 3801, 100))]
    assert strengths == sorted(strengths, reverse=True)
    assert front(901) == approx(front(900), rel=0.01)
