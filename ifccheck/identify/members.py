"""Identifying every member. Like members are decided once."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace

from ifccheck.basics.notes import Notes
from ifccheck.identify.choice import Choice, Evidence, Origin, choose
from ifccheck.identify.materials import MaterialNames, grades_in, member_material
from ifccheck.identify.not_structure import Sieve, without_numbers
from ifccheck.identify.own_sections import OwnSections
from ifccheck.identify.remarks import Remark, Remarks, assumed
from ifccheck.identify.upright import Uprighter
from ifccheck.identify.vocabulary import NotStructure, any_of
from ifccheck.model import Material, Member, Model
from ifccheck.project.settings import Settings
from ifccheck.project.tables.members import MemberBlock
from ifccheck.sections.catalogue import Reading, readings
from ifccheck.sections.measure import Drawn, measure
from ifccheck.sections.section import Section

_ROW_OF_OPENINGS = 3
_SHALLOWEST_JOIST = 0.2


@dataclass(frozen=True, slots=True)
class Decision:
    section: Section | None
    origin: Origin
    material: Material
    substance: str
    quarters: int
    remarks: tuple[Remark, ...]
    modelled: Section | None


class MemberIdentifier:
    def __init__(self, model: Model, settings: Settings, names: MaterialNames, prefer_aisc: bool) -> None:
        self._settings, self._names, self._prefer_aisc = settings, names, prefer_aisc
        self._own = OwnSections(settings.file.sections)
        self._sieve = Sieve(settings.rules.table("not_structure", NotStructure))
        self._joist_words = any_of(["joist*", "open web"])
        self._uprighter = Uprighter()
        self._remarks = Remarks("member")
        self._decisions: dict[Hashable, Decision] = {}
        self._drawn: dict[int, Drawn | None] = {}
        self._by_wording: dict[tuple[str, ...], tuple[str, bool, bool]] = {}
        self._flags_mean_something = {member.file for member in model.members if member.load_bearing}
        self.origins: dict[int, Origin] = {}
        for number, block in enumerate(settings.file.members, 1):  # wrong even if it selects nothing
            if block.section is not None:
                self._own.named(block.section, f"members[{number}].section")
            if block.material is not None:
                names.stated(block.material, f"members[{number}].material")

    def identified(self, member: Member) -> Member:
        block = self._settings.member(member)
        wording = tuple(map(without_numbers, member.labels))
        decision = self._decision(member, block, wording)
        ignored = member.ignored or self._why_ignored(member, block, decision, wording)
        if not ignored:
            # The outline of an irregular solid is that of one place on it, and so cannot contradict its name.
            self._remarks.add(member.key, (r for r in decision.remarks if r.kind != "mismatch" or not member.irregular))
            if member.irregular and decision.section and decision.section.shape != "joist":
                hold = f"it is checked as a uniform {decision.section.name}, but its solid is not: {member.irregular}"
                self._remarks.add(member.key, [Remark("hold", hold)])
            self.origins[member.key] = decision.origin
        pieces, outline = self._uprighter.stand(member, decision.section, decision.quarters)
        return replace(
            member,
            pieces=pieces,
            outline=outline,
            section=decision.section,
            modelled=decision.modelled,
            material=decision.material,
            ignored=ignored,
        )

    def write(self, members: Sequence[Member], notes: Notes) -> None:
        """`members` are the final ones, of which more may have been set aside."""
        ignored = {member.key for member in members if member.ignored}
        self.origins = {key: origin for key, origin in self.origins.items() if key not in ignored}
        self._remarks.forget(ignored)
        self._remarks.write(notes)
        notes.warnings += self._own.unused()

    def _why_ignored(self, member: Member, block: MemberBlock, decision: Decision, wording: tuple[str, ...]) -> str:
        if block.ignore is not None:
            return "set aside by the key `ignore`" if block.ignore else ""
        made_of = self._names.substances.get(decision.substance)
        words = self._sieve.by_words(wording + tuple(map(without_numbers, member.host_labels)))
        reason = self._sieve.reason(member, words, decision.section, decision.material, made_of)
        disowned = member.load_bearing is False and member.file in self._flags_mean_something
        if not reason and disowned and decision.material.kind == "unknown":
            return "marked as not load-bearing, and of no structural material"
        return reason

    def _decision(self, member: Member, block: MemberBlock, wording: tuple[str, ...]) -> Decision:
        if wording not in self._by_wording:
            self._by_wording[wording] = (
                self._names.in_names.first(wording),
                bool(self._joist_words.first(wording)),
                bool(grades_in(wording)),
            )
        worded, says_joist, says_grade = self._by_wording[wording]
        names = tuple(filter(None, map(readings, member.labels)))
        labels = member.material_labels
        if says_grade:
            labels += tuple(part for part in grades_in(member.labels) if self._names.strength((part,)).grade)
        mapped = self._own.mapped(member.labels)
        open_web = (says_joist or member.predefined_type == "JOIST") and member.ifc_class != "IfcColumn"
        holes = len(member.openings) + sum(_ROW_OF_OPENINGS if each.pitch else 1 for each in block.openings or ())
        facts = (holes >= _ROW_OF_OPENINGS, open_web, _stands(member))
        sections = tuple(reading.section.name for each in names for reading in each)
        identity = (id(member.outline), id(block), id(mapped), sections, labels, worded, facts)
        if (found := self._decisions.get(identity)) is None:
            found = self._decisions[identity] = self._decide(member, block, mapped, names, labels, worded, facts)
        return found

    def _decide(
        self,
        member: Member,
        block: MemberBlock,
        mapped: Section | None,
        names: tuple[tuple[Reading, ...], ...],
        labels: tuple[str, ...],
        worded: str,
        facts: tuple[bool, bool, bool],
    ) -> Decision:
        place, units = f"the properties of {member.name or member.guid}", self._settings.units
        if id(member.outline) not in self._drawn:
            self._drawn[id(member.outline)] = None if member.outline is None else measure(member.outline)
        drawn = self._drawn[id(member.outline)]
        substance = self._substance(block, labels, worded, place)
        is_coating = bool(substance) and not self._names.substances[substance].structural and block.material is None
        if mapped:
            choice = Choice(mapped, "project")
        else:
            perforated, open_web, stands = facts
            open_web = open_web and drawn is not None and max(drawn.section.d, drawn.section.bf) >= _SHALLOWEST_JOIST
            maybe_steel = substance in ("", "steel", "cold_formed", "stainless_steel") or is_coating
            choice = choose(Evidence(names, drawn, maybe_steel, perforated, open_web, stands), self._prefer_aisc, units)
        modelled = None
        if block.section is not None:
            stated = self._own.named(block.section, place)
            if drawn and choice.section and choice.section.shape == stated.shape:
                modelled = choice.section
            choice = Choice(stated, "project")
        section = choice.section
        if is_coating and section and section.family and section.shape != "round_hss":
            substance = ""  # a rolled shape labelled with its casing
        if substance == "cold_formed" and section and section.family and block.material is None:
            substance = "steel"  # a cold-formed tube is an HSS like any other
        material, remarks = member_material(substance, labels, choice, drawn, block, self._names, units)
        if section and material.kind == "aluminium":
            section = replace(section, weight=0.0)
        if section and section.shape == "joist":
            remarks.append(assumed("The weight and stiffness of an open-web joist are estimates", "sections.weight"))
        quarters = _quarters(drawn, modelled or section)
        return Decision(section, choice.origin, material, substance, quarters, (*choice.remarks, *remarks), modelled)

    def _substance(self, block: MemberBlock, labels: tuple[str, ...], worded: str, place: str) -> str:
        if block.material is not None:
            return self._names.stated(block.material, place)
        found = [substance for substance in map(self._names.substance, labels) if substance]
        # Of steel and its fire protection, the steel is the member.
        found.sort(key=lambda substance: not self._names.substances[substance].structural)
        if found and (found[0], worded) != ("steel", "cold_formed"):
            return found[0]
        return worded


def _stands(member: Member) -> bool:
    if not member.pieces:
        return False
    piece = member.pieces[0]
    return abs(piece.end[2] - piece.start[2]) > 0.5 * piece.length


def _quarters(drawn: Drawn | None, section: Section | None) -> int:
    """A solid that does not show which way its web runs has it along its longer side, if the section does."""
    if drawn is None or section is None:
        return 0
    if drawn.section.shape == section.shape or drawn.section.shape not in ("other", "rect_bar"):
        return drawn.quarters
    solid = drawn.section
    if abs(solid.d - solid.bf) < 0.01 * solid.d:
        return 0
    return (drawn.quarters + ((solid.d > solid.bf) != (section.d > section.bf))) % 2
