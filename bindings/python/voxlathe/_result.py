"""What a command makes."""

import json
import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arrays import Mesh, Points
from ._messages import warn
from ._steps import Steps
from ._table import COMMANDS
from ._values import Given
from .voxlathe import Made

# Every command has these.
_FILE_OPTIONS = {name: it for name, it in COMMANDS["ball"].options.items() if it.is_about_files}
_NOTEBOOK_PIXELS = 480


class Result(Steps):
    """A shape, a pot, a mould or a converted file. Its voxels are listed only when asked for.

    It has a method for each step, and can be given wherever a file can.

    The methods that write take the keywords that are about files, such as `up` and `image_size`,
    in place of those that the command was given.
    """

    report: dict[str, Any]
    """The figures of the command line's `--json`."""

    def __init__(self, made: Made, file_options: Mapping[str, Any]) -> None:
        self._made = made
        self._file_options = file_options
        self.report = json.loads(made.report())

    def save(self, *paths: str | os.PathLike[str], **options: Any) -> list[Path]:
        """Write files in the formats of their extensions, all or none, and list them.

        Where there are several parts, each gets a file: jar.stl and jar-lid.stl.
        """
        if not paths:
            raise TypeError("save() needs the path of a file")
        written, messages = self._made.write(self._given(**options, output=paths))
        warn(messages, known=self.report["warnings"])
        report = json.loads(written)
        self.report["outputs"] += report["outputs"]
        return [Path(output["path"]) for output in report["outputs"]]

    def to_bytes(self, format: str, **options: Any) -> bytes:
        """The contents of a file with this extension, such as "vox"."""
        extension = format.removeprefix(".").lower()
        file, messages = self._made.encode(extension, self._given(**options))
        warn(messages)
        return file.tobytes()

    def array(self, **options: Any) -> NDArray[np.uint8]:
        """A byte for each voxel, indexed [z, y, x], as in .npy. 0 is empty."""
        given = self._given(**options)
        array = np.zeros(self._made.array_shape(given), np.uint8)
        warn(self._made.fill(array, given))
        return array

    @property
    def palette(self) -> NDArray[np.uint8]:
        """Red, green, blue and opacity for each value of `array()`. Row 0 is empty space."""
        colors = self._made.palette()
        palette = np.zeros((len(colors) + 1, 4), np.uint8)
        palette[1:, :3] = colors
        palette[1:, 3] = 255
        return palette

    def colors(self, **options: Any) -> NDArray[np.uint8]:
        """Red, green, blue and opacity for each voxel, indexed [z, y, x]."""
        given = self._given(**options)
        colors = np.zeros((*self._made.array_shape(given), 4), np.uint8)
        self._made.fill_colors(colors, given)
        return colors

    def points(self, **options: Any) -> Points:
        """The centre, the colour and the class of each voxel."""
        return Points(*self._made.points(self._given(**options)))

    def mesh(self, **options: Any) -> Mesh:
        """The smooth surface if one was asked for, or else that of the voxels."""
        return Mesh(*self._made.mesh(self._given(**options)))

    @property
    def parts(self) -> Mapping[str, "Result"]:
        """Each part by its name: a pot and its lid, or the forms and the plaster of a mould."""
        return _Parts(self._made, self._file_options)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        return self.array().astype(dtype or np.uint8, copy=False)

    def __repr__(self) -> str:
        shape, total, size = (self.report[key] for key in ("shape", "total", "size"))
        return f"<voxlathe.Result {shape}: {total:,} voxels in {' x '.join(map(str, size))}>"

    def _repr_png_(self) -> bytes:
        """The picture that Jupyter shows."""
        size = self._file_options.get("image_size") or _NOTEBOOK_PIXELS
        return self.to_bytes("png", image_size=size)

    def _after(self, **steps: Any) -> "Result":
        # The functions of commands import this module.
        from ._calls import make

        return make(COMMANDS["convert"], {"file": self, **self._file_options, **steps})

    def _given(self, **options: Any) -> list[tuple[str, str]]:
        given = Given()
        for name, value in {**self._file_options, **options}.items():
            if name not in _FILE_OPTIONS:
                raise TypeError(f"{name!r} is not about files; give it to the command itself")
            given.add(_FILE_OPTIONS[name], value)
        return given.texts


class _Parts(Mapping[str, Result]):
    """Makes a part only when it is looked up."""

    def __init__(self, made: Made, file_options: Mapping[str, Any]) -> None:
        self._made = made
        self._file_options = file_options

    def __getitem__(self, name: str) -> Result:
        if name not in self:
            raise KeyError(f"there is no part {name!r}; use one of {', '.join(self)}")
        return Result(self._made.part(name), self._file_options)

    def __contains__(self, name: object) -> bool:
        return name in self._made.part_names()

    def __iter__(self) -> Iterator[str]:
        return iter(self._made.part_names())

    def __len__(self) -> int:
        return len(self._made.part_names())

    def __repr__(self) -> str:
        return f"<parts {', '.join(self)}>"
