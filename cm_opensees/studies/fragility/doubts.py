"""What a reader of fragility curves must know of the model that was shaken, and of what it leaves out."""

from collections.abc import Iterable, Iterator

from ...analysis.reduced.history import SURE_TO_PCT, UNSURE
from ...assessment import scope
from ...builders import Builder
from ...layout import Layout
from ...results.fragility_curves import FragilityCurve
from ...results.versions import versions
from ...structure.doubts import Doubt, DoubtKind, Weight
from ..provenance import doubt_of_estimated_vm
from ..workers.checkpoint import Checkpoint
from .subject import REDUCTION, Shaking, Subject

_OLDER_SPRINGS = DoubtKind(
    "runs-of-another-reduced-model",
    Weight.UNCERTAIN,
    "{runs} of the runs were kept from another version of the reduced model, whose drifts differ",
    "For one model throughout, run the study in a new folder",
)
_NOT_SHAKEN = [
    "Vertical shaking, and aftershocks: each run is one horizontal motion of the undamaged structure",
    "The doubt in the inputs: strengths, loads and the loops' constants are taken as they were given",
]


def doubts_of_model(builder: Builder, layout: Layout, shaking: Shaking) -> Iterator[str]:
    """Those that are known before any run."""
    error = builder.known_error()
    if error is None:
        yield f"{builder.name}, with these options, is unscored, so the curves lack the model's own scatter"
    elif error.strength_mean_pct > scope.UNFIT_PCT:
        text = f"{builder.name} is {error.strength_mean_pct:.0f} % too strong on the tested walls on average"
        yield Doubt(text, Weight.UNSAFE, "Use another model")
    if of_vm := doubt_of_estimated_vm(builder, layout):
        yield of_vm
    if not layout.plane and shaking.direction != "both":
        text = f"the building is shaken only along {shaking.direction}"
        yield Doubt(text, Weight.UNSAFE, "An earthquake shakes it along both axes: give pairs of components")
    if 0 < shaking.damping_pct < 0.5:
        yield f"the damping is {shaking.damping_pct:g} % of critical. For five per cent, give 5"
    yield from (Doubt(text.rstrip("."), Weight.NOTE) for text in scope.of_plane_wall(layout))


def doubts_of_reduction(curves: Iterable[FragilityCurve]) -> list[str]:
    """Names the curves whose states lie at the drifts where a reduced model is furthest from the full one."""

    def is_far(curve: FragilityCurve) -> bool:
        return any(drift is None or drift > SURE_TO_PCT for drift in curve.state.drifts_pct)

    far = [curve.title.lower() for curve in curves if curve.median_g and is_far(curve)]
    remedy = "No β holds that error. If these curves decide something, check them with --full"
    return [Doubt(UNSURE, Weight.UNCERTAIN, remedy, places=far)] if far else []


def doubts_of_releases(checkpoint: Checkpoint) -> list[str]:
    """A warning if another release made some of the runs."""
    here = versions()["cm-opensees"]
    makers = {record["versions"].get("cm-opensees", here) for record in checkpoint.records().values()}
    if others := sorted(map(str, makers - {here})):
        text = f"some runs were made by cm-opensees {', '.join(others)}, whose results may differ"
        return [Doubt(text, Weight.UNCERTAIN, "For one release throughout, run the study in a new folder")]
    return []


def doubts_of_older_springs(checkpoint: Checkpoint) -> list[str]:
    """A warning if another reduced model made some of the runs, even in the same release."""
    shaken = [record for record in checkpoint.records().values() if "drifts_pct" in record]
    runs = sum(record.get("reduction") != REDUCTION for record in shaken)
    return [_OLDER_SPRINGS(runs=runs)] if runs else []


def not_checked(builder: Builder, layout: Layout, subject: Subject) -> list[str]:
    """Each is a topic, a colon, and what to know of it."""
    unyielding = [] if builder.yields_in_tension else [builder.name]
    beams = any("beam" in push.geometry.roles for along in subject.pushes.values() for push in along)
    return scope.not_checked(unyielding, layout.plane, beams, cycled=True) + _NOT_SHAKEN
