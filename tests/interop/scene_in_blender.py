"""Runs inside Blender 5: imports each scene, and saves what arrived beside it as JSON."""

import json
import sys
from pathlib import Path

import bpy
import numpy as np

INPUTS = ("Metallic", "Roughness", "Transmission Weight", "IOR", "Emission Strength", "Alpha")


def boxes():
    """The name and the corners of each mesh that has a size now."""
    found = []
    for obj in bpy.data.objects:
        if obj.type == "MESH" and obj.matrix_world.determinant() != 0:
            points = np.array([obj.matrix_world @ vertex.co for vertex in obj.data.vertices])
            found.append([obj.name, points.min(axis=0).tolist(), points.max(axis=0).tolist()])
    return found


def finish(material):
    nodes = material.node_tree.nodes
    surface = next(node for node in nodes if node.type == "BSDF_PRINCIPLED")
    numbers = {name: surface.inputs[name].default_value for name in INPUTS}
    pictures = [node.image for node in nodes if node.type == "TEX_IMAGE"]
    return numbers | {"pictures": [list(picture.size) for picture in pictures]}


for path in sys.argv[sys.argv.index("--") + 1 :]:
    bpy.ops.wm.read_homefile(use_empty=True)
    if path.endswith(".glb"):
        bpy.ops.import_scene.gltf(filepath=path)
    else:
        bpy.ops.wm.obj_import(filepath=path)
    ends = [round(action.frame_range[1]) for action in bpy.data.actions]
    frames = []
    for frame in range(max(ends, default=1)):
        bpy.context.scene.frame_set(frame)
        frames.append(boxes())
    found = {
        "frames": frames,
        "parents": {obj.name: obj.parent and obj.parent.name for obj in bpy.data.objects},
        "meshes": {obj.name: obj.data.name for obj in bpy.data.objects if obj.data},
        "materials": {material.name: finish(material) for material in bpy.data.materials},
    }
    Path(path + ".json").write_text(json.dumps(found))
