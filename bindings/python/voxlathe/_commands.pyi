"""The functions of the table of options. scripts/check-python --write makes this file."""

from collections.abc import Iterable, Mapping
from os import PathLike
from typing import Any, Literal, Protocol, TypeAlias

from numpy.typing import ArrayLike

from ._arrays import Mesh
from ._result import Result

class _HasFaces(Protocol):
    @property
    def vertices(self) -> Any: ...
    @property
    def faces(self) -> Any: ...

class _HasGeometry(Protocol):
    @property
    def geometry(self) -> Any: ...
    @property
    def graph(self) -> Any: ...

_Path: TypeAlias = str | PathLike[str]
_Mesh: TypeAlias = (
    Mesh
    | _HasFaces
    | _HasGeometry
    | tuple[ArrayLike, ArrayLike]
    | tuple[ArrayLike, ArrayLike, ArrayLike]
)
_Model: TypeAlias = _Path | _Mesh | Result
_Parts: TypeAlias = str | float | Iterable[Any]

__all__ = [
    "sphere",
    "ball",
    "disc",
    "box",
    "ellipsoid",
    "cylinder",
    "cone",
    "torus",
    "revolve",
    "mould",
    "mold",
    "convert",
    "voxelize",
    "inspect",
    "from_array",
]

def sphere(
    radius: int | None = None,
    *,
    diameter: int | None = None,
    thickness: int | None = None,
    plane: Literal["outer", "inner"] | None = None,
    fix: _Parts | None = None,
    only_absentees: bool = False,
    half: bool = False,
    cutaway: bool = False,
    layers: _Parts | None = None,
    color: _Parts | None = None,
    voxel_size: float | str | None = None,
    smooth: bool = False,
    name: str | float | None = None,
    crop: _Parts | None = None,
    scale: _Parts | None = None,
    mirror: Literal["x", "y", "z"] | None = None,
    rotate: _Parts | None = None,
    move: _Parts | None = None,
    add: _Model | list[Any] | None = None,
    intersect: _Model | list[Any] | None = None,
    subtract: _Model | list[Any] | None = None,
    height: float | str | None = None,
    fill_cavities: bool = False,
    thicken: float | str | None = None,
    hollow: float | str | None = None,
    palette: _Path | Iterable[Any] | Mapping[Any, Any] | None = None,
    max_colors: int | None = None,
    output: _Path | Iterable[_Path] | None = None,
    format: Literal[
        "vox", "ply", "raw", "xyz", "stl", "3mf", "glb", "png", "nrrd", "npy", "schem", "svg", "obj"
    ]
    | None = None,
    up: Literal["z", "y"] | None = None,
    ascii: bool = False,
    mesh: bool = False,
    columns: Literal["xyzrgb", "xyz", "xyzc"] | None = None,
    tile_size: int | None = None,
    vox_version: Literal[150, 200] | None = None,
    texture: Literal["none", "palette", "baked"] | None = None,
    pivot: Literal["origin", "base", "centre"] | None = None,
    fps: float | None = None,
    view: _Parts | None = None,
    image_size: _Parts | None = None,
    background: str | float | None = None,
    no_legend: bool = False,
    fixed_scale: bool = False,
    voxel_pixels: float | None = None,
    blocks: _Path | Iterable[Any] | Mapping[Any, Any] | None = None,
    filaments: int | None = None,
    slicer: Literal["prusa", "orca"] | None = None,
    threads: int | None = None,
) -> Result:
    """Make a hollow sphere, or a thick shell.

    Args:
        radius: The radius in voxels. Use a whole number from 0 to 100000.
        diameter: The width in voxels, even or odd, in place of the radius. Use a whole number
            from 1 to 200001.
        thickness: Nest this many spheres and fill between them; radius + 1 gives the ball. Use
            a whole number from 1 to 4294967295. Default: 1.
        plane: Put each absentee in the layer of the outer ring beside it, or of the inner one
            (thickness 1 only). Use one of outer, inner. Default: outer.
        fix: The absentees to fill: all, none, or a list of surface, line, circle and stray.
            Default: all.
        only_absentees: Leave out the swept voxels.
        half: Keep z >= 0.
        cutaway: Remove the quarter x > 0, y < 0, to show the inside.
        layers: Keep these z layers, both ends included.
        color: What colours show, or one colour for all. Use one of class, family, plain, or a
            colour as RRGGBB. Default: class.
        voxel_size: The edge of a voxel. Use a number of millimetres above 0, or one with a
            unit, such as 2.5, 2cm or 1/4in. Default: 1.
        smooth: Give meshes a smooth surface in place of stair steps.
        name: Name its object, or a group of its objects, apart from what is added.
        crop: Keep this box of voxels, both ends included.
        scale: Resample the voxels; a whole number repeats them exactly.
        mirror: Reverse this axis within the model's box. Use one of x, y, z.
        rotate: Turn by degrees about x, then y, then z, around the middle of the model's box.
        move: Move by whole voxels.
        add: Add a file or a shape's command, with options of its own, as another object.
        intersect: Keep only the voxels that such a source has too.
        subtract: Remove the voxels of such a source.
        height: The real height; it sets the size of a voxel, or with `voxel_size` scales the
            model. Use a number of millimetres above 0, or one with a unit, such as 2.5, 2cm or
            1/4in.
        fill_cavities: Fill the empty cells that are sealed off from the outside.
        thicken: Add the cells within this distance of a voxel. Use a number of millimetres
            above 0, or one with a unit, such as 2.5, 2cm or 1/4in.
        hollow: Keep the voxels within this distance of an empty cell. Use a number of
            millimetres above 0, or one with a unit, such as 2.5, 2cm or 1/4in.
        palette: Give each voxel the nearest of these colours or of those in a file, or replace
            the colours of classes, as in swept=B5651D,stray=FF00FF.
        max_colors: Reduce the colours to this many. Use a whole number from 1 to 1024.
        output: Write this file, in the format of its extension; - is standard output, and
            {file}, {object} or {frame} gives each its own.
        format: The format of standard output, or of a path without a known extension. Use one
            of vox, ply, raw, xyz, stl, 3mf, glb, png, nrrd, npy, schem, svg, obj.
        up: The axis of revolution in .ply, .raw, .nrrd, .npy and .xyz. Use one of z, y.
            Default: z.
        ascii: Write .ply as text.
        mesh: Write .ply as a coloured mesh, not as points.
        columns: The columns of .xyz; c is the class. Use one of xyzrgb, xyz, xyzc. Default:
            xyzrgb.
        tile_size: The largest edge of a model in .vox. Use a whole number from 1 to 256.
            Default: 256.
        vox_version: The version number in .vox; a few importers accept only one of them. Use
            one of 150, 200. Default: 150.
        texture: Colour .glb and .obj by vertex, by a picture of the palette, or by an atlas.
            Use one of none, palette, baked. Default: none.
        pivot: The origin of a mesh: its own, the middle of its underside, or its middle. Use
            one of origin, base, centre. Default: origin.
        fps: The frames in a second of an animation in .glb. Use a number from 0.01 to 1000.
            Default: 24.
        view: Where .png looks from, in degrees: around from -y towards +x, and above the
            horizon. Default: 36,27.
        image_size: The size of .png: N or WIDTHxHEIGHT. Default: 1024.
        background: What .png shows around the model: a colour, or transparent. Default: FFFFFF.
        no_legend: Leave the legend out of .png.
        fixed_scale: Give .png one scale that fits every view and every frame.
        voxel_pixels: The pixels of .png along the edge of a voxel. Use a number from 0.001 to
            1024. Default: as many as fit.
        blocks: The blocks of classes or colours in .schem, as in swept=stone,FF0000=red_wool.
            Default: concrete.
        filaments: The most filaments in which a painted .3mf is printed. Use a whole number
            from 1 to 16. Default: 4.
        slicer: The slicer for which .3mf is painted; orca is for Bambu Studio too. Use one of
            prusa, orca. Default: prusa.
        threads: The number of worker threads. Use a whole number from 1 to 1024. Default: one
            for each core.
    """

def ball(
    radius: int | None = None,
    *,
    diameter: int | None = None,
    fix: _Parts | None = None,
    only_absentees: bool = False,
    half: bool = False,
    cutaway: bool = False,
    layers: _Parts | None = None,
    color: _Parts | None = None,
    voxel_size: float | str | None = None,
    smooth: bool = False,
    name: str | float | None = None,
    crop: _Parts | None = None,
    scale: _Parts | None = None,
    mirror: Literal["x", "y", "z"] | None = None,
    rotate: _Parts | None = None,
    move: _Parts | None = None,
    add: _Model | list[Any] | None = None,
    intersect: _Model | list[Any] | None = None,
    subtract: _Model | list[Any] | None = None,
    height: float | str | None = None,
    fill_cavities: bool = False,
    thicken: float | str | None = None,
    hollow: float | str | None = None,
    palette: _Path | Iterable[Any] | Mapping[Any, Any] | None = None,
    max_colors: int | None = None,
    output: _Path | Iterable[_Path] | None = None,
    format: Literal[
        "vox", "ply", "raw", "xyz", "stl", "3mf", "glb", "png", "nrrd", "npy", "schem", "svg", "obj"
    ]
    | None = None,
    up: Literal["z", "y"] | None = None,
    ascii: bool = False,
    mesh: bool = False,
    columns: Literal["xyzrgb", "xyz", "xyzc"] | None = None,
    tile_size: int | None = None,
    vox_version: Literal[150, 200] | None = None,
    texture: Literal["none", "palette", "baked"] | None = None,
    pivot: Literal["origin", "base", "centre"] | None = None,
    fps: float | None = None,
    view: _Parts | None = None,
    image_size: _Parts | None = None,
    background: str | float | None = None,
    no_legend: bool = False,
    fixed_scale: bool = False,
    voxel_pixels: float | None = None,
    blocks: _Path | Iterable[Any] | Mapping[Any, Any] | None = None,
    filaments: int | None = None,
    slicer: Literal["prusa", "orca"] | None = None,
    threads: int | None = None,
) -> Result:
    """Make a solid sphere.

    Args:
        radius: The radius in voxels. Use a whole number from 0 to 100000.
        diameter: The width in voxels, even or odd, in place of the radius. Use a whole number
            from 1 to 200001.
        fix: The absentees to fill: all, none, or a list of surface, line, circle and stray.
            Default: all.
        only_absentees: Leave out the swept voxels.
        half: Keep z >= 0.
        cutaway: Remove the quarter x > 0, y < 0, to show the inside.
        layers: Keep these z layers, both ends included.
        color: What colours show, or one colour for all. Use one of class, family, plain, or a
            colour as RRGGBB. Default: class.
        voxel_size: The edge of a voxel. Use a number of millimetres above 0, or one with a
            unit, such as 2.5, 2cm or 1/4in. Default: 1.
        smooth: Give meshes a smooth surface in place of stair steps.
        name: Name its object, or a group of its objects, apart from what is added.
        crop: Keep this box of voxels, both ends included.
        scale: Resample the voxels; a whole number repeats them exactly.
        mirror: Reverse this axis within the model's box. Use one of x, y, z.
        rotate: Turn by degrees about x, then y, then z, around the middle of the model's box.
        move: Move by whole voxels.
        add: Add a file or a shape's command, with options of its own, as another object.
        intersect: Keep only the voxels that such a source has too.
        subtract: Remove the voxels of such a source.
        height: The real height; it sets the size of a voxel, or with `voxel_size` scales the
            model. Use a number of millimetres above 0, or one with a unit, such as 2.5, 2cm or
            1/4in.
        fill_cavities: Fill the empty cells that are sealed off from the outside.
        thicken: Add the cells within this distance of a voxel. Use a number of millimetres
            above 0, or one with a unit, such as 2.5, 2cm or 1/4in.
        hollow: Keep the voxels within this distance of an empty cell. Use a number of
            millimetres above 0, or one with a unit, such as 2.5, 2cm or 1/4in.
        palette: Give each voxel the nearest of these colours or of those in a file, or replace
            the colours of classes, as in swept=B5651D,stray=FF00FF.
        max_colors: Reduce the colours to this many. Use a whole number from 1 to 1024.
        output: Write this file, in the format of its extension; - is standard output, and
            {file}, {object} or {frame} gives each its own.
        format: The format of standard output, or of a path without a known extension. Use one
            of vox, ply, raw, xyz, stl, 3mf, glb, png, nrrd, npy, schem, svg, obj.
        up: The axis of revolution in .ply, .raw, .nrrd, .npy and .xyz. Use one of z, y.
            Default: z.
        ascii: Write .ply as text.
        mesh: Write .ply as a coloured mesh, not as points.
        columns: The columns of .xyz; c is the class. Use one of xyzrgb, xyz, xyzc. Default:
            xyzrgb.
        tile_size: The largest edge of a model in .vox. Use a whole number from 1 to 256.
            Default: 256.
        vox_version: The version number in .vox; a few importers accept only one of them. Use
            one of 150, 200. Default: 150.
        texture: Colour .glb and .obj by vertex, by a picture of the palette, or by an atlas.
            Use one of none, palette, baked. Default: none.
        pivot: The origin of a mesh: its own, the middle of its underside, or its middle. Use
            one of origin, base, centre. Default: origin.
        fps: The frames in a second of an animation in .glb. Use a number from 0.01 to 1000.
            Default: 24.
        view: Where .png looks from, in degrees: around from -y towards +x, and above the
            horizon. Default: 36,27.
        image_size: The size of .png: N or WIDTHxHEIGHT. Default: 1024.
        background: What .png shows around the model: a colour, or transparent. Default: FFFFFF.
        no_legend: Leave the legend out of .png.
        fixed_scale: Give .png one scale that fits every view and every frame.
        voxel_pixels: The pixels of .png along the edge of a voxel. Use a number from 0.001 to
            1024. Default: as many as fit.
        blocks: The blocks of classes or colours in .schem, as in swept=stone,FF0000=red_wool.
            Default: concrete.
        filaments: The most filaments in which a painted .3mf is printed. Use a whole number
            from 1 to 16. Default: 4.
        slicer: The slicer for which .3mf is painted; orca is for Bambu Studio too. Use one of
            prusa, orca. Default: prusa.
        threads: The number of worker threads. Use a whole number from 1 to 1024. Default: one
            for each core.
    """

