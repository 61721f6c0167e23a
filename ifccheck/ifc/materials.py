"""What a material association says: names, layers and a profile."""

from typing import NamedTuple

from ifccheck.ifc.entities import Entity, File, instances, listed, optional, text
from ifccheck.ifc.properties import Properties
from ifccheck.ifc.solids.profiles import profile_names
from ifccheck.model import Layer


class Makeup(NamedTuple):
    labels: tuple[str, ...] = ()
    layers: tuple[Layer, ...] = ()
    profile: Entity | None = None  # only if it is the whole cross-section
    profile_labels: tuple[str, ...] = ()
    tapered: bool = False


class Materials:
    def __init__(self, file: File, properties: Properties, scale: float) -> None:
        self._scale = scale
        self._read: dict[int, Makeup] = {}
        self._grades: dict[int, list[str]] = {}
        for group in instances(file, "IfcMaterialProperties"):
            entries = optional(group, "Properties") or optional(group, "ExtendedProperties")
            if group.Material and (said := properties.of_list(listed(entries))):
                self._grades.setdefault(group.Material.id(), []).extend(said.grades)
        for link in instances(file, "IfcMaterialClassificationRelationship"):
            names = [text(reference[1]) for reference in listed(link[0]) if reference.is_a("IfcExternalReference")]
            if link[1]:
                self._grades.setdefault(link[1].id(), []).extend(names)

    def read(self, entity: Entity | None) -> Makeup:
        if entity is None:
            return Makeup()
        if (number := entity.id()) not in self._read:
            self._read[number] = self._makeup(entity)
        return self._read[number]

    def _makeup(self, entity: Entity) -> Makeup:
        kind = entity.is_a()
        if kind == "IfcMaterialLayerSetUsage" and entity[0] and entity[0].is_a("IfcMaterialLayerSet"):
            # Exporters list a floor from the top down whatever sense they state, so the order is left as it is.
            return self.read(entity[0])
        if entity.is_a("IfcMaterialProfileSetUsage") and entity[0] and entity[0].is_a("IfcMaterialProfileSet"):
            return self.read(entity[0])._replace(tapered=kind.endswith("Tapering"))
        if kind == "IfcMaterialLayerSet" or entity.is_a("IfcMaterialLayer"):
            entries = listed(entity[0]) if kind == "IfcMaterialLayerSet" else (entity,)
            layers = tuple(Layer(self._name(entry), (entry[1] or 0.0) * self._scale) for entry in entries)
            thickest_first = sorted(entries, key=lambda entry: -(entry[1] or 0.0))
            return Makeup(self._labels([entry[0] for entry in thickest_first]), layers)
        if kind == "IfcMaterialProfileSet" or entity.is_a("IfcMaterialProfile"):
            is_set = kind == "IfcMaterialProfileSet"
            entries = listed(entity[2]) if is_set else (entity,)
            profile = entries[0][3] if len(entries) == 1 else entity[3] if is_set else None
            names = (*profile_names(profile), text(entity[0]), *([text(entries[0][0])] if len(entries) == 1 else []))
            return Makeup(self._labels([entry[2] for entry in entries]), (), profile, names)
        if kind == "IfcMaterialConstituentSet":
            return self._constituents(listed(entity[2]))
        if kind == "IfcMaterialConstituent":
            return self._constituents((entity,))
        return Makeup(self._labels(list(listed(entity[0])) if kind == "IfcMaterialList" else [entity]))

    def _constituents(self, entries: tuple[Entity, ...]) -> Makeup:
        largest_first = sorted(entries, key=lambda entry: -(entry[3] or 0.0))
        return Makeup(self._labels([entry[2] for entry in largest_first]))

    def _name(self, layer: Entity) -> str:
        return (text(layer[0][0]) if layer[0] else "") or text(optional(layer, "Name"))

    def _labels(self, materials: list[Entity]) -> tuple[str, ...]:
        real = [material for material in materials if material is not None and material.is_a("IfcMaterial")]
        names = [text(material[0]) for material in real]
        grades = [grade for material in real for grade in self._grades.get(material.id(), ())]
        return (*names, *grades, *(text(optional(material, "Category")) for material in real))
