"""The operators that import and export .vox files."""

from pathlib import Path
from typing import Any

import bpy
from bpy.props import BoolProperty, FloatProperty, IntProperty, StringProperty
from bpy.types import Context, FileHandler, Operator
from bpy_extras.io_utils import ExportHelper, ImportHelper

import voxlathe
from voxlathe import _scenes

from . import export, options, settings
from .messages import collected
from .operators import add_object
from .units import millimetres_per_unit, rounded

_RESOLUTION = voxlathe.COMMANDS["convert"].options["resolution"]
# For every file that records no size, so that they match. A small figure is as large as the cube.
_VOXELS_PER_UNIT = 10


def _file_path() -> Any:
    """In place of the property of Blender's helpers, which warns of a path that starts with //."""
    flags = {"HIDDEN", "SKIP_PRESET", *options.path_flags()}
    return StringProperty(name="File Path", subtype="FILE_PATH", options=flags)


class VOXLATHE_OT_import_vox(Operator, ImportHelper):
    """Import a MagicaVoxel file with its objects, materials and animation"""

    bl_idname = "voxlathe.import_vox"
    bl_label = "Import .vox"
    bl_options = {"REGISTER", "UNDO"}

    filepath: _file_path()  # type: ignore[valid-type]
    filter_glob: StringProperty(default="*.vox", options={"HIDDEN"})  # type: ignore[valid-type]
    voxel_size: FloatProperty(  # type: ignore[valid-type]
        name="Voxel Size",
        description="The edge of a voxel. With 0 it is what the file says, or else 0.1 units",
        unit="LENGTH",
        min=0,
    )
    use_parts: BoolProperty(  # type: ignore[valid-type]
        name="Parts",
        description="Keep objects, materials and frames. Without it the file becomes one mesh",
        default=True,
    )
    is_points: BoolProperty(**settings.POINTS)  # type: ignore[valid-type]

    @classmethod
    def poll(cls, context: Context) -> bool:
        return bool(context.mode == "OBJECT")

    def invoke(self, context: Context, event: Any) -> Any:
        # A dropped file needs no file browser.
        return self.invoke_popup(context)

    def execute(self, context: Context) -> set[Any]:
        path: str = self.properties.filepath
        with collected(context.scene) as outcome:
            result = voxlathe.convert(bpy.path.abspath(path))
            has_parts = self.use_parts and not self.is_points and _scenes.has_parts(result)
        if outcome.error:
            return outcome.report(self)
        default = 0 if _scenes.knows_voxel_size(result) else 1 / _VOXELS_PER_UNIT
        voxel_size = rounded((self.voxel_size or default) * millimetres_per_unit(context.scene))
        given = {"file": path, "voxel_size": voxel_size or None}
        name = Path(bpy.path.abspath(path)).stem
        return add_object(
            context, name, "convert", given, is_points=self.is_points, has_parts=has_parts
        ).report(self)


class VOXLATHE_OT_export_vox(Operator, ExportHelper):
    """Export the selected objects as a MagicaVoxel file, each with its name"""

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
        return context.mode == "OBJECT" and any(map(export.takes, context.selected_objects))

    def execute(self, context: Context) -> set[Any]:
        path = bpy.path.abspath(self.properties.filepath)
        with collected(context.scene) as outcome:
            total = export.write(path, self.resolution, context)
            self.report({"INFO"}, f"Wrote {total:,} voxels to {Path(path).name}")
        return outcome.report(self)


class VOXLATHE_FH_vox(FileHandler):
    """Imports a file that is dropped on the viewport."""

    bl_label = "MagicaVoxel"
    bl_import_operator = VOXLATHE_OT_import_vox.bl_idname
    bl_file_extensions = ".vox"

    @classmethod
    def poll_drop(cls, context: Context) -> bool:
        return context.area is not None and context.area.type == "VIEW_3D"


register, unregister = bpy.utils.register_classes_factory(
    [VOXLATHE_OT_import_vox, VOXLATHE_OT_export_vox, VOXLATHE_FH_vox]
)
