"""Errors and warnings as pieces, for a program that shows them in its own words and units."""

import json
import sys
import warnings
from collections.abc import Container, Iterable
from dataclasses import dataclass
from typing import Any, TypeVar

_Error = TypeVar("_Error", bound=BaseException)


@dataclass(frozen=True)
class Piece:
    """One part of a message."""

    kind: str
    """One of "prose", "option", "length", "volume", "path", "quoted" and "suggestion"."""
    text: str
    """How the message shows it. This serves for a kind that a program does not know."""
    option: str | None = None
    """The keyword that an option names, or that a suggestion is for."""
    value: str | None = None
    """What a suggestion gives that keyword."""
    amount: float | None = None
    """A length in millimetres, or a volume in millilitres."""


Message = tuple[Piece, ...]


class VoxlatheWarning(UserWarning):
    """Something that was assumed or left out, or that may disappoint."""

    pieces: Message = ()


def pieces_of(error: BaseException) -> Message:
    """The pieces of an error or a warning. One that Python itself worded is all prose."""
    return getattr(error, "pieces", ()) or (Piece("prose", str(error)),)


def message_of(rows: Iterable[dict[str, Any]]) -> Message:
    """A message from the JSON of its pieces."""
    return tuple(Piece(**row) for row in rows)


def parse(text: str) -> Message:
    """The same from text. The native module calls it for its errors."""
    return message_of(json.loads(text))


def text_of(message: Message) -> str:
    """The message as one line."""
    return "".join(piece.text for piece in message)


def with_pieces(error_type: type[_Error], message: Message) -> _Error:
    """An error or a warning that says the message and keeps its pieces."""
    error = error_type(text_of(message))
    vars(error)["pieces"] = message
    return error


def warn(messages: str, known: Container[str] = ()) -> None:
    """Issue each message of a JSON list that is not known."""
    for message in map(message_of, json.loads(messages)):
        if text_of(message) not in known:
            issue(message)


def issue(message: Message) -> None:
    """Issue a warning at the line that called this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(with_pieces(VoxlatheWarning, message), stacklevel=level)
