"""A code check's tables for people to read, in its language and its units."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from ..codes.common.findings import Check, Clause, Place, Text
from ..codes.common.terms import Measure
from .base import Table
from .check import SCOPE, VERDICTS, CheckResult, RuleResult
from .store import FORMAT_VERSION
from .working import formula_of, numbers_of, plain_symbols, step_lines, unit_of

OUTCOMES = {
    True: Text("passes", "cumple"),
    False: Text("FAILS", "NO CUMPLE"),
    None: Text("not made", "sin verificar"),
}
STANDINGS = {
    "read": Text("read in the code's text", "leído en el texto de la norma"),
    "second hand": Text("second hand", "de fuente secundaria"),
    "derived": Text("not from this code", "ajeno a esta norma"),
}
_KINDS = {
    "building": Text("Building", "Edificio"),
    "wall": Text("Wall", "Muro"),
    "column": Text("Column", "Columna"),
    "beam": Text("Beam", "Viga"),
    "storey": Text("Direction", "Dirección"),
}
_ROLES = {
    "": Text("yes", "sí"),
    "opening": Text("no: it has an opening", "no: tiene un vano"),
    "short": Text("no: too short", "no: muy corto"),
    "unconfined": Text("no: not confined", "no: sin confinar"),
    "discontinuous": Text("no: not continuous", "no: discontinuo"),
    "out of reach": Text("no: no floor reaches it", "no: fuera del diafragma"),
}
MOST_CHARACTERS = 30_000  # in a cell
_MECHANICS = Text("Mechanics", "Mecánica")
STOREY, RESULT = Text("Storey", "Piso"), Text("Result", "Resultado")
# The size in N and mm of the unit that ends a field's name.
_SI = {
    "kN": 1e3,
    "kNm": 1e6,
    "mm": 1,
    "mm2": 1,
    "m2": 1e6,
    "MPa": 1,
    "kPa": 1e-3,
    "pct": 0.01,
    "m": 1,
    "m3": 1e-6,
}


class TableColumn(NamedTuple):
    """`value` is a row's field, or a function of the row.

    With a `measure`, a field's name ends in its unit, and a function gives N and mm.
    """

    heading: Text
    value: str | Callable[[Any], Any]
    measure: Measure | None = None


@dataclass(frozen=True)
class ReportTable:
    """A table. `outcomes` says of each row whether it passes."""

    title: str
    headings: list[str]
    units: list[str]
    rows: list[list[Any]]
    outcomes: list[bool | None]

    def by_column(self) -> Table:
        names = [
            f"{name} ({unit})" if unit else name for name, unit in zip(self.headings, self.units, strict=True)
        ]
        return {plain_symbols(name): [row[i] for row in self.rows] for i, name in enumerate(names)}


def _symbol(symbol: str, field: str, measure: Measure) -> TableColumn:
    return TableColumn(Text(symbol, symbol), field, measure)


def _needed(symbol: str, field: str, measure: Measure) -> TableColumn:
    return TableColumn(Text(f"{symbol} needed", f"{symbol} requerido"), field, measure)


def _centre_of_mass(index: int, axis: str) -> TableColumn:
    return TableColumn(Text(f"{axis}_CM", f"{axis}_CM"), lambda row: row.centre_mm[index], "length")


def _accidental_torque(axis: str) -> TableColumn:
    heading = Text(f"M_t ({axis})", f"M_t ({axis})")
    return TableColumn(heading, lambda row: 1e6 * row.accidental_torque_kNm[axis], "moment")


class CheckTables:
    """The tables that the report and the workbook share."""

    def __init__(self, result: CheckResult) -> None:
        self.result = result
        self._outcome = TableColumn(RESULT, lambda row: self.say(OUTCOMES[row.passes]))

    def say(self, text: Text) -> str:
        return text.say(self.result.lang)

    def clause(self, clause: Clause) -> str:
        return clause.number or self.say(_MECHANICS)

    def places(self, places: Iterable[Place]) -> str:
        """Like "Wall X1, X2 (storey 1, 2)". Names that are in the same storeys are listed together."""
        storeys: dict[tuple[str, str], list[int]] = {}
        for place in places:
            storeys.setdefault((place.kind, place.name), []).extend([place.storey] if place.storey else [])
        names: dict[tuple[str, str], list[str]] = {}
        for (kind, name), numbers in storeys.items():
            names.setdefault((kind, ", ".join(map(str, sorted(set(numbers))))), []).append(name)
        parts = []
        for (kind, listed), group in names.items():
            what = f"{self.say(_KINDS[kind])} {', '.join(group)}".strip()
            where = f"{self.say(STOREY).lower()} {listed}"
            parts.append(
                where if kind == "storey" and not any(group) else f"{what} ({where})" if listed else what
            )
        return "; ".join(parts)

    def _sheet(self, title: Text, columns: Sequence[TableColumn], records: Sequence[Any]) -> ReportTable:
        """A column of measures that has no value in any row is left out."""
        cells = [(column, [self._cell(column, record) for record in records]) for column in columns]
        kept = [(column, values) for column, values in cells if not column.measure or set(values) - {None}]
        return ReportTable(
            self.say(title),
            [self.say(column.heading) for column, _ in kept],
            [unit_of(column.measure, self.result.units).name if column.measure else "" for column, _ in kept],
            [list(row) for row in zip(*(values for _, values in kept), strict=True)],
            [getattr(record, "passes", True) for record in records],
        )

    def _cell(self, column: TableColumn, record: Any) -> Any:
        value = column.value(record) if callable(column.value) else getattr(record, column.value)
        if value is None or column.measure is None:
            return value
        size = 1.0 if callable(column.value) else _SI[column.value.rpartition("_")[2]]
        return value * size / unit_of(column.measure, self.result.units).size

    def materials(self) -> ReportTable:
        every = len(self.result.materials) == 1
        most = max(self.result.materials, key=lambda row: len(row.walls))
        rest = self.say(Text("all", "todos") if every else Text("all others", "los demás"))
        symbols = {
            "f′_m": "fm",
            "v′_m": "vm",
            "E_m": "Em",
            "G_m": "Gm",
            "f′_c": "fc",
            "E_c": "Ec",
            "f_y": "fy",
            "f_yt": "fyt",
        }
        columns = [
            TableColumn(Text("Walls", "Muros"), lambda row: rest if row is most else ", ".join(row.walls)),
            *(_symbol(symbol, f"{field}_MPa", "stress") for symbol, field in symbols.items()),
            _symbol("γ_m", "masonry_kN_per_m3", "unit_weight"),
            _symbol("γ_c", "concrete_kN_per_m3", "unit_weight"),
        ]
        rows = sorted(self.result.materials, key=lambda row: row is most)
        return self._sheet(Text("Materials", "Materiales"), columns, rows)

    def floors(self) -> ReportTable:
        kinds = {False: Text("rigid", "rígido"), True: Text("flexible", "flexible")}
        columns = [
            TableColumn(STOREY, "storey"),
            TableColumn(Text("Level", "Nivel"), "level_mm", "length"),
            TableColumn(Text("Diaphragm", "Diafragma"), lambda row: self.say(kinds[row.flexible])),
            TableColumn(Text("Area", "Área"), "area_m2", "plan_area"),
            TableColumn(Text("Dead load", "Carga muerta"), "dead_load_kPa", "pressure"),
            TableColumn(Text("Live load", "Carga viva"), "live_load_kPa", "pressure"),
            TableColumn(Text("Weight", "Peso"), "weight_kN", "force"),
            TableColumn(Text("Force", "Fuerza"), "force_kN", "force"),
        ]
        if self.result.floors[0].centre_mm:
            columns += [_centre_of_mass(index, axis) for index, axis in enumerate("xy")]
            columns += map(_accidental_torque, self.result.floors[0].accidental_torque_kNm)
        return self._sheet(Text("Floors", "Pisos"), columns, self.result.floors)

    def storeys(self) -> ReportTable:
        columns = [
            TableColumn(STOREY, "storey"),
            TableColumn(_KINDS["storey"], "direction"),
            TableColumn(Text("Shear", "Cortante"), "shear_kN", "force"),
            TableColumn(Text("Strength", "Resistencia"), "strength_kN", "force"),
            TableColumn(Text("Of masonry", "De albañilería"), "masonry_strength_kN", "force"),
            TableColumn(Text("Wall density", "Densidad"), "wall_density_pct", "percent"),
            TableColumn(Text("Required density", "Densidad requerida"), "required_density_pct", "percent"),
            TableColumn(Text("Drift", "Distorsión"), "drift_pct", "percent"),
            self._outcome,
        ]
        return self._sheet(Text("Storeys", "Entrepisos"), columns, self.result.storeys)

    def walls(self) -> ReportTable:
        concrete = self.say(Text(" (concrete)", " (concreto)"))
        sections: dict[Place, list[str]] = defaultdict(list)
        for number, rule in enumerate(self.result.rules, 1):
            for check in (check for check in rule.checks if not check.passes):
                sections[check.place].append(f"6.{number}")
        columns = [
            TableColumn(_KINDS["wall"], lambda row: row.wall + (concrete if row.kind == "concrete" else "")),
            TableColumn(STOREY, "storey"),
            *(
                [TableColumn(Text("Count", "Cantidad"), "count")]
                if any(w.count > 1 for w in self.result.walls)
                else []
            ),
            TableColumn(Text("Counted", "Se cuenta"), lambda row: self.say(_ROLES[row.left_out])),
            _symbol("L", "length_mm", "length"),
            _symbol("t", "thickness_mm", "size"),
            _symbol("P_D", "dead_load_kN", "force"),
            _symbol("P_L", "live_load_kN", "force"),
            _symbol("V", "shear_kN", "force"),
            _symbol("M", "moment_kNm", "moment"),
            _symbol("N_E", "axial_kN", "force"),
            TableColumn(Text("Strength", "Resistencia"), "strength_kN", "force"),
            TableColumn(
                Text("See", "Véase"), lambda row: ", ".join(sections[Place("wall", row.wall, row.storey)])
            ),
            self._outcome,
        ]
        return self._sheet(Text("Walls", "Muros"), columns, self.result.walls)

    def ties(self, kind: str) -> ReportTable:
        """Of the kind "column" or "beam"."""
        is_column = kind == "column"
        columns = [
            TableColumn(_KINDS[kind], "tie"),
            TableColumn(STOREY, "storey"),
            _symbol("b_c", "across_mm", "size"),
            _symbol("h_c", "along_mm", "size"),
            _symbol("A_c", "area_mm2", "area"),
            _needed("A_c", "required_area_mm2", "area"),
            *([_symbol("A_n", "core_mm2", "area")] if is_column and self.result.code == "peru" else []),
            _needed("A_n", "required_core_mm2", "area"),
            TableColumn(Text("Bars (mm)", "Barras (mm)"), "bars"),
            _symbol("A_s", "steel_mm2", "area"),
            _needed("A_s", "required_steel_mm2", "area"),
            TableColumn(Text("Stirrups (mm)", "Estribos (mm)"), "stirrups"),
            TableColumn(Text("s at most", "s máximo"), "required_stirrup_spacing_mm", "size"),
            TableColumn(Text("V_c code", "V_c norma"), "shear_kN", "force"),
            TableColumn(Text("V_c thesis", "V_c tesis"), "thesis_shear_kN", "force"),
            self._outcome,
        ]
        titles = Text("Tie-columns", "Columnas de confinamiento"), Text("Tie-beams", "Vigas de confinamiento")
        return self._sheet(
            titles[not is_column], columns, [tie for tie in self.result.ties if tie.kind == kind]
        )

    def footings(self) -> ReportTable:
        columns = [
            TableColumn(Text("Under", "Bajo"), lambda row: f"{self.say(_KINDS[row.kind])} {row.name}"),
            _symbol("P_D + P_L", "load_kN", "force"),
            _symbol("L", "length_mm", "length"),
            TableColumn(Text("Load per length", "Carga lineal"), "load_kN_per_m", "line_load"),
            TableColumn(Text("Width", "Ancho"), "width_mm", "length"),
        ]
        return self._sheet(Text("Footings", "Cimientos"), columns, self.result.footings)

    def _checks(self) -> Table:
        """Every check, with the whole of its working. Places of one storey that are alike share a row."""
        headings = (
            *(Text("Check", "Verificación"), Text("Clause", "Artículo"), Text("Source", "Fuente")),
            *(
                Text("Place", "Elemento"),
                STOREY,
                Text("Formula", "Fórmula"),
                Text("With numbers", "Con valores"),
            ),
            *(
                Text("Demand", "Demanda"),
                Text("Limit", "Límite"),
                Text("Unit", "Unidad"),
                Text("Ratio", "Razón"),
            ),
            *(RESULT, Text("Working", "Desarrollo"), Text("Section", "Sección")),
        )
        rows = []
        for number, rule in enumerate(self.result.rules, 1):
            alike: dict[tuple[Any, ...], list[Check]] = {}
            for check in rule.checks:
                figures = (step.value and f"{step.value:.6g}" for step in check.steps)
                sides = check.demand and check.demand.formula, check.limit and check.limit.formula
                key = (
                    sides,
                    check.place.kind,
                    check.place.storey,
                    check.passes,
                    *(s.formula for s in check.steps),
                    *figures,
                )
                alike.setdefault(key, []).append(check)
            rows += [[*self._check_row(rule, checks), f"6.{number}"] for checks in alike.values()]
        return {
            self.say(name): list(cells) for name, cells in zip(headings, zip(*rows, strict=True), strict=True)
        }

    def _check_row(self, rule: RuleResult, checks: list[Check]) -> list[Any]:
        check, units, names = checks[0], self.result.units, ", ".join(one.place.name for one in checks)
        unit, (given, worked) = (
            unit_of(check.demand.measure if check.demand else "number", units),
            step_lines(check.steps, units),
        )
        return [
            *(
                self.say(rule.topic.title),
                self.clause(rule.clause),
                self.say(STANDINGS[rule.clause.standing]),
            ),
            *(f"{self.say(_KINDS[check.place.kind])} {names}".strip()[:MOST_CHARACTERS], check.place.storey),
            *(plain_symbols(formula_of(check, units)), plain_symbols(numbers_of(check, units))),
            *(side and side.value and side.value / unit.size for side in (check.demand, check.limit)),
            *(
                unit.name,
                check.ratio,
                self.say(OUTCOMES[check.passes]),
                plain_symbols(" | ".join(given + worked)),
            ),
        ]

    def _summary(self) -> Table:
        result = self.result
        given, worked = step_lines(result.action.steps, result.units)
        lines: list[tuple[str, Any]] = [
            (self.say(Text("Name", "Nombre")), result.name),
            (self.say(Text("Code", "Norma")), self.say(result.title)),
            (self.say(RESULT), self.say(VERDICTS[result.verdict])),
            (self.say(Text("Scope", "Alcance")), self.say(SCOPE)),
            (self.say(Text("Base shear", "Cortante basal")), plain_symbols(" | ".join(given + worked))),
        ]
        for passes in (False, None):
            for rule in (rule for rule in result.rules if rule.having(passes)):
                checks, what = (
                    rule.having(passes),
                    f"{self.say(OUTCOMES[passes])}: {self.say(rule.topic.title)}",
                )
                lines.append(
                    (
                        what,
                        f"{self.say(rule.remedy(checks[0]))} {self.places(c.place for c in checks)}"[
                            :MOST_CHARACTERS
                        ],
                    )
                )
        for label, texts in (
            (Text("Warning", "Aviso"), result.notes),
            (Text("Not checked", "No verificado"), result.not_checked),
            (Text("Assumption", "Hipótesis"), result.assumptions),
        ):
            lines += [(self.say(label), self.say(text)) for text in texts]
        lines.append(("format_version", FORMAT_VERSION))
        items, values = zip(*lines, strict=True)
        return {
            self.say(Text("Item", "Concepto")): list(items),
            self.say(Text("Value", "Valor")): list(values),
        }

    def sheets(self) -> dict[str, Table]:
        """The workbook's, by title."""
        tables = (
            self.materials(),
            self.floors(),
            self.storeys(),
            self.walls(),
            self.ties("column"),
            self.ties("beam"),
        )
        return {
            self.say(Text("Summary", "Resumen")): self._summary(),
            self.say(Text("Checks", "Verificaciones")): self._checks(),
            **{sheet.title: sheet.by_column() for sheet in (*tables, self.footings())},
        }
