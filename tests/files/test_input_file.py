"""TOML files: clean, as Windows saves them, and wrong; and the examples to start from."""

import pytest

from cm_opensees.io.input_file import read_structure, read_with_notes
from cm_opensees.io.templates import write_example
from cm_opensees.structure import Building, InputError, TieColumn, Wall

WALL = """# Muro del baño
[masonry]
fm = 5.2
[concrete]
fc = 30
[steel]
fy = 420
[tie_column]
width = 150
bars = "4Ø10"
[tie_beam]
depth = 150
[wall]
thickness = 150
height = 2400
panels = [3000]
"""


@pytest.fixture
def read(tmp_path):
    def read(text):
        path = tmp_path / "wall.toml"
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return read_structure(path)

    return read


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(read, encoding, line_end):
    wall = read(WALL.replace("\n", line_end).encode(encoding))
    assert wall == read(WALL)
    assert (wall.tie_column.bars.count, wall.tie_column.bars.diameter, wall.panels) == (4, 10, (3000,))


@pytest.mark.parametrize(
    ("line", "field"),
    [
        ("bands = [2600]", r"wall\.bands: 2600"),
        ("openings = [{offset = 2800, width = 900, height = 2000}]", r"wall\.openings\[0\] does not fit"),
    ],
)
def test_a_part_that_does_not_fit_is_named_under_its_heading(read, line, field):
    with pytest.raises(InputError, match=field):
        read(WALL + line)


def test_no_break_spaces(read):
    assert read(WALL.replace(" ", "\xa0")) == read(WALL)


@pytest.mark.parametrize(
    ("height", "mm"), [("1.1 m", 1100), ("240cm", 2400), ("2.4 mts.", 2400), ("8 ft", 2438.4)]
)
def test_lengths_with_units(read, height, mm):
    assert read(WALL.replace("2400", f'"{height}"')).height == mm


@pytest.mark.parametrize(
    ("fm", "MPa"), [("65 kgf/cm2", 6.3743), ("65 Kg/cm²", 6.3743), ("5 N/mm2", 5), ("1000 psi", 6.8948)]
)
def test_stresses_with_units(read, fm, MPa):
    assert read(WALL.replace("5.2", f'"{fm}"')).masonry.fm == pytest.approx(MPa, rel=1e-4)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("fm = 5.2", "", r"masonry\.fm: is missing"),
        ("[steel]\nfy = 420", "", "steel: is missing"),
        ("thickness", "thikness", r"wall\.thikness: unknown key. Did you mean 'thickness'"),
        ("[masonry]", "[masonary]", "masonary: unknown table. Did you mean 'masonry'"),
        ("5.2", "-5.2", r"masonry\.fm: must be positive"),
        ("5.2", "nan", r"masonry\.fm: must be a finite number"),
        ("2400", "inf", r"wall\.height: must be a finite number"),
        ("2400", "true", r"wall\.height: must be a length"),
        ("5.2", '"5.2 m"', r"masonry\.fm: 'm' is not a unit of stress"),
        ("2400", '"2400 kN"', r"wall\.height: 'kN' is not a unit of length"),
        ("2400", '"2,4 m"', "ambiguous"),
        ("2400", "2.4", r"wall\.height: .*looks like metres"),
        ("[3000]", "[3000, 3]", r"wall\.panels\[1\]: .*looks like metres"),
        ("fy = 420", "fy = 4200", r"steel\.fy: .*kgf/cm2"),
        ("4Ø10", "12x25", r"tie_column\.bars: .*do not fit"),
        ("5.2", "5,2", "not valid TOML.*line 3.*'fm = 5,2'"),
        ("# Muro", "format_version = 2 #", "format_version: this release reads 1"),
        ("[wall]", "[building]\n[wall]", r"either a \[wall\] or a \[building\]"),
        ("[wall]", "[building]\nschedul = 'a.csv'", "Did you mean 'schedule'"),
        ("[wall]", "[building]\nschedule = 'a.csv'", r"a\.csv: there is no such file"),
        ("[wall]", "[building]\nschedule = 3", "must be a file's name"),
        ("[wall]", "[schedule]\n[building]", "no file is named"),
        ("# Muro", "\0\0\0\0 Muro\0", "is not"),
        pytest.param("[3000]", str([3000] * 101), r"wall\.panels: .*100", id="too many panels"),
        pytest.param("# Muro", "#" * 2_000_000, "limit of 2 MB", id="too large"),
        pytest.param("[3000]", "[" * 5000, "not valid TOML", id="too deep"),
        pytest.param("2400", "9" * 400, "finite", id="too long"),
    ],
)
def test_bad_input_names_the_file_and_the_field(read, old, new, message):
    with pytest.raises(InputError, match=rf"wall\.toml: .*{message}"):
        read(WALL.replace(old, new))