def disc(
    radius: int | None = None,
    *,
    diameter: int | None = None,
    fix: _Parts | None = None,
    only_absentees: bool = False,
    cutaway: bool = False,
    layers: _Parts | None = None,
    color: _Parts | None = None,
    voxel_size: float | str | None = None,
    smooth: bool = False,
    name: str | float | None = None,
    crop: _Parts | None = None,
    scale: _Parts | None = None,
    mirror: Literal["x", "y", "z"] | None = None,
    rotate: _Parts | None = None,
    move: _Parts | None = None,
    add: _Model | list[Any] | None = None,
    intersect: _Model | list[Any] | None = None,
    subtract: _Model | list[Any] | None = None,
    height: float | str | None = None,
    fill_cavities: bool = False,
    thicken: float | str | None = None,
    hollow: float | str | None = None,
    palette: _Path | Iterable[Any] | Mapping[Any, Any] | None = None,
    max_colors: int | None = None,
    output: _Path | Iterable[_Path] | None = None,
    format: Literal[
        "vox", "ply", "raw", "xyz", "stl", "3mf", "glb", "png", "nrrd", "npy", "schem", "svg", "obj"
    ]
    | None = None,
    up: Literal["z", "y"] | None = None,
    ascii: bool = False,
    mesh: bool = False,
    columns: Literal["xyzrgb", "xyz", "xyzc"] | None = None,
    tile_size: int | None = None,
    vox_version: Literal[150, 200] | None = None,
    texture: Literal["none", "palette", "baked"] | None = None,
    pivot: Literal["origin", "base", "centre"] | None = None,
    fps: float | None = None,
    view: _Parts | None = None,
    image_size: _Parts | None = None,
    background: str | float | None = None,
    no_legend: bool = False,
    fixed_scale: bool = False,
    voxel_pixels: float | None = None,
    blocks: _Path | Iterable[Any] | Mapping[Any, Any] | None = None,
    filaments: int | None = None,
    slicer: Literal["prusa", "orca"] | None = None,
    threads: int | None = None,
) -> Result:
    """Make a flat disc.

    Args:
        radius: The radius in voxels. Use a whole number from 0 to 100000.
        diameter: The width in voxels, even or odd, in place of the radius. Use a whole number
            from 1 to 200001.
        fix: The absentees to fill: all, none, or a list of surface, line, circle and stray.
            Default: all.
        only_absentees: Leave out the swept voxels.
        cutaway: Remove the quarter x > 0, y < 0, to show the inside.
        layers: Keep these z layers, both ends included.
        color: What colours show, or one colour for all. Use one of class, family, plain, or a
            colour as RRGGBB. Default: class.
        voxel_size: The edge of a voxel. Use a number of millimetres above 0, or one with a
            unit, such as 2.5, 2cm or 1/4in. Default: 1.
        smooth: Give meshes a smooth surface in place of stair steps.
        name: Name its object, or a group of its objects, apart from what is added.
        crop: Keep this box of voxels, both ends included.
        scale: Resample the voxels; a whole number repeats them exactly.
        mirror: Reverse this axis within the model's box. Use one of x, y, z.
        rotate: Turn by degrees about x, then y, then z, around the middle of the model's box.
        move: Move by whole voxels.
        add: Add a file or a shape's command, with options of its own, as another object.
        intersect: Keep only the voxels that such a source has too.
        subtract: Remove the voxels of such a source.
        height: The real height; it sets the size of a voxel, or with `voxel_size` scales the
            model. Use a number of millimetres above 0, or one with a unit, such as 2.5, 2cm or
            1/4in.
        fill_cavities: Fill the empty cells that are sealed off from the outside.
        thicken: Add the cells within this distance of a voxel. Use a number of millimetres
            above 0, or one with a unit, such as 2.5, 2cm or 1/4in.
        hollow: Keep the voxels within this distance of an empty cell. Use a number of
            millimetres above 0, or one with a unit, such as 2.5, 2cm or 1/4in.
        palette: Give each voxel the nearest of these colours or of those in a file, or replace
            the colours of classes, as in swept=B5651D,stray=FF00FF.
        max_colors: Reduce the colours to this many. Use a whole number from 1 to 1024.
        output: Write this file, in the format of its extension; - is standard output, and
            {file}, {object} or {frame} gives each its own.
        format: The format of standard output, or of a path without a known extension. Use one
            of vox, ply, raw, xyz, stl, 3mf, glb, png, nrrd, npy, schem, svg, obj.
        up: The axis of revolution in .ply, .raw, .nrrd, .npy and .xyz. Use one of z, y.
            Default: z.
        ascii: Write .ply as text.
        mesh: Write .ply as a coloured mesh, not as points.
        columns: The columns of .xyz; c is the class. Use one of xyzrgb, xyz, xyzc. Default:
            xyzrgb.
        tile_size: The largest edge of a model in .vox. Use a whole number from 1 to 256.
            Default: 256.
        vox_version: The version number in .vox; a few importers accept only one of them. Use
            one of 150, 200. Default: 150.
        texture: Colour .glb and .obj by vertex, by a picture of the palette, or by an atlas.
            Use one of none, palette, baked. Default: none.
        pivot: The origin of a mesh: its own, the middle of its underside, or its middle. Use
            one of origin, base, centre. Default: origin.
        fps: The frames in a second of an animation in .glb. Use a number from 0.01 to 1000.
            Default: 24.
        view: Where .png looks from, in degrees: around from -y towards +x, and above the
            horizon. Default: 36,27.
        image_size: The size of .png: N or WIDTHxHEIGHT. Default: 1024.
        background: What .png shows around the model: a colour, or transparent. Default: FFFFFF.
        no_legend: Leave the legend out of .png.
        fixed_scale: Give .png one scale that fits every view and every frame.
        voxel_pixels: The pixels of .png along the edge of a voxel. Use a number from 0.001 to
            1024. Default: as many as fit.
        blocks: The blocks of classes or colours in .schem, as in swept=stone,FF0000=red_wool.
            Default: concrete.
        filaments: The most filaments in which a painted .3mf is printed. Use a whole number
            from 1 to 16. Default: 4.
        slicer: The slicer for which .3mf is painted; orca is for Bambu Studio too. Use one of
            prusa, orca. Default: prusa.
        threads: The number of worker threads. Use a whole number from 1 to 1024. Default: one
            for each core.
    """

def box(
    size: _Parts | None = None,
    *,
    thickness: int | None = None,
    fix: _Parts | None = None,
    only_absentees: bool = False,
    half: bool = False,
    cutaway: bool = False,
    layers: _Parts | None = None,
    color: _Parts | None = None,
    voxel_size: float | str | None = None,
    smooth: bool = False,
    name: str | float | None = None,
    crop: _Parts | None = None,
    scale: _Parts | None = None,
    mirror: Literal["x", "y", "z"] | None = None,
    rotate: _Parts | None = None,
    move: _Parts | None = None,
    add: _Model | list[Any] | None = None,
    intersect: _Model | list[Any] | None = None,
    subtract: _Model | list[Any] | None = None,
    height: float | str | None = None,
    fill_cavities: bool = False,
    thicken: float | str | None = None,
    hollow: float | str | None = None,
    palette: _Path | Iterable[Any] | Mapping[Any, Any] | None = None,
    max_colors: int | None = None,
    output: _Path | Iterable[_Path] | None = None,
    format: Literal[
        "vox", "ply", "raw", "xyz", "stl", "3mf", "glb", "png", "nrrd", "npy", "schem", "svg", "obj"
    ]
    | None = None,
    up: Literal["z", "y"] | None = None,
    ascii: bool = False,
    mesh: bool = False,
    columns: Literal["xyzrgb", "xyz", "xyzc"] | None = None,
    tile_size: int | None = None,
    vox_version: Literal[150, 200] | None = None,
    texture: Literal["none", "palette", "baked"] | None = None,
    pivot: Literal["origin", "base", "centre"] | None = None,
    fps: float | None = None,
    view: _Parts | None = None,
    image_size: _Parts | None = None,
    background: str | float | None = None,
    no_legend: bool = False,
    fixed_scale: bool = False,
    voxel_pixels: float | None = None,
    blocks: _Path | Iterable[Any] | Mapping[Any, Any] | None = None,
    filaments: int | None = None,
    slicer: Literal["prusa", "orca"] | None = None,
    threads: int | None = None,
) -> Result:
    """Make a box of any size.

    Args:
        size: The width, depth and height in voxels, each even or odd.
        thickness: Hollow it, and leave a wall this thick. Use a whole number from 1 to
            4294967295. Default: solid.
        fix: The absentees to fill: all, none, or a list of surface, line, circle and stray.
            Default: all.
        only_absentees: Leave out the swept voxels.
        half: Keep z >= 0.
        cutaway: Remove the quarter x > 0, y < 0, to show the inside.
        layers: Keep these z layers, both ends included.
        color: What colours show, or one colour for all. Use one of class, family, plain, or a
            colour as RRGGBB. Default: class.
        voxel_size: The edge of a voxel. Use a number of millimetres above 0, or one with a
            unit, such as 2.5, 2cm or 1/4in. Default: 1.
        smooth: Give meshes a smooth surface in place of stair steps.
        name: Name its object, or a group of its objects, apart from what is added.
        crop: Keep this box of voxels, both ends included.
        scale: Resample the voxels; a whole number repeats them exactly.
        mirror: Reverse this axis within the model's box. Use one of x, y, z.
        rotate: Turn by degrees about x, then y, then z, around the middle of the model's box.
        move: Move by whole voxels.
        add: Add a file or a shape's command, with options of its own, as another object.
        intersect: Keep only the voxels that such a source has too.
        subtract: Remove the voxels of such a source.
        height: The real height; it sets the size of a voxel, or with `voxel_size` scales the
            model. Use a number of millimetres above 0, or one with a unit, such as 2.5, 2cm or
            1/4in.
        fill_cavities: Fill the empty cells that are sealed off from the outside.
        thicken: Add the cells within this distance of a voxel. Use a number of millimetres
            above 0, or one with a unit, such as 2.5, 2cm or 1/4in.
        hollow: Keep the voxels within this distance of an empty cell. Use a number of
            millimetres above 0, or one with a unit, such as 2.5, 2cm or 1/4in.
        palette: Give each voxel the nearest of these colours or of those in a file, or replace
            the colours of classes, as in swept=B5651D,stray=FF00FF.
        max_colors: Reduce the colours to this many. Use a whole number from 1 to 1024.
        output: Write this file, in the format of its extension; - is standard output, and
            {file}, {object} or {frame} gives each its own.
        format: The format of standard output, or of a path without a known extension. Use one
            of vox, ply, raw, xyz, stl, 3mf, glb, png, nrrd, npy, schem, svg, obj.
        up: The axis of revolution in .ply, .raw, .nrrd, .npy and .xyz. Use one of z, y.
            Default: z.
        ascii: Write .ply as text.
        mesh: Write .ply as a coloured mesh, not as points.
        columns: The columns of .xyz; c is the class. Use one of xyzrgb, xyz, xyzc. Default:
            xyzrgb.
        tile_size: The largest edge of a model in .vox. Use a whole number from 1 to 256.
            Default: 256.
        vox_version: The version number in .vox; a few importers accept only one of them. Use
            one of 150, 200. Default: 150.
        texture: Colour .glb and .obj by vertex, by a picture of the palette, or by an atlas.
            Use one of none, palette, baked. Default: none.
        pivot: The origin of a mesh: its own, the middle of its underside, or its middle. Use
            one of origin, base, centre. Default: origin.
        fps: The frames in a second of an animation in .glb. Use a number from 0.01 to 1000.
            Default: 24.
        view: Where .png looks from, in degrees: around from -y towards +x, and above the
            horizon. Default: 36,27.
        image_size: The size of .png: N or WIDTHxHEIGHT. Default: 1024.
        background: What .png shows around the model: a colour, or transparent. Default: FFFFFF.
        no_legend: Leave the legend out of .png.
        fixed_scale: Give .png one scale that fits every view and every frame.
        voxel_pixels: The pixels of .png along the edge of a voxel. Use a number from 0.001 to
            1024. Default: as many as fit.
        blocks: The blocks of classes or colours in .schem, as in swept=stone,FF0000=red_wool.
            Default: concrete.
        filaments: The most filaments in which a painted .3mf is printed. Use a whole number
            from 1 to 16. Default: 4.
        slicer: The slicer for which .3mf is painted; orca is for Bambu Studio too. Use one of
            prusa, orca. Default: prusa.
        threads: The number of worker threads. Use a whole number from 1 to 1024. Default: one
            for each core.
    """

