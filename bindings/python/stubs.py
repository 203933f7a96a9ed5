"""Prints voxlathe/_commands.pyi from the table of options of the installed package."""

import textwrap

from voxlathe import Option
from voxlathe._calls import Function, functions

HEAD = '''\
"""The functions of the table of options. scripts/check-python --write makes this file."""

from collections.abc import Iterable, Mapping
from os import PathLike
from typing import Any, Literal, Protocol, TypeAlias

from numpy.typing import ArrayLike

from ._arrays import Mesh
from ._result import Result

class _HasFaces(Protocol):
    @property
    def vertices(self) -> Any: ...
    @property
    def faces(self) -> Any: ...

class _HasGeometry(Protocol):
    @property
    def geometry(self) -> Any: ...
    @property
    def graph(self) -> Any: ...

_Path: TypeAlias = str | PathLike[str]
_Mesh: TypeAlias = (
    Mesh
    | _HasFaces
    | _HasGeometry
    | tuple[ArrayLike, ArrayLike]
    | tuple[ArrayLike, ArrayLike, ArrayLike]
)
_Model: TypeAlias = _Path | _Mesh | Result
_Parts: TypeAlias = str | float | Iterable[Any]
'''
INPUTS = {"profile": "_Path | bytes | ArrayLike | _Mesh | Result", "model": "_Model"}
INPUTS["array"] = "ArrayLike"


def annotation(option: Option) -> str:
    """The types that the option takes, other than None."""
    if option.kind == "input":
        return INPUTS.get(option.holds or "", "_Path | bytes")
    if option.kind == "output":
        return "_Path | Iterable[_Path]" if option.repeats else "_Path"
    if option.form == "source":
        return "_Model | list[Any]"
    if option.kind != "text" and option.form:
        return "_Parts"
    if option.kind == "number":
        return "int" if option.is_whole else "float | str" if option.unit else "float"
    if option.choices:
        values = [name if name.isdigit() else f'"{name}"' for name in option.choices]
        return f"Literal[{', '.join(values)}]"
    if option.form == "words":
        return "str | Iterable[str]" if option.repeats else "str | float"
    if option.repeats:
        return "_Path | Iterable[Any] | Mapping[Any, Any]"
    if option.form == "points":
        return "str | ArrayLike"
    return "_Parts"


def parameter(option: Option) -> str:
    """One line of a signature."""
    if option.kind == "switch":
        return f"{option.name}: bool = False,"
    return f"{option.name}: {annotation(option)} | None = None,"


def definition(function: Function) -> str:
    """The stub of one function."""
    first, *others = map(parameter, function.options)
    docstring = function.docstring().replace("\\", "\\\\")
    parameters = textwrap.indent("\n".join([first, "*,", *others]), " " * 4)
    body = textwrap.indent(f'"""{docstring}\n"""', " " * 4)
    return f"def {function.name}(\n{parameters}\n) -> {function.returns}:\n{body}\n"


def main() -> None:
    """Print the stubs, for Ruff to format."""
    names = ", ".join(f'"{function.name}"' for function in functions())
    print(HEAD, f"__all__ = [{names}]\n", *map(definition, functions()), sep="\n")


if __name__ == "__main__":
    main()
