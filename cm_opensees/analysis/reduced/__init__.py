"""A reduced model: springs between rigid floors, derived from a full model's pushovers and modes.

| Module | Its one job |
|---|---|
| `derivation` | `reduce`: which pushes to make, and in what order the rest follows. Start here |
| `lines` | Which panels and columns share a spring |
| `rocking` | Which walls get a hinge, and how a push divides between their rocking and their shear |
| `backbones` | A spring's law: what its members bore in a push, and their own law beyond that |
| `periods` | Adjusting their first slopes to the full model's periods |
| `twisting` | The twist that the full model has and the springs lack |
| `fitting` | Reading the laws again until the pushovers agree |
| `agreement` | The check against the full model, and its warnings |
| `model` | `ReducedModel`, and its lean `shake` |
| `history` | A whole time history's result |
"""

from .derivation import reduce
from .model import Peaks, ReducedModel

__all__ = ["Peaks", "ReducedModel", "reduce"]