def ellipsoid(
    size: _Parts | None = None,
    *,
    thickness: int | None = None,
    fix: _Parts | None = None,
    only_absentees: bool = False,
    half: bool = False,
    cutaway: bool = False,
    layers: _Parts | None = None,
    color: _Parts | None = None,
    voxel_size: float | str | None = None,
    smooth: bool = False,
    name: str | float | None = None,
    crop: _Parts | None = None,
    scale: _Parts | None = None,
    mirror: Literal["x", "y", "z"] | None = None,
    rotate: _Parts | None = None,
    move: _Parts | None = None,
    add: _Model | list[Any] | None = None,
    intersect: _Model | list[Any] | None = None,
    subtract: _Model | list[Any] | None = None,
    height: float | str | None = None,
    fill_cavities: bool = False,
    thicken: float | str | None = None,
    hollow: float | str | None = None,
    palette: _Path | Iterable[Any] | Mapping[Any, Any] | None = None,
    max_colors: int | None = None,
    output: _Path | Iterable[_Path] | None = None,
    format: Literal[
        "vox", "ply", "raw", "xyz", "stl", "3mf", "glb", "png", "nrrd", "npy", "schem", "svg", "obj"
    ]
    | None = None,
    up: Literal["z", "y"] | None = None,
    ascii: bool = False,
    mesh: bool = False,
    columns: Literal["xyzrgb", "xyz", "xyzc"] | None = None,
    tile_size: int | None = None,
    vox_version: Literal[150, 200] | None = None,
    texture: Literal["none", "palette", "baked"] | None = None,
    pivot: Literal["origin", "base", "centre"] | None = None,
    fps: float | None = None,
    view: _Parts | None = None,
    image_size: _Parts | None = None,
    background: str | float | None = None,
    no_legend: bool = False,
    fixed_scale: bool = False,
    voxel_pixels: float | None = None,
    blocks: _Path | Iterable[Any] | Mapping[Any, Any] | None = None,
    filaments: int | None = None,
    slicer: Literal["prusa", "orca"] | None = None,
    threads: int | None = None,
) -> Result:
    """Make an ellipsoid of any size.

    Args:
        size: The width, depth and height in voxels, each even or odd.
        thickness: Hollow it, and leave a wall this thick. Use a whole number from 1 to
            4294967295. Default: solid.
        fix: The absentees to fill: all, none, or a list of surface, line, circle and stray.
            Default: all.
        only_absentees: Leave out the swept voxels.
        half: Keep z >= 0.
        cutaway: Remove the quarter x > 0, y < 0, to show the inside.
        layers: Keep these z layers, both ends included.
        color: What colours show, or one colour for all. Use one of class, family, plain, or a
            colour as RRGGBB. Default: class.
        voxel_size: The edge of a voxel. Use a number of millimetres above 0, or one with a
            unit, such as 2.5, 2cm or 1/4in. Default: 1.
        smooth: Give meshes a smooth surface in place of stair steps.
        name: Name its object, or a group of its objects, apart from what is added.
        crop: Keep this box of voxels, both ends included.
        scale: Resample the voxels; a whole number repeats them exactly.
        mirror: Reverse this axis within the model's box. Use one of x, y, z.
        rotate: Turn by degrees about x, then y, then z, around the middle of the model's box.
        move: Move by whole voxels.
        add: Add a file or a shape's command, with options of its own, as another object.
        intersect: Keep only the voxels that such a source has too.
        subtract: Remove the voxels of such a source.
        height: The real height; it sets the size of a voxel, or with `voxel_size` scales the
            model. Use a number of millimetres above 0, or one with a unit, such as 2.5, 2cm or
            1/4in.
        fill_cavities: Fill the empty cells that are sealed off from the outside.
        thicken: Add the cells within this distance of a voxel. Use a number of millimetres
            above 0, or one with a unit, such as 2.5, 2cm or 1/4in.
        hollow: Keep the voxels within this distance of an empty cell. Use a number of
            millimetres above 0, or one with a unit, such as 2.5, 2cm or 1/4in.
        palette: Give each voxel the nearest of these colours or of those in a file, or replace
            the colours of classes, as in swept=B5651D,stray=FF00FF.
        max_colors: Reduce the colours to this many. Use a whole number from 1 to 1024.
        output: Write this file, in the format of its extension; - is standard output, and
            {file}, {object} or {frame} gives each its own.
        format: The format of standard output, or of a path without a known extension. Use one
            of vox, ply, raw, xyz, stl, 3mf, glb, png, nrrd, npy, schem, svg, obj.
        up: The axis of revolution in .ply, .raw, .nrrd, .npy and .xyz. Use one of z, y.
            Default: z.
        ascii: Write .ply as text.
        mesh: Write .ply as a coloured mesh, not as points.
        columns: The columns of .xyz; c is the class. Use one of xyzrgb, xyz, xyzc. Default:
            xyzrgb.
        tile_size: The largest edge of a model in .vox. Use a whole number from 1 to 256.
            Default: 256.
        vox_version: The version number in .vox; a few importers accept only one of them. Use
            one of 150, 200. Default: 150.
        texture: Colour .glb and .obj by vertex, by a picture of the palette, or by an atlas.
            Use one of none, palette, baked. Default: none.
        pivot: The origin of a mesh: its own, the middle of its underside, or its middle. Use
            one of origin, base, centre. Default: origin.
        fps: The frames in a second of an animation in .glb. Use a number from 0.01 to 1000.
            Default: 24.
        view: Where .png looks from, in degrees: around from -y towards +x, and above the
            horizon. Default: 36,27.
        image_size: The size of .png: N or WIDTHxHEIGHT. Default: 1024.
        background: What .png shows around the model: a colour, or transparent. Default: FFFFFF.
        no_legend: Leave the legend out of .png.
        fixed_scale: Give .png one scale that fits every view and every frame.
        voxel_pixels: The pixels of .png along the edge of a voxel. Use a number from 0.001 to
            1024. Default: as many as fit.
        blocks: The blocks of classes or colours in .schem, as in swept=stone,FF0000=red_wool.
            Default: concrete.
        filaments: The most filaments in which a painted .3mf is printed. Use a whole number
            from 1 to 16. Default: 4.
        slicer: The slicer for which .3mf is painted; orca is for Bambu Studio too. Use one of
            prusa, orca. Default: prusa.
        threads: The number of worker threads. Use a whole number from 1 to 1024. Default: one
            for each core.
    """

def cylinder(
    size: _Parts | None = None,
    *,
    thickness: int | None = None,
    fix: _Parts | None = None,
    only_absentees: bool = False,
    half: bool = False,
    cutaway: bool = False,
    layers: _Parts | None = None,
    color: _Parts | None = None,
    voxel_size: float | str | None = None,
    smooth: bool = False,
    name: str | float | None = None,
    crop: _Parts | None = None,
    scale: _Parts | None = None,
    mirror: Literal["x", "y", "z"] | None = None,
    rotate: _Parts | None = None,
    move: _Parts | None = None,
    add: _Model | list[Any] | None = None,
    intersect: _Model | list[Any] | None = None,
    subtract: _Model | list[Any] | None = None,
    height: float | str | None = None,
    fill_cavities: bool = False,
    thicken: float | str | None = None,
    hollow: float | str | None = None,
    palette: _Path | Iterable[Any] | Mapping[Any, Any] | None = None,
    max_colors: int | None = None,
    output: _Path | Iterable[_Path] | None = None,
    format: Literal[
        "vox", "ply", "raw", "xyz", "stl", "3mf", "glb", "png", "nrrd", "npy", "schem", "svg", "obj"
    ]
    | None = None,
    up: Literal["z", "y"] | None = None,
    ascii: bool = False,
    mesh: bool = False,
    columns: Literal["xyzrgb", "xyz", "xyzc"] | None = None,
    tile_size: int | None = None,
    vox_version: Literal[150, 200] | None = None,
    texture: Literal["none", "palette", "baked"] | None = None,
    pivot: Literal["origin", "base", "centre"] | None = None,
    fps: float | None = None,
    view: _Parts | None = None,
    image_size: _Parts | None = None,
    background: str | float | None = None,
    no_legend: bool = False,
    fixed_scale: bool = False,
    voxel_pixels: float | None = None,
    blocks: _Path | Iterable[Any] | Mapping[Any, Any] | None = None,
    filaments: int | None = None,
    slicer: Literal["prusa", "orca"] | None = None,
    threads: int | None = None,
) -> Result:
    """Make an upright cylinder of any size.

    Args:
        size: The width, depth and height in voxels, each even or odd.
        thickness: Hollow it, and leave a wall this thick. Use a whole number from 1 to
            4294967295. Default: solid.
        fix: The absentees to fill: all, none, or a list of surface, line, circle and stray.
            Default: all.
        only_absentees: Leave out the swept voxels.
        half: Keep z >= 0.
        cutaway: Remove the quarter x > 0, y < 0, to show the inside.
        layers: Keep these z layers, both ends included.
        color: What colours show, or one colour for all. Use one of class, family, plain, or a
            colour as RRGGBB. Default: class.
        voxel_size: The edge of a voxel. Use a number of millimetres above 0, or one with a
            unit, such as 2.5, 2cm or 1/4in. Default: 1.
        smooth: Give meshes a smooth surface in place of stair steps.
        name: Name its object, or a group of its objects, apart from what is added.
        crop: Keep this box of voxels, both ends included.
        scale: Resample the voxels; a whole number repeats them exactly.
        mirror: Reverse this axis within the model's box. Use one of x, y, z.
        rotate: Turn by degrees about x, then y, then z, around the middle of the model's box.
        move: Move by whole voxels.
        add: Add a file or a shape's command, with options of its own, as another object.
        intersect: Keep only the voxels that such a source has too.
        subtract: Remove the voxels of such a source.
        height: The real height; it sets the size of a voxel, or with `voxel_size` scales the
            model. Use a number of millimetres above 0, or one with a unit, such as 2.5, 2cm or
            1/4in.
        fill_cavities: Fill the empty cells that are sealed off from the outside.
        thicken: Add the cells within this distance of a voxel. Use a number of millimetres
            above 0, or one with a unit, such as 2.5, 2cm or 1/4in.
        hollow: Keep the voxels within this distance of an empty cell. Use a number of
            millimetres above 0, or one with a unit, such as 2.5, 2cm or 1/4in.
        palette: Give each voxel the nearest of these colours or of those in a file, or replace
            the colours of classes, as in swept=B5651D,stray=FF00FF.
        max_colors: Reduce the colours to this many. Use a whole number from 1 to 1024.
        output: Write this file, in the format of its extension; - is standard output, and
            {file}, {object} or {frame} gives each its own.
        format: The format of standard output, or of a path without a known extension. Use one
            of vox, ply, raw, xyz, stl, 3mf, glb, png, nrrd, npy, schem, svg, obj.
        up: The axis of revolution in .ply, .raw, .nrrd, .npy and .xyz. Use one of z, y.
            Default: z.
        ascii: Write .ply as text.
        mesh: Write .ply as a coloured mesh, not as points.
        columns: The columns of .xyz; c is the class. Use one of xyzrgb, xyz, xyzc. Default:
            xyzrgb.
        tile_size: The largest edge of a model in .vox. Use a whole number from 1 to 256.
            Default: 256.
        vox_version: The version number in .vox; a few importers accept only one of them. Use
            one of 150, 200. Default: 150.
        texture: Colour .glb and .obj by vertex, by a picture of the palette, or by an atlas.
            Use one of none, palette, baked. Default: none.
        pivot: The origin of a mesh: its own, the middle of its underside, or its middle. Use
            one of origin, base, centre. Default: origin.
        fps: The frames in a second of an animation in .glb. Use a number from 0.01 to 1000.
            Default: 24.
        view: Where .png looks from, in degrees: around from -y towards +x, and above the
            horizon. Default: 36,27.
        image_size: The size of .png: N or WIDTHxHEIGHT. Default: 1024.
        background: What .png shows around the model: a colour, or transparent. Default: FFFFFF.
        no_legend: Leave the legend out of .png.
        fixed_scale: Give .png one scale that fits every view and every frame.
        voxel_pixels: The pixels of .png along the edge of a voxel. Use a number from 0.001 to
            1024. Default: as many as fit.
        blocks: The blocks of classes or colours in .schem, as in swept=stone,FF0000=red_wool.
            Default: concrete.
        filaments: The most filaments in which a painted .3mf is printed. Use a whole number
            from 1 to 16. Default: 4.
        slicer: The slicer for which .3mf is painted; orca is for Bambu Studio too. Use one of
            prusa, orca. Default: prusa.
        threads: The number of worker threads. Use a whole number from 1 to 1024. Default: one
            for each core.
    """

def cone(
    size: _Parts | None = None,
    *,
    thickness: int | None = None,
    fix: _Parts | None = None,
    only_absentees: bool = False,
    half: bool = False,
    cutaway: bool = False,
    layers: _Parts | None = None,
    color: _Parts | None = None,
    voxel_size: float | str | None = None,
    smooth: bool = False,
    name: str | float | None = None,
    crop: _Parts | None = None,
    scale: _Parts | None = None,
    mirror: Literal["x", "y", "z"] | None = None,
    rotate: _Parts | None = None,
    move: _Parts | None = None,
    add: _Model | list[Any] | None = None,
    intersect: _Model | list[Any] | None = None,
    subtract: _Model | list[Any] | None = None,
    height: float | str | None = None,
    fill_cavities: bool = False,
    thicken: float | str | None = None,
    hollow: float | str | None = None,
    palette: _Path | Iterable[Any] | Mapping[Any, Any] | None = None,
    max_colors: int | None = None,
    output: _Path | Iterable[_Path] | None = None,
    format: Literal[
        "vox", "ply", "raw", "xyz", "stl", "3mf", "glb", "png", "nrrd", "npy", "schem", "svg", "obj"
    ]
    | None = None,
    up: Literal["z", "y"] | None = None,
    ascii: bool = False,
    mesh: bool = False,
    columns: Literal["xyzrgb", "xyz", "xyzc"] | None = None,
    tile_size: int | None = None,
    vox_version: Literal[150, 200] | None = None,
    texture: Literal["none", "palette", "baked"] | None = None,
    pivot: Literal["origin", "base", "centre"] | None = None,
    fps: float | None = None,
    view: _Parts | None = None,
    image_size: _Parts | None = None,
    background: str | float | None = None,
    no_legend: bool = False,
    fixed_scale: bool = False,
    voxel_pixels: float | None = None,
    blocks: _Path | Iterable[Any] | Mapping[Any, Any] | None = None,
    filaments: int | None = None,
    slicer: Literal["prusa", "orca"] | None = None,
    threads: int | None = None,
) -> Result:
    """Make a cone of any size.

    Args:
        size: The width, depth and height in voxels, each even or odd.
        thickness: Hollow it, and leave a wall this thick. Use a whole number from 1 to
            4294967295. Default: solid.
        fix: The absentees to fill: all, none, or a list of surface, line, circle and stray.
            Default: all.
        only_absentees: Leave out the swept voxels.
        half: Keep z >= 0.
        cutaway: Remove the quarter x > 0, y < 0, to show the inside.
        layers: Keep these z layers, both ends included.
        color: What colours show, or one colour for all. Use one of class, family, plain, or a
            colour as RRGGBB. Default: class.
        voxel_size: The edge of a voxel. Use a number of millimetres above 0, or one with a
            unit, such as 2.5, 2cm or 1/4in. Default: 1.
        smooth: Give meshes a smooth surface in place of stair steps.
        name: Name its object, or a group of its objects, apart from what is added.
        crop: Keep this box of voxels, both ends included.
        scale: Resample the voxels; a whole number repeats them exactly.
        mirror: Reverse this axis within the model's box. Use one of x, y, z.
        rotate: Turn by degrees about x, then y, then z, around the middle of the model's box.
        move: Move by whole voxels.
        add: Add a file or a shape's command, with options of its own, as another object.
        intersect: Keep only the voxels that such a source has too.
        subtract: Remove the voxels of such a source.
        height: The real height; it sets the size of a voxel, or with `voxel_size` scales the
            model. Use a number of millimetres above 0, or one with a unit, such as 2.5, 2cm or
            1/4in.
        fill_cavities: Fill the empty cells that are sealed off from the outside.
        thicken: Add the cells within this distance of a voxel. Use a number of millimetres
            above 0, or one with a unit, such as 2.5, 2cm or 1/4in.
        hollow: Keep the voxels within this distance of an empty cell. Use a number of
            millimetres above 0, or one with a unit, such as 2.5, 2cm or 1/4in.
        palette: Give each voxel the nearest of these colours or of those in a file, or replace
            the colours of classes, as in swept=B5651D,stray=FF00FF.
        max_colors: Reduce the colours to this many. Use a whole number from 1 to 1024.
        output: Write this file, in the format of its extension; - is standard output, and
            {file}, {object} or {frame} gives each its own.
        format: The format of standard output, or of a path without a known extension. Use one
            of vox, ply, raw, xyz, stl, 3mf, glb, png, nrrd, npy, schem, svg, obj.
        up: The axis of revolution in .ply, .raw, .nrrd, .npy and .xyz. Use one of z, y.
            Default: z.
        ascii: Write .ply as text.
        mesh: Write .ply as a coloured mesh, not as points.
        columns: The columns of .xyz; c is the class. Use one of xyzrgb, xyz, xyzc. Default:
            xyzrgb.
        tile_size: The largest edge of a model in .vox. Use a whole number from 1 to 256.
            Default: 256.
        vox_version: The version number in .vox; a few importers accept only one of them. Use
            one of 150, 200. Default: 150.
        texture: Colour .glb and .obj by vertex, by a picture of the palette, or by an atlas.
            Use one of none, palette, baked. Default: none.
        pivot: The origin of a mesh: its own, the middle of its underside, or its middle. Use
            one of origin, base, centre. Default: origin.
        fps: The frames in a second of an animation in .glb. Use a number from 0.01 to 1000.
            Default: 24.
        view: Where .png looks from, in degrees: around from -y towards +x, and above the
            horizon. Default: 36,27.
        image_size: The size of .png: N or WIDTHxHEIGHT. Default: 1024.
        background: What .png shows around the model: a colour, or transparent. Default: FFFFFF.
        no_legend: Leave the legend out of .png.
        fixed_scale: Give .png one scale that fits every view and every frame.
        voxel_pixels: The pixels of .png along the edge of a voxel. Use a number from 0.001 to
            1024. Default: as many as fit.
        blocks: The blocks of classes or colours in .schem, as in swept=stone,FF0000=red_wool.
            Default: concrete.
        filaments: The most filaments in which a painted .3mf is printed. Use a whole number
            from 1 to 16. Default: 4.
        slicer: The slicer for which .3mf is painted; orca is for Bambu Studio too. Use one of
            prusa, orca. Default: prusa.
        threads: The number of worker threads. Use a whole number from 1 to 1024. Default: one
            for each core.
    """

