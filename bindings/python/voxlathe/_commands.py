"""The functions, made from the table of options. _commands.pyi has their types."""

from ._calls import functions

_BUILT = {function.name: function.build() for function in functions()}
globals().update(_BUILT)
__all__ = list(_BUILT)
