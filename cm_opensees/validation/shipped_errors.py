"""The errors that the package ships: against the tested walls, and against the continuum on façades."""

import json
from dataclasses import asdict

from ..builders import BUILDERS, known_errors
from ..builders.known_errors import FacadeError, KnownError
from .facades import scores as facades
from .scorecard import error_of, quoted_scores, scored_models


def known_errors_file() -> str:
    """The text of the builders' file of known errors, measured afresh."""
    builders = {}
    for name in scored_models():
        error = error_of(list(quoted_scores(name).values()))
        builders[known_errors.key_of(BUILDERS[name])] = _rounded(error)
    on_facades = {name: _rounded(facades.error(name)) for name in facades.MODELS}
    data = {"format_version": known_errors.FORMAT_VERSION, "builders": builders, "facades": on_facades}
    return json.dumps(data, indent=1) + "\n"


def _rounded(error: KnownError | FacadeError) -> dict[str, float]:
    return {field: round(value, 4) for field, value in asdict(error).items()}
