"""Every joint of a building: its forces, its detail and its status."""

import math
import os
from collections.abc import Callable, Hashable, Sequence

import numpy as np

from ifccheck.basics.arrays import Floats
from ifccheck.basics.errors import InputError
from ifccheck.basics.notes import Hold, Notes
from ifccheck.checks.building import Building
from ifccheck.codes.manual.gussets import uniform_forces
from ifccheck.connections.brace_sites import BraceSeats, Seat
from ifccheck.connections.details import gusset
from ifccheck.connections.details.braces import GRIPS
from ifccheck.connections.footings import check_footings
from ifccheck.connections.forces import EndForces
from ifccheck.connections.kit import Kit, Kits
from ifccheck.connections.outcomes import Judge, unchecked
from ifccheck.connections.peaks import BENDING_PEAK, MATE, SHEAR_PEAK, SIDEWAYS_PEAK, TWIST_PEAK, Peaks
from ifccheck.connections.places import NO_PATH, Place, find_places
from ifccheck.connections.records import Connection, Design
from ifccheck.connections.reporting import held_back, marked, report
from ifccheck.connections.seismic import brace_strengths, find_detailing, hinge_moment
from ifccheck.connections.sites import NoDetailError, Surroundings, base_site, describe_beam_ends
from ifccheck.connections.trial import BearingSite, MomentSite
from ifccheck.response.diagrams import AXIAL, MOMENT, MOMENT_WEAK, SHEAR, TORSION

ACROSS = 0.25  # a force that the detail is not made for may be this share of the one that it is made for
LOW_GUSSET = 0.3  # m, where a gusset has no detail: a low one hands more to the beam
EXPECTED = "the expected strength (AISC 341)"


def check_joints(building: Building, holds: Sequence[Hold]) -> tuple[tuple[Connection, ...], Notes]:
    """It changes nothing that it is given, so that it can run beside the members' checks."""
    kits, notes = Kits(building.model, building.settings), Notes()
    if not building.combinations:
        return (), notes
    judge = Judge(building)
    found = marked([*_Joints(building, kits, judge, notes).connections(), *check_footings(building, kits, judge)])
    found = held_back(found, holds)
    report(building, kits, found, notes)
    return found, notes


