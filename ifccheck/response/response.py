"""The response of the building, worked out for a batch of spans at a time."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np

from ifccheck.analysis.frame import Solution
from ifccheck.analysis.ragged import members_of, summed
from ifccheck.analysis.statics import Loads
from ifccheck.basics.arrays import Bools, Floats, Ints
from ifccheck.loads.loading import Combination, Loading, PointLoads
from ifccheck.loads.reduction import reduction_factors
from ifccheck.response.bearing import Bearing
from ifccheck.response.chevrons import propped_beams, unpropped
from ifccheck.response.deflections import deflections
from ifccheck.response.design_forces import DesignForces
from ifccheck.response.diagrams import Deflections, Diagrams
from ifccheck.response.effective_length import k_factors
from ifccheck.response.factors import Factors
from ifccheck.response.mesh import Mesh
from ifccheck.response.method import Method
from ifccheck.response.movement import node_movements
from ifccheck.response.records import Balance, Reactions, SpanLoads, WallShears
from ifccheck.response.states import States
from ifccheck.response.stations import Batch, Stations
from ifccheck.response.takedown import take_down
from ifccheck.response.totals import balance, end_reactions, find_reactions

_BATCH = 1_500_000  # numbers in one batch's diagrams
_KEPT = 200e6  # bytes of batches that are kept, since each is asked for by several rules


class Response:
    """Methods that take `spans` take any grounded ones, and are quickest when called in turn on one of `batches()`."""

    def __init__(self, mesh: Mesh, loading: Loading, combinations: tuple[Combination, ...], method: Method) -> None:
        self._mesh, self._method, self.factors = mesh, method, Factors(loading, combinations)
        self.patterns, self.combinations, self.cases = loading.patterns, combinations, self.factors.cases
        self.simple = mesh.spans.grounded & ~mesh.framed
        self.takedown = takedown = take_down(mesh, loading)
        pressed, carried = end_reactions(mesh, takedown)
        self._reduction = reduction_factors(loading, carried)
        self._reduction[mesh.tension_only] = 1
        self.tributary_area = np.maximum(carried[:, self.factors.of(None)].sum(axis=1), 0)
        self._design = DesignForces(mesh, takedown, self.factors, method, self._reduction, pressed)
        self._stations = Stations(mesh, Loads.joined([takedown.handed.loads, self._design.skipping.loads]))
        self._last: Batch | None = None
        self._kept: dict[bytes, Batch] = {}
        self.unstable = self._design.solve().unstable

    def passed_down(self, loading: Loading, on_walls: PointLoads) -> Loading:
        """Loads on walls as loads on what is under them."""
        return Bearing(self._mesh, loading).passed_down(on_walls)

    def batches(self) -> Iterator[Ints]:
        """All the grounded spans, in groups that are alike in their stations and in the loads that they feel."""
        return iter(self._groups.values())

    @cached_property
    def _groups(self) -> dict[bytes, Ints]:
        return {spans.tobytes(): spans for spans in self._alike()}

    def _alike(self) -> Iterator[Ints]:
        mesh, counts, factors, skipping = self._mesh, self._stations.counts, self.factors, self._design.skipping
        gravity = factors.table[~factors.lateral].any(axis=0) | factors.of(None)
        windy = self._stations.feels(np.pad(~gravity, (0, skipping.forces.shape[1]))) | mesh.framed
        slots = np.bincount(mesh.segments.span, minlength=len(counts))
        kinds = np.stack([mesh.framed, windy, skipping.spans, self._design.eccentricity.spans, slots, counts])
        solved = np.flatnonzero(mesh.spans.grounded)
        kind = np.ravel(np.ravel_multi_index(kinds[:, solved], kinds.max(axis=1, initial=0) + 1))
        order = np.argsort(kind, kind="stable")
        for alike in np.split(solved[order], np.flatnonzero(np.diff(kind[order])) + 1) if len(solved) else ():
            first = alike[0]
            columns = len(self.states().combination) if windy[first] else (~factors.lateral).sum()
            width = max(columns * (1 + 2 * skipping.spans[first]), len(self.patterns), 20 * slots[first])
            yield from np.array_split(alike, min(len(alike), len(alike) * width * counts[first] * 6 // _BATCH + 1))

    def first_order(self, spans: Ints) -> Diagrams:
        """By pattern: unfactored, at full stiffness, with live load unreduced."""
        return self._linear(spans, np.eye(len(self.patterns)))

    def by_case(self, spans: Ints) -> Diagrams:
        """The same, with columns that index `cases`."""
        return self._linear(spans, self.factors.in_case)

    def factored(self, spans: Ints, without_assumed: bool = False) -> Diagrams:
        """The design forces. A combination comes once for each notional load and each arrangement of live load."""
        return self._design.diagrams(self._batch(spans), without_assumed)

    def end_forces(self, spans: Ints) -> Diagrams:
        """`factored` at the two ends alone."""
        batch = self._stations.batch(np.asarray(spans, dtype=np.int64), ends_only=True)
        return self._design.diagrams(batch, False, bowed=False)

    def deflections(self, spans: Ints) -> Deflections:
        """By pattern, with live load unreduced, and on a continuous beam arranged to push it down the most."""
        batch = self._batch(spans)
        return deflections(self._mesh, batch, self.takedown.solution, self._design.skipping, self.factors.live)

    def reduction(self, spans: Ints) -> Floats:
        """(n, patterns): what live load reduction multiplies each pattern by."""
        return self._reduction[spans]

    def span_loads(self, span: int, combination: int) -> SpanLoads:
        weights, segments = self.factors.table[combination] * self._reduction[span], self._mesh.segments
        own = members_of(segments.span, np.array([span]))[1]
        loads = self.takedown.handed.loads.each(lambda rows: rows.take(members_of(rows.bar, own)[1]))
        lines, points = loads.each(lambda rows: rows.take(weights[rows.column] != 0))
        position, which = np.unique((points.position + segments.start[points.bar]).round(6), return_inverse=True)
        force = summed(which, points.force[:, :3] * weights[points.column, None], len(position))
        intensity = lines.intensity * weights[lines.column, None, None]
        return SpanLoads(lines.extent + segments.start[lines.bar, None], intensity, position, force)

    @cached_property
    def propped(self) -> Bools:
        """Pin-ended beams of a braced frame that only braces hold up between their ends, as in a chevron."""
        return propped_beams(self._mesh)

    def unpropped(self, spans: Ints) -> Diagrams:
        """Those of `propped` under the gravity combinations, as simple spans with their braces taken away."""
        batch, columns = self._batch(spans), np.flatnonzero(~self.factors.lateral)
        weights = self.factors.table[columns] * self._reduction[batch.spans, None]
        return unpropped(self._mesh, batch, columns, weights, self.takedown.handed.weights)

    @cached_property
    def live_factor(self) -> Floats:
        return self._least_reduction("floor", "heavy")

    @cached_property
    def k_factors(self) -> Floats:
        """(spans, 2), for buckling about the section's x and y axes, under the heaviest combination."""
        if self._method.direct or not self.combinations:
            return np.ones((len(self._mesh.spans), 2))
        table = self.factors.table * self.factors.gravity
        heaviest = table[np.argmin(table @ self.factors.applied[:, 2])]
        compression = -self.takedown.solution.forces[:, :, 0] @ heaviest
        return k_factors(self._mesh, self._design.solver.leaning, heaviest, compression)

    @cached_property
    def reactions(self) -> Reactions:
        return find_reactions(self._mesh, self.takedown, self.states(), self.factors.table)

    @cached_property
    def balance(self) -> Mapping[str, Balance]:
        factors = self.factors
        return {case: balance(factors.applied, self.reactions, self.takedown, factors.of(case)) for case in self.cases}

    @cached_property
    def wall_shears(self) -> WallShears:
        mesh, walls = self._mesh, self._mesh.walls
        forces = self.takedown.solution.forces[len(mesh.bar_span) :]
        shear = (forces[:, :, 2] - forces[:, :, 3]) / walls.bars.lengths[:, None]
        heads = walls.bars.nodes[:, 1]
        return WallShears(walls.walls, mesh.plate_of[heads], shear[:, :, None] * walls.bars.axes[:, None, 1, :2])

    @cached_property
    def displacements(self) -> Floats:
        """(patterns, nodes, 6): first order, at full stiffness."""
        return node_movements(self._mesh, self.takedown.solution, self.takedown.handed.loads)

    def displacements_under(self, combination: int) -> Floats:
        """(nodes, 6): second order, at the stiffness of the strength analysis. Zero where it is unstable."""
        states, reduction = self.states(), self._method.reduction
        own = states.combination == combination
        mean = Solution(*(part[:, own].mean(axis=1, keepdims=True) for part in vars(states.solution).values()))
        mean, factors = replace(mean, forces=mean.forces / reduction), self.factors.table[[combination]] / reduction
        return node_movements(self._mesh, mean, self.takedown.handed.loads, factors)[0] * ~self.unstable[combination]

    def states(self, without_assumed: bool = False) -> States:
        return self._design.states(without_assumed)

    def _least_reduction(self, *rules: str) -> Floats:
        under = [index for index, pattern in enumerate(self.patterns) if pattern.reduction in rules]
        return self._reduction[:, under].min(axis=1, initial=1)

    def _batch(self, spans: Ints) -> Batch:
        if self._last is None or not np.array_equal(self._last.spans, spans):
            spans = np.array(spans, dtype=np.int64)
            self._last = self._kept.get(key := spans.tobytes()) or self._stations.batch(spans)
            if key in self._groups and sum(kept.curves.loaded.nbytes for kept in self._kept.values()) < _KEPT:
                self._kept[key] = self._last
        return self._last

    def _linear(self, spans: Ints, table: Floats) -> Diagrams:
        batch = self._batch(spans)
        columns = np.arange(len(table)) if batch.framed else np.flatnonzero(table[:, batch.columns].any(axis=1))
        ends = table @ batch.by_slot(self.takedown.solution.forces) if batch.framed else None
        return batch.diagrams(columns, np.broadcast_to(table[columns], (len(batch.spans), *table[columns].shape)), ends)
