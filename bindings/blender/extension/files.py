"""The operators that import and export .vox files."""

from pathlib import Path
from typing import Any

import bpy
from bpy.props import FloatProperty, IntProperty, StringProperty
from bpy.types import Context, FileHandler, Object, Operator
from bpy_extras.io_utils import ExportHelper, ImportHelper

import voxlathe

from . import options, settings, sources, surfaces
from .messages import collected
from .operators import add_object
from .units import millimetres_per_unit, rounded

_RESOLUTION = voxlathe.COMMANDS["convert"].options["resolution"]


def _file_path() -> Any:
    """In place of the property of Blender's helpers, which warns of a path that starts with //."""
    flags = {"HIDDEN", "SKIP_PRESET", *options.path_flags()}
    return StringProperty(name="File Path", subtype="FILE_PATH", options=flags)


class VOXLATHE_OT_import_vox(Operator, ImportHelper):
    """Import a MagicaVoxel file as a coloured mesh"""

    bl_idname = "voxlathe.import_vox"
    bl_label = "Import .vox"
    bl_options = {"REGISTER", "UNDO"}

    filepath: _file_path()  # type: ignore[valid-type]
    filter_glob: StringProperty(default="*.vox", options={"HIDDEN"})  # type: ignore[valid-type]
    voxel_size: FloatProperty(  # type: ignore[valid-type]
        name="Voxel Size",
        description="The edge of a voxel. With 0 it is what the file says, or else 1 mm",
        unit="LENGTH",
        min=0,
    )

    @classmethod
    def poll(cls, context: Context) -> bool:
        return bool(context.mode == "OBJECT")

    def invoke(self, context: Context, event: Any) -> Any:
        # A dropped file needs no file browser.
        return self.invoke_popup(context)

    def execute(self, context: Context) -> set[Any]:
        path: str = self.properties.filepath
        voxel_size = rounded(self.voxel_size * millimetres_per_unit(context.scene))
        given = {"file": path, "voxel_size": voxel_size or None}
        name = Path(bpy.path.abspath(path)).stem
        return add_object(context, name, "convert", given).report(self)


class VOXLATHE_OT_export_vox(Operator, ExportHelper):
    """Export the selected objects as a MagicaVoxel file"""

    bl_idname = "voxlathe.export_vox"
    bl_label = "Export .vox"

    filename_ext = ".vox"
    filepath: _file_path()  # type: ignore[valid-type]
    filter_glob: StringProperty(default="*.vox", options={"HIDDEN"})  # type: ignore[valid-type]
    resolution: IntProperty(  # type: ignore[valid-type]
        name="Resolution",
        description=(
            "The voxels along the longest side. With 0, an object of voxlathe keeps its own "
            "voxels, and any other gets 256"
        ),
        min=0,
        max=int(_RESOLUTION.most or 0),
    )

    @classmethod
    def poll(cls, context: Context) -> bool:
        cls.poll_message_set("Select the objects to export in Object Mode")
        return context.mode == "OBJECT" and bool(_selected_surfaces(context))

    def execute(self, context: Context) -> set[Any]:
        path = bpy.path.abspath(self.properties.filepath)
        with collected(context.scene) as outcome:
            result = self._voxels(context)
            result.save(path, format="vox")
            self.report({"INFO"}, f"Wrote {result.report['total']:,} voxels to {Path(path).name}")
        return outcome.report(self)

    def _voxels(self, context: Context) -> voxlathe.Result:
        objects = _selected_surfaces(context)
        first = objects[0]
        if self.resolution:
            return sources.voxelise(objects, first, context, resolution=self.resolution).result
        if objects == [first] and _is_only_moved(first):
            if result := settings.remade(first, context):
                return result
        sizes = [size for obj in objects if (size := settings.voxel_size(obj))]
        finest = min(sizes, default=None)
        return sources.voxelise(objects, first, context, voxel_size=finest).result


class VOXLATHE_FH_vox(FileHandler):
    """Imports a file that is dropped on the viewport."""

    bl_label = "MagicaVoxel"
    bl_import_operator = VOXLATHE_OT_import_vox.bl_idname
    bl_file_extensions = ".vox"

    @classmethod
    def poll_drop(cls, context: Context) -> bool:
        return context.area is not None and context.area.type == "VIEW_3D"


def _selected_surfaces(context: Context) -> list[Object]:
    return [obj for obj in context.selected_objects if surfaces.may_show_faces(obj)]


def _is_only_moved(obj: Object) -> bool:
    return bool(obj.matrix_world.to_3x3().is_identity)


register, unregister = bpy.utils.register_classes_factory(
    [VOXLATHE_OT_import_vox, VOXLATHE_OT_export_vox, VOXLATHE_FH_vox]
)
