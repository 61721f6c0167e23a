"""Everything that a file says about an element apart from its shape."""

from collections.abc import Iterable, Sequence
from typing import Any

from ifccheck.ifc.entities import Entity, File, get, listed, optional, text
from ifccheck.ifc.materials import Makeup, Materials
from ifccheck.ifc.own import is_own, own_histories
from ifccheck.ifc.properties import Properties, Said
from ifccheck.ifc.relations import Relations
from ifccheck.ifc.solids.profiles import profile_names
from ifccheck.ifc.units import FileUnits

Fields = dict[str, Any]  # of an `Element`
_BLANK = {"", "-", "undefined", "notdefined", "unnamed", "<unnamed>", "n/a", "none", "null", "$", "materials", "other"}
_NOTHING = Said()


def distinct(labels: Iterable[str]) -> tuple[str, ...]:
    return tuple([label for label in dict.fromkeys(labels) if label and label.lower() not in _BLANK])


class Facts:
    def __init__(self, file: File, units: FileUnits, relations: Relations) -> None:
        self.relations = relations
        self._derived = own_histories(file)
        self._properties = Properties(units)
        self._materials = Materials(file, self._properties, units.length)
        self._storeys: dict[int, str] = {}
        self._kinds: dict[str, int] = {}
        self._types: dict[int, tuple[tuple[str, ...], str, list[Said]]] = {}

    def makeup(self, number: int) -> Makeup:
        """Its own materials, or else its type's."""
        material = self.relations.material.get(number)
        if material is None and (kind := self.relations.type.get(number)) is not None:
            material = self.relations.material.get(kind.id())
        makeup = self._materials.read(material)
        if (link := self.relations.profile.get(number)) is not None:
            return makeup._replace(profile=link[1], profile_labels=(text(link[0]), *profile_names(link[1])))
        return makeup

    def fields(self, entity: Entity, profiles: Sequence[str] = ()) -> Fields:
        """`profiles` are the names of the profiles in its body."""
        number, ifc_class, name = entity.id(), entity.is_a(), text(get(entity, 2))
        type_labels, type_kind, type_sets = self._of_type(self.relations.type.get(number))
        wholes = self.relations.wholes(number)
        hosts = [whole for whole in wholes if whole.is_a("IfcElement")]
        said = self._said(number, type_sets, hosts)
        makeup = self.makeup(number)
        ideals = self.relations.idealised.get(number, ())
        linked = [self.makeup(ideal.id()) for ideal in ideals if not is_own(ideal, self._derived)]
        own: tuple[str, ...] = (text(get(entity, 4)), text(get(entity, 3)), name)
        if ifc_class == "IfcSpace":
            own = (text(get(entity, 7)), *own)
        # The name of one plate does not name a section that is made of several.
        profiles = profiles if len(set(profiles)) == 1 else ()
        labels = (*profiles, *makeup.profile_labels, *said.sections, *type_labels, *own, *said.uses)
        grades = (*makeup.labels, *said.grades, *(label for other in linked for label in other.labels))
        kind = self._predefined_type(entity, ifc_class)
        ends = said.ends if said.releases else None
        return {
            "guid": text(get(entity, 0)),
            "step_id": number,
            "name": name,
            "ifc_class": ifc_class,
            "predefined_type": type_kind if kind in ("", "NOTDEFINED") and type_kind else kind,
            "storey": self._storey(number, wholes),
            "labels": distinct((*labels, *(label for other in linked for label in other.profile_labels))),
            "material_labels": distinct(grades),
            "hosts": tuple([host.is_a() for host in hosts]),
            "host_labels": distinct([text(host[place]) for host in hosts for place in (2, 4)]) if hosts else (),
            "load_bearing": said.load_bearing,
            "stated": said.implied | ({"ends": ends} if ends else {}) | said.stated,
        }

    def _predefined_type(self, entity: Entity, ifc_class: str) -> str:
        if ifc_class not in self._kinds:
            names = entity.get_attribute_names()
            self._kinds[ifc_class] = names.index("PredefinedType") if "PredefinedType" in names else 0
        return text(get(entity, place)) if (place := self._kinds[ifc_class]) else ""

    def _of_type(self, kind: Entity | None) -> tuple[tuple[str, ...], str, list[Said]]:
        if kind is None:
            return (), "", []
        if (number := kind.id()) not in self._types:
            labels = (text(kind[2]), text(optional(kind, "ElementType")))
            sets = [said for group in listed(kind[5]) if (said := self._properties.of_set(group))]
            self._types[number] = (labels, text(optional(kind, "PredefinedType")), sets)
        return self._types[number]

    def _sets(self, number: int) -> list[Said]:
        groups = self.relations.properties.get(number, ())
        return [said for group in groups if (said := self._properties.of_set(group))]

    def _said(self, number: int, type_sets: list[Said], hosts: list[Entity]) -> Said:
        """A part takes what is stated on its roof or assembly; its type overrides that, and it overrides its type."""
        inherited = [Said(stated=s.stated) for host in hosts[::-1] for s in self._sets(host.id()) if s.stated]
        if not (sets := inherited + type_sets + self._sets(number)):
            return _NOTHING
        said = Said()
        for each in sets:
            said.add(each)
        return said

    def _storey(self, number: int, wholes: list[Entity]) -> str:
        for whole in wholes:
            if whole.is_a("IfcBuildingStorey"):
                return text(whole[2])
        for part in (number, *(whole.id() for whole in wholes)):
            if (place := self.relations.container.get(part)) is not None:
                if (key := place.id()) not in self._storeys:
                    around = (place, *self.relations.wholes(key))
                    self._storeys[key] = next((text(s[2]) for s in around if s.is_a("IfcBuildingStorey")), "")
                return self._storeys[key]
        return ""
