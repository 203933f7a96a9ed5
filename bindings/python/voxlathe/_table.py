"""The table of options, as the native module has it."""

import json
from dataclasses import dataclass
from typing import Any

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
    """The form of its value, such as "MM" or "A..B"."""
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


def _command(row: dict[str, Any]) -> Command:
    options = {option["name"]: Option(**option) for option in row.pop("options")}
    return Command(**row, options=options)


COMMANDS: dict[str, Command] = {row["name"]: _command(row) for row in json.loads(table())}
"""Every command by its name, for programs that build an interface of their own."""
