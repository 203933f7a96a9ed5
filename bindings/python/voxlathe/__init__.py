"""Exact voxel spheres, solids and pots.

Each command of the command line is a function here, with its options as keywords:

    >>> import voxlathe
    >>> voxlathe.ball(radius=10).report["total"]
    4873
"""

from . import _commands
from ._arrays import Mesh, Points
from ._commands import *  # noqa: F403
from ._messages import Piece, VoxlatheWarning, pieces_of
from ._result import Result
from ._table import COMMANDS, Command, Option
from .voxlathe import VERSION

__version__ = VERSION
__all__ = ["COMMANDS", "Command", "Mesh", "Option", "Piece", "Points", "Result"]
__all__ += ["VoxlatheWarning", "pieces_of"]
__all__ += _commands.__all__