def torus(
    size: _Parts | None = None,
    *,
    thickness: int | None = None,
    fix: _Parts | None = None,
    only_absentees: bool = False,
    half: bool = False,
    cutaway: bool = False,
    layers: _Parts | None = None,
    color: _Parts | None = None,
    voxel_size: float | str | None = None,
    smooth: bool = False,
    name: str | float | None = None,
    crop: _Parts | None = None,
    scale: _Parts | None = None,
    mirror: Literal["x", "y", "z"] | None = None,
    rotate: _Parts | None = None,
    move: _Parts | None = None,
    add: _Model | list[Any] | None = None,
    intersect: _Model | list[Any] | None = None,
    subtract: _Model | list[Any] | None = None,
    height: float | str | None = None,
    fill_cavities: bool = False,
    thicken: float | str | None = None,
    hollow: float | str | None = None,
    palette: _Path | Iterable[Any] | Mapping[Any, Any] | None = None,
    max_colors: int | None = None,
    output: _Path | Iterable[_Path] | None = None,
    format: Literal[
        "vox", "ply", "raw", "xyz", "stl", "3mf", "glb", "png", "nrrd", "npy", "schem", "svg", "obj"
    ]
    | None = None,
    up: Literal["z", "y"] | None = None,
    ascii: bool = False,
    mesh: bool = False,
    columns: Literal["xyzrgb", "xyz", "xyzc"] | None = None,
    tile_size: int | None = None,
    vox_version: Literal[150, 200] | None = None,
    texture: Literal["none", "palette", "baked"] | None = None,
    pivot: Literal["origin", "base", "centre"] | None = None,
    fps: float | None = None,
    view: _Parts | None = None,
    image_size: _Parts | None = None,
    background: str | float | None = None,
    no_legend: bool = False,
    fixed_scale: bool = False,
    voxel_pixels: float | None = None,
    blocks: _Path | Iterable[Any] | Mapping[Any, Any] | None = None,
    filaments: int | None = None,
    slicer: Literal["prusa", "orca"] | None = None,
    threads: int | None = None,
) -> Result:
    """Make a torus of any size, whose tube is as thick as it is high.

    Args:
        size: The width, depth and height in voxels, each even or odd.
        thickness: Hollow it, and leave a wall this thick. Use a whole number from 1 to
            4294967295. Default: solid.
        fix: The absentees to fill: all, none, or a list of surface, line, circle and stray.
            Default: all.
        only_absentees: Leave out the swept voxels.
        half: Keep z >= 0.
        cutaway: Remove the quarter x > 0, y < 0, to show the inside.
        layers: Keep these z layers, both ends included.
        color: What colours show, or one colour for all. Use one of class, family, plain, or a
            colour as RRGGBB. Default: class.
        voxel_size: The edge of a voxel. Use a number of millimetres above 0, or one with a
            unit, such as 2.5, 2cm or 1/4in. Default: 1.
        smooth: Give meshes a smooth surface in place of stair steps.
        name: Name its object, or a group of its objects, apart from what is added.
        crop: Keep this box of voxels, both ends included.
        scale: Resample the voxels; a whole number repeats them exactly.
        mirror: Reverse this axis within the model's box. Use one of x, y, z.
        rotate: Turn by degrees about x, then y, then z, around the middle of the model's box.
        move: Move by whole voxels.
        add: Add a file or a shape's command, with options of its own, as another object.
        intersect: Keep only the voxels that such a source has too.
        subtract: Remove the voxels of such a source.
        height: The real height; it sets the size of a voxel, or with `voxel_size` scales the
            model. Use a number of millimetres above 0, or one with a unit, such as 2.5, 2cm or
            1/4in.
        fill_cavities: Fill the empty cells that are sealed off from the outside.
        thicken: Add the cells within this distance of a voxel. Use a number of millimetres
            above 0, or one with a unit, such as 2.5, 2cm or 1/4in.
        hollow: Keep the voxels within this distance of an empty cell. Use a number of
            millimetres above 0, or one with a unit, such as 2.5, 2cm or 1/4in.
        palette: Give each voxel the nearest of these colours or of those in a file, or replace
            the colours of classes, as in swept=B5651D,stray=FF00FF.
        max_colors: Reduce the colours to this many. Use a whole number from 1 to 1024.
        output: Write this file, in the format of its extension; - is standard output, and
            {file}, {object} or {frame} gives each its own.
        format: The format of standard output, or of a path without a known extension. Use one
            of vox, ply, raw, xyz, stl, 3mf, glb, png, nrrd, npy, schem, svg, obj.
        up: The axis of revolution in .ply, .raw, .nrrd, .npy and .xyz. Use one of z, y.
            Default: z.
        ascii: Write .ply as text.
        mesh: Write .ply as a coloured mesh, not as points.
        columns: The columns of .xyz; c is the class. Use one of xyzrgb, xyz, xyzc. Default:
            xyzrgb.
        tile_size: The largest edge of a model in .vox. Use a whole number from 1 to 256.
            Default: 256.
        vox_version: The version number in .vox; a few importers accept only one of them. Use
            one of 150, 200. Default: 150.
        texture: Colour .glb and .obj by vertex, by a picture of the palette, or by an atlas.
            Use one of none, palette, baked. Default: none.
        pivot: The origin of a mesh: its own, the middle of its underside, or its middle. Use
            one of origin, base, centre. Default: origin.
        fps: The frames in a second of an animation in .glb. Use a number from 0.01 to 1000.
            Default: 24.
        view: Where .png looks from, in degrees: around from -y towards +x, and above the
            horizon. Default: 36,27.
        image_size: The size of .png: N or WIDTHxHEIGHT. Default: 1024.
        background: What .png shows around the model: a colour, or transparent. Default: FFFFFF.
        no_legend: Leave the legend out of .png.
        fixed_scale: Give .png one scale that fits every view and every frame.
        voxel_pixels: The pixels of .png along the edge of a voxel. Use a number from 0.001 to
            1024. Default: as many as fit.
        blocks: The blocks of classes or colours in .schem, as in swept=stone,FF0000=red_wool.
            Default: concrete.
        filaments: The most filaments in which a painted .3mf is printed. Use a whole number
            from 1 to 16. Default: 4.
        slicer: The slicer for which .3mf is painted; orca is for Bambu Studio too. Use one of
            prusa, orca. Default: prusa.
        threads: The number of worker threads. Use a whole number from 1 to 1024. Default: one
            for each core.
    """

def revolve(
    profile: _Path | bytes | ArrayLike | _Mesh | Result | None = None,
    *,
    preset: Literal[
        "amphora", "bottle", "bowl", "cup", "goblet", "jar", "mug", "planter", "plate", "vase"
    ]
    | None = None,
    points: str | ArrayLike | None = None,
    axis: str | float | None = None,
    rim_diameter: float | str | None = None,
    path: str | float | None = None,
    handle_path: str | float | None = None,
    read_columns: _Parts | None = None,
    spline: bool = False,
    wall: float | str | None = None,
    inner: bool = False,
    base: float | str | None = None,
    solid: bool = False,
    height: float | str | None = None,
    width: float | str | None = None,
    capacity: float | str | None = None,
    shrinkage: float | str | None = None,
    foot_ring: float | str | None = None,
    drain: float | str | None = None,
    drains: int | None = None,
    lip: Literal["flat", "round"] | None = None,
    template: _Path | None = None,
    lid: bool = False,
    lid_rise: float | str | None = None,
    knob: float | str | None = None,
    clearance: float | str | None = None,
    saucer: bool = False,
    part: Literal["pot", "lid", "saucer"] | None = None,
    sides: int | None = None,
    twist: float | str | None = None,
    flutes: int | None = None,
    flute_depth: float | str | None = None,
    ripples: int | None = None,
    ripple_depth: float | str | None = None,
    wave: Literal["wave", "scallop", "reed"] | None = None,
    relief: _Path | bytes | None = None,
    relief_depth: float | str | None = None,
    band: _Parts | None = None,
    repeat: int | None = None,
    picture_fit: Literal["stretch", "keep"] | None = None,
    picture_angle: float | str | None = None,
    inside: Literal["follow", "plain"] | None = None,
    text: str | float | None = None,
    font: _Path | bytes | None = None,
    text_size: float | str | None = None,
    text_band: _Parts | None = None,
    text_color: _Parts | None = None,
    handles: int | None = None,
    handle_heights: _Parts | None = None,
    handle_reach: float | str | None = None,
    handle_width: float | str | None = None,
    handle_thickness: float | str | None = None,
    paint: _Path | bytes | None = None,
    stripe: _Path | Iterable[Any] | Mapping[Any, Any] | None = None,
    fix: _Parts | None = None,
    only_absentees: bool = False,
    cutaway: bool = False,
    layers: _Parts | None = None,
    color: _Parts | None = None,
    voxel_size: float | str | None = None,
    smooth: bool = False,
    name: str | float | None = None,
    crop: _Parts | None = None,
    scale: _Parts | None = None,
    mirror: Literal["x", "y", "z"] | None = None,
    rotate: _Parts | None = None,
    move: _Parts | None = None,
    add: _Model | list[Any] | None = None,
    intersect: _Model | list[Any] | None = None,
    subtract: _Model | list[Any] | None = None,
    fill_cavities: bool = False,
    thicken: float | str | None = None,
    hollow: float | str | None = None,
    palette: _Path | Iterable[Any] | Mapping[Any, Any] | None = None,
    max_colors: int | None = None,
    output: _Path | Iterable[_Path] | None = None,
    format: Literal[
        "vox", "ply", "raw", "xyz", "stl", "3mf", "glb", "png", "nrrd", "npy", "schem", "svg", "obj"
    ]
    | None = None,
    up: Literal["z", "y"] | None = None,
    ascii: bool = False,
    mesh: bool = False,
    columns: Literal["xyzrgb", "xyz", "xyzc"] | None = None,
    tile_size: int | None = None,
    vox_version: Literal[150, 200] | None = None,
    texture: Literal["none", "palette", "baked"] | None = None,
    pivot: Literal["origin", "base", "centre"] | None = None,
    fps: float | None = None,
    view: _Parts | None = None,
    image_size: _Parts | None = None,
    background: str | float | None = None,
    no_legend: bool = False,
    fixed_scale: bool = False,
    voxel_pixels: float | None = None,
    blocks: _Path | Iterable[Any] | Mapping[Any, Any] | None = None,
    filaments: int | None = None,
    slicer: Literal["prusa", "orca"] | None = None,
    threads: int | None = None,
) -> Result:
    """Revolve a profile into a pot.

    Args:
        profile: An SVG drawing, or a table of radius and height in mm; - reads standard input.
        preset: Use a built-in profile. Use one of amphora, bottle, bowl, cup, goblet, jar, mug,
            planter, plate, vase.
        points: Give the profile in place, as pairs of radius and height in mm: "0,0 40,0
            45,90".
        axis: Where the axis is: left, right, centre, or an x in the drawing's units. Default:
            found in a drawing, 0 in a table.
        rim_diameter: Place the axis of a fragment by the diameter of its rim; `axis` gives the
            side. Use a number of millimetres above 0, or one with a unit, such as 2.5, 2cm or
            1/4in.
        path: Which shape of the drawing to use, where several are visible: an id, a label or a
            number.
        handle_path: Which shape of the drawing is the centre line of a handle.
        read_columns: What a table's columns hold, from the left, such as "-,diameter cm,height
            cm". Default: from its header.
        spline: Pass a smooth curve through the points, without overshoot.
        wall: Make the profile the outside of a wall this thick. Use a number of millimetres
            above 0, or one with a unit, such as 2.5, 2cm or 1/4in.
        inner: Make the profile the inside, with the wall outside it and the floor below.
        base: The thickness of the floor. Use a number of millimetres above 0, or one with a
            unit, such as 2.5, 2cm or 1/4in. Default: the wall.
        solid: Fill the profile to the axis, for vase mode and mould masters.
        height: Scale the profile in proportion to this height. Use a number of millimetres
            above 0, or one with a unit, such as 2.5, 2cm or 1/4in.
        width: Scale the profile to this largest diameter; with `height` or `capacity`, stretch
            it. Use a number of millimetres above 0, or one with a unit, such as 2.5, 2cm or
            1/4in.
        capacity: Scale the profile in proportion until the fired pot holds this much. Use a
            number of millilitres above 0, or one with a unit, such as 350, 1l or 12oz.
        shrinkage: Enlarge the model so that clay with this shrinkage fires to the stated size.
            Use a percentage from 0 to below 100, such as 12.
        foot_ring: Lift the floor by this much, inside a ring that the pot stands on. Use a
            number of millimetres from 0 to 1000.
        drain: Bore a hole of this diameter in the floor. Use a number of millimetres above 0,
            or one with a unit, such as 2.5, 2cm or 1/4in.
        drains: Bore this many such holes, spread over the floor. Use a whole number from 1 to
            100. Default: 1.
        lip: Leave the rim flat, or round it across the wall. Use one of flat, round. Default:
            flat.
        template: Write a sheet to throw the pot from, at 1:1 and the wet size, with a rib to
            cut out.
        lid: Make a lid too, which rests on the rim with a flange in the mouth.
        lid_rise: The height of the lid's dome; 0 makes it flat. Use a number of millimetres
            from 0 to 1000. Default: 12% of its diameter.
        knob: The diameter of the lid's knob; 0 leaves it out. Use a number of millimetres from
            0 to 1000. Default: to suit the lid.
        clearance: The gap between the lid's flange and the pot; glazed clay needs about 1. Use
            a number of millimetres from 0 to 1000. Default: 0.4.
        saucer: Make a saucer too, in the style of the pot.
        part: Write only this part, under the name given. Use one of pot, lid, saucer.
        sides: Make the section a polygon with its corners on the profile. Use a whole number
            from 3 to 360.
        twist: Turn the top against the foot, anticlockwise from above. Use a number of degrees
            from -3600 to 3600. Default: 0.
        flutes: Cut this many grooves from foot to rim. Use a whole number from 0 to 1000.
            Default: 0.
        flute_depth: The depth of the flutes; a negative one stands out. Use a number of
            millimetres from -1000000 to 1000000. Default: 2.
        ripples: Cut this many grooves around the pot. Use a whole number from 0 to 1000.
            Default: 0.
        ripple_depth: The depth of the ripples; a negative one stands out. Use a number of
            millimetres from -1000000 to 1000000. Default: 1.
        wave: The form of the grooves: round, with sharp ridges, or with round ribs. Use one of
            wave, scallop, reed. Default: wave.
        relief: Cut a picture into the wall, deepest where it is black.
        relief_depth: The depth of black in the relief, and of a text; a negative one stands
            out. Use a number of millimetres from -1000000 to 1000000. Default: 1.
        band: The heights, in percent, that grooves and pictures cover. Default: 0..100.
        repeat: The copies of a picture around the pot, or of a text if there is no picture. Use
            a whole number from 1 to 100. Default: 1.
        picture_fit: Stretch a picture all the way round, or keep its proportions at the band's
            height. Use one of stretch, keep. Default: stretch.
        picture_angle: Where the middle of a kept picture or a text stands, from +x; -90 is the
            front. Use a number of degrees from -360 to 360. Default: -90.
        inside: Let the inside follow the outside, or keep it round and easy to wash. Use one of
            follow, plain. Default: follow.
        text: Cut lettering into the band.
        font: A TrueType or OpenType font for the text. Default: Noto Sans Bold.
        text_size: The height of its capitals. Use a number of millimetres above 0, or one with
            a unit, such as 2.5, 2cm or 1/4in. Default: to suit the band.
        text_band: The heights, in percent, that the text stands in the middle of. Default: the
            band.
        text_color: Paint the text in this colour, and do not cut it.
        handles: Add handles, evenly spaced from +x. Use a whole number from 0 to 12. Default: 1
            if the profile has one drawn.
        handle_heights: The heights, in percent, where a handle meets the wall. Default: to suit
            the profile.
        handle_reach: The room for fingers between the wall and a handle. Use a number of
            millimetres from 0.000001 to 1000000. Default: 28.
        handle_width: The width of a handle's oval section, along the wall. Use a number of
            millimetres from 0.000001 to 1000000. Default: 15.
        handle_thickness: The other axis of that oval. Use a number of millimetres from 0.000001
            to 1000000. Default: 0.6 of the width.
        paint: Wrap a picture around the outside.
        stripe: Colour the heights from A to B percent, as in 90..100=1F4E79.
        fix: The absentees to fill: all, none, or a list of surface, line, circle and stray.
            Default: all.
        only_absentees: Leave out the swept voxels.
        cutaway: Remove the quarter x > 0, y < 0, to show the inside.
        layers: Keep these z layers, both ends included.
        color: What colours show, or one colour for all. Use one of class, family, plain, or a
            colour as RRGGBB. Default: class.
        voxel_size: The edge of a voxel. Use a number of millimetres above 0, or one with a
            unit, such as 2.5, 2cm or 1/4in. Default: 1.
        smooth: Give meshes a smooth surface in place of stair steps.
        name: Name its object, or a group of its objects, apart from what is added.
        crop: Keep this box of voxels, both ends included.
        scale: Resample the voxels; a whole number repeats them exactly.
        mirror: Reverse this axis within the model's box. Use one of x, y, z.
        rotate: Turn by degrees about x, then y, then z, around the middle of the model's box.
        move: Move by whole voxels.
        add: Add a file or a shape's command, with options of its own, as another object.
        intersect: Keep only the voxels that such a source has too.
        subtract: Remove the voxels of such a source.
        fill_cavities: Fill the empty cells that are sealed off from the outside.
        thicken: Add the cells within this distance of a voxel. Use a number of millimetres
            above 0, or one with a unit, such as 2.5, 2cm or 1/4in.
        hollow: Keep the voxels within this distance of an empty cell. Use a number of
            millimetres above 0, or one with a unit, such as 2.5, 2cm or 1/4in.
        palette: Give each voxel the nearest of these colours or of those in a file, or replace
            the colours of classes, as in swept=B5651D,stray=FF00FF.
        max_colors: Reduce the colours to this many. Use a whole number from 1 to 1024.
        output: Write this file, in the format of its extension; - is standard output, and
            {file}, {object} or {frame} gives each its own.
        format: The format of standard output, or of a path without a known extension. Use one
            of vox, ply, raw, xyz, stl, 3mf, glb, png, nrrd, npy, schem, svg, obj.
        up: The axis of revolution in .ply, .raw, .nrrd, .npy and .xyz. Use one of z, y.
            Default: z.
        ascii: Write .ply as text.
        mesh: Write .ply as a coloured mesh, not as points.
        columns: The columns of .xyz; c is the class. Use one of xyzrgb, xyz, xyzc. Default:
            xyzrgb.
        tile_size: The largest edge of a model in .vox. Use a whole number from 1 to 256.
            Default: 256.
        vox_version: The version number in .vox; a few importers accept only one of them. Use
            one of 150, 200. Default: 150.
        texture: Colour .glb and .obj by vertex, by a picture of the palette, or by an atlas.
            Use one of none, palette, baked. Default: none.
        pivot: The origin of a mesh: its own, the middle of its underside, or its middle. Use
            one of origin, base, centre. Default: origin.
        fps: The frames in a second of an animation in .glb. Use a number from 0.01 to 1000.
            Default: 24.
        view: Where .png looks from, in degrees: around from -y towards +x, and above the
            horizon. Default: 36,27.
        image_size: The size of .png: N or WIDTHxHEIGHT. Default: 1024.
        background: What .png shows around the model: a colour, or transparent. Default: FFFFFF.
        no_legend: Leave the legend out of .png.
        fixed_scale: Give .png one scale that fits every view and every frame.
        voxel_pixels: The pixels of .png along the edge of a voxel. Use a number from 0.001 to
            1024. Default: as many as fit.
        blocks: The blocks of classes or colours in .schem, as in swept=stone,FF0000=red_wool.
            Default: concrete.
        filaments: The most filaments in which a painted .3mf is printed. Use a whole number
            from 1 to 16. Default: 4.
        slicer: The slicer for which .3mf is painted; orca is for Bambu Studio too. Use one of
            prusa, orca. Default: prusa.
        threads: The number of worker threads. Use a whole number from 1 to 1024. Default: one
            for each core.
    """

