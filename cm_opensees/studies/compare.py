"""One structure, pushed with several models."""

from collections.abc import Mapping, Sequence
from typing import Any

from ..analysis.api import Model, PushJob
from ..builders import PUBLISHED_MODELS, Builder, builder_for
from ..results.comparison import Comparison
from ..structure import InputError, Structure
from .parallel import run_pushovers


def labelled(models: Model | Sequence[Model] | Mapping[str, Model]) -> dict[str, Model]:
    """Models by label: their own names, numbered where one comes twice."""
    if isinstance(models, Mapping):
        by_label = dict(models)
    else:
        by_label = {}
        for model in [models] if isinstance(models, str | Builder) else models:
            name = builder_for(model).name
            count = sum(builder_for(other).name == name for other in by_label.values())
            by_label[f"{name} {count + 1}" if count else name] = model
    if not by_label:
        raise InputError("models: is empty. Give at least one")
    return by_label


def compare(
    structure: Structure,
    models: Sequence[Model] | Mapping[str, Model] = PUBLISHED_MODELS,
    direction: str = "x",
    *,
    workers: int | None = None,
    **settings: Any,
) -> Comparison:
    """Push one structure with each of several models.

    Args:
        structure: A wall or a building.
        models: Names or builders, or a dict of them by label. By default, the four published models.
        direction: "x", "-x", "y" or "-y" of the plan.
        workers: The number of processes in which a building's models run. By default, one for each core.
        **settings: Those of `pushover`, for every model.

    Returns:
        Each model's pushover by its label, with a table of their strengths in kN and displacements in mm.

    Raises:
        InputError: The structure, a model or a setting is not valid.
        EngineError: OpenSees cannot be loaded.

    Examples:
        >>> models = {"published": "vdsm", "weaker": cm.VDStrutBuilder(fss=1.0)}
        >>> comparison = cm.compare(cm.specimen("S3"), models)
        >>> comparison["weaker"].peak_base_shear_kN < comparison["published"].peak_base_shear_kN
        True
    """
    by_label = labelled(models)
    jobs = [PushJob(structure, m, direction, **settings) for m in by_label.values()]
    return Comparison.of(dict(zip(by_label, run_pushovers(jobs, workers), strict=True)))
