"""The faces that objects show in the viewport: their own, and those of their instances."""

from collections.abc import Collection, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from typing import Any

import bpy
import numpy as np
from bpy.types import Context, Material, Mesh, Object
from numpy.typing import NDArray

from . import points
from .meshes import floats, integers
from .units import millimetres_per_unit

_TYPES_WITH_FACES = {"MESH", "CURVE", "SURFACE", "META", "FONT"}


@dataclass
class Surface:
    """One mesh, and every place where an object shows it."""

    owner: str
    """The name of that object."""
    mesh: Mesh
    """A copy, with its modifiers applied and with the materials that it is shown in."""
    matrices: list[NDArray[np.float64]] = field(default_factory=list)
    """For each place, from the mesh's own space to millimetres."""


def may_show_faces(obj: Object) -> bool:
    """Whether it is of a kind that has faces, or that can make or instance some."""
    has_nodes = any(modifier.type == "NODES" for modifier in obj.modifiers)
    return bool(obj.type in _TYPES_WITH_FACES or obj.instance_collection or has_nodes)


@contextmanager
def of(
    objects: Collection[Object], centre: Object | None, context: Context
) -> Iterator[list[Surface]]:
    """The surfaces of the objects, with the origin at that of `centre` or else of the scene.

    They last for the block.
    """
    found: dict[Any, Surface] = {}
    try:
        with _shown(objects, context):
            depsgraph = context.evaluated_depsgraph_get()
            to_millimetres = _to_millimetres(centre, context)
            # Blender's exporter would not find the colours of cubes on points.
            of_points = set(filter(points.is_plain, objects))
            for owner, instance in _instances(set(objects) - of_points, depsgraph):
                obj = instance.object
                materials = _materials(obj)
                # A mesh is copied once, however many instances it has.
                key = (owner, obj.data.as_pointer(), materials)
                if key not in found:
                    found[key] = Surface(owner.name, _copy(obj, materials))
                found[key].matrices.append(to_millimetres @ np.array(instance.matrix_world))
            for obj in of_points:
                matrix = to_millimetres @ np.array(obj.matrix_world)
                found[obj] = Surface(obj.name, points.surface(obj), [matrix])
        yield list(found.values())
    finally:
        bpy.data.batch_remove([surface.mesh for surface in found.values()])


def box(surfaces: list[Surface]) -> NDArray[np.float64]:
    """The least and the greatest corner of the box around their faces, in millimetres."""
    ends = []
    for surface in surfaces:
        corners = _corners(surface.mesh)
        for matrix in surface.matrices:
            placed = corners @ matrix[:3, :3].T + matrix[:3, 3]
            ends += [placed.min(axis=0), placed.max(axis=0)]
    return np.array([np.min(ends, axis=0), np.max(ends, axis=0)])


def _corners(mesh: Mesh) -> NDArray[np.float32]:
    """The vertices that belong to a face."""
    used = np.unique(integers(mesh.loops, "vertex_index"))
    return floats(mesh.vertices, "co", 3).reshape(-1, 3)[used]


@contextmanager
def _shown(objects: Collection[Object], context: Context) -> Iterator[None]:
    """Show the objects for a while, since Blender lists no instances of a hidden one."""
    hidden = [obj for obj in objects if not obj.visible_get()]
    with ExitStack() as undo:
        # In this collection an object shows even if its own is hidden or excluded.
        collection = bpy.data.collections.new("voxlathe")
        undo.callback(bpy.data.collections.remove, collection)
        context.scene.collection.children.link(collection)
        for obj in hidden:
            collection.objects.link(obj)
            if obj.hide_viewport:
                obj.hide_viewport = False
                undo.callback(setattr, obj, "hide_viewport", True)
            if obj.hide_get():
                obj.hide_set(False)
                undo.callback(obj.hide_set, True)
        yield


def _to_millimetres(centre: Object | None, context: Context) -> NDArray[np.float64]:
    """The matrix from the scene's space to millimetres from the object's origin."""
    matrix = np.identity(4)
    if centre is not None:
        matrix[:3, 3] = -np.array(centre.matrix_world.translation)
    matrix[:3] *= millimetres_per_unit(context.scene)
    return matrix


def _instances(objects: set[Object], depsgraph: Any) -> Iterator[tuple[Object, Any]]:
    """Each mesh with faces that one of the objects shows, after that object.

    An instance is valid only until the next is asked for.
    """
    for instance in depsgraph.object_instances if objects else ():
        obj = instance.object
        owner = (instance.parent if instance.is_instance else obj).original
        # The faces of a curve, a text or a metaball are listed too, as an instance of a mesh.
        if owner not in objects or obj.type != "MESH" or not obj.data.polygons:
            continue
        # An emitter may show only its particles, and a scale of 0 is a usual way to hide one.
        if instance.show_self and any(instance.matrix_world.to_scale()):
            yield owner, instance


def _materials(obj: Object) -> tuple[Material | None, ...]:
    """Those in its slots, each of which is linked either to the object or to its mesh."""
    materials = (slot.material for slot in obj.material_slots)
    return tuple(material.original if material else None for material in materials)


def _copy(obj: Object, materials: tuple[Material | None, ...]) -> Mesh:
    mesh = bpy.data.meshes.new_from_object(obj)
    for slot, material in enumerate(materials):
        if slot < len(mesh.materials):
            mesh.materials[slot] = material
        else:
            mesh.materials.append(material)
    return mesh