def mould(
    profile: _Path | bytes | ArrayLike | _Mesh | Result | None = None,
    *,
    preset: Literal[
        "amphora", "bottle", "bowl", "cup", "goblet", "jar", "mug", "planter", "plate", "vase"
    ]
    | None = None,
    points: str | ArrayLike | None = None,
    axis: str | float | None = None,
    rim_diameter: float | str | None = None,
    path: str | float | None = None,
    handle_path: str | float | None = None,
    read_columns: _Parts | None = None,
    read_up: Literal["y", "z"] | None = None,
    threshold: float | None = None,
    read_axes: Literal["xyz", "zyx"] | None = None,
    read_array: str | float | None = None,
    object: str | Iterable[str] | None = None,
    frame: int | None = None,
    spline: bool = False,
    wall: float | str | None = None,
    inner: bool = False,
    base: float | str | None = None,
    solid: bool = False,
    height: float | str | None = None,
    width: float | str | None = None,
    capacity: float | str | None = None,
    shrinkage: float | str | None = None,
    foot_ring: float | str | None = None,
    drain: float | str | None = None,
    drains: int | None = None,
    lip: Literal["flat", "round"] | None = None,
    lid: bool = False,
    lid_rise: float | str | None = None,
    knob: float | str | None = None,
    clearance: float | str | None = None,
    saucer: bool = False,
    pieces: Literal["auto", 1, 2, 3] | None = None,
    side_pieces: Literal["auto", 2, 3, 4, 5, 6] | None = None,
    ease: float | str | None = None,
    plaster: float | str | None = None,
    form_wall: float | str | None = None,
    well: float | str | None = None,
    consistency: float | None = None,
    bed: _Parts | None = None,
    part: str | float | None = None,
    voxel_size: float | str | None = None,
    sides: int | None = None,
    twist: float | str | None = None,
    flutes: int | None = None,
    flute_depth: float | str | None = None,
    ripples: int | None = None,
    ripple_depth: float | str | None = None,
    wave: Literal["wave", "scallop", "reed"] | None = None,
    relief: _Path | bytes | None = None,
    relief_depth: float | str | None = None,
    band: _Parts | None = None,
    repeat: int | None = None,
    picture_fit: Literal["stretch", "keep"] | None = None,
    picture_angle: float | str | None = None,
    text: str | float | None = None,
    font: _Path | bytes | None = None,
    text_size: float | str | None = None,
    text_band: _Parts | None = None,
    handles: int | None = None,
    handle_heights: _Parts | None = None,
    handle_reach: float | str | None = None,
    handle_width: float | str | None = None,
    handle_thickness: float | str | None = None,
    output: _Path | Iterable[_Path] | None = None,
    format: Literal[
        "vox", "ply", "raw", "xyz", "stl", "3mf", "glb", "png", "nrrd", "npy", "schem", "svg", "obj"
    ]
    | None = None,
    up: Literal["z", "y"] | None = None,
    ascii: bool = False,
    mesh: bool = False,
    columns: Literal["xyzrgb", "xyz", "xyzc"] | None = None,
    tile_size: int | None = None,
    vox_version: Literal[150, 200] | None = None,
    texture: Literal["none", "palette", "baked"] | None = None,
    pivot: Literal["origin", "base", "centre"] | None = None,
    fps: float | None = None,
    view: _Parts | None = None,
    image_size: _Parts | None = None,
    background: str | float | None = None,
    no_legend: bool = False,
    fixed_scale: bool = False,
    voxel_pixels: float | None = None,
    blocks: _Path | Iterable[Any] | Mapping[Any, Any] | None = None,
    filaments: int | None = None,
    slicer: Literal["prusa", "orca"] | None = None,
    threads: int | None = None,
) -> Result:
    """Make the printable forms for a plaster slip-casting mould.

    Args:
        profile: An SVG drawing, a table of radius and height in mm, or any mesh or voxel file
            that convert reads.
        preset: Use a built-in profile. Use one of amphora, bottle, bowl, cup, goblet, jar, mug,
            planter, plate, vase.
        points: Give the profile in place, as pairs of radius and height in mm: "0,0 40,0
            45,90".
        axis: Where the axis is: left, right, centre, or an x in the drawing's units. Default:
            found in a drawing, 0 in a table.
        rim_diameter: Place the axis of a fragment by the diameter of its rim; `axis` gives the
            side. Use a number of millimetres above 0, or one with a unit, such as 2.5, 2cm or
            1/4in.
        path: Which shape of the drawing to use, where several are visible: an id, a label or a
            number.
        handle_path: Which shape of the drawing is the centre line of a handle.
        read_columns: What a table's columns hold, from the left, such as "-,diameter cm,height
            cm". Default: from its header.
        read_up: The axis that is up in a mesh file. Use one of y, z. Default: y for glTF and
            OBJ, else z.
        threshold: The least value of a voxel in a scan or a map of probabilities. Use a number.
            Default: all but 0.
        read_axes: The order of the axes of a NumPy array. Use one of xyz, zyx. Default: zyx for
            a grid, xyz for points.
        read_array: Which array of a .npz to read. Default: the largest.
        object: Keep the objects or groups of this name, in which * and ? are wildcards.
            Default: all.
        frame: Take one frame of an animation, counted from 0. Use a whole number from 0 to
            4294967295. Default: all, or the first where only one fits.
        spline: Pass a smooth curve through the points, without overshoot.
        wall: Make the profile the outside of a wall this thick. Use a number of millimetres
            above 0, or one with a unit, such as 2.5, 2cm or 1/4in.
        inner: Make the profile the inside, with the wall outside it and the floor below.
        base: The thickness of the floor. Use a number of millimetres above 0, or one with a
            unit, such as 2.5, 2cm or 1/4in. Default: the wall.
        solid: Fill the profile to the axis, for vase mode and mould masters.
        height: Scale the profile in proportion to this height. Use a number of millimetres
            above 0, or one with a unit, such as 2.5, 2cm or 1/4in.
        width: Scale the profile to this largest diameter; with `height` or `capacity`, stretch
            it. Use a number of millimetres above 0, or one with a unit, such as 2.5, 2cm or
            1/4in.
        capacity: Scale the profile in proportion until the fired pot holds this much. Use a
            number of millilitres above 0, or one with a unit, such as 350, 1l or 12oz.
        shrinkage: Enlarge the model so that clay with this shrinkage fires to the stated size.
            Use a percentage from 0 to below 100, such as 12.
        foot_ring: Lift the floor by this much, inside a ring that the pot stands on. Use a
            number of millimetres from 0 to 1000.
        drain: Bore a hole of this diameter in the floor. Use a number of millimetres above 0,
            or one with a unit, such as 2.5, 2cm or 1/4in.
        drains: Bore this many such holes, spread over the floor. Use a whole number from 1 to
            100. Default: 1.
        lip: Leave the rim flat, or round it across the wall. Use one of flat, round. Default:
            flat.
        lid: Make a lid too, which rests on the rim with a flange in the mouth.
        lid_rise: The height of the lid's dome; 0 makes it flat. Use a number of millimetres
            from 0 to 1000. Default: 12% of its diameter.
        knob: The diameter of the lid's knob; 0 leaves it out. Use a number of millimetres from
            0 to 1000. Default: to suit the lid.
        clearance: The gap between the lid's flange and the pot; glazed clay needs about 1. Use
            a number of millimetres from 0 to 1000. Default: 0.4.
        saucer: Make a saucer too, in the style of the pot.
        pieces: One piece of plaster, two halves, or 3 for halves on a bottom; auto takes the
            fewest that release the cast. Use one of auto, 1, 2, 3. Default: auto.
        side_pieces: The pieces around the side, with a bottom if the foot needs one. Use one of
            auto, 2, 3, 4, 5, 6. Default: auto.
        ease: Fill the undercuts that would still lock the mould, up to this deep. Use a number
            of millimetres from 0 to 1000. Default: 0.
        plaster: The least thickness of the plaster. Use a number of millimetres from 5 to 200.
            Default: 25.
        form_wall: The thickness of a printed wall. Use a number of millimetres from 0.8 to 20.
            Default: 2.4.
        well: The height of the well of spare slip above the rim. Use a number of millimetres
            from 2 to 200. Default: 15.
        consistency: The grams of water for 100 g of plaster. Use a number from 25 to 200.
            Default: 70.
        bed: Cut a form that does not fit a printer of this size, in mm, into parts that clip
            together.
        part: Write only this part, under the name given: a form such as core, plaster,
            plaster-1, or cast.
        voxel_size: The edge of a voxel. Use a number of millimetres above 0, or one with a
            unit, such as 2.5, 2cm or 1/4in. Default: 1.
        sides: Make the section a polygon with its corners on the profile. Use a whole number
            from 3 to 360.
        twist: Turn the top against the foot, anticlockwise from above. Use a number of degrees
            from -3600 to 3600. Default: 0.
        flutes: Cut this many grooves from foot to rim. Use a whole number from 0 to 1000.
            Default: 0.
        flute_depth: The depth of the flutes; a negative one stands out. Use a number of
            millimetres from -1000000 to 1000000. Default: 2.
        ripples: Cut this many grooves around the pot. Use a whole number from 0 to 1000.
            Default: 0.
        ripple_depth: The depth of the ripples; a negative one stands out. Use a number of
            millimetres from -1000000 to 1000000. Default: 1.
        wave: The form of the grooves: round, with sharp ridges, or with round ribs. Use one of
            wave, scallop, reed. Default: wave.
        relief: Cut a picture into the wall, deepest where it is black.
        relief_depth: The depth of black in the relief, and of a text; a negative one stands
            out. Use a number of millimetres from -1000000 to 1000000. Default: 1.
        band: The heights, in percent, that grooves and pictures cover. Default: 0..100.
        repeat: The copies of a picture around the pot, or of a text if there is no picture. Use
            a whole number from 1 to 100. Default: 1.
        picture_fit: Stretch a picture all the way round, or keep its proportions at the band's
            height. Use one of stretch, keep. Default: stretch.
        picture_angle: Where the middle of a kept picture or a text stands, from +x; -90 is the
            front. Use a number of degrees from -360 to 360. Default: -90.
        text: Cut lettering into the band.
        font: A TrueType or OpenType font for the text. Default: Noto Sans Bold.
        text_size: The height of its capitals. Use a number of millimetres above 0, or one with
            a unit, such as 2.5, 2cm or 1/4in. Default: to suit the band.
        text_band: The heights, in percent, that the text stands in the middle of. Default: the
            band.
        handles: Add handles, evenly spaced from +x. Use a whole number from 0 to 12. Default: 1
            if the profile has one drawn.
        handle_heights: The heights, in percent, where a handle meets the wall. Default: to suit
            the profile.
        handle_reach: The room for fingers between the wall and a handle. Use a number of
            millimetres from 0.000001 to 1000000. Default: 28.
        handle_width: The width of a handle's oval section, along the wall. Use a number of
            millimetres from 0.000001 to 1000000. Default: 15.
        handle_thickness: The other axis of that oval. Use a number of millimetres from 0.000001
            to 1000000. Default: 0.6 of the width.
        output: Write this file, in the format of its extension; - is standard output, and
            {file}, {object} or {frame} gives each its own.
        format: The format of standard output, or of a path without a known extension. Use one
            of vox, ply, raw, xyz, stl, 3mf, glb, png, nrrd, npy, schem, svg, obj.
        up: The axis of revolution in .ply, .raw, .nrrd, .npy and .xyz. Use one of z, y.
            Default: z.
        ascii: Write .ply as text.
        mesh: Write .ply as a coloured mesh, not as points.
        columns: The columns of .xyz; c is the class. Use one of xyzrgb, xyz, xyzc. Default:
            xyzrgb.
        tile_size: The largest edge of a model in .vox. Use a whole number from 1 to 256.
            Default: 256.
        vox_version: The version number in .vox; a few importers accept only one of them. Use
            one of 150, 200. Default: 150.
        texture: Colour .glb and .obj by vertex, by a picture of the palette, or by an atlas.
            Use one of none, palette, baked. Default: none.
        pivot: The origin of a mesh: its own, the middle of its underside, or its middle. Use
            one of origin, base, centre. Default: origin.
        fps: The frames in a second of an animation in .glb. Use a number from 0.01 to 1000.
            Default: 24.
        view: Where .png looks from, in degrees: around from -y towards +x, and above the
            horizon. Default: 36,27.
        image_size: The size of .png: N or WIDTHxHEIGHT. Default: 1024.
        background: What .png shows around the model: a colour, or transparent. Default: FFFFFF.
        no_legend: Leave the legend out of .png.
        fixed_scale: Give .png one scale that fits every view and every frame.
        voxel_pixels: The pixels of .png along the edge of a voxel. Use a number from 0.001 to
            1024. Default: as many as fit.
        blocks: The blocks of classes or colours in .schem, as in swept=stone,FF0000=red_wool.
            Default: concrete.
        filaments: The most filaments in which a painted .3mf is printed. Use a whole number
            from 1 to 16. Default: 4.
        slicer: The slicer for which .3mf is painted; orca is for Bambu Studio too. Use one of
            prusa, orca. Default: prusa.
        threads: The number of worker threads. Use a whole number from 1 to 1024. Default: one
            for each core.
    """

