"""What the masonry codes know of a material's tests, and what they assume without them."""

from statistics import fmean, stdev

from ..equations.confinement import concrete_tensile_strength
from ..structure import Masonry, WallProperties
from ..structure.doubts import DoubtKind, Weight

ASSUMED_VM_CV = 0.2  # as the thesis assumes for tests that report none (section 5.4.2)
ASSUMED_FM_CV = 0.15  # gives the 0.73 fm of its Table 5.7
ASSUMED_NET_AREA_RATIO = 0.5  # of hollow units

UNTESTED = DoubtKind(
    "untested-masonry",
    Weight.UNCERTAIN,
    "masonry.vm is not given: the codes of Mexico and India use their values for untested masonry, "
    "and the others an estimate from fm",
    "Give vm, vm_tests or vmd",
)


def is_tested(m: Masonry) -> bool:
    """Whether vm was given, and not estimated."""
    return "vm" in m.model_fields_set or m.vm_tests is not None


def variation(m: Masonry) -> float:
    """The coefficient of variation of vm."""
    if m.vm_cv is not None:
        return m.vm_cv
    return stdev(m.vm_tests) / fmean(m.vm_tests) if m.vm_tests else ASSUMED_VM_CV


def net_area_ratio(m: Masonry) -> float:
    """The units' net over gross area."""
    return m.net_area_ratio or (ASSUMED_NET_AREA_RATIO if m.hollow else 1.0)


def assumed(w: WallProperties) -> dict[str, object]:
    """What the codes take for the inputs that were not given, by field."""
    m = w.masonry
    rules: list[tuple[str, bool, object]] = [
        ("masonry.vm_cv", m.vm_cv is None and not m.vm_tests and not m.vmd, ASSUMED_VM_CV),
        ("masonry.fm_cv", m.fm_cv is None, ASSUMED_FM_CV),
        ("masonry.vm0", m.vm0 is None, "vmd / 0.8" if m.vmd else "vm"),
        ("masonry.fb", m.fb is None, "not limiting"),
        ("masonry.costa_rica_class", m.costa_rica_class is None, "C"),
        ("concrete.ft", w.concrete.ft is None and w.n > 2, concrete_tensile_strength(w)),
    ]
    return {field: value for field, applies, value in rules if applies}


def untested(w: WallProperties) -> list[str]:
    """The warning for a code that wants a test of the masonry's shear strength and has none."""
    return [] if is_tested(w.masonry) or w.masonry.vmd else [UNTESTED()]
