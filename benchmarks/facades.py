"""Push the seeded façades and their solid walls, and store the strengths. Then run validation.py.

Give the names of models to repeat only those. The continuum takes about ten minutes, and the others one.
"""

import json
import sys
from pathlib import Path

from cm_opensees.io.output import write_text
from cm_opensees.validation.facades import scores
from cm_opensees.validation.facades.sample import facades

FORMAT_VERSION = 1
MODELS = (*scores.MODELS, "continuum")


def main(only):
    if unknown := set(only) - set(MODELS):
        sys.exit(
            f"{', '.join(sorted(unknown))}: there is no such model here. Give some of {', '.join(MODELS)}"
        )
    strengths = dict(scores.stored()) if only else {}
    structures = [structure for f in facades().values() for structure in (f.building, f.solid)]
    for model in only or MODELS:
        strengths[model] = {s.name: round(scores.strength(s, model), 2) for s in structures}
        print(f"{model}: done", flush=True)
    text = json.dumps({"format_version": FORMAT_VERSION, "strengths_kN": strengths}, indent=1)
    print("Written:", write_text(Path(scores.__file__).with_name(scores.FILE_NAME), text + "\n"))


if __name__ == "__main__":
    main(sys.argv[1:])
