"""What holds each span at each of its nodes: sideways at either flange, and in the plane of its web."""

from typing import NamedTuple

import numpy as np

from ifccheck.basics.arrays import Bools, Floats, Ints, point_array
from ifccheck.checks.anchorage import anchored_spans
from ifccheck.checks.building import Building
from ifccheck.framing.structure import Structure

TOP, BOTTOM, PLANE = 1, 2, 4  # the +y flange sideways, the -y flange sideways, and along y
FLANGES, ALL = TOP | BOTTOM, TOP | BOTTOM | PLANE

_SQUARE_ENOUGH = 0.34  # a member braces another from 20 degrees up
_ON_AXIS = 0.8  # a lone member braces a column about one axis only, and only within 37 degrees of it
_INDEPENDENT = 0.1  # determinant that shows two bracing directions, which together hold a column every way
_DEEP_ENOUGH = 0.45  # share of a member's depth that another must meet to stop it twisting
_CENTRED = 0.15
_IN_LINE = 0.9
_NEAR = 1e-3


class Restraints(NamedTuple):
    """One row for each node of each span. Span `i` has the rows `first[i]` to `first[i + 1]`."""

    first: list[int]
    x: list[float]
    held: list[int]
    supported: list[tuple[bool, bool]]  # by span, at each end
    certain: list[int]  # `held`, less what rests on something that the model does not show
    doubted: list[int]  # the spans where the two differ


def find_restraints(building: Building) -> Restraints:
    structure = building.structure
    spans = structure.spans
    counts = np.array([len(span.nodes) for span in spans], dtype=np.int64)
    first = np.concatenate([[0], np.cumsum(counts)])
    owner = np.repeat(np.arange(len(spans)), counts)
    node = np.array([node for span in spans for node in span.nodes], dtype=np.int64)
    x = np.linalg.norm(structure.nodes[node] - structure.nodes[structure.end_nodes[owner, 0]], axis=1)
    roles = np.array([structure.roles[span.member] for span in spans], dtype=str)
    column = roles == "column"

    held = np.zeros(len(node), dtype=np.int64)
    supported = [(_is_supported(structure, span, 0), _is_supported(structure, span, 1)) for span in range(len(spans))]
    ends = np.stack([first[:-1], first[1:] - 1], axis=1)
    held[ends[np.array(supported, dtype=bool).reshape(-1, 2)]] = ALL
    grounded = np.isin(node, [support.node for support in structure.supports if all(support.held[:2])])
    floored = np.isin(node, [node for diaphragm in building.lateral.diaphragms for node in diaphragm.nodes])
    held[grounded | (column[owner] & floored)] = ALL
    trussed = np.zeros(len(node), dtype=bool)
    for row in np.flatnonzero((held == ALL) & ~grounded & ~floored & np.isin(np.arange(len(node)), ends)).tolist():
        trussed[row] = on_truss_joint(structure, int(owner[row]), int(row != first[owner[row]]))

    able = np.array([span.grounded and all(end.fixity != "free" for end in span.ends) for span in spans], dtype=bool)
    rows, others = _meetings(node, np.flatnonzero((held != ALL) | trussed), np.flatnonzero(able[owner]))
    apart = owner[rows] != owner[others]
    rows, own, other = rows[apart], owner[rows[apart]], owner[others[apart]]
    across = np.einsum("nij,nj->ni", structure.axes[own, 1:], structure.axes[other, 0])
    sideways, in_plane = np.abs(across[:, 1]) > _SQUARE_ENOUGH, np.abs(across[:, 0]) > _SQUARE_ENOUGH
    on_axis = np.abs(across) >= _ON_AXIS * np.linalg.norm(across, axis=1, keepdims=True)
    both_ways = _held_both_ways(rows, across, len(node))[rows]
    sideways &= ~column[own] | on_axis[:, 1] | both_ways
    # What a beam carries does not hold it up; only triangulation does.
    on_its_side = np.abs(structure.axes[own, 1, 2]) < _SQUARE_ENOUGH
    beside = on_its_side & (roles[own] != "brace") & ~column[other]  # then beams hold it along y, which is level
    in_plane &= np.where(column[own], on_axis[:, 0] | both_ways, (roles[other] == "brace") | beside)
    bits = np.where(sideways, _flanges_met(building, own, other), 0) | PLANE * in_plane
    # The web of a truss holds its chord in its plane, and in twist, but not sideways.
    trussed[rows[sideways]] = False
    certain = np.where(trussed, held & PLANE, held)
    loose = column[own] & np.isin(node[rows], node[column[owner] & (x < structure.lengths[owner] - _NEAR)])
    if loose.any():
        loose &= ~anchored_spans(structure, owner, node, grounded | floored)[other]
    np.bitwise_or.at(held, rows, bits)
    np.bitwise_or.at(certain, rows[~loose], bits[~loose])
    doubted = np.unique(owner[held != certain]).tolist()
    return Restraints(first.tolist(), x.round(3).tolist(), held.tolist(), supported, certain.tolist(), doubted)


