"""What the reader is told about a structure that stands: duplicates, transfers, and what was assumed."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from ifccheck.basics.notes import Assumption, Finding, Hold, Notes, Status
from ifccheck.basics.text import count
from ifccheck.framing.bases import look_down
from ifccheck.framing.contacts import MIDDLE
from ifccheck.framing.grounding import Grounding
from ifccheck.framing.naming import Namer
from ifccheck.framing.structure import Structure

MANY = 6
MOMENT_CONNECTIONS = {
    "splice": (
        "Beams that meet end to end between supports have a full-moment splice",
        "the splice between its supports",
    ),
    "stub": (
        "A short beam held at one end is a cantilever, fixed to the span behind it or to its column",
        "the connection at the root of the cantilever",
    ),
    "gable": (
        "Untied rafters form a portal frame, fixed at the ridge and the eaves",
        "each joint at the ridge and the eaves",
    ),
    "post": ("An upright that nothing else steadies is fixed at the end that holds it", "the one end that holds it"),
}
BEARINGS = {
    "no footing": ("Columns and braces with nothing under them stand on foundations that are not modelled", ""),
    "soil": ("Concrete beams at the lowest level with no other support bear on the ground", ""),
    "odd base": (
        "A column with no footing, where most have one, stands on a foundation that is not modelled",
        "has no footing or support where most columns have one, and holds only if a foundation is there",
    ),
    "high base": (
        "A column that starts well above its neighbours, with nothing under it, stands on a stepped foundation",
        "starts well above the other bases with nothing under it, and holds only if a foundation or wall is there",
    ),
    "slab": (
        "A member that stands on a slab, with no beam or wall under it, is carried by the slab",
        "stands on a slab with no beam or wall under it, and holds only if the slab can carry it",
    ),
    "partition": (
        "A beam whose only support is a wall taken as non-bearing bears on that wall",
        "bears on a wall that is taken as non-bearing, and holds only if that wall can carry it",
    ),
}


def report_duplicates(duplicates: Mapping[int, int], names: Namer, notes: Notes) -> None:
    """One finding for each, or for each level where there are many."""
    groups: dict[str, list[int]] = defaultdict(list)
    for key in sorted(duplicates, key=lambda key: (round(names.middle(key)[2], 1), names.order(key))):
        groups[names.locator.level(names.middle(key)[2]) if len(duplicates) >= MANY else str(duplicates[key])].append(
            key
        )
    for level, keys in groups.items():
        stay = list(dict.fromkeys(duplicates[key] for key in keys))
        differ = sum(names.model.member[key].section != names.model.member[duplicates[key]].section for key in keys)
        point = names.middle(keys[0])
        if len(keys) == 1:
            message = f"{names.first(keys[0])} lies in the same place as {names.one(stay[0])}, at {names.place(point)}."
            message += " Their sections differ." if differ else ""
            message += " It is set aside, and the other is checked."
        else:
            where = level if len(duplicates) >= MANY else names.place(point)
            message = f"{count(len(keys), 'member')} at {where} lie in the same place as another ({names.few(keys)})."
            message += f" The sections differ for {differ} of them." if differ else ""
            message += " They are set aside, and the weaker of each pair is checked."
        notes.findings.append(Finding("duplicate", "review", message, (*keys, *stay), (), tuple(point.tolist())))


def report_transfers(grounding: Grounding, structure: Structure, names: Namer, notes: Notes) -> None:
    """Columns that stand on beams, or hang. A column or a footing plumb below suggests that one is missing between."""
    skeleton, bars = grounding.skeleton, grounding.skeleton.bars
    stacks = [stack for stack in skeleton.carriers.stacks if bars.length[stack].sum() > grounding.limits.storey / 2]
    feet = [skeleton.spans_of[stack[0]][0] for stack in stacks]
    feet = [
        s
        for s in feet
        if s.node(0) not in skeleton.supports and grounding.holds(s) and structure.roles[bars.keys[s.bar]] == "column"
    ]
    feet = list({bars.keys[span.bar]: span for span in feet}.values())
    feet.sort(key=lambda span: (round(grounding.nodes[span.node(0), 2], 1), names.order(bars.keys[span.bar])))
    points = grounding.nodes[[span.node(0) for span in feet]]
    groups: dict[tuple[str, Status], list[Finding]] = defaultdict(list)
    far, close = (look_down(bars, grounding.losses.near, points, clear) for clear in (1.5, grounding.limits.touch))
    for span, point, beneath, next_below in zip(feet, points, far, close, strict=True):
        key, on = bars.keys[span.bar], structure.spans[span.index].ends[0].on
        tall = bars.classed_as_column[span.bar] and bars.length[span.bar] >= grounding.limits.storey
        doubt = ""
        if span.bar in skeleton.carriers.hanging or on is None:
            # What is left of a column that stops short of its splice is shorter than a storey.
            if not (tall or (bars.classed_as_column[span.bar] and next_below.column in names.model.member)):
                continue
            what, doubt = "hangs from the framing above it", " If it is no hanger, the column below it is missing."
        elif on in names.model.member:
            what = f"stands on {names.one(on)}"
            if tall and beneath.column is not None and not bars.monolithic[span.bar]:
                doubt = f" {names.first(beneath.column)} is plumb below it, so a column may be missing between them."
        else:
            continue
        message = f"{names.first(key)} {what}, at {names.place(point)}.{doubt}"
        status: Status = "review" if doubt else "pass"
        finding = Finding("transfer", status, message, (key,) if on is None else (key, on), (), tuple(point.tolist()))
        groups[names.locator.level(point[2]), status].append(finding)
    for (level, status), found in groups.items():
        if len(found) >= MANY:
            columns = [finding.elements[0] for finding in found]
            keys = dict.fromkeys(columns + [key for finding in found for key in finding.elements])
            message = f"{count(len(found), 'column')} at {level} are carried by beams ({names.few(columns)})."
            message += " Check that no column is missing below them." if status == "review" else ""
            found = [Finding("transfer", status, message, tuple(keys), (), found[0].point)]
        notes.findings += found


def report_props(grounding: Grounding, names: Namer, notes: Notes) -> None:
    """Beams that meet where only a storey's bracing, or a splice, holds them up: a column may be missing."""
    skeleton, bars = grounding.skeleton, grounding.skeleton.bars
    found = []
    for node in {span.node(end) for span in grounding.mutual for end in (0, 1)}:
        spans = [span for span, _ in skeleton.ends_at[node] if span in grounding.mutual]
        props = [s for s in spans if grounding.losses.is_raker(s)]
        # A diagonal from the ground is no web of a truss, whatever else meets it there.
        founded = any(s.node(end) in skeleton.supports for s in props for end in (0, 1))
        held = (s.bar for s in spans if skeleton.is_beam(s.bar) and (founded or bars.level[s.bar]))
        beams, rakers = (
            sorted((bars.keys[b] for b in each), key=names.order) for each in (held, (s.bar for s in props))
        )
        alone = founded or len(beams) + len(rakers) == len(spans)
        if skeleton.is_loose(node) and len(beams) > 1 and rakers and alone:
            point = grounding.nodes[node]
            message = f"{count(len(beams), 'beam')} at {names.place(point)} are held up only by {names.one(rakers[0])}."
            message += " If it is no prop, a column is missing."
            found.append(Finding("transfer", "review", message, (*rakers, *beams), (), tuple(point.tolist())))
    for splice in (each for each in grounding.assumed if each.why == "splice"):
        node = splice.ends[0][0].node(splice.ends[0][1])
        keys = sorted((bars.keys[span.bar] for span in skeleton.spans_at(node)), key=names.order)
        if (
            sum(
                span.length > grounding.limits.longest_stub or span in splice.relying
                for span in skeleton.spans_at(node)
            )
            > 2
        ):
            point = grounding.nodes[node]
            message = f"{count(len(keys), 'beam')} ({names.few(keys)}) end at {names.place(point)} with nothing "
            message += "under them. Two are taken as spliced; otherwise a column is missing."
            found.append(Finding("unsupported", "review", message, tuple(keys), (), tuple(point.tolist())))
    notes.findings += sorted(found, key=lambda finding: finding.message)