@pytest.mark.parametrize(
    ("name", "message"), [("none.toml", "no such file"), (".", "cannot be read"), ("a.csv", "building file")]
)
def test_what_is_not_an_input_file(tmp_path, name, message):
    with pytest.raises(InputError, match=message):
        read_structure(tmp_path / name)


@pytest.mark.parametrize(
    ("diameter", "spellings"),
    [
        (10, ["4x10", "4 Ø 10 mm", "4φ10", "4-10Ø", "4T10", "4 nos 10 dia"]),
        (9.525, ["4#3", "4-#3", "4 No. 3", "4 var. N°3", '4Ø3/8"', "4 varillas de 3/8", "4Ø⅜"]),
    ],
)
def test_bars(diameter, spellings):
    for bars in spellings:
        assert str(TieColumn(width=150, bars=bars).bars) == f"4x{diameter}"


@pytest.mark.parametrize("bars", ["410", "1 4x10", "2x10+2x12", "4#10", "0x10", "4x", "4x0.01"])
def test_bars_that_are_not_guessed(bars):
    with pytest.raises(InputError, match=r"^bars: "):
        TieColumn(width=150, bars=bars)


def test_stirrups():
    for stirrups in ("6@150", "Ø6 @ 15 cm", "6Ø@150 c/c", "R6@0.15m"):
        assert str(TieColumn(width=150, bars="4x10", stirrups=stirrups).stirrups) == "6@150"


def test_the_examples_are_one_house(tmp_path):
    (wall,) = write_example(tmp_path / "new" / "wall", "wall")
    assert wall.name == "wall.toml"
    assert isinstance(read_structure(wall), Wall)
    house = read_structure(*write_example(tmp_path, "building"))
    assert isinstance(house, Building)
    for folder, name in (("a", "house.toml"), ("b", "house.xlsx"), ("c", "house.csv")):
        written = write_example(tmp_path / folder / name, "schedule")
        assert sorted(written) == sorted((tmp_path / folder).iterdir())
        assert len(written) == (3 if folder == "a" else 2)
        assert read_with_notes(written[0]) == (house, [])


@pytest.mark.parametrize("kind", ["wall", "building"])
def test_the_examples_optional_lines_work(tmp_path, kind):
    (path,) = write_example(tmp_path, kind)
    text = path.read_text()
    for key in ("Em", "vm", "unit", "fyt", "openings"):
        text = text.replace(f"# {key} =", f"{key} =")
    path.write_text(text)
    assert read_structure(path).masonry.vm == 0.41


def test_an_example_overwrites_nothing_and_leaves_nothing(tmp_path):
    mine = tmp_path / "house-walls.xlsx"
    mine.write_text("mine")
    with pytest.raises(InputError, match=r"house-walls\.xlsx: already exists"):
        write_example(tmp_path / "house.toml", "schedule")
    with pytest.raises(InputError, match="cannot be written"):
        write_example(mine / "wall.toml", "wall")
    assert (list(tmp_path.iterdir()), mine.read_text()) == ([mine], "mine")
