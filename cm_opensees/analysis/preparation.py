"""From a structure to the frame that a nonlinear analysis runs.

A builder cannot know the forces in its frame. So the frame first bears its gravity load elastically, and the
beams whose bars were not given get those that these forces need.
"""

from dataclasses import replace

from ..builders import Builder
from ..builders.beams import reinforce, with_beam_hinges
from ..engine.domain import live
from ..frame import Frame
from ..layout import lay_out
from ..layout.model import ASSUMED_FLEXIBLE, Notes
from ..results.base import Table
from ..results.cases import overstress_text
from ..structure import InputError, Structure
from ..structure.doubts import Doubt, DoubtKind, Weight
from . import forces
from .audit import Audit
from .damage_monitor import DamageMonitor
from .section_limits import section_limits
from .static import settle

_NO_STIRRUPS = DoubtKind(
    "column-without-stirrups",
    Weight.CONSERVATIVE,
    "no stirrups are given, so none are counted, and the column may drop its load as soon as it shears",
    'Give them, like stirrups = "8@150"',
)

TAKEN_AS_RIGID = DoubtKind(
    "light-floor-taken-as-rigid",
    Weight.UNSAFE,
    "is so light that it is probably flexible, but this analysis takes it as rigid",
    'Use assess, which models a flexible floor. If it is braced and anchored, give it diaphragm = "rigid"',
)


def require_members(builder: Builder) -> None:
    """Refuse a model that has a pushover and no other analysis."""
    if builder.pushover_only:
        raise InputError(
            f"model: {builder.name} has only a pushover, whose ultimate drift is unreliable. "
            "Use it with pushover, compare or export, and use vdsm-calibrated here"
        )


def prepared(builder: Builder, structure: Structure, audited: bool = False) -> Frame:
    """The builder's frame, with beams that can fail, and with the limits of its sections.

    A `Wall` with no wide openings has no such beams. It needs the limits only if it is to be `audited`.
    """
    require_members(builder)
    frame, layout = builder.build(structure), lay_out(structure, builder.building_rules)
    plain_wall = layout.whole_wall and not any(panel.openness for panel in layout.panels)
    if not builder.nonlinear or (plain_wall and not audited):
        return frame
    with live(frame.elastic()) as domain:
        settle(domain)
        domain.refine()
        under_gravity = forces.read_forces(domain)
    notes = Notes()
    for column in layout.columns:
        if column.kind == "column" and column.section.tie.stirrups is None:
            notes.add(column.name, _NO_STIRRUPS())
    beams = reinforce(layout, frame, forces.beam_forces(frame, under_gravity), notes)
    return replace(
        with_beam_hinges(frame, beams),
        limits=section_limits(layout, frame, beams, under_gravity),
        warnings=frame.warnings + notes.sentences(),
    )


def having_built(builder: Builder, structure: Structure) -> Builder:
    """A copy of a builder that keeps its frame of this structure, for a study that analyses it many times."""
    return _with_frame(builder, structure, prepared(builder, structure, audited=True))


def keeping_frame(builder: Builder, structure: Structure) -> Builder:
    """A copy of a builder that keeps the frame which `frame_of` gives, so that it is prepared only once."""
    return _with_frame(builder, structure, frame_of(builder, structure))


def _with_frame(builder: Builder, structure: Structure, frame: Frame) -> Builder:
    copy = builder.model_copy()
    copy._built = structure, frame
    return copy


def frame_of(builder: Builder, structure: Structure) -> Frame:
    """The frame that the builder keeps for this very structure, or else a new one. Do not change it."""
    if builder._built and builder._built[0] is structure:
        return builder._built[1]
    return prepared(builder, structure)


def gravity_table(frame: Frame) -> Table:
    """The members' forces that `gravity` would give, from those that an audited frame keeps."""
    assert frame.limits
    kept = [list(own) for own in frame.limits.under_gravity]
    return forces.member_table(replace(frame, members=frame.members[: len(kept)]), kept)  # hinges came later


def require_standing(frame: Frame) -> None:
    """Refuse to shake a structure that falls under gravity alone. A pushover reports that itself."""
    if frame.limits is None:
        return
    audit, monitor = Audit(frame, frame.limits), DamageMonitor(frame, 0)
    with live(frame) as domain:
        if domain.apply_gravity():
            monitor.read(domain)
            audit.check(domain, [0.0], monitor.new_events())
        else:
            audit.blame_for_gravity()
    if over := audit.fall:
        raise InputError(
            f"{overstress_text(over)}, so the structure falls before any earthquake. "
            "Check that member's size, its bars and its load"
        )


def for_shaking(builder: Builder, structure: Structure) -> Builder:
    """A builder whose frame has rigid floors, as cycles, time histories and reduced models need.

    Raises:
        InputError: If a floor is declared flexible. One that is only assumed so gets a warning.
    """
    layout = lay_out(structure)
    flexible = {
        f"floor {k}": floor
        for k, floor in enumerate(layout.floors, 1)
        if floor.flexible and floor.loose_lines
    }
    if declared := [name for name, floor in flexible.items() if not floor.assumed]:
        raise InputError(
            f"diaphragm: {declared[0]} is flexible, and cycles, time histories and fragility curves can "
            "model only rigid floors. Use assess, pushover or modal, which model a flexible one"
        )
    if not flexible:
        return builder
    frame, copy = frame_of(builder, structure).with_rigid_floors(), builder.model_copy()
    codes = ASSUMED_FLEXIBLE.code, TAKEN_AS_RIGID.code
    others = [
        warning for warning in frame.warnings if not (isinstance(warning, Doubt) and warning.code in codes)
    ]
    copy._built = structure, replace(frame, warnings=[TAKEN_AS_RIGID().at(list(flexible)), *others])
    return copy
