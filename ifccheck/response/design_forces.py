"""The forces that members are checked for.

The frame is solved to second order under the full live load. Live load reduction, skipping and eccentricity are then
added as first-order changes to each bar's end forces, and P-δ inside the bar follows from the result.
"""

from concurrent.futures import ThreadPoolExecutor

import numpy as np

from ifccheck.basics.arrays import Bools, Floats, Ints
from ifccheck.response.diagrams import Diagrams
from ifccheck.response.factors import Factors
from ifccheck.response.mesh import Mesh
from ifccheck.response.method import Method
from ifccheck.response.patterning import ARRANGEMENTS, SIDES, eccentricity, skip_live
from ifccheck.response.states import States, StateSolver
from ifccheck.response.stations import Batch
from ifccheck.response.takedown import Takedown

_FEW_BARS = 10_000


class DesignForces:
    def __init__(
        self, mesh: Mesh, takedown: Takedown, factors: Factors, method: Method, reduction: Floats, pressed: Floats
    ) -> None:
        """`reduction` is (spans, patterns), and `pressed` (spans, 2, patterns) what the ends press down with."""
        self._mesh, self._takedown, self._factors, self._method = mesh, takedown, factors, method
        self._reduction = reduction
        self.skipping = skip_live(mesh, takedown, factors.live)
        self.eccentricity = eccentricity(mesh, pressed * reduction[:, None], factors.live, factors.gravity)
        self.solver = StateSolver(mesh, takedown, method, reduction, factors.applied)
        self._states: dict[bool, States] = {}

    def solve(self) -> States:
        """What fails under assumed floors is tried without them, so a small frame is solved both ways at once."""
        if not self._factors.assumed.any() or len(self._mesh.bars) > _FEW_BARS:
            return self.states()
        with ThreadPoolExecutor(1) as pool:
            pool.submit(self.states, True)
            return self.states()

    def states(self, without_assumed: bool = False) -> States:
        factors = self._factors
        without_assumed &= bool(factors.assumed.any())
        if without_assumed not in self._states:
            self._states[without_assumed] = self.solver.solve(factors.chosen(without_assumed), factors.lateral)
        return self._states[without_assumed]

    def diagrams(self, batch: Batch, without_assumed: bool, bowed: bool = True) -> Diagrams:
        """Bowing adds nothing at the ends of a span, so it can be left out where only those are wanted."""
        table, reduction = self._factors.chosen(without_assumed), self._reduction[batch.spans, None]
        if batch.framed:
            return self._framed(batch, self.states(without_assumed), table, reduction, bowed)
        order = self._factors.precedence
        columns = np.sort(order[np.unique(table[order][:, batch.columns], axis=0, return_index=True)[1]])
        return batch.diagrams(columns, table[columns] * reduction)

    def _framed(self, batch: Batch, states: States, table: Floats, reduction: Floats, bowed: bool) -> Diagrams:
        method, live, count = self._method, self._factors.live, len(batch.spans)
        state, arrangement, side = self._views(states, batch.spans)
        columns = states.combination[state]
        factors = table[columns]
        changes = batch.by_slot(self._takedown.solution.forces) * (reduction - 1)[..., None]
        changes += batch.by_slot(self.eccentricity.forces)
        ends = factors @ changes
        ends += batch.by_slot(states.solution.forces).take(state, axis=2)
        felt = slice(None) if arrangement.any() else slice(batch.columns.max(initial=0) + 1)
        weights = factors[:, felt] * reduction[..., felt]
        if arrangement.any():
            left_off = (arrangement[:, :, None] * weights[:, :, None, live]).reshape(count, len(state), -1)
            left_off *= self.skipping.spans[batch.spans, None, None]
            ends -= left_off[:, None] @ batch.by_slot(self.skipping.forces)
            weights = np.concatenate([weights, -left_off], axis=2)
        if side.any():
            one_sided = (side[:, :, None] * factors[:, None, live]).reshape(len(state), -1)
            ends -= one_sided @ batch.by_slot(self.eccentricity.skipped)
        bowing = None
        if bowed and method.rules.second_order:
            force = method.level * ends[..., 0].reshape(-1, len(state)) * ~states.unstable[columns]
            share = self._mesh.bars.bowing(force, method.reduction, batch.bars.ravel())[1]
            bowing = share.transpose(1, 2, 0).reshape(*ends.shape[:3], 2)
        return batch.diagrams(columns, weights, ends, bowing)

    def _views(self, states: States, spans: Ints) -> tuple[Ints, Bools, Bools]:
        """For each column of the diagrams: its state, and which arrangement or one-sided loading it has, if any."""
        combination, factors = states.combination, self._factors
        shown = ~(states.unstable & factors.lateral)[combination]
        live = (factors.table[:, factors.live].any(axis=1) & ~factors.lateral)[combination]
        leading = live & (np.diff(combination, prepend=-1) > 0)
        choices = [shown | ~shown.any()] + [live & self.skipping.spans[spans].any()] * len(ARRANGEMENTS)
        choices += [leading & self.eccentricity.spans[spans].any()] * len(SIDES)
        choice, state = np.nonzero(np.stack(choices))
        flags = np.eye(len(choices), dtype=bool)[choice, 1:]
        return state, flags[:, : len(ARRANGEMENTS)], flags[:, len(ARRANGEMENTS) :]
