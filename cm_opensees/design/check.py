"""A whole building, or a list of its walls, by a national code."""

import math
from collections.abc import Mapping
from pathlib import Path

from ..codes.common.findings import Finding, Language
from ..codes.common.members import House
from ..codes.common.procedure import Analysis, Procedure
from ..codes.common.site_values import Given
from ..codes.procedures import PROCEDURES
from ..codes.spectra import SiteValues, SpectrumTable, site_of
from ..io.loading import load
from ..layout.axes import Axis, axes_at, main_directions
from ..results.check import CheckResult
from ..results.working import UnitSystem
from ..structure import Building, InputError, Wall
from ..structure.errors import require_choice, suggestion
from ..structure.plausibility import implausible_values
from ..structure.units import AREA, FLOOR_LOAD, number
from ..structure.wall_list import WallList
from .checking import judging, notes, tables
from .checking.earthquake import DesignEarthquake, direction_of
from .checking.elastic import ElasticModel
from .checking.list_house import ListedForces, apply_listed_forces, list_house
from .checking.plan_house import plan_house
from .checking.regularity import regularity_of

_LANGUAGES: dict[str, Language] = {"en": "en", "es": "es"}
_UNIT_SYSTEMS: dict[str, UnitSystem] = {"si": "si", "tf": "tf", "tonnes": "tf", "kgf": "tf", "mks": "tf"}
# The defaults that a code replaces with its own, or that no check uses.
_REPLACED = (".Em", ".Gm", ".Ec", "live_load_factor", "opening_rule", "hardening_ratio", "ultimate_strain")


