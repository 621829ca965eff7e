"""Which linear solver suits a frame."""

from ..frame import Frame, Inelastic, Strut
from .materials import Command

SMALL = 40  # nodes
PENALTY = 1e11  # kN/m between a node and its floor: some 100,000 times the stiffness of a wall
TRANSFORMATION, BY_PENALTY = (
    ("constraints", "Transformation"),
    ("constraints", "Auto", "-userPenalty", PENALTY),
)


def constraints_command(frame: Frame, cycled: bool) -> Command:
    """`Transformation` is exact, but in a pushover it updates every member twice in each iteration."""
    if cycled or not any(isinstance(member, Inelastic) for member in frame.members):
        return TRANSFORMATION
    if frame.plane:
        return "constraints", "Plain"
    return BY_PENALTY if frame.anchored else TRANSFORMATION  # its added equations pay where fibres are


def solver_commands(frame: Frame, cycled: bool = False) -> list[Command]:
    if len(frame.nodes) <= SMALL:
        return [("numberer", "RCM"), ("system", "BandGeneral")]
    suits = _suits_sparse_sym(frame, share_equations=constraints_command(frame, cycled) != BY_PENALTY)
    return [("numberer", "Plain"), ("system", "SparseSYM" if suits else "UmfPack")]


def _suits_sparse_sym(frame: Frame, share_equations: bool) -> bool:
    """SparseSYM is much the fastest, but it has two faults that it does not report.

    It misassembles an element with two nodes tied to one floor, if they `share_equations` with it. And it
    corrupts memory if the equations fall into groups that no element joins.
    """
    if frame.has_loose_lines:  # their springs are no members, and may have either fault
        return False
    nodes, floors = frame.nodes, len(frame.nodes)
    group = list(range(floors + 1))

    def root(index: int) -> int:
        while group[index] != index:
            group[index] = group[group[index]]
            index = group[index]
        return index

    for member in frame.members:
        free = [index for index in member.nodes if nodes[index].floor != 0]
        tied = [nodes[index].floor for index in free if nodes[index].sways and nodes[index].floor]
        if share_equations and len(set(tied)) < len(tied):
            return False
        if not (isinstance(member, Strut) and member.sway):  # diagonals are absent under gravity
            for index in free[1:] + [floors] * bool(tied):
                group[root(index)] = root(free[0])
    return all(node.floor == 0 or root(index) == root(floors) for index, node in enumerate(nodes))
