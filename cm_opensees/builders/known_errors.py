"""How far each model is from the tested walls, as `benchmarks/validation.py` last measured it.

It also has how far each model's rules for buildings are from the continuum model, on façades.
These figures are only reported. No model is changed by them.
"""

import json
import math
from dataclasses import asdict, dataclass, replace
from functools import cache
from importlib.resources import files
from typing import Any, Self

from ..structure import Structure, Wall

FILE_NAME = "known_errors.json"
FORMAT_VERSION = 1


@dataclass(frozen=True)
class FacadeError:
    """A model's strength over the continuum's, on the façades that were held out. It is not a test.

    Attributes:
        bias: The mean of the ratio's natural logarithm, after that on solid walls is taken out.
        scatter: Its standard deviation.
    """

    bias: float
    scatter: float


@dataclass(frozen=True)
class KnownError:
    """A model's error on tested walls. docs/validation.md gives the method.

    A field that ends in `_pct` is in per cent of the tested value. A bias is the mean of the natural
    logarithm of model over test, and a scatter is its standard deviation. So a positive error or bias is an
    overestimate, which is unsafe. A scatter's square is the sum of the squares of its two parts.

    Attributes:
        walls: How many walls the strength and the stiffness were scored on.
        walls_with_drifts: How many of them have published drifts.
        strength_mean_abs_pct: The mean size of the error in strength.
        strength_mean_pct: Its mean, with its sign.
        strength_worst_unsafe_pct: The worst overestimate, or 0 if there is none.
        stiffness_mean_abs_pct: The mean size of the error in initial stiffness.
        drift_at_peak_mean_abs_pct: The same, of the drift at the peak.
        ultimate_drift_mean_abs_pct: The same, of the drift at 80 % of the peak.
        area_mean_pct: The mean area between the curve and the test's envelope, over the envelope's.
        strength_bias: The bias of the strength.
        strength_scatter: Its scatter.
        strength_scatter_between: The part of that which all the walls of a study share.
        strength_scatter_within: The part by which the walls of one study differ.
        ultimate_drift_bias: The bias of the ultimate drift.
        ultimate_drift_scatter: Its scatter.
        ultimate_drift_scatter_between: The part of that which all the walls of a study share.
        ultimate_drift_scatter_within: The part by which the walls of one study differ.
        correlation: Between the logarithms of the strength's and the ultimate drift's ratios.
        strength_band_low: One test in twenty would give less than this times the model's strength.
        strength_band_high: One test in twenty would give more than this times the model's strength.
        facade_scatter: The scatter against the continuum model on façades, if the strength's scatter and
            band include it. They do in the result of a building, or of a wall with openings. Else it is 0.
    """

    walls: int
    walls_with_drifts: int
    strength_mean_abs_pct: float
    strength_mean_pct: float
    strength_worst_unsafe_pct: float
    stiffness_mean_abs_pct: float
    drift_at_peak_mean_abs_pct: float
    ultimate_drift_mean_abs_pct: float
    area_mean_pct: float
    strength_bias: float
    strength_scatter: float
    strength_scatter_between: float
    strength_scatter_within: float
    ultimate_drift_bias: float
    ultimate_drift_scatter: float
    ultimate_drift_scatter_between: float
    ultimate_drift_scatter_within: float
    correlation: float
    strength_band_low: float
    strength_band_high: float
    facade_scatter: float = 0.0

    def summary(self) -> dict[str, float]:
        """The errors in per cent that a report quotes, and the count of `walls`."""
        return {name: value for name, value in vars(self).items() if name == "walls" or name.endswith("_pct")}

    def _widened(self, facades: FacadeError) -> Self:
        """With one more error in strength, which is independent. Its bias counts only if it is unsafe."""
        bias = self.strength_bias + max(facades.bias, 0.0)
        scatter = math.hypot(self.strength_scatter, facades.scatter)
        growth = scatter / self.strength_scatter
        half_width = growth * math.log(self.strength_band_high / self.strength_band_low) / 2
        return replace(
            self,
            strength_bias=bias,
            strength_scatter=scatter,
            strength_scatter_between=math.hypot(self.strength_scatter_between, facades.scatter),
            correlation=self.correlation / growth,
            strength_band_low=math.exp(-bias - half_width),
            strength_band_high=math.exp(-bias + half_width),
            facade_scatter=facades.scatter,
        )


@dataclass(frozen=True)
class ModelTraits:
    """What a builder says of itself, since its name cannot tell it. None of it changes the frame.

    Attributes:
        name: The model's.
        yields_in_tension: Whether its tie-columns can, so that a wall can overturn.
        known_error: None unless it was scored on the tested walls.
    """

    name: str = ""
    yields_in_tension: bool = False
    known_error: KnownError | None = None

    @property
    def errors(self) -> dict[str, float]:
        """The `summary` of its error. It is empty if it was not scored."""
        return self.known_error.summary() if self.known_error else {}

    @property
    def facade_scatter(self) -> float:
        """That of its error. It is 0 if it was not scored."""
        return self.known_error.facade_scatter if self.known_error else 0.0

    def applied_to(self, structure: Structure) -> Self:
        """With the error of the rules for buildings and openings too, unless this is a solid wall."""
        is_solid_wall = isinstance(structure, Wall) and not structure.openings
        facades = _file()["facades"].get(self.name)
        if is_solid_wall or not (self.known_error and facades):
            return self
        return replace(self, known_error=self.known_error._widened(FacadeError(**facades)))


def stored(traits: ModelTraits | None) -> dict[str, Any]:
    """The fields in which a result keeps them."""
    traits = traits or ModelTraits()
    error = traits.known_error
    return {"yields_in_tension": traits.yields_in_tension, "known_error": asdict(error) if error else None}


def key_of(builder_class: type) -> str:
    """What tells a class from its subclasses, which may keep its model's name."""
    return f"{builder_class.__module__}.{builder_class.__qualname__}"


@cache
def shipped() -> dict[str, KnownError]:
    """The error of each builder class that was scored, with its default options, by `key_of`."""
    return {key: KnownError(**figures) for key, figures in _file()["builders"].items()}


@cache
def _file() -> dict[str, Any]:
    return dict(json.loads((files(__package__) / FILE_NAME).read_text(encoding="utf-8")))
