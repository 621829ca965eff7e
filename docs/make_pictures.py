"""Draw the manual's pictures into docs/images/.

    python docs/make_pictures.py              # all of them
    python docs/make_pictures.py wall piers   # only these

`report` and `calculation` need Chromium or Chrome on the PATH, and `calculation` needs pdftoppm too.
"""

import argparse
import io
from pathlib import Path

import matplotlib.pyplot as plt
from matplotlib.figure import Figure
from pictures import analyses, checking, continuum, importing, members, models, out_of_plane, shaking, walls
from PIL import Image

IMAGES = Path(__file__).parent / "images"
PICTURES = {
    "overview": analyses.overview,
    "piers": walls.piers,
    "models": models.models,
    "members": members.members,
    "wall": walls.wall,
    "tests": analyses.tests,
    "continuum": continuum.cracks,
    "facades": continuum.facade_ratios,
    "plan": analyses.plan,
    "strengths": analyses.strengths,
    "backbone": analyses.backbone,
    "record": shaking.record,
    "loops": shaking.loops,
    "reduced": shaking.reduced,
    "rocking": shaking.rocking,
    "fragility": shaking.fragility,
    "import": importing.drafted,
    "report": analyses.report,
    "calculation": checking.calculation,
    "check_model": checking.model,
    "check_ties": checking.ties,
    "spectra": checking.spectra,
    "out_of_plane": out_of_plane.damage_plan,
    "mechanisms": out_of_plane.mechanisms,
    "floors": out_of_plane.floors,
}
DOTS_PER_INCH = 130


def as_image(figure: Figure) -> Image.Image:
    buffer = io.BytesIO()
    figure.savefig(buffer, dpi=DOTS_PER_INCH, bbox_inches="tight", facecolor="white")
    plt.close(figure)
    return Image.open(buffer)


def save_small(image: Image.Image, path: Path) -> None:
    """With a palette of 256 colours, a drawing takes a third of the room and looks the same."""
    paletted = image.convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=1)
    paletted.save(path, optimize=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("names", nargs="*", help=", ".join(PICTURES))
    names = parser.parse_args().names or list(PICTURES)
    if unknown := [name for name in names if name not in PICTURES]:
        parser.error(f"there is no picture {unknown[0]!r}. Choose from {', '.join(PICTURES)}")
    plt.switch_backend("agg")
    for name in names:
        picture, path = PICTURES[name](), IMAGES / f"{name}.png"
        save_small(as_image(picture) if isinstance(picture, Figure) else picture, path)
        print(f"{path.name}: {path.stat().st_size / 1e3:.0f} kB")


if __name__ == "__main__":
    main()
