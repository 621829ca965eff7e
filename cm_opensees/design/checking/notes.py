"""What a check assumes, leaves out and warns of, in English and in Spanish."""

from collections.abc import Iterable, Iterator

from ...codes.common.findings import Text
from ...codes.common.members import House
from ...codes.common.procedure import Procedure
from ...codes.spectra import Site
from ...structure import Building
from ...structure.doubts import Doubt, Weight
from ...structure.plausibility import IMPLAUSIBLE_TIES
from .spanish import in_both_languages

_MODEL = Text(
    "The model is linear. Each wall is a bar that bends and shears, with the tie-columns and the flanges of "
    "crossing walls in its transformed section. Beams that are listed between two walls of one line couple "
    "them. Nothing else does, so other walls are cantilevers.",
    "El modelo es lineal. Cada muro es una barra con deformación por flexión y por corte, cuya sección "
    "transformada incluye las columnas y las alas de los muros transversales. Las vigas declaradas entre dos "
    "muros de un mismo eje los acoplan. Los demás muros trabajan en voladizo.",
)
_WALLS = Text(
    "A wall takes earthquake forces only if the code counts it and it is continuous to the foundation. Its "
    "design force is the greatest with either accidental eccentricity, or with no torsion, at the worst "
    "angle of the earthquake.",
    "Un muro toma fuerza sísmica solo si la norma lo cuenta y es continuo hasta la cimentación. Su fuerza de "
    "diseño es la mayor con ambas excentricidades accidentales o sin torsión, para el ángulo más "
    "desfavorable del sismo.",
)
_STRENGTHS = Text(
    "The strengths of the input are taken as the code's specified values, and not as means, unless their "
    "scatter is given.",
    "Las resistencias de los datos se toman como valores especificados de la norma, y no como promedios, "
    "salvo que se indique su dispersión.",
)
_LIST = Text(
    "The walls have no coordinates, so the floors do not turn, and no irregularity in plan is found. A shear "
    "or a moment in the list replaces the computed one. Parapets, partitions and point weights add to the "
    "seismic weight, but not to any wall's load.",
    "Los muros no tienen coordenadas, por lo que los pisos no giran y no se detectan irregularidades en "
    "planta. El cortante o el momento de la lista sustituye al calculado. Los parapetos, los tabiques y "
    "los pesos concentrados se suman al peso sísmico, pero no a la carga de ningún muro.",
)
_FLEXIBLE = Text(
    "A flexible floor spans simply between the lines of wall, and each line takes its tributary weight.",
    "Un diafragma flexible se apoya simplemente entre los ejes de muros, y cada eje toma su peso tributario.",
)
_IDLE = Text(
    "A parapet, a gable or a low wall is a cantilever unless it has ties. A gable is taken as a rectangle.",
    "Un parapeto, un tímpano o un muro bajo trabaja en voladizo si no tiene arriostres. El tímpano se toma "
    "como un rectángulo.",
)
_NOT_CHECKED = (
    Text(
        "Slabs, stairs, lintels and beams under gravity load, and the bending of columns that stand alone.",
        "Losas, escaleras, dinteles y vigas por cargas de gravedad, y la flexión de las columnas aisladas.",
    ),
    Text(
        "The floors' strength in their own plane, and the isolation of partitions and sills from the walls.",
        "La resistencia de los diafragmas en su plano, y el aislamiento de tabiques y alféizares.",
    ),
    Text(
        "The foundations: their steel, their settlement, and their pressure in an earthquake.",
        "La cimentación: su refuerzo, su asentamiento y su presión durante el sismo.",
    ),
    Text(
        "Laps, hooks, cover, and the anchorage of walls, floors, roofs and tanks to one another. Wind.",
        "Empalmes, ganchos, recubrimientos y anclajes entre muros, losas, techos y tanques. El viento.",
    ),
)
_CONCRETE_WALLS = Text(
    "Concrete walls by the country's own concrete code: their boundary elements, detailing and sliding.",
    "Muros de concreto según la norma de concreto del país: elementos de borde, detalles y deslizamiento.",
)
_FOREIGN_SPECTRUM = Text(
    "The spectrum is not this code's own. Its greatest acceleration is taken as the code's plateau.",
    "El espectro no es el de esta norma. Su aceleración máxima se toma como la meseta de la norma.",
)
_NO_DEAD_LOAD = Text(
    "superimposed_dead is not given, so the floors have no finishes.",
    "No se indicó superimposed_dead, por lo que los pisos no tienen acabados.",
)
_STIRRUP_STEEL = Text(
    "steel.fyt is not given, so the stirrups are taken to yield at {fyt:g} MPa.",
    "No se indicó steel.fyt, por lo que se supone que los estribos fluyen a {fyt:g} MPa.",
)
_LIGHT_LIST = Text(
    "The listed walls carry only {share:.0f} % of the building's weight, so their axial loads and their "
    "footings may be too small. Check their loads and their tributary areas.",
    "Los muros de la lista soportan solo el {share:.0f} % del peso del edificio, por lo que sus cargas "
    "axiales y sus cimientos pueden quedar cortos. Revise sus cargas y sus áreas tributarias.",
)
LEAST_CARRIED = 0.9  # of the seismic weight, by the walls of a list
# The topics and the codes of the warnings that the checks cover.
_SAID_ELSEWHERE = {"floor loads", "high-gravity-stress", "unconfined-wall", *IMPLAUSIBLE_TIES}


def assumptions(code: Procedure, house: House) -> list[Text]:
    applying = [
        (not house.has_plan, _LIST),
        (any(floor.flexible for floor in house.floors), _FLEXIBLE),
        (any(face.stands_free for face in house.faces), _IDLE),
    ]
    return [_MODEL, _WALLS, _STRENGTHS, *(text for applies, text in applying if applies), *code.assumptions]


def not_checked(code: Procedure, house: House) -> list[Text]:
    has_concrete = any(wall.kind == "concrete" for wall in house.walls)
    return [*code.not_checked, *([_CONCRETE_WALLS] if has_concrete else []), *_NOT_CHECKED]


def warnings(
    code: Procedure, site: Site, building: Building, house: House, of_layout: Iterable[str]
) -> Iterator[Text]:
    """The doubts that bear on a check."""
    if site.family not in code.spectra:
        yield _FOREIGN_SPECTRUM
    else:
        yield from code.site_warnings(site.given)
    if "superimposed_dead" not in building.model_fields_set:
        yield _NO_DEAD_LOAD
    if "fyt" not in building.steel.model_fields_set:
        yield _STIRRUP_STEEL.filled(fyt=building.steel.fyt)
    carried = sum(wall.count * wall.load.total(house.live_share) for wall in house.walls if wall.storey == 1)
    if not house.has_plan and carried < LEAST_CARRIED * house.weight:
        yield _LIGHT_LIST.filled(share=100 * carried / house.weight)
    yield from map(in_both_languages, site.spectrum.warnings)
    for doubt in of_layout:
        if not isinstance(doubt, Doubt) or doubt.weight > Weight.UNCERTAIN:
            continue
        if _SAID_ELSEWHERE.isdisjoint((doubt.topic, doubt.code)):
            yield in_both_languages(doubt)