def on_truss_joint(structure: Structure, index: int, side: int) -> bool:
    """Whether that end of a beam is held up by braces alone, with no column there."""
    span = structure.spans[index]
    end = span.ends[side]
    if structure.roles[span.member] in ("column", "brace") or (end.on is not None and end.on not in structure.roles):
        return False
    roles = {structure.roles[structure.spans[other].member] for other in structure.spans_at[span.nodes[-side]]}
    return "brace" in roles and "column" not in roles


def _is_supported(structure: Structure, index: int, side: int, asked: frozenset[int] = frozenset()) -> bool:
    """Whether an end has a support, which is taken to stop it twisting as F1(b) requires.

    The next column of a stack is none, nor is a beam that itself ends there unsupported: a splice, a crank or a hinge.
    """
    span = structure.spans[index]
    end, node = span.ends[side], span.nodes[-side]
    role = None if end.on is None else structure.roles.get(end.on)
    if structure.roles[span.member] == "column":
        return end.on is not None and role != "column"
    if end.on is None:
        return end.fixity == "pinned"
    if role in (None, "column"):
        return True
    carriers = [
        other for other in structure.spans_at[node] if structure.spans[other].member == end.on and other != index
    ]
    for other in carriers:
        nodes = structure.spans[other].nodes
        square = abs(structure.axes[index, 0] @ structure.axes[other, 0]) < _IN_LINE
        if node not in (nodes[0], nodes[-1]) or (end.fixity == "pinned" and square):
            return True
        if other not in asked and _is_supported(structure, other, int(node == nodes[-1]), asked | {index}):
            return True
    return not carriers


def _meetings(node: Ints, asking: Ints, offering: Ints) -> tuple[Ints, Ints]:
    """Every pair of an asking row and an offering row at the same node."""
    offering = offering[np.argsort(node[offering], kind="stable")]
    low, high = (np.searchsorted(node[offering], node[asking], side) for side in ("left", "right"))
    counts = high - low
    places = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts - low, counts)
    return np.repeat(asking, counts), offering[places]


def _held_both_ways(rows: Ints, across: Floats, count: int) -> Bools:
    yy, zz, yz = (np.bincount(rows, across[:, i] * across[:, j], count) for i, j in ((0, 0), (1, 1), (0, 1)))
    return yy * zz - yz**2 > _INDEPENDENT


def _flanges_met(building: Building, own: Ints, other: Ints) -> Ints:
    """Which flanges of `own` the solid of `other` holds: one that sits on top, or is shallow, holds only the nearer."""
    involved, places = np.unique(np.concatenate([own, other]), return_inverse=True)
    shift, size = _solids(building, involved)
    mine, theirs = places[: len(own)], places[len(own) :]
    axes = building.structure.axes
    up, depth = axes[own, 1], size[mine, 0]
    offset = np.einsum("ni,ni->n", shift[theirs] - shift[mine], up)
    reach = (np.abs(np.einsum("nij,nj->ni", axes[other, 1:], up)) * size[theirs]).sum(axis=1) / 2
    met = np.minimum(offset + reach, depth / 2) - np.maximum(offset - reach, -depth / 2)
    both = (met >= _DEEP_ENOUGH * depth) | (np.abs(offset) <= _CENTRED * depth)
    return np.where(both, FLANGES, np.where(offset > 0, TOP, BOTTOM))


def _solids(building: Building, spans: Ints) -> tuple[Floats, Floats]:
    """From the middle of each span's line to the axis of its solid, and the solid's depth and width."""
    structure = building.structure
    middles = structure.nodes[structure.end_nodes[spans]].mean(axis=1)
    ends, sizes = [], []
    for index, middle in zip(spans.tolist(), middles.tolist(), strict=True):
        member = building.model.member[structure.spans[index].member]
        piece = member.pieces[0]
        if len(member.pieces) > 1:
            piece = min(member.pieces, key=lambda p: float(np.linalg.norm(np.add(p.start, p.end) / 2 - middle)))
        # A beam of a derived analysis model is drawn near its top of steel.
        drop = member.section.d / 2 - member.rise if member.rise is not None and member.section else 0.0
        ends.append(np.subtract((piece.start, piece.end), (0, 0, drop)) if drop else (piece.start, piece.end))
        sizes.append((member.section.d, member.section.bf) if member.section else (0.0, 0.0))
    start, end = point_array(ends, 2).transpose(1, 0, 2)
    along = (end - start) / np.maximum(np.linalg.norm(end - start, axis=1, keepdims=True), 1e-9)
    shift = start - middles
    return shift - along * np.einsum("ni,ni->n", shift, along)[:, None], np.array(sizes).reshape(-1, 2)
