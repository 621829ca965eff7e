"""The calibrated model as it is without each study, and its real pushovers of that study's walls."""

import json
from functools import cache
from importlib.resources import files
from typing import Any

from ...builders.calibrated import Constants, VDCalibratedBuilder

FILE_NAME = "left_out.json"


@cache
def _stored() -> dict[str, Any]:
    return dict(json.loads((files(__package__) / FILE_NAME).read_text(encoding="utf-8")))


class WithoutStudy(VDCalibratedBuilder):
    """The calibrated model, with the form and the constants that it gets without one `study`."""

    study: str

    def constants(self) -> Constants:
        return Constants.from_dict(_stored()["without"][self.study])
