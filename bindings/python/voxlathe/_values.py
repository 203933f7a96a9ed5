"""Python's values as the text that options take."""

import errno
import io
import numbers
import os
import sys
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ._arrays import Mesh, as_mesh, checked
from ._messages import Piece, with_pieces
from ._table import COMMANDS, Option
from .voxlathe import Made

# What messages call a model that is in memory. A source of a step has a number too.
_MESH_NAME = "mesh.ply"
# The same for a scene or a textured mesh of trimesh.
_SCENE_NAME = "mesh.glb"
_RESULT_NAME = "result.vox"


@dataclass
class Given:
    """The options of one call, as the native module takes them."""

    texts: list[tuple[str, str]] = field(default_factory=list)
    files: dict[str, bytes] = field(default_factory=dict)
    """The inputs that are in memory, by the names that `texts` has for them."""
    meshes: dict[str, Mesh] = field(default_factory=dict)
    """The same for those that are arrays."""
    results: dict[str, Made] = field(default_factory=dict)
    """The same for the results of earlier calls."""
    defaults: dict[str, str] = field(default_factory=dict)
    """What the inputs ask of other options, unless those are given."""

    def add(self, option: Option, value: Any) -> None:
        """Add one keyword. None leaves it out."""
        if value is None:
            return
        try:
            for item in _items(option, value):
                self._add_item(option, item)
        except (TypeError, ValueError) as error:
            shown = repr(value) if len(repr(value)) < 60 else f"this {type(value).__name__}"
            keyword = Piece("option", f"`{option.name}`", option.name)
            cause = Piece("prose", f" cannot be {shown}; {error}")
            raise with_pieces(ValueError, (keyword, cause)) from None

    def _add_item(self, option: Option, item: Any) -> None:
        if option.kind == "output":
            self.texts.append((option.name, output_path(item)))
        elif option.form == "source":
            self._add_source(option, item)
        elif option.kind != "input":
            self.texts.append((option.name, _text(option, item)))
        elif isinstance(item, str | os.PathLike):
            self.texts.append((option.name, _input_path(item)))
        elif isinstance(made := getattr(item, "_made", None), Made):
            self.texts.append((option.name, _RESULT_NAME))
            self.results[_RESULT_NAME] = made
        elif isinstance(item, InMemory):
            self._carry(option, item)
        elif option.holds in ("picture", "font") or isinstance(item, bytes):
            self._carry(option, _file_contents(option, item))
        elif _is_of_trimesh(item):
            self._add_trimesh(option, item)
        elif (mesh := as_mesh(item)) is not None:
            self._add_mesh(option, mesh)
        elif option.holds == "profile":
            self.texts.append(("points", _points(item)))
        else:
            raise TypeError("give a path, a result, or a mesh as (vertices, triangles)")

    def _add_source(self, option: Option, item: Any) -> None:
        """A text is a source as on the command line. Anything else is what `convert` takes."""
        if isinstance(item, str):
            self.texts.append((option.name, item))
            return
        own = Given()
        own._add_item(COMMANDS["convert"].options["file"], item)
        path = own.texts[0][1]
        if own.files or own.meshes or own.results:
            path = f"{len(self.texts)}/{path}"
        self.files.update((path, it) for it in own.files.values())
        self.meshes.update((path, it) for it in own.meshes.values())
        self.results.update((path, it) for it in own.results.values())
        flags = [f"--{name}={value}" for name, value in own.defaults.items()]
        quoted = "'" + path.replace("'", "''") + "'"
        self.texts.append((option.name, " ".join(["convert", quoted, *flags])))

    def _add_mesh(self, option: Option, mesh: Mesh) -> None:
        self.texts.append((option.name, _MESH_NAME))
        self.meshes[_MESH_NAME] = checked(mesh)

    def _add_trimesh(self, option: Option, item: Any) -> None:
        from ._trimesh import as_input

        model = as_input(item)
        if isinstance(model, Mesh):
            self._add_mesh(option, model)
        else:
            self._carry(option, InMemory(_SCENE_NAME, model))
            # As in arrays, and unlike in other glTF files.
            self.defaults["read_up"] = "z"

    def _carry(self, option: Option, file: "InMemory") -> None:
        self.texts.append((option.name, file.name))
        self.files[file.name] = file.contents


@dataclass(frozen=True)
class InMemory:
    """The contents of an input, with a name whose extension tells their format."""

    name: str
    contents: bytes


