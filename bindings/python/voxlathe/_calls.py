"""A function for a command of the table, with its signature and its docstring."""

import inspect
import json
import textwrap
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from . import voxlathe as native
from ._messages import warn
from ._result import Result
from ._table import COMMANDS, Command, Option
from ._values import Given, array_file

_DOCSTRING_WIDTH = 92
# They name the files of one call, and so do not pass on to later calls of `save`.
_OF_ONE_WRITE = ("output", "format")


@dataclass(frozen=True)
class Function:
    """One function of the package."""

    name: str
    summary: str
    options: list[Option]
    """The first needs no keyword."""
    call: Callable[[dict[str, Any]], Any]
    returns: str = "Result"

    def docstring(self) -> str:
        """The summary, and a paragraph for each option."""
        lines = [f"{self.summary}.", "", "Args:"]
        for option in self.options:
            text = f"{option.name}: {option.description}."
            if option.kind in ("number", "choice"):
                text += f" Use {option.expects}."
            if option.default and option.kind != "switch":
                text += f" Default: {option.default}."
            indents: dict[str, Any] = {"initial_indent": " " * 4, "subsequent_indent": " " * 8}
            lines += textwrap.wrap(text, _DOCSTRING_WIDTH, **indents)
        return "\n".join(lines)

    def build(self) -> Callable[..., Any]:
        """The function itself."""
        first, *others = self.options
        either = inspect.Parameter.POSITIONAL_OR_KEYWORD
        parameters = [inspect.Parameter(first.name, either, default=None)]
        for option in others:
            default = False if option.kind == "switch" else None
            keyword = inspect.Parameter.KEYWORD_ONLY
            parameters.append(inspect.Parameter(option.name, keyword, default=default))
        signature = inspect.Signature(parameters)

        def function(*arguments: Any, **keywords: Any) -> Any:
            return self.call(dict(signature.bind(*arguments, **keywords).arguments))

        function.__name__ = function.__qualname__ = self.name
        function.__module__ = "voxlathe"
        function.__doc__ = self.docstring()
        function.__signature__ = signature  # type: ignore[attr-defined]
        return function


def functions() -> list[Function]:
    """One for each command and each alias, and `from_array`."""
    found = []
    for command in COMMANDS.values():
        function = _of_command(command)
        found.append(function)
        if command.alias:
            found.append(replace(function, name=command.alias))
    return [*found, _from_array()]


def _of_command(command: Command) -> Function:
    first = command.required[0]
    options = sorted(command.options.values(), key=lambda option: option.name != first)
    if command.name == "inspect":
        return Function(command.name, command.description, options, _inspect, "dict[str, Any]")
    return Function(command.name, command.description, options, lambda given: make(command, given))


def _from_array() -> Function:
    convert = _of_command(COMMANDS["convert"])
    rows = {option.name: option for option in convert.options}
    array = replace(rows.pop("file"), name="array", holds="array")
    rows["palette"] = replace(rows.pop("read_palette"), name="palette")
    rows["origin"] = replace(rows.pop("read_origin"), name="origin")
    rows["voxel_size"] = replace(
        rows["voxel_size"],
        description="The edge of a voxel, or the edges of a cell along x, y and z",
        form="size",
    )

    def call(keywords: dict[str, Any]) -> Any:
        if keywords.get("array") is None:
            raise TypeError("from_array() needs an array")
        keywords["file"] = array_file(keywords.pop("array"))
        keywords["read_palette"] = keywords.pop("palette", None)
        keywords["read_origin"] = keywords.pop("origin", None)
        if isinstance(keywords.get("voxel_size"), tuple | list | np.ndarray):
            keywords["read_spacing"] = keywords.pop("voxel_size")
        return convert.call(keywords)

    summary = "Take the voxels of a NumPy array, indexed [z, y, x], where 0 is empty"
    array = replace(array, description="What a .npy file may hold")
    return Function("from_array", summary, [array, *rows.values()], call)


def _given(command: Command, keywords: dict[str, Any]) -> Given:
    given = Given()
    for name, value in keywords.items():
        given.add(command.options[name], value)
    for name, value in given.defaults.items():
        if name in command.options and keywords.get(name) is None:
            given.add(command.options[name], value)
    return given


def make(command: Command, keywords: dict[str, Any]) -> Result:
    # A wrong path is found before the work is done.
    given = _given(command, keywords)
    kept = {
        name: value
        for name, value in keywords.items()
        if command.options[name].is_about_files and name not in _OF_ONE_WRITE
    }
    made = native.make(command.name, given.texts, given.files, given.meshes, given.results)
    result = Result(made, kept)
    warn(made.messages())
    if paths := [text for name, text in given.texts if name == "output"]:
        result.save(*paths, format=keywords.get("format"))
    return result


def _inspect(keywords: dict[str, Any]) -> dict[str, Any]:
    given = _given(COMMANDS["inspect"], keywords)
    found, messages = native.inspect(given.texts, given.files, given.meshes, given.results)
    warn(messages)
    report: dict[str, Any] = json.loads(found)
    return report
