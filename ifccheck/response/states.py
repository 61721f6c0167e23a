"""The frame under every combination, to second order and with notional loads."""

from dataclasses import dataclass, replace

import numpy as np

from ifccheck.analysis.bars import LEAN
from ifccheck.analysis.equilibrium import Instability, equilibrium
from ifccheck.analysis.frame import Actions, Solution
from ifccheck.basics.arrays import Bools, Floats, Ints
from ifccheck.response.mesh import Mesh
from ifccheck.response.method import Method
from ifccheck.response.takedown import Takedown

_WORKING_SET = 20_000_000  # modes times states that are solved together


@dataclass(frozen=True, eq=False)
class States:
    """A combination of gravity loads alone has four states, one for each direction of the notional load."""

    combination: Ints
    solution: Solution  # at the level of the combination; first order where it is unstable
    unstable: Bools  # by combination
    growth: Floats  # by state: second- over first-order drift
    instabilities: tuple[Instability, ...]  # their columns are combinations


class StateSolver:
    def __init__(self, mesh: Mesh, takedown: Takedown, method: Method, reduction: Floats, applied: Floats) -> None:
        """`reduction` is (spans, patterns), and `applied` (patterns, 3)."""
        self._applied = applied
        self._mesh, self._weights, self._method = mesh, takedown.handed.weights, method
        self._relief = np.zeros(takedown.solution.forces.shape[:2])
        count = len(mesh.bar_span)
        self._relief[:count] = (reduction[mesh.bar_span] - 1) * takedown.solution.forces[:count, :, 0]
        self.leaning = [self._sideways(direction) for direction in mesh.lateral.axes]
        self._actions = takedown.handed.actions.beside(*self.leaning)
        upright = np.abs(mesh.bars.axes[mesh.frame.bar, 0, 2]) > 0.9
        upright &= np.append(mesh.spans.column[mesh.bar_span], np.zeros(len(mesh.walls.bars), bool))[mesh.frame.bar]
        self._drifts = mesh.frame.strains[np.flatnonzero(upright & (mesh.frame.mode >= LEAN))]

    def _sideways(self, direction: Floats) -> Actions:
        """Each pattern's weight, acting sideways."""
        mesh, weights = self._mesh, self._weights
        loads = np.zeros((len(weights), 6, weights.shape[1]))
        loads[:, :2] = (direction * mesh.free[:, :2])[:, :, None] * weights[:, None]
        flat, in_plate = loads.reshape(6 * len(weights), weights.shape[1]), mesh.frame.freedoms.in_plate.ravel()
        on_plates = flat * in_plate[:, None]
        flat[in_plate] = 0
        return mesh.frame.actions(flat, on_plates)

    def solve(self, factors: Floats, lateral: Bools) -> States:
        """`factors` is (combinations, patterns)."""
        rules = self._method.rules
        sways = rules.second_order and rules.notional_load > 0 and self._drifts.shape[0] > 0
        combination = np.repeat(np.arange(len(factors)), np.where(lateral | (not sways), 1, 4))
        notional = np.zeros((len(combination), 2))
        if sways:
            notional[~lateral[combination]] = np.tile([(1, 0), (-1, 0), (0, 1), (0, -1)], ((~lateral).sum(), 1))
        parts, stable, growth, found = self._solve(factors[combination], notional)
        again = np.flatnonzero(lateral[combination] & stable & (growth > rules.notional_always_above))
        if len(again) and sways and self._method.direct:
            heading = factors[combination[again]] @ self._applied[:, :2] @ self._mesh.lateral.axes.T
            heading /= np.maximum(np.hypot(*heading.T), 1e-9)[:, None]
            redone, stable[again], growth[again], more = self._solve(factors[combination[again]], heading)
            for whole, part in zip(parts, redone, strict=True):
                whole[:, again] = part
            found += [replace(each, columns=again[each.columns]) for each in more]
        unstable = np.bincount(combination[~stable], minlength=len(factors)) > 0
        instabilities = tuple(replace(each, columns=np.unique(combination[each.columns])) for each in found)
        return States(combination, Solution(*parts), unstable, growth, instabilities)

    def _solve(self, factors: Floats, notional: Floats) -> tuple[list[Floats], Bools, Floats, list[Instability]]:
        frame, method = self._mesh.frame, self._method
        parts, stable, growth, found = [], np.ones(len(factors), dtype=bool), np.ones(len(factors)), []
        for chunk in np.array_split(np.arange(len(factors)), len(factors) * len(frame.mode) // _WORKING_SET + 1):
            scaled = method.level * factors[chunk].T
            # The linear answer is a sum over the few patterns in use, and their notional loads.
            table = np.vstack([scaled, *(scaled * share * method.rules.notional_load for share in notional[chunk].T)])
            used = np.flatnonzero(table.any(axis=1))
            basis = self._actions.among(used)
            movement, modal = (part @ table[used] for part in frame.linear(basis))
            actions = basis @ table[used]
            solved = equilibrium(
                frame,
                actions,
                second_order=method.rules.second_order,
                reduction=method.reduction,
                relief=self._relief @ scaled,
                weight=-self._applied[:, 2] @ scaled,
                linear=(movement, modal),
            )
            solution = frame.solution(actions, solved.movement, solved.modal, solved.unsettled)
            parts.append(list(vars(solution).values()))
            for part in parts[-1] if method.level != 1 else ():
                part /= method.level
            stable[chunk] = solved.stable
            first, second = (np.abs(self._drifts @ movement) for movement in (solved.first_movement, solved.movement))
            telling = first > np.maximum(0.5 * first.max(axis=0, initial=0), 1e-7)
            growth[chunk] = np.divide(second, first, out=np.ones_like(first), where=telling).max(axis=0, initial=1)
            found += [replace(each, columns=chunk[each.columns]) for each in solved.instabilities]
        return (
            [np.hstack(each) if len(each) > 1 else each[0] for each in zip(*parts, strict=True)],
            stable,
            growth,
            found,
        )
