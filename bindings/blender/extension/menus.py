"""The entries in the menus Add, Import and Export."""

import bpy
from bpy.types import Context, Menu

from .files import VOXLATHE_OT_export_vox, VOXLATHE_OT_import_vox
from .operators import VOXLATHE_OT_add, VOXLATHE_OT_pot_from_curve, VOXLATHE_OT_voxelize

_VOX = "MagicaVoxel (.vox)"


class VOXLATHE_MT_add(Menu):
    """Add → Mesh → voxlathe."""

    bl_label = "voxlathe"

    def draw(self, context: Context) -> None:
        self.layout.operator_enum(VOXLATHE_OT_add.bl_idname, "shape")
        self.layout.separator()
        self.layout.operator(VOXLATHE_OT_pot_from_curve.bl_idname)
        self.layout.operator(VOXLATHE_OT_voxelize.bl_idname)


def _draw_add(menu: Menu, context: Context) -> None:
    menu.layout.menu(VOXLATHE_MT_add.__name__, icon="MOD_REMESH")


def _draw_import(menu: Menu, context: Context) -> None:
    menu.layout.operator(VOXLATHE_OT_import_vox.bl_idname, text=_VOX)


def _draw_export(menu: Menu, context: Context) -> None:
    menu.layout.operator(VOXLATHE_OT_export_vox.bl_idname, text=_VOX)


_ENTRIES = (
    (bpy.types.VIEW3D_MT_mesh_add, _draw_add),
    (bpy.types.TOPBAR_MT_file_import, _draw_import),
    (bpy.types.TOPBAR_MT_file_export, _draw_export),
)


def register() -> None:
    """Add the entries."""
    bpy.utils.register_class(VOXLATHE_MT_add)
    for menu, draw in _ENTRIES:
        menu.append(draw)


def unregister() -> None:
    """Remove them."""
    for menu, draw in _ENTRIES:
        menu.remove(draw)
    bpy.utils.unregister_class(VOXLATHE_MT_add)
