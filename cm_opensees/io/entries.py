"""A wall as a file gives it, and faults that know their row."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Protocol

from ..structure.errors import Fault
from ..structure.explain import FieldFault
from ..structure.units import LENGTH, to_number

MOST_ALIKE = 5  # more faults of one kind in one column are given as one


@dataclass(frozen=True)
class RowFault(Fault):
    """A fault in a schedule's `row`. Those with the same `pattern` differ only in numbers and names."""

    row: int = 0
    pattern: str = ""


class SourceRow(Protocol):
    """The row that a wall came from. A `ScheduleRow` is one."""

    @property
    def line(self) -> int: ...
    @property
    def source(self) -> str: ...
    def fault(self, text: str, *fields: str) -> RowFault: ...
    def fields_behind(self, path: str) -> list[str]: ...


@dataclass(eq=False)
class WallEntry:
    """`values` is a [[walls]] table, or what stands for one. `lost` are its keys that are at fault."""

    values: Any
    row: SourceRow | None = None
    lost: set[str] = field(default_factory=set)

    def has(self, key: str) -> bool:
        return isinstance(self.values, dict) and key in self.values

    @property
    def name(self) -> Any:
        return self.values["name"] if self.has("name") else None

    def lose(self, key: str) -> None:
        """Take out a key that is at fault. The name stays, since faults are matched by it."""
        self.lost.add(key)
        if self.has(key) and key != "name":
            self.values = {name: value for name, value in self.values.items() if name != key}

    def stands_in(self, storey: int | None) -> bool:
        return storey is None or not self.has("storeys") or storey in (self.values["storeys"] or [storey])

    def may_be_near(self, other: WallEntry, distance: float) -> bool:
        """Whether the two may come within `distance` in plan. One whose ends are not known may."""
        try:
            spans = [(self._span(axis), other._span(axis)) for axis in (0, 1)]
        except (LookupError, TypeError, ValueError):
            return True
        is_apart = any(a[0] > b[1] + distance or b[0] > a[1] + distance for a, b in spans)
        return not is_apart or "length" in self.lost

    def _span(self, axis: int) -> list[float]:
        return sorted(to_number(self.values[end][axis], LENGTH) for end in ("start", "end"))

    def traced(self, fault: Fault, path: str) -> Fault:
        """A fault in this part of the wall, with its row and columns if it is from a schedule."""
        if not self.row:
            return fault
        named = f"wall '{self.name}': " if self.name else ""
        text = named + fault.in_wall if isinstance(fault, FieldFault) else fault.text
        return self.row.fault(text, *(self.row.fields_behind(path) if path else ()))

    @staticmethod
    def with_rows(fault: Fault, walls: Sequence[WallEntry]) -> Fault:
        """A fault of whole walls, after the rows of those that are from a schedule."""
        rows = [wall.row for wall in walls if wall.row]
        if not rows:
            return fault
        numbers = sorted(row.line for row in rows)
        place = f"{rows[0].source}, {name_rows(numbers)}"
        return RowFault(f"{place}: {fault.text}", fault.walls, fault.storey, numbers[0])


def name_rows(numbers: Sequence[int]) -> str:
    """Like "row 3", or "rows 3, 5 to 9"."""
    runs: list[list[int]] = []
    for number in sorted(set(numbers)):
        if runs and number == runs[-1][-1] + 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    texts = [f"{run[0]} to {run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs]
    return f"{'rows' if len(set(numbers)) > 1 else 'row'} {', '.join(texts)}"


def in_row_order(faults: Sequence[Fault]) -> list[Fault]:
    """The building file's faults, then the schedule's. One that fills a column is given once."""
    alike: dict[str, list[RowFault]] = defaultdict(list)
    for fault in dict.fromkeys(faults):
        if isinstance(fault, RowFault):
            alike[fault.pattern or fault.text].append(fault)
    of_rows: list[RowFault] = []
    for first, *others in alike.values():
        if len(others) < MOST_ALIKE:
            of_rows += [first, *others]
        else:
            likewise = name_rows([other.row for other in others])
            of_rows.append(replace(first, text=f"{first.text.rstrip('.')}. Likewise in {likewise}"))
    own = [fault for fault in faults if not isinstance(fault, RowFault)]
    return own + sorted(of_rows, key=lambda fault: fault.row)