def check(
    structure: Building | WallList | str | Path,
    code: str,
    *,
    spectrum: str | Path | SpectrumTable | None = None,
    soil: Given = None,
    pga: Given = None,
    zone: Given = None,
    site: SiteValues | None = None,
    factors: Mapping[str, Given] | None = None,
    bearing_pressure: float | str | None = None,
    floor_area: float | str | None = None,
    cantilevers: bool = False,
    lang: str = "en",
    units: str = "si",
    **site_values: Given,
) -> CheckResult:
    """Check a building by a national code, under the reduced forces of that code's static method.

    Args:
        structure: A building, a list of walls with no coordinates, or the file of either.
        code: "peru", "mexico", "colombia" or "eurocode".
        spectrum: As for `assess`. By default, the code's own: e030-2026, ntc, nsr10 or ec8.
        soil: In the spectrum's own classes.
        pga: The ground acceleration in g, times the importance factor. By default, the site's own.
        zone: The seismic zone, where the spectrum has zones.
        site: The spectrum's other values, like {"vs30": 420}.
        factors: The code's factors that you choose, like {"ip": 0.9}. The manual lists them.
        bearing_pressure: The soil's net allowable pressure in kPa, or with a unit like "1.5 kgf/cm2".
            With it, each footing gets a width.
        floor_area: The area of a floor in m², for a list of walls that has no tributary areas.
        cantilevers: Leave out the coupling of walls by the beams between them.
        lang: The report's language, "en" or "es".
        units: The report's units: "si", or "tf" for tonnes-force and kgf/cm². The result's are always SI.
        **site_values: More of the spectrum's values, like aa=0.25.

    Returns:
        Every check with its working, and what each tie needs. It `complies` only if every check that the
        building needs was made and passes. `cm.report` writes its calculation report.

    Raises:
        InputError: The structure cannot be read or cannot stand, or an argument is not valid.

    Examples:
        >>> corners = [(0, 0), (4000, 0), (4000, 3000), (0, 3000)]
        >>> room = cm.Building(
        ...     masonry={"fm": "65 kgf/cm2", "vm": "8.1 kgf/cm2"},
        ...     concrete={"fc": 21},
        ...     steel={"fy": 420},
        ...     tie_column={"width": 200, "bars": "4x10", "stirrups": "6@100"},
        ...     tie_beam={"depth": 200, "bars": "4x10", "stirrups": "6@100"},
        ...     storey_heights=[2600],
        ...     slab_thickness=120,
        ...     live=1,
        ...     walls=[
        ...         {"name": name, "start": corners[k - 1], "end": corners[k], "thickness": 130}
        ...         for k, name in enumerate("WSEN")
        ...     ],
        ... )
        >>> result = cm.check(room, "peru", zone=4, soil="S1")
        >>> result.complies, round(result.base_shear_kN / result.weight_kN, 3)
        (True, 0.375)
    """
    procedure = PROCEDURES[require_choice("code", str(code).lower(), PROCEDURES)]
    language = _LANGUAGES[require_choice("lang", str(lang).lower(), _LANGUAGES)]
    unit_system = _UNIT_SYSTEMS[require_choice("units", str(units).lower(), _UNIT_SYSTEMS)]
    pressure = (
        None
        if bearing_pressure is None
        else number("bearing_pressure", bearing_pressure, FLOOR_LOAD, 20, 5000)
    )
    area = None if floor_area is None else 1e6 * number("floor_area", floor_area, AREA, 1, 20_000)
    found = site_of(
        procedure.spectra[0] if spectrum is None else spectrum, soil, pga, site, zone=zone, **site_values
    )
    rules = procedure(found.spectrum, _read_factors(procedure, factors))
    structure = _read(structure)
    building = structure.unplaced if isinstance(structure, WallList) else structure
    live_share = max(building.live_load_factor, rules.live_share)

    listed: ListedForces = {}
    findings: list[Finding]
    if isinstance(structure, WallList):
        house, listed, findings = list_house(structure, rules, live_share, area)
        doubts = implausible_values(building)
    elif area:
        raise InputError("floor_area: is for a list of walls. A plan has its own, so leave it out")
    else:
        house, layout, findings = plan_house(building, rules, live_share, coupled=not cantilevers)
        doubts = layout.warnings
    if not house.walls:
        raise InputError("walls: none of them bears load, so there is nothing to check")

    axes = _axes(house)
    model = ElasticModel(house, rules, [direction_of(axis.angle_deg) for axis in axes])
    regularity = regularity_of(model, axes)
    action = rules.action(house, regularity)
    earthquake = DesignEarthquake(model, axes, action)
    apply_listed_forces(house, listed, rules.listed_shear_factor)
    strengths = {wall: judging.wall_strength(rules, house, wall) for wall in house.counted()}
    storeys = list(judging.storeys_of(rules, model, earthquake, strengths))
    accelerations = [
        force / (floor.weight or 1.0) for force, floor in zip(earthquake.forces, house.floors, strict=True)
    ]
    analysis = Analysis(house, regularity, action, storeys, accelerations)

    findings += [
        *judging.findings(rules, analysis, model, earthquake),
        *judging.gaps(rules, found, building, house),
    ]
    findings += judging.check_listed_shears(storeys, listed)
    results = judging.by_rule(findings)
    warnings = list(notes.warnings(rules, found, building, house, doubts))
    settings = {
        "code": rules.name,
        "spectrum": found.family,
        "site": {name: value for name, value in found.given.items() if value is not None},
        "factors": dict(rules.factors),
        "cantilevers": bool(cantilevers),
        "floor_area_m2": area and area / 1e6,
    }
    return CheckResult(
        name=structure.name,
        model="elastic",
        inputs={"building": structure.given(), "analysis": settings},
        defaults={key: value for key, value in structure.defaults().items() if not key.endswith(_REPLACED)},
        warnings=[text.en for text in warnings],
        code=rules.name,
        title=rules.title,
        lang=language,
        units=unit_system,
        spectrum=found.spectrum.name,
        spectrum_factors=dict(found.spectrum.factors),
        action=tables.action_row(analysis),
        live_share=live_share,
        bearing_pressure_kPa=pressure,
        rules=results,
        materials=tables.material_rows(rules, house),
        floors=list(tables.floor_rows(building, house, earthquake)),
        storeys=list(tables.storey_rows(rules, analysis, strengths, results)),
        walls=list(tables.wall_rows(house, earthquake, strengths, results)),
        ties=list(tables.tie_rows(house, results)),
        footings=list(tables.footing_rows(house, pressure and pressure / 1e3)),
        other_walls=tables.other_walls(building, results) if house.has_plan else [],
        assumptions=notes.assumptions(rules, house),
        not_checked=notes.not_checked(rules, house),
        notes=warnings,
    )


def _read(source: object) -> Building | WallList:
    structure = load(source) if isinstance(source, str | Path) else source
    if isinstance(structure, Wall):
        raise InputError("a code check needs a building or a list of walls. For one wall, use capacity")
    if not isinstance(structure, Building | WallList):
        raise InputError(f"{str(source)[:200]!r} is no file or structure. Give one, or what cm.load returns")
    return structure


def _read_factors(procedure: type[Procedure], factors: Mapping[str, Given] | None) -> dict[str, float]:
    if not isinstance(factors, Mapping | None):
        raise InputError('factors: must map names to values, like {"ip": 0.9}')
    options, read = {option.name: option for option in procedure.options}, {}
    for spelt, value in (factors or {}).items():
        name = str(spelt).strip().lower()[:40]
        if name not in options:
            raise InputError(f"factors: {procedure.name} has no factor '{name}'. {suggestion(name, options)}")
        read[name] = options[name].read(value)
    return read


def _axes(house: House) -> list[Axis]:
    """Along and across each main direction of the walls."""
    walls = house.counted() or house.walls
    angles = [math.degrees(math.atan2(wall.axis[1], wall.axis[0])) for wall in walls]
    mains = main_directions(angles, [wall.area * wall.count for wall in walls])
    return axes_at([main + across for main in mains for across in (0, 90)])
