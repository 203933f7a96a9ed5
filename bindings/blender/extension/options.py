"""The rows of voxlathe's table of options as Blender's properties, and back as keywords.

An option is a property of its own name. Where no value of it can stand for "not given", it has a
check box `use_NAME` too. A length is kept in millimetres, and `NAME_shown` is the same length in
the scene's units. An option that takes several names is a collection of texts.
"""

import os
import zlib
from collections.abc import Callable
from typing import Any

import bpy
from bpy.props import (
    BoolProperty,
    CollectionProperty,
    EnumProperty,
    FloatProperty,
    IntProperty,
    StringProperty,
)
from bpy.types import Context, PropertyGroup

from voxlathe import Command, Option

from .messages import label, worded
from .units import millimetres_per_unit, rounded

OnChange = Callable[[PropertyGroup, Context], None]

ITEM_TEXT = "text"
"""The property that holds one value of a list."""
# The value that a number has when its box is first ticked. The others start at 1.
_STARTING_VALUES = {
    "radius": 20,
    "diameter": 32,
    "resolution": 64,
    "wall": 3,
    "base": 5,
    "height": 120,
    "width": 100,
    "capacity": 350,
    "drain": 10,
    "foot_ring": 4,
    "rim_diameter": 100,
    "sides": 6,
    "handle_thickness": 9,
    "frame": 0,
}
_UNIT_SIGNS = {"millilitres": " (ml)", "degrees": " (°)", "percent": " (%)"}
_MAX_INT = 2**31 - 1
_MAX_FLOAT = 1e38


def editable(command: Command) -> list[Option]:
    """The options that say what is made, and not how it is written."""
    options = command.options.values()
    about_files = [it for it in options if it.is_about_files or it.kind == "output"]
    # An object shows all of its parts.
    return [it for it in options if it not in about_files and it.name != "part"]


def has_box(option: Option) -> bool:
    """Whether a check box says if it is given."""
    return option.kind in ("number", "choice") and _default(option) is None


def is_list(option: Option) -> bool:
    """Whether each value needs a field of its own, because no mark can part them."""
    return option.repeats and option.form in ("words", "source")


def box_name(option: Option) -> str:
    """The property of its check box."""
    return f"use_{option.name}"


def shown_name(option: Option) -> str:
    """The property that a panel shows."""
    return f"{option.name}_shown" if option.unit == "millimetres" else option.name


def _default(option: Option) -> Any:
    """The value that is the same as leaving it out, if there is one."""
    match option.kind:
        case "switch":
            return False
        case "choice":
            return option.default if option.default in (option.choices or []) else None
        case "number":
            try:
                return float(option.default or "")
            except ValueError:
                return None
    return ""


def value_of(values: PropertyGroup, option: Option) -> Any:
    """What the option is given, or None."""
    value = getattr(values, option.name)
    if is_list(option):
        texts = [text for item in value if (text := getattr(item, ITEM_TEXT))]
        return [_located(option, text) for text in texts] or None
    if isinstance(value, float):
        value = rounded(value)
    is_given = getattr(values, box_name(option)) if has_box(option) else value != _default(option)
    if not is_given:
        return None
    return bpy.path.abspath(value) if option.kind == "input" else _located(option, value)


def _located(option: Option, value: Any) -> Any:
    """A source or a palette may start with a path from the .blend file."""
    if option.form in ("source", "palette") and value.startswith("//"):
        return os.path.join(bpy.path.abspath("//"), value.removeprefix("//"))
    return value


def give(values: PropertyGroup, option: Option, value: Any) -> None:
    """Give the option a value, or leave it out with None."""
    if value is not None and is_list(option):
        getattr(values, option.name).clear()
        for text in value:
            setattr(getattr(values, option.name).add(), ITEM_TEXT, text)
    elif value is not None:
        setattr(values, option.name, value)
    if has_box(option):
        setattr(values, box_name(option), value is not None)
    elif value is None:
        values.property_unset(option.name)


def from_text(option: Option, text: str) -> Any:
    """What `give` takes for a value that voxlathe suggests."""
    match option.kind:
        case "switch":
            return text == "true"
        case "number":
            return int(text) if option.is_whole else float(text)
    return [text] if is_list(option) else text


def in_effect(values: PropertyGroup, command: Command) -> list[Option]:
    """The editable options, but for those that need another which is not given."""
    options = editable(command)
    given = {it.name for it in options if value_of(values, it) is not None}
    return [it for it in options if not it.needs or given.intersection(it.needs)]


