"""Second-order equilibrium and tension-only bars, for many sets of loads at once.

Each set has its own stiffness. The least stiffness of every mode over all the sets is factorised: if that matrix is
positive definite then none of them buckles, and it is the preconditioner for conjugate gradients on them all.
Otherwise the sets are divided, and factorised again.
"""

import os
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from itertools import chain

import numpy as np

from ifccheck.analysis.bars import LEAN
from ifccheck.analysis.critical import weakest_modes
from ifccheck.analysis.factor import Factor
from ifccheck.analysis.frame import Actions, Frame
from ifccheck.analysis.freedoms import PLATE, TURN
from ifccheck.analysis.gradients import conjugate_gradients
from ifccheck.basics.arrays import Bools, Floats, Ints

_PASSES = 40
_TOLERANCE = 3e-5  # one more step is taken after it is met
_STEADY = 2e-3  # change in axial force from pass to pass, over the largest
_LOCAL_ROUNDS = 12
_CLEARLY = 1e-6  # of the elastic energy of a movement: more than round-off
_LOCAL_SHARE = (0.25, 0.05)  # of the whole weight, for buckling to be local: if it moves no floor, and if it does
_WORKING_SET = 400_000  # modes times columns that are iterated together
_THREADS = min(os.cpu_count() or 1, 4)
# A slack bar steadies each pass with this share of its stiffness, about its last length, so it ends with no force.
_STEADYING = (0.02, 0.15, 0.5)
# What may be left of that force, over the bar's EA and, summed, over the load. Where slack bars leave something nearly
# free it creeps for ever, so the first limits ease to the second over the first passes.
_SETTLED, _TOLERATED, _EASING = np.array([1e-8, 1e-7]), np.array([2e-6, 5e-4]), 8


@dataclass(frozen=True, eq=False)
class Instability:
    columns: Ints
    driving: Ints  # bars whose compression causes it
    resisting: Ints  # bars that strain against it
    local: bool  # a small part has failed, and the rest was solved as if that were braced
    slack: bool = False  # tension-only bars would have to push


@dataclass(frozen=True, eq=False)
class Equilibrium:
    movement: Floats  # (free freedoms, columns)
    modal: Floats  # (modes, columns)
    first_movement: Floats  # to first order, at the reduced stiffness but without τb
    unsettled: Floats  # (ties, columns) the trace of force that steadying leaves in each, which `modal` leaves out
    stable: Bools  # where it is not, the other fields hold a first-order answer
    instabilities: tuple[Instability, ...]


def equilibrium(
    frame: Frame,
    actions: Actions,
    *,
    second_order: bool,
    reduction: float = 1.0,
    relief: Floats | None = None,
    weight: Floats | None = None,
    linear: tuple[Floats, Floats] | None = None,
) -> Equilibrium:
    """`relief` (bars, columns) adds to the axial forces that soften the bars. `linear` is `frame.linear(actions)`.

    `weight` (columns,) is that of the whole building. Without it, any buckling makes its column unstable.
    """
    solver = _Solver(frame, actions, reduction, relief, linear or frame.linear(actions))
    if weight is not None:
        solver.weight = weight
    if len(frame.ties):
        solver.solve(np.arange(actions.columns))
    first_movement, solver.second_order = solver.movement.copy(), second_order
    if second_order and len(frame.bars):
        solver.solve(np.flatnonzero(solver.stable))
    return Equilibrium(
        solver.movement, solver.modal, first_movement, solver.unsettled, solver.stable, tuple(solver.instabilities)
    )


