"""Taking each brace along its own axis to its work point."""

from collections import defaultdict

import numpy as np

from ifccheck.basics.arrays import Bools, Floats, Ints
from ifccheck.framing.contacts import MIDDLE, Contacts
from ifccheck.framing.joints import Joints, Stations
from ifccheck.framing.proximity import around, best_of_each, dot, points_within
from ifccheck.framing.tolerances import ONE_JOINT, Tolerances

ECCENTRIC = 0.4  # a brace that passes this near a column's joint is aimed at it
APEX = 0.75  # braces that land this near each other on a beam share a work point


def join_braces(
    stations: Stations, joints: Joints, contacts: Contacts, brace: Bools, reach: Floats, limits: Tolerances
) -> None:
    bars = stations.bars
    c = contacts.where(brace[contacts.bar] & (contacts.end != MIDDLE))
    aimed = _aim_at_joints(stations, joints, brace, reach)

    c = c.where(stations.ends[c.bar, c.end] < 0)
    beyond = np.where(c.end, c.here - bars.length[c.bar], -c.here)
    miss = np.linalg.norm(bars.at(c.bar, c.here) - bars.at(c.other, c.there), axis=1)
    on_brace = brace[c.other]
    usable = np.where(c.parallel, on_brace & (c.other_end != MIDDLE), c.reached | (on_brace & (c.other_end != MIDDLE)))
    usable &= ~c.parallel | (
        np.abs(bars.along(c.bar, bars.centre[c.other]) - bars.length[c.bar] / 2) > bars.length[c.bar] / 2
    )
    # A half of an X goes to the whole brace that it meets, or failing that to the other halves.
    penalty = np.where(on_brace, np.where(c.other_end == MIDDLE, 0.2, 2.0), 0.0)
    score = np.maximum(c.gap, 0) + 0.3 * np.abs(beyond) + 0.5 * miss + penalty
    rows = np.flatnonzero(usable)
    best = rows[best_of_each(2 * c.bar[rows] + c.end[rows], score[rows])]
    landing = best[penalty[best] < 1]
    halves = np.zeros((len(bars), 2), dtype=bool)
    halves[c.bar[best], c.end[best]] = penalty[best] > 1
    crossing = c.where(
        usable & on_brace & (c.other_end != MIDDLE) & halves[c.bar, c.end] & halves[c.other, c.other_end]
    )
    askew = crossing.where(~crossing.parallel)
    stations.add(askew.bar, askew.here, askew.end)
    for bar, end, other, other_end in np.column_stack(
        [crossing.bar, crossing.end, crossing.other, crossing.other_end]
    ).tolist():
        stations.links.append((stations.at_end(bar, end), stations.at_end(other, other_end)))

    c = c.where(landing)
    hosts = stations.add(c.other, np.clip(c.there, 0, bars.length[c.other]))
    stations.link(stations.add(c.bar, c.here, c.end), hosts)
    _share_work_points(stations, joints, dict(zip(hosts.tolist(), c.bar.tolist(), strict=True)), aimed)


def far_from_work_points(stations: Stations, contacts: Contacts, brace: Bools, limits: Tolerances) -> set[int]:
    """Braces that need an overlong gusset. A flat one can reach the side of a beam long before its work point."""
    bars, c = stations.bars, contacts.where(brace[contacts.bar] & (contacts.end != MIDDLE))
    sine = np.linalg.norm(np.cross(bars.axis[c.bar], bars.axis[c.other]), axis=1)
    clear = np.full((len(bars), 2), np.inf)  # along its axis
    np.minimum.at(clear, (c.bar, c.end), c.gap / np.where(c.parallel, 1.0, sine))
    bar, end = np.nonzero((brace & ~bars.analytical)[:, None] & (stations.ends >= 0) & (clear > limits.wide_gap))
    place = np.array(stations.distance)[stations.ends[bar, end]]
    return set(bar[np.where(end, place - bars.length[bar], -place) > limits.brace_gap + ECCENTRIC].tolist())


def _aim_at_joints(stations: Stations, joints: Joints, brace: Bools, reach: Floats) -> set[int]:
    """Join the brace ends that point at a node of a column or at the end of a beam. Returns those nodes."""
    bars = stations.bars
    host, node, end = joints.table
    targets = ~brace[host] & ((end != MIDDLE) | bars.upright[host])
    host, node, distance = host[targets], node[targets], joints.distance[targets]
    at_column = np.zeros(joints.count, dtype=bool)
    at_column[node[bars.upright[host]]] = True
    points = bars.at(host, distance)
    points = np.concatenate([points, points + bars.lift[host, None] * (0, 0, 1)])

    bar, end = np.repeat(np.flatnonzero(brace), 2), np.tile([0, 1], int(brace.sum()))
    tips, outward = bars.tips[bar, end], bars.axis[bar] * (2.0 * end - 1)[:, None]
    far = reach[bar] + ECCENTRIC
    tip, point = points_within(around(tips, tips + outward * far[:, None], ECCENTRIC), points)
    stop, length = point % len(host), bars.length[bar[tip]]
    ahead = dot(points[point] - tips[tip], outward[tip])
    aside = np.linalg.norm(points[point] - tips[tip] - ahead[:, None] * outward[tip], axis=1)
    main = at_column[node[stop]]
    allowed = np.minimum(np.where(main, ECCENTRIC, ONE_JOINT), 0.15 * length)
    rows = np.flatnonzero((aside <= allowed) & (ahead <= far[tip]) & (ahead >= -np.minimum(ECCENTRIC, length / 4)))
    rows = rows[best_of_each(tip[rows], (aside + 0.25 * np.abs(ahead) + 0.3 * ~main)[rows])]
    chosen: Ints = bar[tip[rows]]
    mine = stations.add(chosen, bars.along(chosen, points[point[rows]]), end[tip[rows]])
    stations.link(mine, stations.add(host[stop[rows]], distance[stop[rows]]))
    return set(node[stop[rows]].tolist())


def _share_work_points(stations: Stations, joints: Joints, landed: dict[int, int], aimed: set[int]) -> None:
    """The legs of a chevron meet at one point, though their axes cross the beam's at two."""
    bars = stations.bars
    by_host: dict[int, list[int]] = defaultdict(list)
    for station in landed:
        by_host[stations.bar[station]].append(station)
    joints_on: dict[int, list[float]] = defaultdict(list)
    rows = np.isin(joints.table[1], list(aimed))
    for host, distance in zip(joints.table[0, rows].tolist(), joints.distance[rows].tolist(), strict=True):
        joints_on[host].append(distance)
    for host, found in by_host.items():
        taken = joints_on[host]
        groups: list[list[int]] = []
        for station in sorted(found, key=stations.distance.__getitem__):
            near = min(APEX, 0.2 * float(bars.length[landed[station]]))
            place = stations.distance[station]
            if (joint := min(taken, key=lambda other: abs(other - place), default=None)) is not None and abs(
                joint - place
            ) < near / 2:
                stations.distance[station] = joint
            elif groups and place - stations.distance[groups[-1][0]] < near:
                groups[-1].append(station)
            else:
                groups.append([station])
        for group in groups:
            middle = sum(stations.distance[station] for station in group) / len(group)
            for station in group:
                stations.distance[station] = middle