def keywords(values: PropertyGroup, command: Command) -> dict[str, Any]:
    """The keywords for the command's function."""
    found = {it.name: value_of(values, it) for it in in_effect(values, command)}
    return {name: value for name, value in found.items() if value is not None}


def item_class(on_change: OnChange) -> type[PropertyGroup]:
    """A class for one value of a list."""
    properties = {ITEM_TEXT: StringProperty(update=on_change, options=set())}
    return type("VOXLATHE_PG_item", (PropertyGroup,), {"__annotations__": properties})


def group_of(
    command: Command, item: type[PropertyGroup], on_change: OnChange
) -> type[PropertyGroup]:
    """A class with the properties of the command's options. Its lists hold values of `item`."""
    properties = {}
    for option in editable(command):
        if is_list(option):
            properties[option.name] = CollectionProperty(type=item, name=label(option.name))
            continue
        update = _updater(command, option, on_change)
        properties[option.name] = _property(option, update)
        if has_box(option):
            words = {"name": label(option.name), "description": _description(option)}
            properties[box_name(option)] = BoolProperty(update=update, **words)
        if shown_name(option) != option.name:
            properties[shown_name(option)] = _shown_length(option)
    name = f"VOXLATHE_PG_{command.name}"
    return type(name, (PropertyGroup,), {"__annotations__": properties})


def _updater(command: Command, option: Option, on_change: OnChange) -> OnChange:
    """An option that is given takes the place of those that it cannot be given with."""
    rivals = [other for other in editable(command) if other.name in option.rivals]

    def update(values: PropertyGroup, context: Context) -> None:
        if value_of(values, option) is not None:
            for rival in rivals:
                # Unlike an assignment, this calls no updater.
                values.property_unset(box_name(rival) if has_box(rival) else rival.name)
        on_change(values, context)

    return update


def _description(option: Option) -> str:
    text = worded(option.description_pieces)
    if option.kind == "text":
        text += f". Use {option.expects}"
    if option.default and option.kind != "switch":
        text += f". Default: {option.default}"
    return text


def _property(option: Option, update: OnChange) -> Any:
    name = label(option.name) + _UNIT_SIGNS.get(option.unit or "", "")
    common: dict[str, Any] = {"name": name, "description": _description(option), "update": update}
    # Nothing makes the mesh again when the frame changes.
    common["options"] = set()
    match option.kind:
        case "switch":
            return BoolProperty(**common)
        case "number":
            return _number(option, common)
        case "choice":
            items = [(it, label(it), "", _stored_number(it)) for it in option.choices or []]
            return EnumProperty(items=items, default=_default(option), **common)
        case "input":
            common["options"] = path_flags()
            return StringProperty(subtype="FILE_PATH", **common)
    return StringProperty(**common)


def path_flags() -> set[str]:
    """A Blender that has this flag warns of a path that starts with // in a field without it."""
    has_flag = "is_path_supports_blend_relative" in bpy.types.Property.bl_rna.properties
    return {"PATH_SUPPORTS_BLEND_RELATIVE"} if has_flag else set()


def _stored_number(choice: str) -> int:
    """A .blend file keeps this number, so it must not change when choices are added."""
    return zlib.crc32(choice.encode()) & _MAX_INT


def _number(option: Option, common: dict[str, Any]) -> Any:
    limit = _MAX_INT if option.is_whole else _MAX_FLOAT
    least = -limit if option.least is None else max(option.least, -limit)
    most = limit if option.most is None else min(option.most, limit)
    start = _default(option)
    if start is None:
        start = min(max(_STARTING_VALUES.get(option.name, 1), least), most)
    if option.is_whole:
        return IntProperty(default=int(start), min=int(least), max=int(most), **common)
    return FloatProperty(default=start, min=least, max=most, **common)


def _shown_length(option: Option) -> Any:
    def get(values: PropertyGroup) -> float:
        millimetres: float = getattr(values, option.name)
        return millimetres / millimetres_per_unit(bpy.context.scene)

    def put(values: PropertyGroup, length: float) -> None:
        setattr(values, option.name, rounded(length * millimetres_per_unit(bpy.context.scene)))

    return FloatProperty(
        name=label(option.name),
        description=_description(option),
        unit="LENGTH",
        precision=4,
        step=0.1,
        options=set(),
        get=get,
        set=put,
    )