class _Joints:
    def __init__(self, building: Building, kits: Kits, judge: Judge, notes: Notes) -> None:
        self._building, self._kits, self._judge, self._notes = building, kits, judge, notes
        self._places = places = find_places(building)
        self._around, self._detailing = Surroundings(building), find_detailing(building)
        self._forces = EndForces(building, self._detailing.amplified)
        self._peaks = Peaks(len(places), [*(each.name for each in building.combinations), EXPECTED])
        members, elements = building.model.member, building.model.elements
        sections = (members[place.elements[0]].section for place in places)
        sizes = [(max(each.d, 0.01), max(each.bf, 0.01)) if each else (0.3, 0.3) for each in sections]
        self._peaks.sizes[:] = np.reshape(sizes, (-1, 2))
        self._kit: list[Kit] = [kits.of(place.kind, (elements[place.elements[0]],), place.to) for place in places]
        self._designs: list[Design] = [unchecked(NO_PATH)] * len(places)
        self._seats: dict[int, Seat] = {}
        self._gussets: dict[tuple[int, int], Floats] = {}  # by beam end: (combinations, 3), its shear, Hc and H

    def connections(self) -> list[Connection]:
        places = self._places
        loaded = [index for index, place in enumerate(places) if place.why != NO_PATH]
        across = self._describe(loaded)
        braces = [index for index in loaded if places[index].kind == "brace"]
        self._brace_forces(braces)
        self._design(braces)
        others = [index for index in loaded if places[index].kind != "brace"]
        self._other_forces(others, across)
        self._design(others)
        points = list(map(tuple, self._building.structure.nodes[[place.node for place in places]].tolist()))
        return [
            Connection(place.kind, place.elements, point, None if place.why == NO_PATH else forces, design)
            for place, point, forces, design in zip(places, points, self._peaks.summaries(), self._designs, strict=True)
        ]

    def _describe(self, loaded: Sequence[int]) -> dict[Place, Place]:
        seats, systems, beam_ends = BraceSeats(self._around), self._detailing.systems, []
        for index in loaded:
            place = self._places[index]
            if place.why or place.kind == "splice":
                continue
            try:
                if place.kind == "brace":
                    self._seats[index] = seats.of(place, systems.get(place.span) == "SCBF")
                if place.kind in ("brace", "moment") and systems.get(place.span) == "other":
                    raise NoDetailError("the joints of its seismic system must be qualified to AISC 341 or AISC 358")
                if place.kind == "brace":
                    place.site = self._seats[index].site
                elif place.host < 0:
                    place.site = base_site(
                        self._around, place, self._kit[index].stated.concrete, self._kits.rules.concrete
                    )
                else:
                    beam_ends.append(place)
            except NoDetailError as error:
                place.why = str(error)
        return describe_beam_ends(self._around, beam_ends)

    def _brace_forces(self, braces: Sequence[int]) -> None:
        places, tables = self._places, {}
        found = self._forces.by_combination({places[index].span for index in braces})
        for index in braces:
            place, seat = places[index], self._seats.get(index)
            table = tables[index] = np.zeros((len(self._forces.ordinary), 7))
            table[:, :MATE] = found[place.span][:, place.end]
            if seat and seat.mate in found:
                table[:, MATE] = found[seat.mate][:, :, AXIAL].mean(axis=1)
        self._forces.file_tables(self._peaks, places, tables)
        self._axial = {index: table[:, AXIAL] for index, table in tables.items()}
        for index, seat in self._seats.items():
            if seat.site.special:
                self._expect(index, seat)

    def _expect(self, index: int, seat: Seat) -> None:
        """An SCBF's joints take the strength of their braces, in place of the amplified forces."""
        own = brace_strengths(self._building, self._places[index].span, seat.site.brace)
        mate = own
        if seat.mate >= 0 and self._detailing.systems.get(seat.mate) == "SCBF":
            mate = brace_strengths(self._building, seat.mate, self._around.steel(seat.mate))
        sets = np.zeros((7, 1, 4))
        sets[AXIAL, 0] = own.tension, own.tension, -own.compression, -own.buckled
        if seat.site.setting == "chevron":
            sets[MATE, 0] = -mate.compression, -mate.buckled, mate.tension, mate.tension
        columns = np.full(4, len(self._peaks.names) - 1)
        self._peaks.file("brace", np.array([index]), sets, columns, np.ones((1, 4), dtype=bool))
        axial = self._axial[index]
        self._axial[index] = np.where(self._forces.ordinary, axial, np.where(axial > 0, own.tension, -own.compression))

    def _hand_on(self, index: int, design: Design) -> None:
        """A corner gusset puts Vb and Hc through the connection of the beam that it stands on."""
        seat, trial = self._seats.get(index), design.trial
        if not (seat and seat.site.column and seat.beam and seat.beam.end >= 0):
            return
        site = seat.site
        height = gusset.outline(trial, GRIPS[trial.family](trial)).height if trial else LOW_GUSSET
        beam, column = uniform_forces(1.0, site.angle, site.beam.offset, seat.site.column.offset, 0.0, height / 2)
        shares = (seat.rising * beam.normal, column.normal, math.sin(site.angle))
        where = (seat.beam.span, seat.beam.end)
        self._gussets[where] = self._gussets.get(where, 0.0) + np.outer(self._axial[index], shares)

    def _other_forces(self, others: Sequence[int], across: dict[Place, Place]) -> None:
        places, forces, tables, special, plain = self._places, self._forces, {}, [], []
        for index in others:
            place = places[index]
            if place.kind == "base_plate" and place.host < 0 and (table := forces.at_base(place)) is not None:
                tables[index] = table
            elif place.kind == "moment" or place.onward >= 0 or (place.span, place.end) in self._gussets:
                special.append(index)
            else:
                plain.append(index)
        forces.file(self._peaks, places, plain)
        spans = {span for index in special for span in (places[index].span, places[index].onward)}
        spans |= {places[index].host for index in special if isinstance(places[index].site, MomentSite)}
        found = forces.by_combination(spans - {-1})
        tables |= {index: self._with_neighbours(places[index], found, across) for index in special}
        forces.file_tables(self._peaks, places, tables)

    def _with_neighbours(self, place: Place, found: dict[int, Floats], across: dict[Place, Place]) -> Floats:
        table, site = np.zeros((len(self._forces.ordinary), 7)), place.site
        table[:, :MATE] = found[place.span][:, place.end]
        if place.onward >= 0:
            end = int(self._building.structure.spans[place.onward].nodes[-1] == place.node)
            table[:, :MATE] -= found[place.onward][:, end] * (1, -1, 1, 0, 0, 0)
            table[:, [TORSION, MOMENT, MOMENT_WEAK]] = 0.0
        if (handed := self._gussets.get((place.span, place.end))) is not None:
            # What the beam takes straight from the gusset does not cross its own connection.
            axial, balanced = table[:, AXIAL], table[:, AXIAL] + handed[:, 2]
            table[:, AXIAL] = np.where(np.abs(axial) < np.abs(balanced), axial, balanced) - handed[:, 1]
            table[:, SHEAR] -= handed[:, 0]
        if not isinstance(site, MomentSite):
            return table
        if (facing := across.get(place)) and facing.span in found:
            ups = self._building.structure.axes[[place.span, facing.span], 1]
            table[:, MATE] = found[facing.span][:, facing.end, MOMENT] * np.sign(ups[0] @ ups[1])
        if self._detailing.systems.get(place.span) == "OMF":
            self._hinged(place, site, table)
        if site.face == "flange" and place.host in found:
            pushed = -found[place.host][self._forces.ordinary, :, AXIAL].min(initial=0.0)
            share = pushed * (1.0 if site.support.method == "LRFD" else 1.6) / (site.support.fy * site.support.area)
            place.site = site._replace(axial_share=math.ceil(20 * max(share, 0.4)) / 20)
        return table

    def _hinged(self, place: Place, site: MomentSite, table: Floats) -> None:
        """In an OMF, the combinations with overstrength hinge the beam at both ends."""
        moment, rows = hinge_moment(self._building, place.span, site.beam), ~self._forces.ordinary
        sway = 2 * moment / max(float(self._building.structure.lengths[place.span]) - site.support.d, site.beam.d)
        table[rows, MOMENT] = np.where(table[rows, MOMENT] > 0, moment, -moment)
        table[rows, SHEAR] = np.abs(table[self._forces.ordinary, SHEAR]).max(initial=0.0) + sway

    def _design(self, joints: Sequence[int]) -> None:
        peaks, rules, places = self._peaks, self._kits.rules, self._places
        self._mind_other_forces(joints)
        coarse = peaks.classes(rules.force_step, rules.noticed)
        for group in self._groups(joints, coarse.__getitem__):
            shared = self._design_for(group)
            parts = [(group, shared)]
            if len(group) > 1 and (shared.checks or shared.cause or shared.detail) and not shared.proposed:
                # Only a proposal may rest on the forces of another joint.
                parts = [(part, self._design_for(part)) for part in self._groups(group, peaks.exact_class)]
            for part, design in parts:
                for index in part:
                    self._designs[index] = design
                    if places[index].kind == "brace":
                        self._hand_on(index, design)

    def _mind_other_forces(self, joints: Sequence[int]) -> None:
        """A joint with a force that its details are not made for is not checked."""
        scores, rules = self._peaks.scores, self._kits.rules
        least = np.maximum(ACROSS * scores.max(axis=1), 2 * rules.noticed)
        twisted = scores[:, TWIST_PEAK] * self._peaks.sizes[:, 0] > rules.torsion_noticed
        sideways, bent = scores[:, SIDEWAYS_PEAK] > least, scores[:, [SHEAR_PEAK, BENDING_PEAK]].max(axis=1) > least
        for index in np.intersect1d(np.flatnonzero(twisted | sideways | bent), joints).tolist():
            place = self._places[index]
            if place.why or place.kind in ("splice", "base_plate"):
                continue
            if twisted[index]:
                place.why = "it carries torsion, which the standard details are not made for"
            elif place.kind == "brace":
                place.why = "the brace brings shear or moment to it, which a gusset is not made for"
            elif sideways[index] and not isinstance(place.site, BearingSite):
                place.why = "it carries shear across the web, which the standard details are not made for"

    def _groups(self, joints: Sequence[int], class_of: Callable[[int], Hashable]) -> list[list[int]]:
        groups: dict[Hashable, list[int]] = {}
        members = self._building.model.member
        for index in joints:
            place, kit = self._places[index], self._kit[index]
            key: tuple[Hashable, ...] = (place.why,)
            if not place.why or kit.stated.detail == "rated":
                key = (
                    place.kind,
                    place.why,
                    place.site,
                    kit,
                    class_of(index),
                    (place.span, place.end) in self._gussets,
                )
                if place.site is None:
                    own = (members.get(each) for each in place.elements)
                    key += tuple((id(each.section), each.material.fy) for each in own if each)
            groups.setdefault(key, []).append(index)
        return list(groups.values())

    def _design_for(self, group: list[int]) -> Design:
        place, kit, judge = self._places[group[0]], self._kit[group[0]], self._judge
        try:
            if kit.stated.detail == "rated":
                section = self._building.model.member[place.elements[0]].section
                return judge.rated(
                    place.kind, kit, self._peaks.loads(group), (section and section.name) or "the member"
                )
            if place.why:
                return unchecked(place.why)
            loads = self._peaks.loads(group)
            if place.site is None:
                return judge.splice(kit, self._around.steel(place.span), self._around.steel(place.host), loads)
            return judge.detail(place.kind, kit, place.site, loads, (place.span, place.end) not in self._gussets)
        except NoDetailError as error:
            return unchecked(str(error))
        except (InputError, MemoryError):
            raise
        except Exception as error:  # one odd joint must not end the run
            if os.environ.get("IFCCHECK_DEBUG"):
                raise
            design = unchecked(f"its check stopped with an error: {type(error).__name__}: {error}")
            self._notes.warnings.append(f"A joint is not checked. {design.reason}")
            return design
