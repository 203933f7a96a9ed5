"""Runs inside Blender: imports each file and saves what arrived beside it as JSON."""

import json
import sys
from pathlib import Path

import bpy
import numpy

# Blender 3.4's glTF importer uses an alias that the NumPy of Debian 12 has dropped.
if "bool" not in vars(numpy):
    numpy.bool = bool

for path in sys.argv[sys.argv.index("--") + 1 :]:
    for old in list(bpy.data.objects):
        bpy.data.objects.remove(old)
    if path.endswith(".glb"):
        bpy.ops.import_scene.gltf(filepath=path)
    elif bpy.app.version >= (3, 6):
        bpy.ops.wm.ply_import(filepath=path)
    else:
        bpy.ops.import_mesh.ply(filepath=path)
    (imported,) = [thing for thing in bpy.data.objects if thing.type == "MESH"]
    mesh = imported.data
    colors = {
        "".join(f"{round(255 * channel):02X}" for channel in entry.color_srgb[:3])
        for attribute in mesh.color_attributes
        for entry in attribute.data
    }
    (material,) = mesh.materials or [None]
    nodes = material.node_tree.nodes if material else []
    mesh_normals = mesh.corner_normals if bpy.app.version >= (4, 1) else []
    found = {
        "version": bpy.app.version[0],
        "smooth_faces": sum(face.use_smooth for face in mesh.polygons),
        "nodes": sorted(node.type for node in nodes),
        "corners": [loop.vertex_index for loop in mesh.loops],
        "normals": [list(normal.vector) for normal in mesh_normals],
        "attributes": sorted(attribute.name for attribute in mesh.attributes),
        "points": [list(imported.matrix_world @ vertex.co) for vertex in mesh.vertices],
        "faces": len(mesh.polygons),
        "colors": sorted(colors),
    }
    Path(path + ".json").write_text(json.dumps(found))
