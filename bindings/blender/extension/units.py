"""Between voxlathe's millimetres and the units of a scene."""

import bpy
import numpy as np
from bpy.types import Scene

MILLIMETRES_PER_METRE = 1000.0
# Blender's floats hold about seven digits, and the last may be noise.
_DIGITS = 6
# The significant digits of a length in a message.
_SHOWN_DIGITS = 3
# The symbol and the millimetres of each unit that a scene may show its lengths in.
_LENGTH_UNITS = {
    "KILOMETERS": ("km", 1e6),
    "METERS": ("m", MILLIMETRES_PER_METRE),
    "CENTIMETERS": ("cm", 10.0),
    "MILLIMETERS": ("mm", 1.0),
    "MICROMETERS": ("µm", 0.001),
    "MILES": ("mi", 1_609_344.0),
    "FEET": ("ft", 304.8),
    "INCHES": ("in", 25.4),
    "THOU": ("thou", 0.0254),
}


def millimetres_per_unit(scene: Scene) -> float:
    """The length of one Blender unit. In a scene without units it is a metre."""
    units = scene.unit_settings
    metres = 1.0 if units.system == "NONE" else units.scale_length
    return rounded(metres * MILLIMETRES_PER_METRE)


def length_text(millimetres: float, scene: Scene) -> str:
    """A length in the unit that the scene shows. In a scene without units that is millimetres."""
    units = scene.unit_settings
    unit = "MILLIMETERS" if units.system == "NONE" else units.length_unit
    if unit not in _LENGTH_UNITS:
        # The unit is adaptive, so Blender chooses one by the size.
        metres = millimetres / MILLIMETRES_PER_METRE
        return str(bpy.utils.units.to_string(units.system, "LENGTH", metres))
    symbol, size = _LENGTH_UNITS[unit]
    number = np.format_float_positional(
        millimetres / size, _SHOWN_DIGITS, fractional=False, trim="-"
    )
    return f"{number} {symbol}"


def rounded(value: float, digits: int = _DIGITS) -> float:
    """The number that was typed, from the float in which Blender keeps it."""
    return float(f"{value:.{digits}g}")
