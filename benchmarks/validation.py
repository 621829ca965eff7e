"""Score every model afresh. Write the errors that the package ships, and the tables of the docs.

Give the names of tables to write only those: `misses` runs the whole benchmark, and is the slow one.
"""

import sys
from pathlib import Path

import matplotlib

from cm_opensees.builders import known_errors
from cm_opensees.io.output import write_text
from cm_opensees.validation.pages import PAGES, rendered
from cm_opensees.validation.shipped_errors import known_errors_file

DOCS = Path(__file__).resolve().parents[1] / "docs"


def update(path, text):
    current = path.read_text(encoding="utf-8") == text
    write_text(path, text)
    print(f"{path}: {'up to date' if current else 'rewritten'}")


def main(only):
    if unknown := set(only).difference(*PAGES.values()):
        known = ", ".join(name for makers in PAGES.values() for name in makers)
        sys.exit(f"{', '.join(sorted(unknown))}: there is no such table. Give some of {known}")
    matplotlib.use("agg")
    update(Path(known_errors.__file__).with_name(known_errors.FILE_NAME), known_errors_file())
    for page, makers in PAGES.items():
        wanted = {name: make for name, make in makers.items() if name in only or not only}
        update(DOCS / page, rendered((DOCS / page).read_text(encoding="utf-8"), wanted))


if __name__ == "__main__":
    main(sys.argv[1:])
