"""What an object keeps, as `object.voxlathe`, so that its mesh can be made again."""

import json
import zlib
from contextlib import nullcontext
from dataclasses import asdict
from pathlib import Path
from typing import Any

import bpy
from bpy.props import BoolProperty, FloatProperty, IntProperty, PointerProperty, StringProperty
from bpy.types import Context, Object, PropertyGroup, Scene

import voxlathe

from . import cubes, meshes, options, parts, points, scenes, sources, surfaces
from .messages import Outcome, collected, without_warnings_about
from .units import millimetres_per_unit, rounded

# A mould is for printing, and `inspect` makes nothing.
COMMANDS = {name: it for name, it in voxlathe.COMMANDS.items() if name not in ("mould", "inspect")}
TAKES_SOURCE = {"revolve": sources.is_profile, "convert": surfaces.may_show_faces}
"""For each command that can take an object in place of its required options, which it takes."""
POINTS = {
    "name": "Points",
    "description": "Make a point for each voxel, with its colour and its class, and a cube on it",
}
"""The words of the switch for points."""
# The noise in a scale grows with each parent.
_SCALE_DIGITS = 5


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
    settings.first_name = obj.name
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


def _fill_mesh(obj: Object, context: Context) -> str:
    """Make its mesh, and give the report."""
    placed = _make(obj, context)
    if of(obj).is_points:
        points.fill(obj, placed, context.scene)
    else:
        meshes.fill(obj.data, placed, millimetres_per_unit(context.scene))
        cubes.remove(obj)
    return json.dumps(placed.result.report)


def _fill_holder(holder: Object, context: Context) -> str:
    """Make its parts, and give the report."""
    settings = of(holder)
    # Only the report and points are of the first frame alone.
    with nullcontext() if settings.is_points else without_warnings_about("frame"):
        result = _make(holder, context).result
    report = json.dumps(result.report)
    origin = _origin(holder, report)
    fill = scenes.fill_with_points if settings.is_points else scenes.fill
    fill(holder, result, context)
    for obj in [holder, *parts.below(holder)]:
        of(obj).origin = origin
    settings.materials_fingerprint = parts.fingerprint_of_materials(holder)
    return report


def _origin(holder: Object, report: str) -> str:
    """A checksum of its file too, since a report does not tell which part has which voxels."""
    contents = Path(bpy.path.abspath(values_of(holder).file)).read_bytes()
    return str(zlib.crc32(contents, zlib.crc32(report.encode())))


def _fingerprint(obj: Object) -> str:
    return parts.fingerprint(obj) if parts.is_holder(obj) else meshes.fingerprint(obj)


def rebuild(obj: Object, context: Context) -> Outcome:
    """Make the mesh or the parts again, and the report. After an error all stay as they were."""
    settings = of(obj)
    with collected(context.scene) as outcome:
        settings.report = (_fill_holder if parts.is_holder(obj) else _fill_mesh)(obj, context)
        settings.fingerprint = _fingerprint(obj)
        voxel_size = json.loads(settings.report)["voxel_size"]
        settings.edge = voxel_size / millimetres_per_unit(context.scene)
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
    if not of(obj).command or cubes.shows_more(obj) or of(obj).fingerprint != _fingerprint(obj):
        return None
    return made_again(obj, context)


def made_again(obj: Object, context: Context) -> voxlathe.Result | None:
    """What its mesh or its parts were made from, if its options still give that."""
    settings = of(obj)
    if not settings.command:
        return None
    # Its options, its file or its source may have changed since.
    with collected(context.scene):
        result = _make(obj, context).result
        report = json.dumps(result.report)
        is_same_file = not parts.is_holder(obj) or _origin(obj, report) == settings.origin
        if is_same_file and report == settings.report:
            return result
    return None


def is_renamed(obj: Object) -> bool:
    """Whether it has another name than it was made with. Version 0.3 did not keep that."""
    return bool(of(obj).first_name not in ("", obj.name))


def model(obj: Object) -> int | None:
    """The number of a part's mesh in the .glb of its import. Any other object has none."""
    number: int = of(obj).model
    return None if number == scenes.NO_MODEL else number


def edge(obj: Object, scene: Scene) -> float:
    """The edge of its voxels in its own space, or 0 if voxlathe did not make it."""
    settings = of(obj)
    if settings.edge or not settings.report:
        return float(settings.edge)
    # Version 0.3 kept only the report.
    return float(json.loads(settings.report)["voxel_size"] / millimetres_per_unit(scene))


def voxel_size(obj: Object, scene: Scene) -> float:
    """The same in millimetres, as it is scaled."""
    scale = min(abs(factor) for factor in obj.matrix_world.to_scale()[:])
    return rounded(edge(obj, scene) * millimetres_per_unit(scene) * rounded(scale, _SCALE_DIGITS))


def _is_edited(obj: Object) -> bool:
    settings = of(obj)
    # A mesh keeps its materials when it is made again, and parts do not.
    if parts.is_holder(obj) and settings.materials_fingerprint != parts.fingerprint_of_materials(
        obj
    ):
        return True
    return bool(settings.fingerprint != _fingerprint(obj))


def on_change(group: PropertyGroup, context: Context) -> None:
    """Make the mesh again after a change of one of the object's properties, if it is live."""
    obj = group.id_data
    settings = of(obj)
    if not settings.command:
        return
    is_holder = parts.is_holder(obj)
    mode = context.mode if is_holder else obj.mode
    # Work that was done by hand is only replaced when Update is pressed.
    if settings.is_live and mode == "OBJECT" and not _is_edited(obj):
        rebuild(obj, context)
    elif is_holder:
        settings.error = "The parts do not show these options; press Update to replace them"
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
    "is_points": BoolProperty(update=on_change, options=set(), **POINTS),
    "report": StringProperty(description="The figures of the mesh, as JSON"),
    "warnings": StringProperty(description="The warnings about it, one to a line"),
    "error": StringProperty(description="Why the mesh does not show the options"),
    "suggestions": StringProperty(description="The values that its messages suggest, as JSON"),
    "fingerprint": StringProperty(description="A checksum of the mesh or the parts as made"),
    "materials_fingerprint": StringProperty(description="The same for the materials of the parts"),
    "origin": StringProperty(description="The same for what the parts were made from"),
    "first_name": StringProperty(description="The name that it was made with"),
    "edge": FloatProperty(description="The edge of a voxel in the object's own space"),
    "part_number": IntProperty(description="Its place among the parts of an import, from 1"),
    "model": IntProperty(
        description="Which model of that import it shows", default=scenes.NO_MODEL
    ),
    "is_as_placed": BoolProperty(description="Whether that model lies as it does in the file"),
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
