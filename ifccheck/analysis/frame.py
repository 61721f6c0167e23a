"""A frame of bars on supports and floor plates, factorised once."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from ifccheck.analysis.bars import LEAN, STRETCH, TWIST, Bars
from ifccheck.analysis.factor import Factor, assemble
from ifccheck.analysis.freedoms import Freedoms
from ifccheck.analysis.mechanisms import ARM, find_mechanisms
from ifccheck.basics.arrays import Floats, Ints

ANCHOR = 1e11  # N/m; some hundred times a stout column's axial stiffness
_TRACE = 1e-20


@dataclass(frozen=True, eq=False)
class Anchors:
    """Restraints in any direction. One at a node of a plate holds the plate."""

    nodes: Ints
    directions: Floats  # (n, 6)

    def __add__(self, other: "Anchors") -> "Anchors":
        return Anchors(np.append(self.nodes, other.nodes), np.vstack([self.directions, other.directions]))


NO_ANCHORS = Anchors(np.zeros(0, np.int64), np.zeros((0, 6)))


@dataclass(frozen=True, eq=False)
class Actions:
    """Loads on a frame, a column for each set."""

    generalised: Floats  # (freedoms, columns)
    on_supports: Floats  # (supported displacements, columns) what goes straight into them
    on_lines: Floats  # (bars, columns) what is applied along a plate's line, and so is not the plate's drag
    slopes: Floats  # (2, 2, bars, columns) EI times the end slopes that span loads cause

    @property
    def columns(self) -> int:
        return self.generalised.shape[1]

    def _parts(self) -> tuple[Floats, ...]:
        return self.generalised, self.on_supports, self.on_lines, self.slopes

    def __matmul__(self, factors: Floats) -> "Actions":
        return Actions(*(np.tensordot(part, factors, 1) for part in self._parts()))

    def among(self, columns: Ints) -> "Actions":
        return Actions(*(part.take(columns, axis=-1) for part in self._parts()))

    def beside(self, *others: "Actions") -> "Actions":
        parts = zip(*(each._parts() for each in (self, *others)), strict=True)
        return Actions(*(np.concatenate(part, axis=-1) for part in parts))

    def __add__(self, other: "Actions") -> "Actions":
        return Actions(*(mine + its for mine, its in zip(self._parts(), other._parts(), strict=True)))


@dataclass(frozen=True, eq=False)
class Solution:
    movement: Floats  # (freedoms, columns)
    forces: Floats  # (bars, columns, 7): `Bars.end_forces`, then the plate's drag along the bar
    reactions: Floats  # (supported displacements, columns)
    anchored: Floats  # (anchors, columns) what each does to the frame
    restrained: Floats  # (3, columns) the force with which mechanisms were held


class Frame:
    def __init__(self, bars: Bars, freedoms: Freedoms, supported: Ints, anchors: Anchors = NO_ANCHORS) -> None:
        """`supported` indexes the six displacements of all the nodes."""
        self.bars, self.freedoms, self.anchors = bars, freedoms, anchors
        self.mode, self.bar = np.nonzero(bars.present)
        of_nodes, size = freedoms.of_nodes, freedoms.of_nodes.shape[0]
        deformation = bars.deformation(size // 6)
        outside = sparse.diags_array(1.0 - freedoms.in_plate.ravel())
        places = (6 * anchors.nodes[:, None] + np.arange(6)).ravel()
        rows = np.repeat(np.arange(len(anchors.nodes)), 6)
        pick = sparse.csr_array(
            ((anchors.directions * (1, 1, 1, ARM, ARM, ARM)).ravel(), (rows, places)), shape=(len(anchors.nodes), size)
        )
        strains = sparse.vstack([deformation @ of_nodes, pick @ (freedoms.of_plates + outside @ of_nodes)], "csr")
        arms = np.select([self.mode == STRETCH, self.mode == TWIST, self.mode < LEAN], [1.0, ARM, ARM], 0.0)
        arms = np.concatenate([arms, np.ones(len(anchors.nodes))])
        self.mechanisms = find_mechanisms(sparse.diags_array(arms) @ strains, freedoms.kind, of_nodes)
        self.free = np.flatnonzero(~self.mechanisms.held)
        self.strains = strains[:, self.free]
        self.gather = self.strains.T.tocsr()
        self.stretches = np.flatnonzero(self.mode == STRETCH)
        self.ties = np.flatnonzero((self.mode == STRETCH) & bars.tension_only[self.bar])
        holds = freedoms.direction.T * self.mechanisms.held
        self._held = sparse.csr_array(holds)
        self._held_strains = (self._held @ strains.T).tocsr()
        self._supported = supported
        self._support_pushes = deformation.T.tocsr()[supported]
        order = np.column_stack([np.arange(6 * len(bars)).reshape(-1, 6), 6 * len(bars) + np.arange(len(bars))])
        self._end_forces = sparse.vstack([bars.end_forces(), freedoms.drag @ deformation.T], "csr")[order.ravel()]

    def stiffness(self, force: Floats, reduction: float, slopes: Floats | None = None) -> tuple[Floats, Floats]:
        """`Bars.stiffness` with the anchors added. A tension-only bar counts by half, as one of a crossed pair."""
        stiffness, free = self.bars.stiffness(force, reduction, slopes)
        stiffness[self.ties] /= 2
        if count := len(self.anchors.nodes):
            stiffness = np.pad(stiffness, ((0, count), (0, 0)), constant_values=ANCHOR)
            free = np.pad(free, ((0, count), (0, 0)))
        return stiffness, free

    @cached_property
    def elastic(self) -> Floats:
        return self.stiffness(np.zeros((len(self.bars), 1)), 1.0)[0][:, 0]

    @cached_property
    def factor(self) -> Factor:
        # With a trace of every entry that an axial load can give it, its order of elimination suits any such load.
        trace = assemble(abs(self.strains), np.full(len(self.elastic), _TRACE))
        return Factor(assemble(self.strains, self.elastic) + trace)

    @cached_property
    def _in_order(self) -> tuple[Ints, sparse.csr_array, sparse.csr_array]:
        order = self.factor.order
        return order, self.gather[order], self.strains[:, order]

    def factorised(self, stiffness: Floats) -> Factor:
        order, gather, strains = self._in_order
        weights = strains.data * np.repeat(stiffness, np.diff(strains.indptr))
        return Factor((gather @ sparse.csr_array((weights, strains.indices, strains.indptr), strains.shape)).T, order)

    def actions(self, on_nodes: Floats, on_plates: Floats | None = None, slopes: Floats | None = None) -> Actions:
        """From loads (6 nodes, columns). `on_nodes` includes what span loads hand to the ends of their bars."""
        generalised = self.freedoms.of_nodes.T @ on_nodes
        if on_plates is not None:
            generalised += self.freedoms.of_plates.T @ on_plates
        slopes = np.zeros((2, 2, len(self.bars), on_nodes.shape[1])) if slopes is None else slopes
        return Actions(generalised, on_nodes[self._supported], self.freedoms.drag @ on_nodes, slopes)

    def axial(self, modal: Floats) -> Floats:
        force = np.zeros((len(self.bars), modal.shape[1]))
        force[self.bar[self.stretches]] = modal[self.stretches]
        return force

    def linear(self, actions: Actions) -> tuple[Floats, Floats]:
        """The free freedoms and the force in each mode, to first order at full stiffness."""
        stiffness, free = self.stiffness(np.zeros((len(self.bars), 1)), 1.0, actions.slopes)
        movement = self.factor.solve(actions.generalised[self.free] + self.gather @ (stiffness * free))
        return movement, stiffness * (self.strains @ movement - free)

    def solution(self, actions: Actions, movement: Floats, modal: Floats, unsettled: Floats | None = None) -> Solution:
        """What is `unsettled` is no force of the slack bars, but it reaches the supports, so that they balance."""
        whole = np.zeros((len(self.freedoms.kind), movement.shape[1]))
        whole[self.free] = movement
        in_bars = modal[: len(self.mode)]
        forces = (self._end_forces @ in_bars).reshape(len(self.bars), 7, actions.columns).transpose(0, 2, 1)
        forces[:, :, 6] -= actions.on_lines
        reactions = self._support_pushes @ in_bars - actions.on_supports
        restrained = self._held_strains @ modal - self._held @ actions.generalised
        if unsettled is not None and unsettled.any():
            reactions += self._support_pushes[:, self.ties] @ unsettled
            restrained += self._held_strains[:, self.ties] @ unsettled
        return Solution(whole, forces, reactions, -modal[len(self.mode) :], restrained)
