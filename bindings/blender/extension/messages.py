"""voxlathe's errors and warnings, with the panel's labels and the scene's units."""

import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from bpy.types import Operator, Scene

import voxlathe
from voxlathe import Piece

from .units import length_text

_LENGTH_OPTIONS = {
    option.name
    for command in voxlathe.COMMANDS.values()
    for option in command.options.values()
    if option.unit == "millimetres"
}


def label(name: str) -> str:
    """The title of an option, a choice or a command."""
    return name.replace("_", " ").title()


def worded(pieces: Iterable[Piece], scene: Scene | None = None) -> str:
    """The text of a message. Without a scene, its lengths stay in millimetres."""
    return "".join(_worded(piece, scene) for piece in pieces)


def _worded(piece: Piece, scene: Scene | None) -> str:
    match piece:
        case Piece(kind="option", option=str(name)):
            return label(name)
        case Piece(kind="length", amount=float(millimetres)) if scene:
            return length_text(millimetres, scene)
        case Piece(kind="suggestion", option=str(name), value=str(value)):
            if scene and name in _LENGTH_OPTIONS:
                return f"{label(name)} {length_text(float(value), scene)}"
            return f"{label(name)} {value}"
    return piece.text


class Refusal(ValueError):
    """An error of the extension's own that names an option."""

    def __init__(self, *pieces: Piece) -> None:
        super().__init__(worded(pieces))
        self.pieces = pieces


@dataclass
class Outcome:
    """What a piece of work had to say."""

    error: str = ""
    """Empty if it succeeded."""
    warnings: list[str] = field(default_factory=list)
    suggestions: list[Piece] = field(default_factory=list)
    """The values that the error and the warnings suggest."""

    def report(self, operator: Operator) -> set[str]:
        """Show it as the operator's reports, and give the operator's result."""
        for warning in self.warnings:
            operator.report({"WARNING"}, warning)
        if self.error:
            operator.report({"ERROR"}, self.error)
            return {"CANCELLED"}
        return {"FINISHED"}


@contextmanager
def collected(scene: Scene) -> Iterator[Outcome]:
    """Catch the errors and the warnings of the work inside."""
    outcome = Outcome()
    failure: tuple[Piece, ...] = ()
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", voxlathe.VoxlatheWarning)
        try:
            yield outcome
        except (ValueError, OSError, MemoryError) as error:
            failure = voxlathe.pieces_of(error)
    ours = [it.message for it in caught if isinstance(it.message, voxlathe.VoxlatheWarning)]
    cautions = list(dict.fromkeys(map(voxlathe.pieces_of, ours)))
    outcome.error = worded(failure, scene)
    outcome.warnings = [worded(caution, scene) for caution in cautions]
    pieces = dict.fromkeys(piece for message in [failure, *cautions] for piece in message)
    outcome.suggestions = [piece for piece in pieces if piece.kind == "suggestion"]


@contextmanager
def without_warnings_about(option: str) -> Iterator[None]:
    """Drop the warnings of the work inside that name an option."""
    with warnings.catch_warnings(record=True) as caught:
        yield
    for warning in caught:
        message = warning.message
        if not any(piece.option == option for piece in getattr(message, "pieces", ())):
            warnings.warn(message, stacklevel=1)
