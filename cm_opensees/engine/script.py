"""The commands and steps of an analysis, as a script that needs only OpenSeesPy."""

import inspect
import textwrap
from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import Any

from . import port
from .domain import ALGORITHMS, REFERENCE, SLIDES, Step
from .materials import Command

FORMAT_VERSION = 1
_OWN_CALLS = {"load step": "load", "push": "push", "slide": "slide"}  # functions of the script itself

_IMPORTS = """\
import ctypes
import importlib.util
import pathlib
{port}

# OpenSeesPy 3.7 for Linux ships its own BLAS, but does not find it.
if spec := importlib.util.find_spec("openseespylinux"):
    for blas in pathlib.Path(spec.origin).parent.glob("lib/libblas.so.3"):
        ctypes.CDLL(str(blas), mode=ctypes.RTLD_GLOBAL)

# OpenSeesPy for Linux starts MPI, which listens on a TCP port that nothing here needs.
sockets = open_sockets()
import openseespy.opensees as ops  # noqa: E402

if ops.getNP() == 1:
    close_new_port(sockets)
"""

_LOADING = '''\
def solve(first="newton"):
    """One step, by the first algorithm that converges."""
    for name in dict.fromkeys([first, *ALGORITHMS]):
        arguments, iterations, looser = ALGORITHMS[name]
        ops.test("NormUnbalance", looser * TOLERANCE, iterations)
        ops.algorithm(*arguments)
        if ops.analyze(1) == 0:
            return True
    return False


def load(increment):
    ops.integrator("LoadControl", increment)
    if not solve():
        raise SystemExit("A load step did not converge.")
'''

_PUSHING = '''\
curve = []  # roof displacement (mm) and base shear (kN)


def aim(gauge, dof, drift, areas):
    """The next step raises a gauge's drift ratio. `areas` are what is left of struts and of fibres."""
    ops.integrator("DisplacementControl", gauge, dof, drift)
    ops.initialize()
    for part, area in (areas or {}).items():
        ops.setParameter("-val", area, "-ele", *((part, "A") if isinstance(part, int) else part))


def push(gauge, dof, drift, first="newton", areas=None, halvings=4):
    """One step, or smaller ones if need be."""
    aim(gauge, dof, drift, areas)
    if solve(first):
        del curve[len(curve) - (drift == 0) :]  # a new equilibrium at the same drift replaces the last
        curve.append((1000 * abs(ops.nodeDisp(ROOF, ROOF_DOF)), REFERENCE * ops.getTime()))
        print("{:9.3f} mm {:11.3f} kN".format(*curve[-1]))
    elif halvings:
        push(gauge, dof, drift / 2, first, halvings=halvings - 1)
        push(gauge, dof, drift / 2, first, halvings=halvings - 1)
    else:
        finish()
        raise SystemExit("The pushover did not converge: the curve is incomplete.")


def slide(gauge, dof, drift, areas, iterations):
    """A few damped iterations that are kept out of balance, on the way across a collapse."""
    aim(gauge, dof, drift, areas)
    ops.test("FixedNumIter", iterations)
    ops.algorithm(*ALGORITHMS["heavily damped"][0])
    ops.analyze(1)
    curve.append((0.0, 0.0))  # the next push replaces it


def finish():
    print("Peak base shear in kN:")
    print(f"{max((shear for _, shear in curve), default=0):.3f}")
'''


def literal(value: Any) -> str:
    if isinstance(value, float):
        text = f"{value:.12g}"
        return text if set(text) & set(".e") else text + ".0"
    return f'"{value}"' if isinstance(value, str) else str(value)


def comment(text: str) -> str:
    """Users' text on one line of printable ASCII, so that it cannot leave its comment."""
    return "# " + text.encode("unicode_escape").decode("ascii")


def wrapped(line: str) -> str:
    """A call or a list, on as many lines as it needs."""
    return textwrap.fill(line, 110, subsequent_indent="    ", break_on_hyphens=False, break_long_words=False)


def table(name: str, entries: Mapping[str, Any]) -> str:
    """A dictionary of our own, with an entry on each line."""
    lines = [f"    {key!r}: {value!r},".replace("'", '"') for key, value in entries.items()]
    return "\n".join([f"{name} = {{", *lines, "}"])


def _line(entry: Command | Step) -> str:
    if isinstance(entry, Step):
        extras = [entry.algorithm, entry.areas][: 2 if entry.areas else entry.algorithm != "newton"]
        where, slides = (entry.gauge.node, entry.gauge.dof, entry.increment), SLIDES.get(entry.algorithm)
        entry = ("slide", *where, entry.areas, slides) if slides else ("push", *where, *extras)
    if entry[0] == "#":
        return "\n" + comment(entry[1])
    call = _OWN_CALLS.get(entry[0], f"ops.{entry[0]}")
    return wrapped(f"{call}({', '.join(map(literal, entry[1:]))})")


def preamble(kind: str, units: str, heading: Sequence[str]) -> list[str]:
    """The comments and the imports with which every script starts."""
    port_code = inspect.getsource(port).split('"""', 2)[2].strip()  # all but its docstring
    return [
        f"# A {kind} written by cm-opensees (format_version {FORMAT_VERSION}). Units: {units}.",
        "# It takes the steps that suited this model. If you change the model, make them smaller.",
        *map(comment, heading),  # not in the first two lines, where Python looks for an encoding
        _IMPORTS.format(port=port_code + "\n"),
    ]


def opening(kind: str, heading: Sequence[str], tolerance: float) -> list[str]:
    """The lines with which a frame's script starts: up to the functions that apply its gravity load."""
    return [
        *preamble(kind, "kN and m", heading),
        f"TOLERANCE = {tolerance!r}  # unbalanced kN and kNm",
        table("ALGORITHMS", ALGORITHMS),
        "\n\n" + _LOADING + "\n",
    ]


def commands(history: Sequence[Command | Step]) -> list[str]:
    """The lines that repeat all that a domain built and solved."""
    lines, named = ["\nops.wipe()"], None
    for pushing, entries in groupby(history, lambda entry: isinstance(entry, Step)):
        lines += ["\n# The pushover: gauge, its degree of freedom, and the step in drift ratio"] * pushing
        for line in map(_line, entries):
            if line != named:  # the pieces of one member share a comment
                lines.append(line)
            named = line if line.startswith("\n#") else named
    return lines


def script(
    history: Sequence[Command | Step], heading: Sequence[str], tolerance: float, roof: tuple[int, int]
) -> str:
    """A pushover's. `roof` is the node and the degree of freedom whose displacement is printed."""
    lines = [
        *opening("pushover", heading, tolerance),
        f"REFERENCE = {REFERENCE!r}  # kN of lateral load at a load factor of 1",
        f"ROOF, ROOF_DOF = {roof[0]}, {roof[1]}",
        _PUSHING,
        *commands(history),
    ]
    return "\n".join([*lines, "finish()", ""])
