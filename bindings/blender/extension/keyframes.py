"""The animation of an object, which Blender 4.4 began to keep in another way."""

from typing import Any

import numpy as np
from bpy.types import FCurve, Object

from .meshes import floats


def curves(obj: Object) -> list[FCurve]:
    """The curves of its action."""
    data: Any = obj.animation_data
    if data is None or data.action is None:
        return []
    if not hasattr(data, "action_slot"):
        return list(data.action.fcurves)
    strips = [strip for layer in data.action.layers for strip in layer.strips]
    bags = [strip.channelbag(data.action_slot) for strip in strips if data.action_slot]
    return [curve for bag in bags if bag for curve in bag.fcurves]


def put_on_whole_frames(obj: Object, stretch: float) -> None:
    """Undo a stretch of time, and round. A step just after a frame would show one frame late."""
    for curve in curves(obj):
        keys = floats(curve.keyframe_points, "co", 2)
        keys[::2] = np.rint(keys[::2] / stretch)
        curve.keyframe_points.foreach_set("co", keys)
        curve.update()
