"""The operators that add an object, and those that make its mesh again."""

from typing import Any

import bpy
import numpy as np
from bpy.props import BoolProperty, EnumProperty, StringProperty
from bpy.types import Context, Object, Operator

from . import options, parts, settings, sources, surfaces
from .messages import Outcome, collected, label
from .units import millimetres_per_unit, rounded

# A new shape is about as large as Blender's own cube: 2 units.
_VOXELS_PER_UNIT = 20
_FIRST_OPTIONS: dict[str, dict[str, Any]] = {
    "sphere": {"radius": 20},
    "ball": {"radius": 20, "cutaway": True},
    "disc": {"radius": 20},
    "box": {"size": "40x40x40"},
    "ellipsoid": {"size": "40x30x20"},
    "cylinder": {"size": "40x40x40"},
    "cone": {"size": "40x40x40"},
    "torus": {"size": "50x50x12"},
}
_FIRST_POT = {"preset": "vase", "wall": 3, "smooth": True}
# For a pot from a curve, as shares of its longer side.
_VOXEL_SHARE = 1 / 150
_WALL_SHARE = 1 / 40
_FIRST_RESOLUTION = 64


def add_object(
    context: Context,
    name: str,
    command: str,
    given: dict[str, Any],
    source: Object | None = None,
    *,
    is_points: bool = False,
    has_parts: bool = False,
) -> Outcome:
    """Add and select an object, at its source or at the cursor. An error leaves none."""
    mesh = None if has_parts else bpy.data.meshes.new(name)
    obj = bpy.data.objects.new(name, mesh)
    settings.of(obj).is_points = is_points
    settings.start(obj, command, source, given)
    # Its parts go into its collection.
    context.collection.objects.link(obj)
    outcome = settings.rebuild(obj, context)
    if outcome.error:
        bpy.data.batch_remove([obj, mesh] if mesh else [obj])
        return outcome
    obj.location = source.matrix_world.translation if source else context.scene.cursor.location
    _select_only(obj, context)
    return outcome


def _select_only(obj: Object, context: Context) -> None:
    # After objects were linked or unlinked, the list of selected ones is stale.
    context.view_layer.update()
    for other in context.selected_objects:
        other.select_set(False)
    obj.select_set(True)
    context.view_layer.objects.active = obj


def _active_type(context: Context) -> str | None:
    is_ready = context.mode == "OBJECT" and context.active_object is not None
    return context.active_object.type if is_ready else None


def _title(command: str) -> str:
    return "Pot" if command == "revolve" else label(command)


class VOXLATHE_OT_add(Operator):
    """Add a shape whose options stay editable"""

    bl_idname = "voxlathe.add"
    bl_label = "Add voxlathe Shape"
    bl_options = {"REGISTER", "UNDO"}

    shape: EnumProperty(  # type: ignore[valid-type]
        name="Shape",
        items=[
            (name, _title(name), settings.COMMANDS[name].description)
            for name in [*_FIRST_OPTIONS, "revolve"]
        ],
    )
    is_points: BoolProperty(**settings.POINTS)  # type: ignore[valid-type]

    @classmethod
    def poll(cls, context: Context) -> bool:
        return bool(context.mode == "OBJECT")

    def execute(self, context: Context) -> set[Any]:
        if self.shape == "revolve":
            given = _FIRST_POT
        else:
            voxel_size = millimetres_per_unit(context.scene) / _VOXELS_PER_UNIT
            given = {**_FIRST_OPTIONS[self.shape], "voxel_size": voxel_size}
        name = _title(self.shape)
        return add_object(context, name, self.shape, given, is_points=self.is_points).report(self)


