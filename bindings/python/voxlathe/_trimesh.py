"""trimesh's meshes and scenes with their colours, as arrays or through its own glTF exporter.

This is imported only when such an object is given, so the package does not need trimesh.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
import trimesh as _typed_trimesh
from numpy.typing import NDArray

from ._arrays import Mesh, checked
from ._messages import Piece, issue

# Much of trimesh has no types.
trimesh: Any = _typed_trimesh

_METRES_PER_MILLIMETRE = 0.001
# trimesh writes COLOR_0 as bytes, which are too coarse for dark colours in linear light. It writes
# an attribute of this name as floats, and that is then renamed.
_LIGHT = "_LIGHT"
# The parts of a PBRMaterial that voxels can show.
_PBR_PICTURES = ("baseColorTexture", "emissiveTexture", "metallicRoughnessTexture")
_PBR_VALUES = (
    "baseColorFactor",
    "emissiveFactor",
    "metallicFactor",
    "roughnessFactor",
    "alphaMode",
    "alphaCutoff",
)


def as_input(value: Any) -> Mesh | bytes:
    """Arrays where they can hold all of it, since they are exact, or else a .glb with z up."""
    if isinstance(value, trimesh.Scene):
        return _glb(value)
    if _has_material(value):
        return _glb(trimesh.Scene(value))
    return _arrays(value)


def _has_material(mesh: Any) -> bool:
    return getattr(mesh.visual, "material", None) is not None


def _arrays(mesh: Any) -> Mesh:
    """Its vertices and triangles, in its vertex colours or its face colours."""
    plain = checked(Mesh(mesh.vertices, mesh.faces))
    vertices, triangles, _ = plain
    visual = mesh.visual
    if visual.kind == "vertex" and _is_complete(visual.vertex_colors, vertices, "vertex_colors"):
        return Mesh(vertices, triangles, visual.vertex_colors)
    if visual.kind == "face" and _is_complete(visual.face_colors, triangles, "face_colors"):
        # Each face gets vertices of its own, so that its colour does not run into the next.
        corners = vertices[triangles.ravel()]
        colors = np.repeat(visual.face_colors, 3, axis=0)
        return Mesh(corners, np.arange(len(corners)).reshape(-1, 3), colors)
    return plain


def _is_complete(values: Any, items: NDArray[Any], name: str) -> bool:
    """Whether the array of this name has a row for each item. It warns if not."""
    if values is not None and len(values) == len(items):
        return True
    cause = f"the mesh's visual.{name} does not have {len(items):,} rows"
    issue((Piece("prose", f"{cause}, so its colours were left out; set it again"),))
    return False


def _glb(scene: Any) -> bytes:
    """Every mesh of the scene in its place. Paths and points have no surface, and are left out."""
    meshes = {
        name: mesh
        for name, mesh in scene.geometry.items()
        if isinstance(mesh, trimesh.Trimesh) and len(mesh.faces)
    }
    written = trimesh.Scene(base_frame=trimesh.util.unique_name("world", set(scene.graph.nodes)))
    materials: dict[int, Any] = {}
    part_names: dict[str, list[str]] = {name: [] for name in meshes}
    for name, mesh in meshes.items():
        for part in _parts(mesh, materials):
            part_names[name].append(f"part {len(written.geometry)}")
            written.geometry[part_names[name][-1]] = part

    to_gltf = None
    for node in scene.graph.nodes_geometry:
        transform, name = scene.graph[node]
        if name not in meshes:
            continue
        # glTF has single precision, so each mesh and the scene are kept near their origins.
        place = transform @ trimesh.transformations.translation_matrix(_anchor(meshes[name]))
        _check_finite(place)
        if to_gltf is None:
            to_gltf = np.diag([_METRES_PER_MILLIMETRE] * 3 + [1])
            to_gltf[:3, 3] = -_METRES_PER_MILLIMETRE * place[:3, 3]
        written.graph.update(node, matrix=to_gltf @ place)
        for part_name in part_names[name]:
            written.graph.update(f"{node}/{part_name}", node, geometry=part_name)
    if to_gltf is None:
        raise ValueError("it holds no triangles")
    return bytes(trimesh.exchange.gltf.export_glb(written, tree_postprocessor=_name_colors))


def _check_finite(numbers: NDArray[Any]) -> None:
    # trimesh would write a file that is not JSON.
    if not np.isfinite(numbers).all():
        raise ValueError("a vertex is not at a finite position")


def _anchor(mesh: Any) -> NDArray[np.float64]:
    """A point of its surface."""
    return np.array(mesh.vertices[mesh.faces[0, 0]])


def _parts(mesh: Any, materials: dict[int, Any]) -> Iterator[Any]:
    """A copy of the mesh for each of its materials, about its anchor and in glTF's colours.

    `materials` keeps those that are converted already, by the `id` of the original.
    """
    vertices, triangles, colors = _arrays(mesh)
    _check_finite(vertices)
    vertices = vertices - _anchor(mesh)
    if not _has_material(mesh):
        yield _part(vertices, triangles, None if colors is None else _linear(colors), None)
        return
    for material, faces in _faces_by_material(mesh.visual, triangles):
        if id(material) not in materials:
            materials[id(material)] = _pbr(material)
        pbr = materials[id(material)]
        visual = trimesh.visual.TextureVisuals(_uv(mesh, pbr), pbr)
        yield _part(vertices, faces, _tint(mesh, material), visual)


def _part(vertices: NDArray[Any], faces: NDArray[Any], light: Any, visual: Any) -> Any:
    """`light` is linear: one colour, one for each vertex, or None."""
    part = trimesh.Trimesh(vertices, faces, visual=visual, process=False)
    if light is not None:
        each = np.broadcast_to(light, (len(vertices), light.shape[-1]))
        part.vertex_attributes[_LIGHT] = each.astype(np.float32)
    return part


def _faces_by_material(visual: Any, faces: NDArray[Any]) -> list[tuple[Any, NDArray[Any]]]:
    if not isinstance(visual.material, trimesh.visual.material.MultiMaterial):
        return [(visual.material, faces)]
    given = visual.face_materials
    if not _is_complete(given, faces, "face_materials"):
        return [(trimesh.visual.material.SimpleMaterial(), faces)]
    numbers = np.asarray(given)
    return [(visual.material.get(it), faces[numbers == it]) for it in np.unique(numbers)]


def _pbr(material: Any) -> Any:
    """The material as glTF has it. The colour of a SimpleMaterial is left to `_tint`."""
    pbr = trimesh.visual.material.PBRMaterial
    if not isinstance(material, pbr):
        return pbr(baseColorTexture=_lossless(material.image))
    pictures = {name: _lossless(getattr(material, name)) for name in _PBR_PICTURES}
    values = {name: getattr(material, name) for name in _PBR_VALUES}
    return pbr(**pictures, **values)


def _uv(mesh: Any, pbr: Any) -> Any:
    """The texture coordinates to write with a material, if any."""
    if all(getattr(pbr, name) is None for name in _PBR_PICTURES):
        # Without these, some versions of trimesh would leave the material out.
        return np.zeros((len(mesh.vertices), 2))
    uv = mesh.visual.uv
    return np.nan_to_num(uv) if _is_complete(uv, mesh.vertices, "uv") else None


def _lossless(picture: Any) -> Any:
    """A copy that trimesh writes as PNG. It would compress a JPEG again, and change its colours."""
    return None if picture is None else picture.convert("RGBA")


def _tint(mesh: Any, material: Any) -> Any:
    """The linear colours that multiply those of `_pbr`, if any."""
    if isinstance(material, trimesh.visual.material.PBRMaterial):
        # Here trimesh keeps the vertex colours of a glTF file, as they were.
        light = mesh.visual.vertex_attributes.get("color", None)
        if light is None or not _is_complete(light, mesh.vertices, "vertex_attributes['color']"):
            return None
        return trimesh.visual.color.to_float(light)
    # Nobody chose trimesh's default grey, and Maya writes black where a picture gives the colour.
    diffuse = material.diffuse
    is_unset = np.array_equal(diffuse, trimesh.visual.color.DEFAULT_COLOR) or not diffuse[:3].any()
    return None if is_unset and material.image is not None else _linear(diffuse)


def _linear(colors: NDArray[Any]) -> Any:
    """The light of sRGB bytes. Their opacity is left out, as it is from arrays."""
    encoded = np.asarray(colors)[..., :3] / 255
    # The formula of the standard. Only recent versions of trimesh have it.
    return np.where(encoded <= 0.04045, encoded / 12.92, ((encoded + 0.055) / 1.055) ** 2.4)


def _name_colors(document: dict[str, Any]) -> None:
    for mesh in document["meshes"]:
        for primitive in mesh["primitives"]:
            attributes = primitive["attributes"]
            if _LIGHT in attributes:
                attributes["COLOR_0"] = attributes.pop(_LIGHT)
