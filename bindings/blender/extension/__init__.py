"""voxlathe in Blender: objects that are made from options, and .vox files."""

from . import files, lists, menus, operators, panel, settings

# Each needs those before it.
_MODULES = (settings, operators, lists, files, panel, menus)


def register() -> None:
    """Add the properties, operators, panels and menus."""
    for module in _MODULES:
        module.register()


def unregister() -> None:
    """Take them away again. The objects keep their meshes and their options."""
    for module in reversed(_MODULES):
        module.unregister()