def report_assumptions(grounding: Grounding, structure: Structure, names: Namer, notes: Notes) -> None:
    skeleton, bars = grounding.skeleton, grounding.skeleton.bars

    def keys_of(chosen: Iterable[int]) -> tuple[int, ...]:
        return tuple(sorted({bars.keys[bar] for bar in chosen} & structure.grounded))

    def assume(message: str, key: str, keys: tuple[int, ...]) -> None:
        if keys:
            notes.assumptions.append(Assumption(f"{message}.", key, keys))

    unstated = [
        s.bar
        for s in skeleton.spans
        if not skeleton.upright[s.bar] and any(not (a or b) for a, b in zip(s.stated, s.continuous, strict=True))
    ]
    assume(
        "Steel and timber beams and braces have pinned ends, unless the structure needs a moment connection",
        "members.ends",
        keys_of(b for b in unstated if not bars.monolithic[b]),
    )
    assume(
        "Concrete members are monolithic at their joints and fixed at their bases",
        "members.ends",
        keys_of(b for b in unstated if bars.monolithic[b]),
    )
    feet = [s for s in skeleton.spans if skeleton.upright[s.bar] and s.node(0) in skeleton.supports and not s.stated[0]]
    assume(
        "Column bases are pinned",
        "members.base",
        keys_of(s.bar for s in feet if structure.spans[s.index].ends[0].fixity == "pinned"),
    )
    spliced = (
        bar for stack in skeleton.carriers.stacks for bar in stack[1:] if skeleton.spans_of[bar][0].continuous[0]
    )
    assume("Columns are continuous through their splices", "members.ends", keys_of(spliced))

    walls = {wall.key for wall in names.model.walls if wall.bearing}
    on_walls = keys_of(bearing.bar for bearing in skeleton.supports.values() if bearing.on in walls)
    assume("Members bear on the bearing walls that they meet, with no moment", "supports", on_walls)

    for why, (message, joint) in MOMENT_CONNECTIONS.items():
        keys = keys_of(span.bar for assumed in grounding.assumed if assumed.why == why for span in assumed.relying)
        assume(message, "members.ends", keys)
        if keys:
            notes.holds.append(
                Hold(
                    keys,
                    "review",
                    f"It holds only if {joint} carries moment, which the model does not say: state `ends`.",
                )
            )
    for basis, (message, doubt) in BEARINGS.items():
        keys = keys_of(bearing.bar for bearing in skeleton.supports.values() if bearing.basis == basis)
        assume(message, "supports", keys)
        if keys and doubt:
            notes.holds.append(Hold(keys, "review", f"It {doubt}."))
    doubted = [bearing.bar for bearing in skeleton.supports.values() if bearing.basis == "high base"]
    bases = (stop for bar in doubted for stop in skeleton.joints.at[skeleton.joints.end(bar, 0)])
    if resting := keys_of(stop.bar for stop in bases if skeleton.is_beam(stop.bar)):
        reason = "It is taken to rest on a base well above the others. If no foundation is there, the span is longer."
        notes.holds.append(Hold(resting, "review", reason))
    heads = (stop for bar in doubted for stop in skeleton.joints.at[skeleton.joints.end(bar, 1)])
    if propped := keys_of(stop.bar for stop in heads if stop.end == MIDDLE and skeleton.is_beam(stop.bar)):
        reason = "It is taken to rest on an upright with nothing under it. If that hangs, the span is longer."
        notes.holds.append(Hold(propped, "review", reason))
    if structure.absorbed:
        notes.holds.append(
            Hold(
                tuple(structure.absorbed),
                "not_checked",
                "It is shorter than the joint that it lies in, so it is a part of that connection.",
            )
        )
    if names.locator.invented and names.locator.families:
        notes.assumptions.append(
            Assumption(
                "The model has no grid, so places are given by lines through its columns, "
                "lettered along x and numbered along y.",
                "",
            )
        )
