"""voxlathe's errors and warnings, with options named as the panel names them."""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from bpy.types import Operator

import voxlathe

_OPTION_NAMES = {name for command in voxlathe.COMMANDS.values() for name in command.options}


def label(name: str) -> str:
    """The title of an option, a choice or a command."""
    return name.replace("_", " ").title()


def _labelled(message: object) -> str:
    def replace(quoted: re.Match[str]) -> str:
        return label(quoted[1]) if quoted[1] in _OPTION_NAMES else quoted[0]

    return re.sub(r"`(\w+)`", replace, str(message))


@dataclass
class Outcome:
    """What a piece of work had to say."""

    error: str = ""
    """Empty if it succeeded."""
    warnings: list[str] = field(default_factory=list)

    def report(self, operator: Operator) -> set[str]:
        """Show it as the operator's reports, and give the operator's result."""
        for warning in self.warnings:
            operator.report({"WARNING"}, warning)
        if self.error:
            operator.report({"ERROR"}, self.error)
            return {"CANCELLED"}
        return {"FINISHED"}


@contextmanager
def collected() -> Iterator[Outcome]:
    """Catch the errors and the warnings of the work inside."""
    outcome = Outcome()
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", voxlathe.VoxlatheWarning)
        try:
            yield outcome
        except (ValueError, OSError, MemoryError) as error:
            outcome.error = _labelled(error)
    ours = [it.message for it in caught if it.category is voxlathe.VoxlatheWarning]
    outcome.warnings = list(dict.fromkeys(map(_labelled, ours)))
