"""Scenes for the Blender extension, which ships with this very version. Nothing here is public."""

from collections.abc import Sequence
from typing import NamedTuple

from . import voxlathe as native
from ._messages import warn
from ._result import Result
from ._values import output_path


class Piece(NamedTuple):
    """Voxels that become one object of a file."""

    name: str
    result: Result
    model: int | None
    """The number of a mesh in the result's .glb, or None for all that the result shows."""
    is_as_placed: bool
    """Whether that mesh lies as it does in the scene, because no node of the .glb turns it."""
    turn: Sequence[Sequence[int]]
    """The rows of a matrix that takes the grid to itself."""
    middle: Sequence[float]
    """Of the box around its voxels. The voxel (0, 0, 0) reaches from there to (1, 1, 1)."""

    @property
    def made(self) -> native.Made:
        """The result, as the native module takes it."""
        return self.result._made


def has_parts(result: Result) -> bool:
    """Whether it shows several objects, frames or materials, which one coloured mesh would lose."""
    return native._has_parts(result._made)


def knows_voxel_size(result: Result) -> bool:
    """Whether its voxel size was given or recorded, and not assumed."""
    return native._knows_voxel_size(result._made)


def save(pieces: list[Piece], voxel_size: float, path: str) -> int:
    """Write a file in which a later piece covers an earlier, and give the number of its voxels."""
    total, messages = native._save_pieces(pieces, voxel_size, output_path(path))
    warn(messages)
    return total
