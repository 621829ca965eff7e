"""The result of a code check."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, ClassVar, Literal

from ..codes.common.findings import Check, Clause, Language, Text, Topic
from ..codes.common.topics import COUPLING_BENDING, COUPLING_SHEAR
from .base import Result, Table, columns
from .check_rows import ActionRow, FloorRow, FootingRow, MaterialRow, OtherWall, StoreyRow, TieRow, WallRow
from .working import UnitSystem, figure, formula_of, numbers_of, plain_symbols, quantity, unit_of

Verdict = Literal["complies", "fails", "incomplete"]
VERDICTS: dict[Verdict, Text] = {
    "complies": Text("Complies with the checks that were made", "Cumple las verificaciones realizadas"),
    "fails": Text("Does not comply", "No cumple"),
    "incomplete": Text(
        "Compliance is not shown: nothing fails, but some checks could not be made",
        "No se demuestra el cumplimiento: nada falla, pero hay verificaciones que no pudieron hacerse",
    ),
}
SCOPE = Text(
    "This result covers only what was checked. The clauses that were not checked are listed.",
    "Este resultado abarca solo lo verificado. Se enumeran los requisitos que no se verificaron.",
)
_SHORT_SCOPE = Text(
    "only what was checked. The report and --json list the clauses that were not",
    "solo lo verificado. La memoria y --json enumeran los requisitos que no se verificaron",
)
_COUNTS = Text(
    "{passed} pass, {failed} fail, {left} not made",
    "{passed} cumplen, {failed} no cumplen, {left} sin verificar",
)
_SITE_NAMES = {"soil": "suelo", "zone": "zona", "region": "región"}
_MISSING_STEEL = Text(
    "Give its bars and its stirrups. The table of ties has what each tie needs.",
    "Indique sus barras y sus estribos. El cuadro de confinamientos da lo que requiere cada uno.",
)
_MISSING_BEAM_STEEL = Text(
    "Give the beam's bars and stirrups, or take the walls as cantilevers (--cantilevers).",
    "Indique las barras y los estribos de la viga, o considere los muros en voladizo (--cantilevers).",
)


def worst_of(outcomes: Iterable[bool | None]) -> bool | None:
    """False if any fails, or else None if any could not be made, or else True."""
    found = set(outcomes)
    return False if False in found else None if None in found else True


@dataclass(frozen=True)
class RuleResult:
    """One rule of a code, and its check at each place."""

    topic: Topic
    clause: Clause
    checks: list[Check]

    @property
    def passes(self) -> bool | None:
        return worst_of(check.passes for check in self.checks)

    @property
    def worst(self) -> Check:
        return max(self.checks, key=lambda check: check.severity)

    def having(self, passes: bool | None) -> list[Check]:
        """Its checks of one outcome."""
        return [check for check in self.checks if check.passes is passes]

    def remedy(self, check: Check) -> Text:
        """A check that has figures, and still could not be made, lacks its reinforcement."""
        if check.passes is None and check.steps:
            is_beam = self.topic.key in (COUPLING_BENDING.key, COUPLING_SHEAR.key)
            return _MISSING_BEAM_STEEL if is_beam else _MISSING_STEEL
        return self.topic.remedy


@dataclass(frozen=True, kw_only=True, repr=False)
class CheckResult(Result):
    """A building by a national code. The tables' names end in their units, which are SI.

    Attributes:
        code: The code's name, like "peru". `title` is its title in both languages.
        lang: The language of its report and its workbook. `units` is their system of units.
        spectrum: The spectrum's name. `spectrum_factors` has its values at the site.
        action: The working of the base shear, and the irregularities that raise it.
        live_share: The share of the live load in the weight.
        bearing_pressure_kPa: The soil's, if it was given.
        rules: Each rule with its clause, and its check at each place.
        materials: The strengths and moduli that were taken.
        floors: Each floor's weight and force.
        storeys: Each storey's shear, strength, wall density and drift in each direction.
        walls: Each bearing wall's loads, forces and strength. `other_walls` are those that bear no floor.
        ties: What each tie-column and tie-beam has, and what it needs.
        footings: The load at the foot of each wall, and the width of its footing.
        assumptions: What was chosen where the code leaves a choice.
        not_checked: The clauses that were not checked.
        notes: The `warnings` in both languages.

    Examples:
        >>> cm.CheckResult.kind
        'check'
    """

    kind: ClassVar[str] = "check"
    code: str
    title: Text
    lang: Language
    units: UnitSystem
    spectrum: str
    spectrum_factors: dict[str, float]
    action: ActionRow
    live_share: float
    bearing_pressure_kPa: float | None
    rules: list[RuleResult]
    materials: list[MaterialRow]
    floors: list[FloorRow]
    storeys: list[StoreyRow]
    walls: list[WallRow]
    other_walls: list[OtherWall]
    ties: list[TieRow]
    footings: list[FootingRow]
    assumptions: list[Text]
    not_checked: list[Text]
    notes: list[Text]

    @property
    def verdict(self) -> Verdict:
        """It is "incomplete" if nothing fails, but a check that the building needs could not be made."""
        passes = worst_of(rule.passes for rule in self.rules)
        return "incomplete" if passes is None else "complies" if passes else "fails"

    @property
    def complies(self) -> bool:
        """Whether every check was made and passes. It says nothing of the clauses in `not_checked`."""
        return self.verdict == "complies"

    @property
    def weight_kN(self) -> float:
        """The seismic weight."""
        return sum(floor.weight_kN for floor in self.floors)

    @property
    def base_shear_kN(self) -> float:
        """Of the design earthquake, with no load factor. In Peru it is the severe earthquake."""
        return sum(floor.force_kN for floor in self.floors)

    @property
    def checks(self) -> list[dict[str, Any]]:
        """A row for each check at each place, in SI units. `passes` is None if it could not be made."""
        return [self._row(rule, check) for rule in self.rules for check in rule.checks]

    def _row(self, rule: RuleResult, check: Check) -> dict[str, Any]:
        unit = unit_of(check.demand.measure if check.demand else "number", "si")
        demand, limit = (
            side and side.value and side.value / unit.size for side in (check.demand, check.limit)
        )
        return {
            "check": rule.topic.key,
            "title": rule.topic.title.say(self.lang),
            "clause": rule.clause.number,
            "standing": rule.clause.standing,
            "element": check.place.kind,
            "place": check.place.name,
            "storey": check.place.storey,
            "formula": plain_symbols(formula_of(check, "si")),
            "numbers": plain_symbols(numbers_of(check, "si")),
            "demand": demand,
            "limit": limit,
            "unit": unit.name,
            "ratio": check.ratio,
            "passes": check.passes,
            "remedy": "" if check.passes else rule.remedy(check).say(self.lang),
        }

    def count(self, passes: bool | None) -> int:
        """How many checks pass (True), fail (False) or could not be made (None)."""
        return sum(len(rule.having(passes)) for rule in self.rules)

    def _title(self) -> str:
        title = Text("Code check of {name} ({code})", "Verificación de {name} ({code})")
        return title.say(self.lang).format(name=self.name, code=self.title.say(self.lang))

    def summary(self) -> dict[str, str]:
        """The headline figures, as text by label, in the result's language."""
        weight, shear = (
            plain_symbols(quantity(1e3 * kN, "force", self.units))
            for kN in (self.weight_kN, self.base_shear_kN)
        )
        counts = _COUNTS.filled(passed=self.count(True), failed=self.count(False), left=self.count(None))
        lines = {
            Text("Result", "Resultado"): VERDICTS[self.verdict],
            Text("Checks", "Verificaciones"): counts,
            Text("Spectrum", "Espectro"): Text(self.spectrum, self.site_text("es")),
            Text("Weight", "Peso"): Text(weight, weight),
            Text("Base shear", "Cortante basal"): Text(shear, shear),
            Text("Scope", "Alcance"): _SHORT_SCOPE,
        }
        return {label.say(self.lang): value.say(self.lang) for label, value in lines.items()}

    def site_text(self, lang: Language) -> str:
        """The spectrum with the site's values, like "e030-2026: soil = S1; zone = 4; Z = 0.45"."""
        analysis, derived = self.inputs["analysis"], {name.lower() for name in self.spectrum_factors}
        values = {name: value for name, value in analysis["site"].items() if name not in derived}
        values |= self.spectrum_factors
        values = {
            name: figure(value) if isinstance(value, float) else value for name, value in values.items()
        }
        names = _SITE_NAMES if lang == "es" else {}
        listed = "; ".join(f"{names.get(name, name)} = {value}" for name, value in values.items())
        return f"{analysis['spectrum']}: {listed}" if listed else str(analysis["spectrum"])

    def _rows(self) -> dict[str, list[dict[str, Any]]]:
        tables = ("storeys", "walls", "ties", "footings", "floors", "materials")
        return {"checks": self.checks} | {
            name: [dict(vars(row)) for row in getattr(self, name)] for name in tables
        }

    def table_data(self) -> dict[str, Table]:
        """The `tables`, as plain lists by column."""
        return {name: columns([_flat(row) for row in rows]) for name, rows in self._rows().items()}

    def figures(self) -> dict[str, Any]:
        """The JSON keys of this kind of result."""
        return {
            "code": self.code,
            "spectrum": self.spectrum,
            "complies": self.complies,
            "verdict": self.verdict,
            "scope": SCOPE.say(self.lang),
            "weight_kN": self.weight_kN,
            "base_shear_kN": self.base_shear_kN,
            "irregularities": {name.en: factor for name, factor in self.action.irregularities},
            **self._rows(),
            "assumptions": [text.say(self.lang) for text in self.assumptions],
            "not_checked": [text.say(self.lang) for text in self.not_checked],
        }

    def to_xlsx(self, path: str | Path) -> Path:
        """Write the calculation report as a workbook, in the result's language and units.

        Args:
            path: The file. One that is there is replaced.

        Returns:
            The path that was written.

        Raises:
            InputError: It cannot be written.
        """
        from ..io.output import write_workbook
        from .check_tables import CheckTables

        return write_workbook(Path(path), CheckTables(self).sheets())


def _flat(row: dict[str, Any]) -> dict[str, Any]:
    """A row of single values. Points and outlines are left to the JSON."""
    flat: dict[str, Any] = {}
    for name, value in row.items():
        if isinstance(value, dict):
            flat |= {f"{name}_{key}": inner for key, inner in value.items()}
        elif isinstance(value, list):
            flat[name] = ", ".join(value)
        elif name not in ("ends_mm", "at_mm", "centre_mm", "outline_mm"):
            flat[name] = value
    return flat
