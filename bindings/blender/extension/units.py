"""Between voxlathe's millimetres and the units of a scene."""

from bpy.types import Scene

MILLIMETRES_PER_METRE = 1000.0
# Blender's floats hold about seven digits, and the last may be noise.
_DIGITS = 6


def millimetres_per_unit(scene: Scene) -> float:
    """The length of one Blender unit. In a scene without units it is a metre."""
    units = scene.unit_settings
    metres = 1.0 if units.system == "NONE" else units.scale_length
    return rounded(metres * MILLIMETRES_PER_METRE)


def rounded(value: float) -> float:
    """The number that was typed, from the float in which Blender keeps it."""
    return float(f"{value:.{_DIGITS}g}")