def array_file(array: Any) -> InMemory:
    """An array as a .npy file."""
    file = io.BytesIO()
    np.save(file, np.asarray(array), allow_pickle=False)
    return InMemory("array.npy", file.getvalue())


def _is_of_trimesh(item: Any) -> bool:
    # A program that has such an object has imported trimesh already.
    trimesh = sys.modules.get("trimesh")
    return trimesh is not None and isinstance(item, trimesh.Trimesh | trimesh.Scene)


def _file_contents(option: Option, item: Any) -> InMemory:
    if option.holds == "model":
        raise TypeError("give a path, since its extension tells the format")
    if not isinstance(item, bytes):
        raise TypeError("give a path, or the bytes of the file")
    return InMemory(option.name, item)


def _path(path: Any) -> str:
    # Only on a command line is "-" standard input or output.
    text = os.fsdecode(path)
    return os.path.join(os.curdir, text) if text == "-" else text


def _input_path(path: Any) -> str:
    """The path, or the error that `open` would raise."""
    os.stat(path)
    return _path(path)


def output_path(path: Any) -> str:
    """The path, or the error that `open` would raise."""
    text = _path(path)
    if os.path.isdir(text):
        raise IsADirectoryError(errno.EISDIR, "it is a folder; give a file name", text)
    if not os.path.isdir(os.path.dirname(text) or os.curdir):
        raise FileNotFoundError(errno.ENOENT, "its folder does not exist; create it first", text)
    return text


def _items(option: Option, value: Any) -> Iterable[Any]:
    """The values of an option that may repeat, or else the one value."""
    if not option.repeats or isinstance(value, str | bytes | os.PathLike):
        return [value]
    if option.form == "source":
        return value if isinstance(value, list) else [value]
    if isinstance(value, Mapping):
        return [f"{_joined(key, '..')}={_color_or_text(item)}" for key, item in value.items()]
    if option.form in ("palette", "list") and isinstance(value, Iterable):
        return [_color_or_text(color) for color in _opaque(value)]
    return list(value) if isinstance(value, Iterable) else [value]


def _opaque(colors: Iterable[Any]) -> Iterable[Any]:
    """The colours without their opacity, and without those that have none."""
    for color in colors:
        if isinstance(color, str) or len(color) != 4:
            yield color
        elif color[3] > 0:
            yield color[:3]


def _text(option: Option, value: Any) -> str:
    if option.kind == "switch":
        if value not in (True, False):
            raise TypeError("use True or False")
        return "true" if value else "false"
    if isinstance(value, str):
        return value
    if option.form == "palette" and isinstance(value, os.PathLike):
        return _input_path(value)
    if option.form == "points":
        return _points(value)
    if option.form == "color":
        return _color_or_text(value)
    if isinstance(value, range) and value.step == 1:
        return _part(value)
    if option.kind in ("number", "choice") and isinstance(value, Iterable):
        raise TypeError(f"use {option.expects}")
    return _joined(value, option.separator or ",")


def _joined(value: Any, between: str) -> str:
    if isinstance(value, str) or not isinstance(value, Iterable):
        return _scalar(value)
    return between.join(map(_part, value))


def _part(value: Any) -> str:
    """One part of a text, which may be a range of its own."""
    if isinstance(value, range | slice) and value.step in (1, None):
        return _joined([value.start, None if value.stop is None else value.stop - 1], "..")
    return "" if value is None else _joined(value, "..")


def _scalar(value: Any) -> str:
    if isinstance(value, str | bool):
        return str(value)
    if isinstance(value, numbers.Integral):
        return str(int(value))
    if isinstance(value, numbers.Real):
        return repr(float(value)).removesuffix(".0")
    raise TypeError("use a number or a text")


def _color_or_text(value: Any) -> str:
    if isinstance(value, str):
        return value
    channels = list(value)
    is_byte = [isinstance(part, numbers.Integral) and 0 <= int(part) < 256 for part in channels]
    if is_byte != [True] * 3:
        raise ValueError('give a colour as "RRGGBB", or as three whole numbers from 0 to 255')
    return bytes(int(part) for part in channels).hex()


def _points(value: Any) -> str:
    points = np.asarray(value, dtype=np.float64)
    if points.ndim != 2 or points.shape[1] != 2:
        raise ValueError("give pairs of radius and height, as an array of the shape (n, 2)")
    return " ".join(_joined(point, ",") for point in points.tolist())
