"""From solids to a structure: contacts, joints, supports, spans, and the path of each to the ground."""

import numpy as np

from ifccheck.basics.arrays import Floats
from ifccheck.basics.notes import Hold, Notes
from ifccheck.basics.units import Dim
from ifccheck.framing.assembly import assemble
from ifccheck.framing.bars import make_bars
from ifccheck.framing.bases import bear_columns
from ifccheck.framing.bearings import BeamBearings, bear_braces
from ifccheck.framing.bracing import far_from_work_points, join_braces
from ifccheck.framing.carriers import Carriers
from ifccheck.framing.contacts import find_contacts
from ifccheck.framing.continuity import assume_posts
from ifccheck.framing.derived import as_derived
from ifccheck.framing.duplicates import find_duplicates
from ifccheck.framing.findings import report_unsupported
from ifccheck.framing.grounding import Grounding
from ifccheck.framing.joining import add_floors, join_frame, loosely_joined, reaches
from ifccheck.framing.kinds import find_braces
from ifccheck.framing.losses import Losses
from ifccheck.framing.naming import Namer
from ifccheck.framing.piercing import find_piercings, join_piercings
from ifccheck.framing.placing import place_nodes, slivers
from ifccheck.framing.remarks import report_assumptions, report_duplicates, report_props, report_transfers
from ifccheck.framing.seats import seat_walls, under_slabs
from ifccheck.framing.skeleton import Skeleton
from ifccheck.framing.stated import model_supports, project_supports
from ifccheck.framing.structure import Structure
from ifccheck.framing.surroundings import Surroundings, in_order
from ifccheck.framing.tolerances import Tolerances
from ifccheck.model import Model
from ifccheck.project.settings import Settings


def frame(model: Model, settings: Settings, notes: Notes) -> Structure:
    limits = settings.rules.table("framing", Tolerances)
    near = Surroundings(model)
    skeleton, nodes, duplicates, floors = _build(model, near, settings, limits, notes)
    seats = seat_walls(skeleton, nodes, near, limits)
    slabs = under_slabs(skeleton, nodes, near, limits)

    grounding = Grounding(skeleton, nodes, Losses(skeleton, nodes, near, limits), near.keys, limits)
    grounding.assumed += assume_posts(skeleton, floors, limits)
    grounding.posts = {end for assumed in grounding.assumed for end in assumed.ends}
    for footing in model.footings:
        if footing.key in near.index:
            grounding.rests(footing.key)
    grounding.seat_walls(seats)
    grounding.rest_slabs(slabs)
    grounding.solve()

    structure = assemble(model, grounding, near, seats, slabs, duplicates)
    names = Namer(model, structure, settings.units)
    report_unsupported(grounding, structure, names, notes)
    report_duplicates(duplicates, names, notes)
    report_transfers(grounding, structure, names, notes)
    report_props(grounding, names, notes)
    report_assumptions(grounding, structure, names, notes)
    return structure


def _build(
    model: Model, near: Surroundings, settings: Settings, limits: Tolerances, notes: Notes
) -> tuple[Skeleton, Floats, dict[int, int], set[int]]:
    """The skeleton, its nodes, the duplicates left out of it, and the nodes at which a slab alone meets a column."""
    bars = make_bars(in_order(model.members))
    if derived := as_derived(model, bars, near, settings, limits, notes):
        return *derived, {}, set()
    reach = reaches(bars, near, limits)
    contacts = find_contacts(bars, reach, limits.touch)
    if duplicates := find_duplicates(bars, contacts):
        keep = ~np.isin(bars.keys, list(duplicates))
        bars, reach, contacts = bars.subset(keep), reach[keep], contacts.among(keep)
    piercings = find_piercings(bars, contacts, near)
    brace = find_braces(bars, contacts, piercings.bar, near, limits)

    stations = join_frame(bars, contacts, brace, reach, limits)
    if wide := {bars.keys[bar] for bar in loosely_joined(stations, contacts, reach, limits)}:
        gap = settings.units.show(limits.wide_gap, Dim.SIZE)
        reason = f"It stops more than {gap} short of its support, and holds only if a connection bridges that gap."
        notes.holds.append(Hold(tuple(sorted(wide)), "review", reason))
    bearings = model_supports(stations, model, limits)
    joints = stations.resolve()
    bear_columns(stations, joints, near, reach, bearings, limits)
    BeamBearings(stations, joints, near, bearings, limits).add(~bars.upright & ~brace)
    floors = add_floors(stations, near, limits)
    if brace.any():
        join_braces(stations, stations.resolve(), contacts, brace, reach, limits)
        join_piercings(stations, piercings.where(brace[piercings.bar] & ~brace[piercings.other]))
        bear_braces(stations, near, brace, reach, bearings, limits)
        if far := {bars.keys[bar] for bar in far_from_work_points(stations, contacts, brace, limits)}:
            reason = "It stops far short of its work point, and holds only if a gusset is made to bridge that length."
            notes.holds.append(Hold(tuple(sorted(far)), "review", reason))
    if settings.file.supports:
        project_supports(stations, stations.resolve(), model, settings, bearings, limits, notes)
    ranked = sorted(bearings.items(), key=lambda item: item[1].precedence)
    while True:
        joints = stations.resolve()
        carriers = Carriers(
            bars, joints, brace, {joints.node_of[station]: bearing for station, bearing in ranked}, limits
        )
        skeleton = Skeleton(bars, joints, brace, carriers, settings)
        nodes = place_nodes(skeleton)
        if not (squashed := slivers(skeleton, nodes)):
            return skeleton, nodes, duplicates, {joints.node_of[station] for station in floors}
        stations.merge(joints, squashed)
