"""What an object keeps, as `object.voxlathe`, so that its mesh can be made again."""

import json
from dataclasses import asdict
from typing import Any

import bpy
from bpy.props import BoolProperty, PointerProperty, StringProperty
from bpy.types import Context, Object, PropertyGroup

import voxlathe

from . import meshes, options, sources, surfaces
from .messages import Outcome, collected
from .units import rounded

# A mould is for printing, and `inspect` makes nothing.
COMMANDS = {name: it for name, it in voxlathe.COMMANDS.items() if name not in ("mould", "inspect")}
TAKES_SOURCE = {"revolve": sources.is_profile, "convert": surfaces.may_show_faces}
"""For each command that can take an object in place of its required options, which it takes."""


def of(obj: Object) -> Any:
    """The object's settings. Their `command` is empty unless voxlathe made it."""
    return obj.voxlathe


def values_of(obj: Object) -> PropertyGroup:
    """The properties of its options."""
    values: PropertyGroup = getattr(of(obj), of(obj).command)
    return values


def start(obj: Object, command: str, source: Object | None, given: dict[str, Any]) -> None:
    """Give a new object its command and its first options."""
    settings = of(obj)
    settings.source = source
    for name, value in given.items():
        options.give(getattr(settings, command), COMMANDS[command].options[name], value)
    # Until it has a command, a change makes no mesh.
    settings.command = command


def _make(obj: Object, context: Context) -> meshes.Placed:
    """Run the object's command with its options."""
    settings = of(obj)
    command = COMMANDS[settings.command]
    keywords = options.keywords(values_of(obj), command)
    function = getattr(voxlathe, command.name)
    if settings.source is None:
        return meshes.Placed(function(**keywords))
    for name in command.required:
        keywords.pop(name, None)
    if command.name == "revolve":
        points = sources.profile(settings.source, context)
        return meshes.Placed(voxlathe.revolve(points=points, **keywords))
    return sources.voxelise([settings.source], settings.source, context, **keywords)


def rebuild(obj: Object, context: Context) -> Outcome:
    """Make the mesh and the report again. After an error both stay as they were."""
    settings = of(obj)
    with collected(context.scene) as outcome:
        placed = _make(obj, context)
        meshes.fill(obj, placed, context.scene)
        settings.report = json.dumps(placed.result.report)
        settings.fingerprint = meshes.fingerprint(obj)
    settings.error = outcome.error
    settings.warnings = "\n".join(outcome.warnings)
    settings.suggestions = json.dumps([asdict(piece) for piece in outcome.suggestions])
    return outcome


def suggestions(obj: Object) -> list[voxlathe.Piece]:
    """The values that its error and its warnings suggest for options of its panel."""
    names = {option.name for option in options.editable(COMMANDS[of(obj).command])}
    pieces = [voxlathe.Piece(**row) for row in json.loads(of(obj).suggestions or "[]")]
    return [piece for piece in pieces if piece.option in names]


def remade(obj: Object, context: Context) -> voxlathe.Result | None:
    """The object's own voxels, if voxlathe made it and they are still what it shows."""
    settings = of(obj)
    shows_more = obj.modifiers or obj.instance_type != "NONE"
    if not settings.command or shows_more or settings.fingerprint != meshes.fingerprint(obj):
        return None
    # Its options, its file or its source may have changed since.
    with collected(context.scene):
        result = _make(obj, context).result
        if json.dumps(result.report) == settings.report:
            return result
    return None


def voxel_size(obj: Object) -> float | None:
    """The edge of its voxels in millimetres, as it is scaled, if voxlathe made it."""
    if not of(obj).report:
        return None
    scale = min(abs(factor) for factor in obj.matrix_world.to_scale()[:])
    return rounded(json.loads(of(obj).report)["voxel_size"] * scale)


def on_change(group: PropertyGroup, context: Context) -> None:
    """Make the mesh again after a change of one of the object's properties, if it is live."""
    obj = group.id_data
    settings = of(obj)
    if not settings.command:
        return
    # Work that was done on the mesh by hand is only replaced when Update is pressed.
    is_edited = settings.fingerprint != meshes.fingerprint(obj)
    if settings.is_live and obj.mode == "OBJECT" and not is_edited:
        rebuild(obj, context)
    else:
        settings.error = "The mesh does not show these options; press Update to replace it"


def _can_be_source(settings: Any, other: Object) -> bool:
    takes = TAKES_SOURCE.get(settings.command)
    return takes is not None and other != settings.id_data and takes(other)


_ITEM = options.item_class(on_change)
_GROUPS = {name: options.group_of(command, _ITEM, on_change) for name, command in COMMANDS.items()}
_PROPERTIES = {
    "command": StringProperty(description="The command that makes the mesh"),
    "source": PointerProperty(
        type=Object,
        name="Source",
        description="The curve of the profile, or the object to voxelise",
        poll=_can_be_source,
        update=on_change,
    ),
    "is_live": BoolProperty(
        name="Live",
        description="Make the mesh again after each change of an option",
        default=True,
        options=set(),
    ),
    "report": StringProperty(description="The figures of the mesh, as JSON"),
    "warnings": StringProperty(description="The warnings about it, one to a line"),
    "error": StringProperty(description="Why the mesh does not show the options"),
    "suggestions": StringProperty(description="The values that its messages suggest, as JSON"),
    "fingerprint": StringProperty(description="A checksum of the mesh as it was made"),
    **{name: PointerProperty(type=group) for name, group in _GROUPS.items()},
}
_Settings = type("VOXLATHE_PG_settings", (PropertyGroup,), {"__annotations__": _PROPERTIES})
_register, _unregister = bpy.utils.register_classes_factory([_ITEM, *_GROUPS.values(), _Settings])


def register() -> None:
    """Give every object its settings."""
    _register()
    Object.voxlathe = PointerProperty(type=_Settings)


def unregister() -> None:
    """Hide them again."""
    del Object.voxlathe
    _unregister()
