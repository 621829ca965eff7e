"""Text on the terminal."""

import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any


def plain(text: str) -> str:
    """Users' text, with nothing in it that a terminal would obey."""
    return "".join(c if c.isprintable() or c == "\n" else " " for c in text)


def say(text: str, error: bool = False) -> None:
    stream = sys.stderr if error else sys.stdout
    encoding = stream.encoding or "utf-8"
    print(plain(text).encode(encoding, "replace").decode(encoding), file=stream)


def _cell(value: Any) -> str:
    if isinstance(value, float):
        digits = 1 if abs(value) >= 100 else 2 if abs(value) >= 1 else 3
        return f"{round(value, digits) + 0.0:.{digits}f}"
    return "-" if value is None else plain(str(value)).replace("\n", " ")


def say_table(
    table: Mapping[str, Sequence[Any]], headings: Mapping[str, str] | None = None, most: int = 1000
) -> None:
    """Print the columns that `headings` names, or all. No cell is ever cut to fit the terminal."""
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    headings = {k: v for k, v in (headings or {name: name for name in table}).items() if k in table}
    shown = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for name, heading in headings.items():
        numeric = all(value is None or isinstance(value, int | float) for value in table[name])
        shown.add_column(Text(heading), justify="right" if numeric else "left")
    rows = list(zip(*(table[name] for name in headings), strict=True))
    for row in rows[:most]:
        shown.add_row(*(Text(_cell(value)) for value in row))
    console = Console(width=1000)
    with console.capture() as captured:
        console.print(shown)
    lines = [line.rstrip() for line in captured.get().splitlines()]
    say("\n".join(["", *lines]))
    if len(rows) > most:
        say(f"and {len(rows) - most} more: --json and --out give them all")


@contextmanager
def status(text: str) -> Iterator[Callable[[str], None]]:
    """A spinner with a line of text on stderr, only if that is a terminal. Yields what changes the text."""
    if not sys.stderr.isatty():
        yield lambda _: None
        return
    from rich.console import Console
    from rich.live import Live
    from rich.spinner import Spinner
    from rich.text import Text

    spinner = Spinner("dots", Text(plain(text)))
    with Live(spinner, console=Console(stderr=True), transient=True, refresh_per_second=10) as live:

        def update(new: str) -> None:
            spinner.update(text=Text(plain(new)))
            live.refresh()  # OpenSees holds the interpreter, so the display's own thread seldom runs

        yield update
