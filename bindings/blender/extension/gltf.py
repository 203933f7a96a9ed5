"""Surfaces as a glTF file, through Blender's exporter."""

import json
import struct
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import bmesh  # type: ignore[import-not-found]
import bpy
import numpy as np
from bpy.types import Collection, Context, Mesh

from . import materials
from .meshes import integers
from .surfaces import Surface
from .units import MILLIMETRES_PER_METRE

REMEDY = "turn on the add-on 'glTF 2.0 format' in the preferences"
# glTF is in metres, with y up.
_Y_UP = np.array([[1, 0, 0, 0], [0, 0, 1, 0], [0, -1, 0, 0], [0, 0, 0, 1]])
_TO_GLTF = np.diag([1 / MILLIMETRES_PER_METRE] * 3 + [1]) @ _Y_UP
# The start of a .glb: its mark, its version, its length, and the length and the mark of its JSON.
_HEADER = struct.Struct("<4sIII4s")
_ALIGNMENT = 4
_EXPORT_OPTIONS = {
    # With separate files, Blender 5 would take the name of an image as its path.
    "export_format": "GLB",
    # Before Blender 4.4 it would write every scene.
    "use_active_scene": True,
    # The matrices of the nodes turn the meshes.
    "export_yup": False,
    # So that a mesh has colours only if they are used.
    "export_all_vertex_colors": False,
    "export_normals": False,
    "export_animations": False,
}


def write(surfaces: list[Surface], folder: Path, context: Context) -> Path:
    """Write the file in a folder, and give its path. Warns of colours that it lacks.

    The exporter writes each mesh once, and its places are added here. An object for each place
    would be slow, and could not be sheared as an instance can.
    """
    path = folder / "selection.glb"
    exported = _export(surfaces, path, context)
    with edited(path) as document:
        nodes: list[dict[str, Any]] = []
        # The exporter may also have written a node for the collection.
        for node in filter(lambda node: "mesh" in node, document["nodes"]):
            surface, number = exported[node["name"]], node["mesh"]
            materials.warn_of_lost_colors(surface.mesh, document["meshes"][number], document)
            for matrix in surface.matrices:
                columns = (_TO_GLTF @ matrix).T.ravel().tolist()
                nodes.append({"name": surface.owner, "mesh": number, "matrix": columns})
        document.update(nodes=nodes, scenes=[{"nodes": list(range(len(nodes)))}], scene=0)
    return path


@contextmanager
def edited(path: Path) -> Iterator[dict[str, Any]]:
    """The JSON of a .glb, which is written back after the block."""
    with path.open("rb") as file:
        mark, version, _, text_length, text_mark = _HEADER.unpack(file.read(_HEADER.size))
        document = json.loads(file.read(text_length))
        rest = file.read()
    yield document
    text = json.dumps(document).encode()
    text += b" " * (-len(text) % _ALIGNMENT)
    length = _HEADER.size + len(text) + len(rest)
    with path.open("wb") as file:
        file.writelines([_HEADER.pack(mark, version, length, len(text), text_mark), text, rest])


def _export(surfaces: list[Surface], path: Path, context: Context) -> dict[str, Surface]:
    """Export each mesh in its own space, and give the surfaces by the names of their nodes."""
    collection = bpy.data.collections.new("voxlathe")
    by_name = {}
    try:
        for surface in surfaces:
            for mesh in _parts(surface.mesh):
                holder = bpy.data.objects.new("voxlathe", mesh)
                collection.objects.link(holder)
                by_name[holder.name] = surface
        context.scene.collection.children.link(collection)
        _run_exporter(collection, path)
        return by_name
    finally:
        holders = list(collection.objects)
        parts = {holder.data for holder in holders} - {surface.mesh for surface in surfaces}
        bpy.data.batch_remove([collection, *holders, *parts])


def _run_exporter(collection: Collection, path: Path) -> None:
    try:
        bpy.ops.export_scene.gltf(filepath=str(path), collection=collection.name, **_EXPORT_OPTIONS)
    except (AttributeError, RuntimeError) as error:
        raise ValueError(f"the object could not be read ({error}); {REMEDY}") from None


def _parts(mesh: Mesh) -> Iterator[Mesh]:
    """The mesh itself, or a new one for each material if it has colour attributes.

    The exporter would tint all of a mesh's materials with the attribute that one of them uses.
    """
    slots = np.unique(integers(mesh.polygons, "material_index"))
    if len(slots) == 1 or not mesh.color_attributes:
        yield mesh
        return
    for slot in slots:
        editable = bmesh.new()
        editable.from_mesh(mesh)
        others = [face for face in editable.faces if face.material_index != slot]
        bmesh.ops.delete(editable, geom=others, context="FACES")
        part = mesh.copy()
        editable.to_mesh(part)
        editable.free()
        yield part