def mold(
    profile: _Path | bytes | ArrayLike | _Mesh | Result | None = None,
    *,
    preset: Literal[
        "amphora", "bottle", "bowl", "cup", "goblet", "jar", "mug", "planter", "plate", "vase"
    ]
    | None = None,
    points: str | ArrayLike | None = None,
    axis: str | float | None = None,
    rim_diameter: float | str | None = None,
    path: str | float | None = None,
    handle_path: str | float | None = None,
    read_columns: _Parts | None = None,
    read_up: Literal["y", "z"] | None = None,
    threshold: float | None = None,
    read_axes: Literal["xyz", "zyx"] | None = None,
    read_array: str | float | None = None,
    object: str | Iterable[str] | None = None,
    frame: int | None = None,
    spline: bool = False,
    wall: float | str | None = None,
    inner: bool = False,
    base: float | str | None = None,
    solid: bool = False,
    height: float | str | None = None,
    width: float | str | None = None,
    capacity: float | str | None = None,
    shrinkage: float | str | None = None,
    foot_ring: float | str | None = None,
    drain: float | str | None = None,
    drains: int | None = None,
    lip: Literal["flat", "round"] | None = None,
    lid: bool = False,
    lid_rise: float | str | None = None,
    knob: float | str | None = None,
    clearance: float | str | None = None,
    saucer: bool = False,
    pieces: Literal["auto", 1, 2, 3] | None = None,
    side_pieces: Literal["auto", 2, 3, 4, 5, 6] | None = None,
    ease: float | str | None = None,
    plaster: float | str | None = None,
    form_wall: float | str | None = None,
    well: float | str | None = None,
    consistency: float | None = None,
    bed: _Parts | None = None,
    part: str | float | None = None,
    voxel_size: float | str | None = None,
    sides: int | None = None,
    twist: float | str | None = None,
    flutes: int | None = None,
    flute_depth: float | str | None = None,
    ripples: int | None = None,
    ripple_depth: float | str | None = None,
    wave: Literal["wave", "scallop", "reed"] | None = None,
    relief: _Path | bytes | None = None,
    relief_depth: float | str | None = None,
    band: _Parts | None = None,
    repeat: int | None = None,
    picture_fit: Literal["stretch", "keep"] | None = None,
    picture_angle: float | str | None = None,
    text: str | float | None = None,
    font: _Path | bytes | None = None,
    text_size: float | str | None = None,
    text_band: _Parts | None = None,
    handles: int | None = None,
    handle_heights: _Parts | None = None,
    handle_reach: float | str | None = None,
    handle_width: float | str | None = None,
    handle_thickness: float | str | None = None,
    output: _Path | Iterable[_Path] | None = None,
    format: Literal[
        "vox", "ply", "raw", "xyz", "stl", "3mf", "glb", "png", "nrrd", "npy", "schem", "svg", "obj"
    ]
    | None = None,
    up: Literal["z", "y"] | None = None,
    ascii: bool = False,
    mesh: bool = False,
    columns: Literal["xyzrgb", "xyz", "xyzc"] | None = None,
    tile_size: int | None = None,
    vox_version: Literal[150, 200] | None = None,
    texture: Literal["none", "palette", "baked"] | None = None,
    pivot: Literal["origin", "base", "centre"] | None = None,
    fps: float | None = None,
    view: _Parts | None = None,
    image_size: _Parts | None = None,
    background: str | float | None = None,
    no_legend: bool = False,
    fixed_scale: bool = False,
    voxel_pixels: float | None = None,
    blocks: _Path | Iterable[Any] | Mapping[Any, Any] | None = None,
    filaments: int | None = None,
    slicer: Literal["prusa", "orca"] | None = None,
    threads: int | None = None,
) -> Result:
    """Make the printable forms for a plaster slip-casting mould.

    Args:
        profile: An SVG drawing, a table of radius and height in mm, or any mesh or voxel file
            that convert reads.
        preset: Use a built-in profile. Use one of amphora, bottle, bowl, cup, goblet, jar, mug,
            planter, plate, vase.
        points: Give the profile in place, as pairs of radius and height in mm: "0,0 40,0
            45,90".
        axis: Where the axis is: left, right, centre, or an x in the drawing's units. Default:
            found in a drawing, 0 in a table.
        rim_diameter: Place the axis of a fragment by the diameter of its rim; `axis` gives the
            side. Use a number of millimetres above 0, or one with a unit, such as 2.5, 2cm or
            1/4in.
        path: Which shape of the drawing to use, where several are visible: an id, a label or a
            number.
        handle_path: Which shape of the drawing is the centre line of a handle.
        read_columns: What a table's columns hold, from the left, such as "-,diameter cm,height
            cm". Default: from its header.
        read_up: The axis that is up in a mesh file. Use one of y, z. Default: y for glTF and
            OBJ, else z.
        threshold: The least value of a voxel in a scan or a map of probabilities. Use a number.
            Default: all but 0.
        read_axes: The order of the axes of a NumPy array. Use one of xyz, zyx. Default: zyx for
            a grid, xyz for points.
        read_array: Which array of a .npz to read. Default: the largest.
        object: Keep the objects or groups of this name, in which * and ? are wildcards.
            Default: all.
        frame: Take one frame of an animation, counted from 0. Use a whole number from 0 to
            4294967295. Default: all, or the first where only one fits.
        spline: Pass a smooth curve through the points, without overshoot.
        wall: Make the profile the outside of a wall this thick. Use a number of millimetres
            above 0, or one with a unit, such as 2.5, 2cm or 1/4in.
        inner: Make the profile the inside, with the wall outside it and the floor below.
        base: The thickness of the floor. Use a number of millimetres above 0, or one with a
            unit, such as 2.5, 2cm or 1/4in. Default: the wall.
        solid: Fill the profile to the axis, for vase mode and mould masters.
        height: Scale the profile in proportion to this height. Use a number of millimetres
            above 0, or one with a unit, such as 2.5, 2cm or 1/4in.
        width: Scale the profile to this largest diameter; with `height` or `capacity`, stretch
            it. Use a number of millimetres above 0, or one with a unit, such as 2.5, 2cm or
            1/4in.
        capacity: Scale the profile in proportion until the fired pot holds this much. Use a
            number of millilitres above 0, or one with a unit, such as 350, 1l or 12oz.
        shrinkage: Enlarge the model so that clay with this shrinkage fires to the stated size.
            Use a percentage from 0 to below 100, such as 12.
        foot_ring: Lift the floor by this much, inside a ring that the pot stands on. Use a
            number of millimetres from 0 to 1000.
        drain: Bore a hole of this diameter in the floor. Use a number of millimetres above 0,
            or one with a unit, such as 2.5, 2cm or 1/4in.
        drains: Bore this many such holes, spread over the floor. Use a whole number from 1 to
            100. Default: 1.
        lip: Leave the rim flat, or round it across the wall. Use one of flat, round. Default:
            flat.
        lid: Make a lid too, which rests on the rim with a flange in the mouth.
        lid_rise: The height of the lid's dome; 0 makes it flat. Use a number of millimetres
            from 0 to 1000. Default: 12% of its diameter.
        knob: The diameter of the lid's knob; 0 leaves it out. Use a number of millimetres from
            0 to 1000. Default: to suit the lid.
        clearance: The gap between the lid's flange and the pot; glazed clay needs about 1. Use
            a number of millimetres from 0 to 1000. Default: 0.4.
        saucer: Make a saucer too, in the style of the pot.
        pieces: One piece of plaster, two halves, or 3 for halves on a bottom; auto takes the
            fewest that release the cast. Use one of auto, 1, 2, 3. Default: auto.
        side_pieces: The pieces around the side, with a bottom if the foot needs one. Use one of
            auto, 2, 3, 4, 5, 6. Default: auto.
        ease: Fill the undercuts that would still lock the mould, up to this deep. Use a number
            of millimetres from 0 to 1000. Default: 0.
        plaster: The least thickness of the plaster. Use a number of millimetres from 5 to 200.
            Default: 25.
        form_wall: The thickness of a printed wall. Use a number of millimetres from 0.8 to 20.
            Default: 2.4.
        well: The height of the well of spare slip above the rim. Use a number of millimetres
            from 2 to 200. Default: 15.
        consistency: The grams of water for 100 g of plaster. Use a number from 25 to 200.
            Default: 70.
        bed: Cut a form that does not fit a printer of this size, in mm, into parts that clip
            together.
        part: Write only this part, under the name given: a form such as core, plaster,
            plaster-1, or cast.
        voxel_size: The edge of a voxel. Use a number of millimetres above 0, or one with a
            unit, such as 2.5, 2cm or 1/4in. Default: 1.
        sides: Make the section a polygon with its corners on the profile. Use a whole number
            from 3 to 360.
        twist: Turn the top against the foot, anticlockwise from above. Use a number of degrees
            from -3600 to 3600. Default: 0.
        flutes: Cut this many grooves from foot to rim. Use a whole number from 0 to 1000.
            Default: 0.
        flute_depth: The depth of the flutes; a negative one stands out. Use a number of
            millimetres from -1000000 to 1000000. Default: 2.
        ripples: Cut this many grooves around the pot. Use a whole number from 0 to 1000.
            Default: 0.
        ripple_depth: The depth of the ripples; a negative one stands out. Use a number of
            millimetres from -1000000 to 1000000. Default: 1.
        wave: The form of the grooves: round, with sharp ridges, or with round ribs. Use one of
            wave, scallop, reed. Default: wave.
        relief: Cut a picture into the wall, deepest where it is black.
        relief_depth: The depth of black in the relief, and of a text; a negative one stands
            out. Use a number of millimetres from -1000000 to 1000000. Default: 1.
        band: The heights, in percent, that grooves and pictures cover. Default: 0..100.
        repeat: The copies of a picture around the pot, or of a text if there is no picture. Use
            a whole number from 1 to 100. Default: 1.
        picture_fit: Stretch a picture all the way round, or keep its proportions at the band's
            height. Use one of stretch, keep. Default: stretch.
        picture_angle: Where the middle of a kept picture or a text stands, from +x; -90 is the
            front. Use a number of degrees from -360 to 360. Default: -90.
        text: Cut lettering into the band.
        font: A TrueType or OpenType font for the text. Default: Noto Sans Bold.
        text_size: The height of its capitals. Use a number of millimetres above 0, or one with
            a unit, such as 2.5, 2cm or 1/4in. Default: to suit the band.
        text_band: The heights, in percent, that the text stands in the middle of. Default: the
            band.
        handles: Add handles, evenly spaced from +x. Use a whole number from 0 to 12. Default: 1
            if the profile has one drawn.
        handle_heights: The heights, in percent, where a handle meets the wall. Default: to suit
            the profile.
        handle_reach: The room for fingers between the wall and a handle. Use a number of
            millimetres from 0.000001 to 1000000. Default: 28.
        handle_width: The width of a handle's oval section, along the wall. Use a number of
            millimetres from 0.000001 to 1000000. Default: 15.
        handle_thickness: The other axis of that oval. Use a number of millimetres from 0.000001
            to 1000000. Default: 0.6 of the width.
        output: Write this file, in the format of its extension; - is standard output, and
            {file}, {object} or {frame} gives each its own.
        format: The format of standard output, or of a path without a known extension. Use one
            of vox, ply, raw, xyz, stl, 3mf, glb, png, nrrd, npy, schem, svg, obj.
        up: The axis of revolution in .ply, .raw, .nrrd, .npy and .xyz. Use one of z, y.
            Default: z.
        ascii: Write .ply as text.
        mesh: Write .ply as a coloured mesh, not as points.
        columns: The columns of .xyz; c is the class. Use one of xyzrgb, xyz, xyzc. Default:
            xyzrgb.
        tile_size: The largest edge of a model in .vox. Use a whole number from 1 to 256.
            Default: 256.
        vox_version: The version number in .vox; a few importers accept only one of them. Use
            one of 150, 200. Default: 150.
        texture: Colour .glb and .obj by vertex, by a picture of the palette, or by an atlas.
            Use one of none, palette, baked. Default: none.
        pivot: The origin of a mesh: its own, the middle of its underside, or its middle. Use
            one of origin, base, centre. Default: origin.
        fps: The frames in a second of an animation in .glb. Use a number from 0.01 to 1000.
            Default: 24.
        view: Where .png looks from, in degrees: around from -y towards +x, and above the
            horizon. Default: 36,27.
        image_size: The size of .png: N or WIDTHxHEIGHT. Default: 1024.
        background: What .png shows around the model: a colour, or transparent. Default: FFFFFF.
        no_legend: Leave the legend out of .png.
        fixed_scale: Give .png one scale that fits every view and every frame.
        voxel_pixels: The pixels of .png along the edge of a voxel. Use a number from 0.001 to
            1024. Default: as many as fit.
        blocks: The blocks of classes or colours in .schem, as in swept=stone,FF0000=red_wool.
            Default: concrete.
        filaments: The most filaments in which a painted .3mf is printed. Use a whole number
            from 1 to 16. Default: 4.
        slicer: The slicer for which .3mf is painted; orca is for Bambu Studio too. Use one of
            prusa, orca. Default: prusa.
        threads: The number of worker threads. Use a whole number from 1 to 1024. Default: one
            for each core.
    """

