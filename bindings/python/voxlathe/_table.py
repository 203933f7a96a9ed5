"""The table of options, as the native module has it."""

import json
from dataclasses import dataclass, field
from typing import Any

from ._messages import Message, message_of
from .voxlathe import table

# The headings of the options that are about writing, and not about what is made.
_FILE_HEADINGS = ("Files", "Running")


@dataclass(frozen=True)
class Option:
    """One keyword of a command."""

    name: str
    description: str
    heading: str
    """The title of its group, such as "Decoration"."""
    kind: str
    """One of "switch", "number", "choice", "text", "input" and "output"."""
    placeholder: str
    """What stands for its value in a help text, such as "MM" or "A..B". It is only to be shown."""
    expects: str
    """What can be given, in words."""
    repeats: bool
    default: str | None
    """A value, or words such as "the wall"."""
    needs: list[str]
    """The options of which it needs one to do anything."""
    excludes: list[str]
    """The options that cannot be given with it."""
    unit: str | None = None
    """That of a bare number, such as "millimetres"."""
    is_whole: bool = False
    least: float | None = None
    most: float | None = None
    choices: list[str] | None = None
    holds: str | None = None
    """What an input holds: "profile", "picture", "model" or "font"."""
    extension: str | None = None
    """That of an output, unless it chooses the format."""
    form: str | None = None
    """What a text is: "words", "list", "color", "range", "box", "size", "points", "classes",
    "palette", "stripes", "pairs" or "source". A choice that has one takes such a text too."""
    separator: str | None = None
    """What stands between the parts of a text that has several, such as "x" in a size."""
    rivals: list[str] = field(default_factory=list)
    """The options that an interface takes away when this one is given."""
    description_pieces: Message = ()

    @property
    def is_about_files(self) -> bool:
        """Whether it is about writing, so that `Result.save` takes it too."""
        return self.heading in _FILE_HEADINGS


@dataclass(frozen=True)
class Command:
    """A function of this package."""

    name: str
    alias: str | None
    description: str
    required: list[str]
    """The options of which one must be given. The first needs no keyword."""
    options: dict[str, Option]


def _option(row: dict[str, Any]) -> Option:
    return Option(description_pieces=message_of(row.pop("description_pieces")), **row)


def _command(row: dict[str, Any]) -> Command:
    options = {option["name"]: _option(option) for option in row.pop("options")}
    return Command(**row, options=options)


COMMANDS: dict[str, Command] = {row["name"]: _command(row) for row in json.loads(table())}
"""Every command by its name, for programs that build an interface of their own."""
