"""Fragility curves as the files of two risk programs: OpenQuake's NRML 0.5, and pelicun's CSV."""

import math
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import NormalDist
from typing import Any, NamedTuple
from xml.etree import ElementTree

from ..structure import InputError
from .output import one_line, write_csv, write_text

NRML = "http://openquake.org/xmlns/nrml/0.5"
_LONGEST_ID = 60
# The range of intensities is as narrow as it can be, because OpenQuake may space its levels evenly over it.
# Under it no state has more than the first chance, and over it every state has at least the second.
_LEAST_CHANCE, _GREATEST_CHANCE = 0.005, 0.99
_ADVICE = (
    " For classical damage, keep steps_per_interval = 1, or set continuous_fragility_discretization = 200 "
)


class CannotExport(InputError):
    """The format cannot hold these curves."""


class Lognormal(NamedTuple):
    """A damage state's curve. Its median, in g, and its β are None if it has none."""

    state: str
    median: float | None
    beta: float | None


@dataclass(frozen=True)
class CurveSet:
    """One structure's curves.

    Attributes:
        name: What the risk model calls it.
        description: A line for the file's reader.
        periods_s: Those of the intensity measure: 0 for the PGA, one for Sa, or several for an average Sa.
        curves: From the lightest state to the worst.
    """

    name: str
    description: str
    periods_s: Sequence[float]
    curves: Sequence[Lognormal]


def write_nrml(path: Path, given: CurveSet) -> Path:
    """The states that have a curve, as one continuous fragility function.

    Raises:
        InputError: If none has a curve, or the file cannot be written.
    """
    curves = [
        (curve.state, curve.median, curve.beta) for curve in given.curves if curve.median and curve.beta
    ]
    if not curves:
        raise CannotExport(f"{path}: is not written, as no damage state has a curve")
    add = ElementTree.SubElement
    root = ElementTree.Element("nrml", xmlns=NRML)
    model = add(
        root, "fragilityModel", id="cm_opensees", assetCategory="buildings", lossCategory="structural"
    )
    add(model, "description").text = one_line(given.description)
    add(model, "limitStates").text = " ".join(state for state, _, _ in curves)
    taxonomy = _identifier(given.name, also="/+:;.-")
    function = add(model, "fragilityFunction", id=taxonomy, format="continuous", shape="logncdf")
    low, high = map(NormalDist().inv_cdf, (_LEAST_CHANCE, _GREATEST_CHANCE))
    least = f"{min(median * math.exp(low * beta) for _, median, beta in curves):.4g}"
    greatest = f"{max(median * math.exp(high * beta) for _, median, beta in curves):.4g}"
    root.append(ElementTree.Comment(_ADVICE))
    # Without noDamageLimit, every weak and frequent earthquake would have the chance at minIML.
    add(function, "imls", imt=_openquake_measure(given), noDamageLimit=least, minIML=least, maxIML=greatest)
    for state, median, beta in curves:
        # NRML takes the capacity's own mean and deviation, not those of its logarithm.
        mean = median * math.exp(beta**2 / 2)
        deviation = mean * math.sqrt(math.exp(beta**2) - 1)
        add(function, "params", ls=state, mean=f"{mean:.6g}", stddev=f"{deviation:.6g}")
    ElementTree.indent(root)
    return write_text(path, ElementTree.tostring(root, "utf-8", xml_declaration=True).decode() + "\n")


def _openquake_measure(given: CurveSet) -> str:
    if len(given.periods_s) > 1:
        return "AvgSA"
    return f"SA({given.periods_s[0]:g})" if given.periods_s[0] else "PGA"


def write_pelicun(path: Path, given: CurveSet) -> Path:
    """One row of damage parameters, whose limit states are the damage states in order.

    Raises:
        InputError: If a state has no curve, the intensity is an average Sa, or the file cannot be written.
    """
    if missing := [curve.state for curve in given.curves if not curve.median]:
        raise CannotExport(
            f"{path}: is not written, as pelicun knows the states only by their order, and there is no "
            f"curve for {', '.join(missing)}. Add records, or levels of intensity"
        )
    period, *others = given.periods_s
    if others:
        raise CannotExport(f"{path}: is not written, as pelicun has no average Sa. Take the PGA or Sa")
    row: dict[str, Any] = {
        "ID": _identifier(given.name, also="."),  # pelicun splits a name at its hyphens
        "Incomplete": 0,
        "Demand-Type": f"Spectral Acceleration|{period:g}" if period else "Peak Ground Acceleration",
        "Demand-Unit": "g",
        "Demand-Offset": 0,
        "Demand-Directional": 1,  # with 0, pelicun would raise the intensity by a fifth
    }
    for number, curve in enumerate(given.curves, 1):
        row[f"LS{number}-Family"] = "lognormal"
        row[f"LS{number}-Theta_0"] = f"{curve.median:.6g}"
        row[f"LS{number}-Theta_1"] = f"{curve.beta:.6g}"
    return write_csv(path, {name: [value] for name, value in row.items()})


def _identifier(name: str, also: str) -> str:
    """ASCII letters, digits, underscores and the characters in `also`. It starts with a letter."""
    plain = unicodedata.normalize("NFKD", str(name)).encode("ascii", "ignore").decode()
    words = re.sub(f"[^A-Za-z0-9{re.escape(also)}]+", "_", plain).strip("_")[:_LONGEST_ID]
    return words if words[:1].isalpha() else f"CM_{words}".rstrip("_")