def convert(
    file: _Model | None = None,
    *,
    voxel_size: float | str | None = None,
    read_columns: _Parts | None = None,
    threshold: float | None = None,
    read_axes: Literal["xyz", "zyx"] | None = None,
    read_array: str | float | None = None,
    read_palette: _Path | Iterable[Any] | Mapping[Any, Any] | None = None,
    read_origin: _Parts | None = None,
    read_spacing: _Parts | None = None,
    object: str | Iterable[str] | None = None,
    frame: int | None = None,
    merge: bool = False,
    resolution: int | None = None,
    fill: Literal["solid", "surface", "below"] | None = None,
    read_up: Literal["y", "z"] | None = None,
    fix: _Parts | None = None,
    cutaway: bool = False,
    layers: _Parts | None = None,
    color: _Parts | None = None,
    name: str | float | None = None,
    crop: _Parts | None = None,
    scale: _Parts | None = None,
    mirror: Literal["x", "y", "z"] | None = None,
    rotate: _Parts | None = None,
    move: _Parts | None = None,
    add: _Model | list[Any] | None = None,
    intersect: _Model | list[Any] | None = None,
    subtract: _Model | list[Any] | None = None,
    height: float | str | None = None,
    fill_cavities: bool = False,
    thicken: float | str | None = None,
    hollow: float | str | None = None,
    palette: _Path | Iterable[Any] | Mapping[Any, Any] | None = None,
    max_colors: int | None = None,
    output: _Path | Iterable[_Path] | None = None,
    format: Literal[
        "vox", "ply", "raw", "xyz", "stl", "3mf", "glb", "png", "nrrd", "npy", "schem", "svg", "obj"
    ]
    | None = None,
    up: Literal["z", "y"] | None = None,
    ascii: bool = False,
    mesh: bool = False,
    columns: Literal["xyzrgb", "xyz", "xyzc"] | None = None,
    tile_size: int | None = None,
    vox_version: Literal[150, 200] | None = None,
    texture: Literal["none", "palette", "baked"] | None = None,
    pivot: Literal["origin", "base", "centre"] | None = None,
    fps: float | None = None,
    view: _Parts | None = None,
    image_size: _Parts | None = None,
    background: str | float | None = None,
    no_legend: bool = False,
    fixed_scale: bool = False,
    voxel_pixels: float | None = None,
    blocks: _Path | Iterable[Any] | Mapping[Any, Any] | None = None,
    filaments: int | None = None,
    slicer: Literal["prusa", "orca"] | None = None,
    threads: int | None = None,
) -> Result:
    """Turn a mesh into voxels, change a model, or write it in other formats.

    Args:
        file: The file to read: .vox, .ply, .raw, .nhdr, .xyz, .csv, .tsv, .txt, .asc, .pts,
            .xyzrgb, .stl, .3mf, .glb, .gltf, .nrrd, .npy, .npz, .obj.
        voxel_size: The edge of a voxel. Use a number of millimetres above 0, or one with a
            unit, such as 2.5, 2cm or 1/4in. Default: from the file.
        read_columns: What each column of a table holds: x, y, z, r, g, b, hex, class, or - to
            pass over it.
        threshold: The least value of a voxel in a scan or a map of probabilities. Use a number.
            Default: all but 0.
        read_axes: The order of the axes of a NumPy array. Use one of xyz, zyx. Default: zyx for
            a grid, xyz for points.
        read_array: Which array of a .npz to read. Default: the largest.
        read_palette: The colours of the values 1, 2, 3 and so on in a NumPy grid. Default:
            classes, or MagicaVoxel's colours.
        read_origin: Where the first cell of a NumPy grid stands, in cells. Default: 0,0,0.
        read_spacing: The edges of a cell of a NumPy grid along x, y and z. Default: cubes.
        object: Keep the objects or groups of this name, in which * and ? are wildcards.
            Default: all.
        frame: Take one frame of an animation, counted from 0. Use a whole number from 0 to
            4294967295. Default: all, or the first where only one fits.
        merge: Make one object of all that show.
        resolution: The voxels along the longest side of a mesh or a cloud of points, in place
            of `voxel_size`. Use a whole number from 1 to 32768. Default: 256.
        fill: Whether a mesh becomes a solid, only its sealed surface, or that and all beneath
            it. Use one of solid, surface, below. Default: solid.
        read_up: The axis that is up in a mesh file. Use one of y, z. Default: y for glTF and
            OBJ, else z.
        fix: With none, leave open the holes that turning or scaling makes. Default: all.
        cutaway: Remove the quarter x > 0, y < 0, to show the inside.
        layers: Keep these z layers, both ends included.
        color: Give every voxel this colour. Default: its own.
        name: Name its object, or a group of its objects, apart from what is added.
        crop: Keep this box of voxels, both ends included.
        scale: Resample the voxels; a whole number repeats them exactly.
        mirror: Reverse this axis within the model's box. Use one of x, y, z.
        rotate: Turn by degrees about x, then y, then z, around the middle of the model's box.
        move: Move by whole voxels.
        add: Add a file or a shape's command, with options of its own, as another object.
        intersect: Keep only the voxels that such a source has too.
        subtract: Remove the voxels of such a source.
        height: The real height; it sets the size of a voxel, or with `voxel_size` scales the
            model. Use a number of millimetres above 0, or one with a unit, such as 2.5, 2cm or
            1/4in.
        fill_cavities: Fill the empty cells that are sealed off from the outside.
        thicken: Add the cells within this distance of a voxel. Use a number of millimetres
            above 0, or one with a unit, such as 2.5, 2cm or 1/4in.
        hollow: Keep the voxels within this distance of an empty cell. Use a number of
            millimetres above 0, or one with a unit, such as 2.5, 2cm or 1/4in.
        palette: Give each voxel the nearest of these colours or of those in a file, or replace
            the colours of classes, as in swept=B5651D,stray=FF00FF.
        max_colors: Reduce the colours to this many. Use a whole number from 1 to 1024.
        output: Write this file, in the format of its extension; - is standard output, and
            {file}, {object} or {frame} gives each its own.
        format: The format of standard output, or of a path without a known extension. Use one
            of vox, ply, raw, xyz, stl, 3mf, glb, png, nrrd, npy, schem, svg, obj.
        up: The axis of revolution in .ply, .raw, .nrrd, .npy and .xyz. Use one of z, y.
            Default: z.
        ascii: Write .ply as text.
        mesh: Write .ply as a coloured mesh, not as points.
        columns: The columns of .xyz; c is the class. Use one of xyzrgb, xyz, xyzc. Default:
            xyzrgb.
        tile_size: The largest edge of a model in .vox. Use a whole number from 1 to 256.
            Default: 256.
        vox_version: The version number in .vox; a few importers accept only one of them. Use
            one of 150, 200. Default: 150.
        texture: Colour .glb and .obj by vertex, by a picture of the palette, or by an atlas.
            Use one of none, palette, baked. Default: none.
        pivot: The origin of a mesh: its own, the middle of its underside, or its middle. Use
            one of origin, base, centre. Default: origin.
        fps: The frames in a second of an animation in .glb. Use a number from 0.01 to 1000.
            Default: 24.
        view: Where .png looks from, in degrees: around from -y towards +x, and above the
            horizon. Default: 36,27.
        image_size: The size of .png: N or WIDTHxHEIGHT. Default: 1024.
        background: What .png shows around the model: a colour, or transparent. Default: FFFFFF.
        no_legend: Leave the legend out of .png.
        fixed_scale: Give .png one scale that fits every view and every frame.
        voxel_pixels: The pixels of .png along the edge of a voxel. Use a number from 0.001 to
            1024. Default: as many as fit.
        blocks: The blocks of classes or colours in .schem, as in swept=stone,FF0000=red_wool.
            Default: concrete.
        filaments: The most filaments in which a painted .3mf is printed. Use a whole number
            from 1 to 16. Default: 4.
        slicer: The slicer for which .3mf is painted; orca is for Bambu Studio too. Use one of
            prusa, orca. Default: prusa.
        threads: The number of worker threads. Use a whole number from 1 to 1024. Default: one
            for each core.
    """

