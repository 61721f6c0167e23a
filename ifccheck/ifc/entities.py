"""Quick access to entities. Attributes are read by position, which is the same in all three schemas unless noted."""

from typing import Any

Entity = Any
File = Any

# What a missing, misplaced or absurd attribute raises on its way through the reader.
MALFORMED = (ArithmeticError, AttributeError, LookupError, RuntimeError, TypeError, ValueError)
_EXPLICIT = 1  # as against an inverse or a derived attribute


def get(entity: Entity, place: int) -> Any:
    """Quicker than `entity[place]`. Calling the method unbound is quicker still, but crashes on a missing entity."""
    return entity.get_argument(place)


def optional(entity: Entity, name: str) -> Any:
    """An attribute that only some classes or schemas have. `getattr` would load a schema's rules to look for it."""
    present = hasattr(entity, "is_a") and entity.get_attribute_category(name) == _EXPLICIT
    return entity.get_argument(entity.get_argument_index(name)) if present else None


def instances(file: File, ifc_class: str) -> list[Entity]:
    """Those of a class and its subtypes, in file order; none if the schema has no such class."""
    try:
        return sorted(file.by_type(ifc_class), key=lambda entity: entity.id())
    except RuntimeError:
        return []


def text(value: object) -> str:
    return value.strip() if isinstance(value, str) else ""


def listed(value: Any) -> tuple[Any, ...]:
    """An attribute that may be one entity, several, or none."""
    if value is None:
        return ()
    return tuple(item for item in value if item is not None) if isinstance(value, tuple | list) else (value,)