class _Solver:
    def __init__(
        self, frame: Frame, actions: Actions, reduction: float, relief: Floats | None, linear: tuple[Floats, Floats]
    ) -> None:
        self.frame, self.second_order, self.reduction = frame, False, reduction
        self.loads, self.slopes = actions.generalised, actions.slopes
        self.movement, self.modal = linear[0] / reduction, linear[1]
        self.relief = np.zeros((len(frame.bars), actions.columns)) if relief is None else relief
        self.weight = np.full(actions.columns, -1.0)
        self.stable = np.ones(actions.columns, dtype=bool)
        self.unsettled = np.zeros((len(frame.ties), actions.columns))
        self.instabilities: list[Instability] = []
        self.buckled = np.zeros(len(frame.bars), dtype=bool)

    def softening(self, axial: Floats, columns: Ints, buckled: Bools) -> Floats:
        force = (axial + self.relief.take(columns, axis=1)) * self.second_order
        taut = buckled | self.frame.bars.tension_only
        force[taut] = np.maximum(force[taut], 0)
        return force

    def solve(self, columns: Ints) -> None:
        """Each lot is iterated while the next is factorised. No two threads touch the same column."""
        with ThreadPoolExecutor(_THREADS) as pool:
            begun = [pool.submit(work) for lot in self.lots(columns) for work in lot]
        self.instabilities += chain.from_iterable(each.result() for each in begun)

    def lots(self, columns: Ints) -> Iterator[list[Callable[[], list[Instability]]]]:
        """The iterations that share each positive definite factor. What buckles on the way is reported."""
        frame = self.frame
        while len(columns):
            force = self.softening(frame.axial(self.modal).take(columns, axis=1), columns, self.buckled)
            least = frame.stiffness(force.min(axis=1, keepdims=True), self.reduction)[0][:, 0]
            factor = frame.factorised(least) if self.second_order else frame.factor
            mode = factor.downhill() if self.second_order else None
            if mode is None:
                iterate = partial(self.iterate, factor, self.steadying(least), self.buckled.copy())
                groups = -(-len(columns) // max(_WORKING_SET // len(least), 8))
                parts = zip(np.array_split(columns, groups), np.array_split(force, groups, 1), strict=True)
                yield [partial(iterate, *part) for part in parts]
                return
            stiffness = frame.stiffness(force, self.reduction)[0]
            energy = (frame.strains @ mode) ** 2 @ stiffness
            falls = energy < 0
            if not falls.any() and len(columns) > 1:
                for half in np.array_split(columns[np.argsort(energy, kind="stable")], 2):
                    yield from self.lots(half)
                return
            falls[np.argmin(energy)] = True
            self.file(found := self.instability(columns[falls], mode, stiffness[:, falls].min(axis=1)))
            if not found.local and not falls.all():
                self.sway_too(columns[~falls], mode, frame.elastic * self.reduction - least, stiffness[:, ~falls])
            columns = columns[self.stable[columns]]

    def sway_too(self, columns: Ints, mode: Floats, softening: Floats, stiffness: Floats) -> None:
        """Where one set of loads sways the building, others often do. Finding them here saves factorising for each."""
        modes, energies = weakest_modes(self.frame, mode, softening, stiffness)
        for place in np.flatnonzero(energies < -_CLEARLY).tolist():
            if not (found := self.instability(columns[[place]], modes[:, place], stiffness[:, place])).local:
                self.file(found)

    def steadying(self, least: Floats) -> float:
        if not (self.second_order and len(self.frame.ties)):
            return _STEADYING[0]
        for share in _STEADYING[:-1]:
            trial = least.copy()
            trial[self.frame.ties] *= 2 * share
            if self.frame.factorised(trial).downhill() is None:
                return share
        return _STEADYING[-1]

    def instability(self, columns: Ints, mode: Floats, stiffness: Floats) -> Instability:
        frame, count = self.frame, len(self.frame.mode)
        energy = (stiffness * (frame.strains @ mode) ** 2)[:count]
        released = np.bincount(frame.bar, -energy * (frame.mode >= LEAN), len(frame.bars))
        stored = np.bincount(frame.bar, energy * (frame.mode < LEAN), len(frame.bars))
        driving, resisting = released > 0.02 * released.max(), stored > 0.02 * stored.max()
        kind = frame.freedoms.kind[frame.free]
        moves_floor = np.abs(mode[kind == PLATE]).max(initial=0) > 0.1 * np.abs(mode[kind != TURN]).max(initial=0)
        load = np.maximum(-frame.axial(self.modal[:, columns[0], None])[:, 0], 0) * frame.bars.axes[:, 0, 2] ** 2
        local = load[driving].sum() <= _LOCAL_SHARE[int(moves_floor)] * self.weight[columns[0]]
        local &= sum(found.local for found in self.instabilities) < _LOCAL_ROUNDS
        return Instability(columns, np.flatnonzero(driving), np.flatnonzero(resisting), bool(local))

    def file(self, found: Instability) -> None:
        if found.local:
            self.buckled[found.driving] = True
        else:
            self.stable[found.columns] = False
        self.instabilities.append(found)

    def iterate(
        self, factor: Factor, steadying: float, buckled: Bools, columns: Ints, force: Floats
    ) -> list[Instability]:
        frame, ties, found = self.frame, self.frame.ties, []
        movement = self.movement.take(columns, axis=1)  # unlike an index, it keeps each row whole in memory
        taut, rigidity = (frame.elastic[ties] * 2 * self.reduction)[:, None], frame.bars.axial[frame.bar[ties], None]
        tolerance = _TOLERANCE / 30 if len(ties) else _TOLERANCE
        for left in range(_PASSES, 0, -1):
            stiffness, free = frame.stiffness(force, self.reduction, self.slopes.take(columns, axis=-1))
            stretch = frame.strains[ties] @ movement
            stiffness[ties], free[ties] = taut * np.where(stretch > 0, 1, steadying), np.minimum(stretch, 0)
            loads = self.loads.take(columns, axis=1)[frame.free]
            size = np.abs(loads).sum(axis=0)
            loads += frame.gather @ (stiffness * free)
            movement, sound = conjugate_gradients(frame, stiffness, loads, movement, factor, tolerance)
            strain = frame.strains @ movement
            modal = stiffness * (strain - free)
            true = taut * np.maximum(strain[ties], 0)
            unsettled, modal[ties] = modal[ties] - true, true
            pushed = np.abs(unsettled)
            each, together = _SETTLED * (_TOLERATED / _SETTLED) ** min((_PASSES - left) / _EASING, 1)
            settled = (pushed <= each * rigidity).all(axis=0) & (pushed.sum(axis=0) <= together * size)
            before, force = force, self.softening(frame.axial(modal), columns, buckled)
            done = sound & settled & (np.abs(force - before).max(axis=0) <= _STEADY * np.abs(force).max(axis=0))
            self.movement[:, columns[done]], self.modal[:, columns[done]] = movement[:, done], modal[:, done]
            self.unsettled[:, columns[done]] = unsettled[:, done]
            failed = ~done & (~sound | (left == 1))
            self.stable[columns[failed]] = False
            for place in np.flatnonzero(failed):
                slack = bool(sound[place] and not settled[place])
                work = np.abs(modal * strain)[: len(frame.bar), place]
                blame = np.bincount(frame.bar[ties], pushed[:, place]) if slack else np.bincount(frame.bar, work)
                worst = np.flatnonzero(blame > 0.05 * blame.max())
                found.append(Instability(columns[[place]], worst, worst, False, slack))
            going = ~done & ~failed
            if not going.any():
                break
            columns, movement, force = columns[going], movement.compress(going, 1), force.compress(going, 1)
        return found
