"""An option that takes several names, as a list of text fields."""

from typing import Any

import bpy
from bpy.props import IntProperty, StringProperty
from bpy.types import Context, Operator, PropertyGroup, UILayout

from voxlathe import Option

from . import options, settings
from .messages import label


class VOXLATHE_OT_add_value(Operator):
    """Add a field for one more"""

    bl_idname = "voxlathe.add_value"
    bl_label = "Add"
    bl_options = {"UNDO", "INTERNAL"}

    option: StringProperty()  # type: ignore[valid-type]

    def execute(self, context: Context) -> set[Any]:
        getattr(settings.values_of(context.object), self.option).add()
        return {"FINISHED"}


class VOXLATHE_OT_remove_value(Operator):
    """Remove this one"""

    bl_idname = "voxlathe.remove_value"
    bl_label = "Remove"
    bl_options = {"UNDO", "INTERNAL"}

    option: StringProperty()  # type: ignore[valid-type]
    index: IntProperty(min=0)  # type: ignore[valid-type]

    def execute(self, context: Context) -> set[Any]:
        values = settings.values_of(context.object)
        getattr(values, self.option).remove(self.index)
        settings.on_change(values, context)
        return {"FINISHED"}


def draw(layout: UILayout, values: PropertyGroup, option: Option) -> None:
    """A field for each value, and a button for one more."""
    for index, item in enumerate(getattr(values, option.name)):
        row = layout.row(align=True)
        row.prop(item, options.ITEM_TEXT, text=label(option.name))
        remove = row.operator(VOXLATHE_OT_remove_value.bl_idname, text="", icon="X")
        remove.option, remove.index = option.name, index
    title = f"Add {label(option.name)}"
    layout.operator(VOXLATHE_OT_add_value.bl_idname, text=title, icon="ADD").option = option.name


register, unregister = bpy.utils.register_classes_factory(
    [VOXLATHE_OT_add_value, VOXLATHE_OT_remove_value]
)
