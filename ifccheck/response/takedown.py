"""Every pattern taken to the ground, to first order."""

from dataclasses import dataclass

import numpy as np

from ifccheck.analysis.equilibrium import equilibrium
from ifccheck.analysis.frame import Solution
from ifccheck.analysis.ragged import summed
from ifccheck.basics.arrays import Floats, Ints
from ifccheck.loads.loading import Loading, PointLoads
from ifccheck.response.bearing import Bearing, joined
from ifccheck.response.mesh import Mesh
from ifccheck.response.peel_loads import Handed, hand_down

_ROUNDS = 200  # one for each time that load goes from a wall to a member and back to a wall


@dataclass(frozen=True, eq=False)
class Takedown:
    handed: Handed
    solution: Solution
    on_ground: PointLoads  # through walls and slabs
    footings: dict[int, int]
    lost: Floats  # (patterns, 3) with no path
    restrained: Floats  # (patterns, 3) taken by restraints that are not in the building


def take_down(mesh: Mesh, loading: Loading) -> Takedown:
    frame, columns = mesh.frame, len(loading.patterns)
    handed = hand_down(mesh, loading, columns)
    on_ground, lost, on_walls = [loading.on_ground], [loading.lost], loading.on_walls
    passing = Bearing(mesh, loading)
    bearing = np.flatnonzero((mesh.on_wall | mesh.on_slab) & mesh.held.any(axis=1))
    passed = np.zeros((len(bearing), columns, 6))
    for left in range(_ROUNDS, -1, -1):
        solved = equilibrium(frame, handed.actions, second_order=False)
        solution = frame.solution(handed.actions, solved.movement, solved.modal, solved.unsettled)
        pressing = -support_forces(mesh, solution, bearing) - passed
        least = 1e-7 * np.abs(solution.reactions).max(axis=0, initial=0) + 1e-9
        row, column = np.nonzero(np.abs(pressing).max(axis=2) > least)
        passed[row, column] += pressing[row, column]
        nodes = bearing[row]
        loads = joined([on_walls, PointLoads(column, mesh.held_by[nodes], mesh.points[nodes], pressing[row, column])])
        if not len(loads.target) or not left:
            lost.append(loads)
            break
        below = passing.passed_down(loads)
        on_ground.append(below.on_ground)
        lost.append(below.lost)
        on_walls = below.on_walls
        if not len(below.on_spans.target) + len(below.on_nodes.target):
            break
        handed += hand_down(mesh, below, columns)
    missing = joined(lost)
    not_carried = handed.lost + summed(missing.pattern, missing.force[:, :3], columns)
    held = frame.anchors.directions[mesh.real_anchors :, :3].T @ solution.anchored[mesh.real_anchors :]
    return Takedown(handed, solution, joined(on_ground), passing.footings, not_carried, -(solution.restrained + held).T)


def support_forces(mesh: Mesh, solution: Solution, nodes: Ints) -> Floats:
    """(nodes, columns, 6): what the supports at these nodes, which rise, do to the building."""
    node, axis = np.nonzero(mesh.held)
    anchors = mesh.frame.anchors
    real = slice(mesh.real_anchors)
    node, axis = np.append(node, anchors.nodes[real]), np.append(axis, anchors.directions[real].argmax(axis=1))
    values = np.vstack([solution.reactions, solution.anchored[real]])
    wanted = np.isin(node, nodes)
    forces = summed(np.searchsorted(nodes, node[wanted]) * 6 + axis[wanted], values[wanted], 6 * len(nodes))
    return forces.reshape(len(nodes), 6, values.shape[1]).transpose(0, 2, 1)
