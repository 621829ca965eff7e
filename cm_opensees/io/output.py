"""Files out. Each is written whole or not at all, and users' text stays text in it."""

import csv
import io
import os
import re
import uuid
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from itertools import chain, count
from pathlib import Path
from typing import Any

from ..structure import InputError

Columns = Mapping[str, Sequence[Any]]
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A temporary path that takes the place of `path` only once the block has ended well."""
    draft = path.with_name(f".{path.stem[:80]}.{uuid.uuid4().hex[:8]}{path.suffix}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        yield draft
        with draft.open("rb+") as file:
            os.fsync(file.fileno())
        draft.replace(path)
    except OSError as error:
        raise InputError(f"{path}: cannot be written ({error.strerror}). Choose another place") from None
    finally:
        with suppress(OSError):
            draft.unlink()


def write_text(path: Path, text: str, encoding: str = "utf-8") -> Path:
    with replacing(path) as draft:
        draft.write_text(text, encoding=encoding, errors="replace", newline="")
    return path


def free_path(path: Path) -> Path:
    """The path or, if a file is there, the first free one with a number: plan-2.dxf."""
    numbered = (path.with_stem(f"{path.stem}-{number}") for number in count(2))
    return next(own for own in chain([path], numbered) if not os.path.lexists(own))


def one_line(text: str) -> str:
    """Users' text, with a space for each line end or control character."""
    return "".join(character if character.isprintable() else " " for character in text)


def inert(value: Any) -> Any:
    """Text that a spreadsheet would take for a formula gets an apostrophe before it."""
    risky = isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{value}" if risky and value not in ("-x", "-y") else value


def write_csv(path: Path, table: Columns) -> Path:
    text = io.StringIO()
    lines = [list(table), *zip(*table.values(), strict=True)]
    csv.writer(text, lineterminator="\n").writerows(map(inert, line) for line in lines)
    content = text.getvalue()
    return write_text(path, content, "utf-8" if content.isascii() else "utf-8-sig")  # Excel needs the mark


def write_workbook(path: Path, sheets: Mapping[str, Columns]) -> Path:
    from openpyxl import Workbook
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = Workbook()
    book.remove(book.active)
    for title, table in sheets.items():
        sheet = book.create_sheet(title[:31])
        sheet.freeze_panes = "A2"
        for column, (name, values) in enumerate(table.items(), 1):
            for row, value in enumerate((name, *values), 1):
                if value is None or isinstance(value, int | float):
                    sheet.cell(row, column, value)
                else:
                    sheet.cell(row, column, _CONTROL.sub(" ", str(value))).data_type = "s"
            sheet.cell(1, column).font = Font(bold=True)
            longest = max(len(text) for text in (name, *values) if isinstance(text, str))
            sheet.column_dimensions[get_column_letter(column)].width = min(max(longest + 2, 10), 100)
    with replacing(path) as draft:
        book.save(draft)
    return path