def voxelize(
    file: _Model | None = None,
    *,
    voxel_size: float | str | None = None,
    read_columns: _Parts | None = None,
    threshold: float | None = None,
    read_axes: Literal["xyz", "zyx"] | None = None,
    read_array: str | float | None = None,
    read_palette: _Path | Iterable[Any] | Mapping[Any, Any] | None = None,
    read_origin: _Parts | None = None,
    read_spacing: _Parts | None = None,
    object: str | Iterable[str] | None = None,
    frame: int | None = None,
    merge: bool = False,
    resolution: int | None = None,
    fill: Literal["solid", "surface", "below"] | None = None,
    read_up: Literal["y", "z"] | None = None,
    fix: _Parts | None = None,
    cutaway: bool = False,
    layers: _Parts | None = None,
    color: _Parts | None = None,
    name: str | float | None = None,
    crop: _Parts | None = None,
    scale: _Parts | None = None,
    mirror: Literal["x", "y", "z"] | None = None,
    rotate: _Parts | None = None,
    move: _Parts | None = None,
    add: _Model | list[Any] | None = None,
    intersect: _Model | list[Any] | None = None,
    subtract: _Model | list[Any] | None = None,
    height: float | str | None = None,
    fill_cavities: bool = False,
    thicken: float | str | None = None,
    hollow: float | str | None = None,
    palette: _Path | Iterable[Any] | Mapping[Any, Any] | None = None,
    max_colors: int | None = None,
    output: _Path | Iterable[_Path] | None = None,
    format: Literal[
        "vox", "ply", "raw", "xyz", "stl", "3mf", "glb", "png", "nrrd", "npy", "schem", "svg", "obj"
    ]
    | None = None,
    up: Literal["z", "y"] | None = None,
    ascii: bool = False,
    mesh: bool = False,
    columns: Literal["xyzrgb", "xyz", "xyzc"] | None = None,
    tile_size: int | None = None,
    vox_version: Literal[150, 200] | None = None,
    texture: Literal["none", "palette", "baked"] | None = None,
    pivot: Literal["origin", "base", "centre"] | None = None,
    fps: float | None = None,
    view: _Parts | None = None,
    image_size: _Parts | None = None,
    background: str | float | None = None,
    no_legend: bool = False,
    fixed_scale: bool = False,
    voxel_pixels: float | None = None,
    blocks: _Path | Iterable[Any] | Mapping[Any, Any] | None = None,
    filaments: int | None = None,
    slicer: Literal["prusa", "orca"] | None = None,
    threads: int | None = None,
) -> Result:
    """Turn a mesh into voxels, change a model, or write it in other formats.

    Args:
        file: The file to read: .vox, .ply, .raw, .nhdr, .xyz, .csv, .tsv, .txt, .asc, .pts,
            .xyzrgb, .stl, .3mf, .glb, .gltf, .nrrd, .npy, .npz, .obj.
        voxel_size: The edge of a voxel. Use a number of millimetres above 0, or one with a
            unit, such as 2.5, 2cm or 1/4in. Default: from the file.
        read_columns: What each column of a table holds: x, y, z, r, g, b, hex, class, or - to
            pass over it.
        threshold: The least value of a voxel in a scan or a map of probabilities. Use a number.
            Default: all but 0.
        read_axes: The order of the axes of a NumPy array. Use one of xyz, zyx. Default: zyx for
            a grid, xyz for points.
        read_array: Which array of a .npz to read. Default: the largest.
        read_palette: The colours of the values 1, 2, 3 and so on in a NumPy grid. Default:
            classes, or MagicaVoxel's colours.
        read_origin: Where the first cell of a NumPy grid stands, in cells. Default: 0,0,0.
        read_spacing: The edges of a cell of a NumPy grid along x, y and z. Default: cubes.
        object: Keep the objects or groups of this name, in which * and ? are wildcards.
            Default: all.
        frame: Take one frame of an animation, counted from 0. Use a whole number from 0 to
            4294967295. Default: all, or the first where only one fits.
        merge: Make one object of all that show.
        resolution: The voxels along the longest side of a mesh or a cloud of points, in place
            of `voxel_size`. Use a whole number from 1 to 32768. Default: 256.
        fill: Whether a mesh becomes a solid, only its sealed surface, or that and all beneath
            it. Use one of solid, surface, below. Default: solid.
        read_up: The axis that is up in a mesh file. Use one of y, z. Default: y for glTF and
            OBJ, else z.
        fix: With none, leave open the holes that turning or scaling makes. Default: all.
        cutaway: Remove the quarter x > 0, y < 0, to show the inside.
        layers: Keep these z layers, both ends included.
        color: Give every voxel this colour. Default: its own.
        name: Name its object, or a group of its objects, apart from what is added.
        crop: Keep this box of voxels, both ends included.
        scale: Resample the voxels; a whole number repeats them exactly.
        mirror: Reverse this axis within the model's box. Use one of x, y, z.
        rotate: Turn by degrees about x, then y, then z, around the middle of the model's box.
        move: Move by whole voxels.
        add: Add a file or a shape's command, with options of its own, as another object.
        intersect: Keep only the voxels that such a source has too.
        subtract: Remove the voxels of such a source.
        height: The real height; it sets the size of a voxel, or with `voxel_size` scales the
            model. Use a number of millimetres above 0, or one with a unit, such as 2.5, 2cm or
            1/4in.
        fill_cavities: Fill the empty cells that are sealed off from the outside.
        thicken: Add the cells within this distance of a voxel. Use a number of millimetres
            above 0, or one with a unit, such as 2.5, 2cm or 1/4in.
        hollow: Keep the voxels within this distance of an empty cell. Use a number of
            millimetres above 0, or one with a unit, such as 2.5, 2cm or 1/4in.
        palette: Give each voxel the nearest of these colours or of those in a file, or replace
            the colours of classes, as in swept=B5651D,stray=FF00FF.
        max_colors: Reduce the colours to this many. Use a whole number from 1 to 1024.
        output: Write this file, in the format of its extension; - is standard output, and
            {file}, {object} or {frame} gives each its own.
        format: The format of standard output, or of a path without a known extension. Use one
            of vox, ply, raw, xyz, stl, 3mf, glb, png, nrrd, npy, schem, svg, obj.
        up: The axis of revolution in .ply, .raw, .nrrd, .npy and .xyz. Use one of z, y.
            Default: z.
        ascii: Write .ply as text.
        mesh: Write .ply as a coloured mesh, not as points.
        columns: The columns of .xyz; c is the class. Use one of xyzrgb, xyz, xyzc. Default:
            xyzrgb.
        tile_size: The largest edge of a model in .vox. Use a whole number from 1 to 256.
            Default: 256.
        vox_version: The version number in .vox; a few importers accept only one of them. Use
            one of 150, 200. Default: 150.
        texture: Colour .glb and .obj by vertex, by a picture of the palette, or by an atlas.
            Use one of none, palette, baked. Default: none.
        pivot: The origin of a mesh: its own, the middle of its underside, or its middle. Use
            one of origin, base, centre. Default: origin.
        fps: The frames in a second of an animation in .glb. Use a number from 0.01 to 1000.
            Default: 24.
        view: Where .png looks from, in degrees: around from -y towards +x, and above the
            horizon. Default: 36,27.
        image_size: The size of .png: N or WIDTHxHEIGHT. Default: 1024.
        background: What .png shows around the model: a colour, or transparent. Default: FFFFFF.
        no_legend: Leave the legend out of .png.
        fixed_scale: Give .png one scale that fits every view and every frame.
        voxel_pixels: The pixels of .png along the edge of a voxel. Use a number from 0.001 to
            1024. Default: as many as fit.
        blocks: The blocks of classes or colours in .schem, as in swept=stone,FF0000=red_wool.
            Default: concrete.
        filaments: The most filaments in which a painted .3mf is printed. Use a whole number
            from 1 to 16. Default: 4.
        slicer: The slicer for which .3mf is painted; orca is for Bambu Studio too. Use one of
            prusa, orca. Default: prusa.
        threads: The number of worker threads. Use a whole number from 1 to 1024. Default: one
            for each core.
    """

def inspect(
    file: _Model | None = None,
    *,
    voxel_size: float | str | None = None,
    read_columns: _Parts | None = None,
    threshold: float | None = None,
    read_axes: Literal["xyz", "zyx"] | None = None,
    read_array: str | float | None = None,
    read_palette: _Path | Iterable[Any] | Mapping[Any, Any] | None = None,
    read_origin: _Parts | None = None,
    read_spacing: _Parts | None = None,
    object: str | Iterable[str] | None = None,
    frame: int | None = None,
    merge: bool = False,
    resolution: int | None = None,
    fill: Literal["solid", "surface", "below"] | None = None,
    read_up: Literal["y", "z"] | None = None,
) -> dict[str, Any]:
    """Report the size, colours and parts of a voxel file or a mesh, and what a mesh holds.

    Args:
        file: The file to read: .vox, .ply, .raw, .nhdr, .xyz, .csv, .tsv, .txt, .asc, .pts,
            .xyzrgb, .stl, .3mf, .glb, .gltf, .nrrd, .npy, .npz, .obj.
        voxel_size: The edge of a voxel. Use a number of millimetres above 0, or one with a
            unit, such as 2.5, 2cm or 1/4in. Default: from the file.
        read_columns: What each column of a table holds: x, y, z, r, g, b, hex, class, or - to
            pass over it.
        threshold: The least value of a voxel in a scan or a map of probabilities. Use a number.
            Default: all but 0.
        read_axes: The order of the axes of a NumPy array. Use one of xyz, zyx. Default: zyx for
            a grid, xyz for points.
        read_array: Which array of a .npz to read. Default: the largest.
        read_palette: The colours of the values 1, 2, 3 and so on in a NumPy grid. Default:
            classes, or MagicaVoxel's colours.
        read_origin: Where the first cell of a NumPy grid stands, in cells. Default: 0,0,0.
        read_spacing: The edges of a cell of a NumPy grid along x, y and z. Default: cubes.
        object: Keep the objects or groups of this name, in which * and ? are wildcards.
            Default: all.
        frame: Take one frame of an animation, counted from 0. Use a whole number from 0 to
            4294967295. Default: all, or the first where only one fits.
        merge: Make one object of all that show.
        resolution: The voxels along the longest side of a mesh or a cloud of points, in place
            of `voxel_size`. Use a whole number from 1 to 32768. Default: 256.
        fill: Whether a mesh becomes a solid, only its sealed surface, or that and all beneath
            it. Use one of solid, surface, below. Default: solid.
        read_up: The axis that is up in a mesh file. Use one of y, z. Default: y for glTF and
            OBJ, else z.
    """

def from_array(
    array: ArrayLike | None = None,
    *,
    voxel_size: _Parts | None = None,
    read_columns: _Parts | None = None,
    threshold: float | None = None,
    read_axes: Literal["xyz", "zyx"] | None = None,
    read_array: str | float | None = None,
    read_spacing: _Parts | None = None,
    object: str | Iterable[str] | None = None,
    frame: int | None = None,
    merge: bool = False,
    resolution: int | None = None,
    fill: Literal["solid", "surface", "below"] | None = None,
    read_up: Literal["y", "z"] | None = None,
    fix: _Parts | None = None,
    cutaway: bool = False,
    layers: _Parts | None = None,
    color: _Parts | None = None,
    name: str | float | None = None,
    crop: _Parts | None = None,
    scale: _Parts | None = None,
    mirror: Literal["x", "y", "z"] | None = None,
    rotate: _Parts | None = None,
    move: _Parts | None = None,
    add: _Model | list[Any] | None = None,
    intersect: _Model | list[Any] | None = None,
    subtract: _Model | list[Any] | None = None,
    height: float | str | None = None,
    fill_cavities: bool = False,
    thicken: float | str | None = None,
    hollow: float | str | None = None,
    palette: _Path | Iterable[Any] | Mapping[Any, Any] | None = None,
    max_colors: int | None = None,
    output: _Path | Iterable[_Path] | None = None,
    format: Literal[
        "vox", "ply", "raw", "xyz", "stl", "3mf", "glb", "png", "nrrd", "npy", "schem", "svg", "obj"
    ]
    | None = None,
    up: Literal["z", "y"] | None = None,
    ascii: bool = False,
    mesh: bool = False,
    columns: Literal["xyzrgb", "xyz", "xyzc"] | None = None,
    tile_size: int | None = None,
    vox_version: Literal[150, 200] | None = None,
    texture: Literal["none", "palette", "baked"] | None = None,
    pivot: Literal["origin", "base", "centre"] | None = None,
    fps: float | None = None,
    view: _Parts | None = None,
    image_size: _Parts | None = None,
    background: str | float | None = None,
    no_legend: bool = False,
    fixed_scale: bool = False,
    voxel_pixels: float | None = None,
    blocks: _Path | Iterable[Any] | Mapping[Any, Any] | None = None,
    filaments: int | None = None,
    slicer: Literal["prusa", "orca"] | None = None,
    threads: int | None = None,
    origin: _Parts | None = None,
) -> Result:
    """Take the voxels of a NumPy array, indexed [z, y, x], where 0 is empty.

    Args:
        array: What a .npy file may hold.
        voxel_size: The edge of a voxel, or the edges of a cell along x, y and z. Use a number
            of millimetres above 0, or one with a unit, such as 2.5, 2cm or 1/4in. Default: from
            the file.
        read_columns: What each column of a table holds: x, y, z, r, g, b, hex, class, or - to
            pass over it.
        threshold: The least value of a voxel in a scan or a map of probabilities. Use a number.
            Default: all but 0.
        read_axes: The order of the axes of a NumPy array. Use one of xyz, zyx. Default: zyx for
            a grid, xyz for points.
        read_array: Which array of a .npz to read. Default: the largest.
        read_spacing: The edges of a cell of a NumPy grid along x, y and z. Default: cubes.
        object: Keep the objects or groups of this name, in which * and ? are wildcards.
            Default: all.
        frame: Take one frame of an animation, counted from 0. Use a whole number from 0 to
            4294967295. Default: all, or the first where only one fits.
        merge: Make one object of all that show.
        resolution: The voxels along the longest side of a mesh or a cloud of points, in place
            of `voxel_size`. Use a whole number from 1 to 32768. Default: 256.
        fill: Whether a mesh becomes a solid, only its sealed surface, or that and all beneath
            it. Use one of solid, surface, below. Default: solid.
        read_up: The axis that is up in a mesh file. Use one of y, z. Default: y for glTF and
            OBJ, else z.
        fix: With none, leave open the holes that turning or scaling makes. Default: all.
        cutaway: Remove the quarter x > 0, y < 0, to show the inside.
        layers: Keep these z layers, both ends included.
        color: Give every voxel this colour. Default: its own.
        name: Name its object, or a group of its objects, apart from what is added.
        crop: Keep this box of voxels, both ends included.
        scale: Resample the voxels; a whole number repeats them exactly.
        mirror: Reverse this axis within the model's box. Use one of x, y, z.
        rotate: Turn by degrees about x, then y, then z, around the middle of the model's box.
        move: Move by whole voxels.
        add: Add a file or a shape's command, with options of its own, as another object.
        intersect: Keep only the voxels that such a source has too.
        subtract: Remove the voxels of such a source.
        height: The real height; it sets the size of a voxel, or with `voxel_size` scales the
            model. Use a number of millimetres above 0, or one with a unit, such as 2.5, 2cm or
            1/4in.
        fill_cavities: Fill the empty cells that are sealed off from the outside.
        thicken: Add the cells within this distance of a voxel. Use a number of millimetres
            above 0, or one with a unit, such as 2.5, 2cm or 1/4in.
        hollow: Keep the voxels within this distance of an empty cell. Use a number of
            millimetres above 0, or one with a unit, such as 2.5, 2cm or 1/4in.
        palette: The colours of the values 1, 2, 3 and so on in a NumPy grid. Default: classes,
            or MagicaVoxel's colours.
        max_colors: Reduce the colours to this many. Use a whole number from 1 to 1024.
        output: Write this file, in the format of its extension; - is standard output, and
            {file}, {object} or {frame} gives each its own.
        format: The format of standard output, or of a path without a known extension. Use one
            of vox, ply, raw, xyz, stl, 3mf, glb, png, nrrd, npy, schem, svg, obj.
        up: The axis of revolution in .ply, .raw, .nrrd, .npy and .xyz. Use one of z, y.
            Default: z.
        ascii: Write .ply as text.
        mesh: Write .ply as a coloured mesh, not as points.
        columns: The columns of .xyz; c is the class. Use one of xyzrgb, xyz, xyzc. Default:
            xyzrgb.
        tile_size: The largest edge of a model in .vox. Use a whole number from 1 to 256.
            Default: 256.
        vox_version: The version number in .vox; a few importers accept only one of them. Use
            one of 150, 200. Default: 150.
        texture: Colour .glb and .obj by vertex, by a picture of the palette, or by an atlas.
            Use one of none, palette, baked. Default: none.
        pivot: The origin of a mesh: its own, the middle of its underside, or its middle. Use
            one of origin, base, centre. Default: origin.
        fps: The frames in a second of an animation in .glb. Use a number from 0.01 to 1000.
            Default: 24.
        view: Where .png looks from, in degrees: around from -y towards +x, and above the
            horizon. Default: 36,27.
        image_size: The size of .png: N or WIDTHxHEIGHT. Default: 1024.
        background: What .png shows around the model: a colour, or transparent. Default: FFFFFF.
        no_legend: Leave the legend out of .png.
        fixed_scale: Give .png one scale that fits every view and every frame.
        voxel_pixels: The pixels of .png along the edge of a voxel. Use a number from 0.001 to
            1024. Default: as many as fit.
        blocks: The blocks of classes or colours in .schem, as in swept=stone,FF0000=red_wool.
            Default: concrete.
        filaments: The most filaments in which a painted .3mf is printed. Use a whole number
            from 1 to 16. Default: 4.
        slicer: The slicer for which .3mf is painted; orca is for Bambu Studio too. Use one of
            prusa, orca. Default: prusa.
        threads: The number of worker threads. Use a whole number from 1 to 1024. Default: one
            for each core.
        origin: Where the first cell of a NumPy grid stands, in cells. Default: 0,0,0.
    """