class VOXLATHE_OT_pot_from_curve(Operator):
    """Revolve the active curve into a pot, around the upright line through its origin"""

    bl_idname = "voxlathe.pot_from_curve"
    bl_label = "Pot from Curve"
    bl_options = {"REGISTER", "UNDO"}

    @classmethod
    def poll(cls, context: Context) -> bool:
        cls.poll_message_set("Select a curve in Object Mode")
        return _active_type(context) == "CURVE"

    def execute(self, context: Context) -> set[Any]:
        curve = context.active_object
        with collected(context.scene) as outcome:
            points = sources.profile(curve, context)
        if outcome.error:
            return outcome.report(self)
        length = float(max(np.ptp(points[:, 1]), 2 * points[:, 0].max()))
        given = {"smooth": True, "voxel_size": rounded(length * _VOXEL_SHARE)}
        # A closed curve is the section of the wall itself.
        if not np.array_equal(points[0], points[-1]):
            given["wall"] = rounded(length * _WALL_SHARE)
        return add_object(context, f"{curve.name} Pot", "revolve", given, curve).report(self)


class VOXLATHE_OT_voxelize(Operator):
    """Make voxels of the active object, in its colours, and hide it"""

    bl_idname = "voxlathe.voxelize"
    bl_label = "Voxelise Object"
    bl_options = {"REGISTER", "UNDO"}

    @classmethod
    def poll(cls, context: Context) -> bool:
        cls.poll_message_set("Select a mesh in Object Mode")
        return _active_type(context) is not None and surfaces.may_show_faces(context.active_object)

    def execute(self, context: Context) -> set[Any]:
        source = context.active_object
        given = {"resolution": _FIRST_RESOLUTION}
        outcome = add_object(context, f"{source.name} Voxels", "convert", given, source)
        if not outcome.error:
            source.hide_set(True)
            source.hide_render = True
        return outcome.report(self)


class VOXLATHE_OT_update(Operator):
    """Make the mesh or the parts again from the options and the source, in place of any edits"""

    bl_idname = "voxlathe.update"
    bl_label = "Update"
    bl_options = {"UNDO"}

    @classmethod
    def poll(cls, context: Context) -> bool:
        cls.poll_message_set("Select an object of voxlathe in Object Mode")
        is_of_a_kind = _active_type(context) in ("MESH", "EMPTY")
        return is_of_a_kind and bool(settings.of(context.active_object).command)

    def execute(self, context: Context) -> set[Any]:
        return settings.rebuild(context.active_object, context).report(self)


class VOXLATHE_OT_select_import(Operator):
    """Select the empty that keeps the options of this part"""

    bl_idname = "voxlathe.select_import"
    bl_label = "Select Import"
    bl_options = {"UNDO"}

    @classmethod
    def poll(cls, context: Context) -> bool:
        cls.poll_message_set("Select a part of an import that is not hidden, in Object Mode")
        holder = parts.holder_of(context.active_object) if _active_type(context) else None
        return holder is not None and bool(holder.visible_get())

    def execute(self, context: Context) -> set[Any]:
        _select_only(parts.holder_of(context.active_object), context)
        return {"FINISHED"}


class VOXLATHE_OT_apply_suggestion(Operator):
    """Give the option the value that a message suggests"""

    bl_idname = "voxlathe.apply_suggestion"
    bl_label = "Apply Suggestion"
    bl_options = {"UNDO", "INTERNAL"}

    option: StringProperty()  # type: ignore[valid-type]
    value: StringProperty()  # type: ignore[valid-type]

    @classmethod
    def poll(cls, context: Context) -> bool:
        return VOXLATHE_OT_update.poll(context)

    def execute(self, context: Context) -> set[Any]:
        obj = context.active_object
        option = settings.COMMANDS[settings.of(obj).command].options[self.option]
        options.give(settings.values_of(obj), option, options.from_text(option, self.value))
        return {"FINISHED"}


register, unregister = bpy.utils.register_classes_factory(
    [
        VOXLATHE_OT_add,
        VOXLATHE_OT_pot_from_curve,
        VOXLATHE_OT_voxelize,
        VOXLATHE_OT_update,
        VOXLATHE_OT_select_import,
        VOXLATHE_OT_apply_suggestion,
    ]
)
