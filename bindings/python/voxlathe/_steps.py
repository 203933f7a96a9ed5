"""The steps as methods of a result."""

from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ._result import Result


def _one_or_all(values: tuple[Any, ...]) -> Any:
    """`f(1, 2, 3)` is `f((1, 2, 3))`."""
    return values[0] if len(values) == 1 else values


class Steps(ABC):
    """Each method gives a new result, and leaves this one as it is.

    A source is another result, a path, a mesh, or a text such as "box --size 9 --move 0,0,4".
    """

    def crop(self, *ranges: Any) -> "Result":
        """Keep a range along x, y and z: each a pair with both ends, a `range`, or None for all."""
        return self._after(crop=_one_or_all(ranges))

    def scale(self, *factors: Any, fix: str | None = None) -> "Result":
        """Resample by one factor or three. `fix="none"` leaves the holes open."""
        return self._after(scale=_one_or_all(factors), fix=fix)

    def mirror(self, axis: str) -> "Result":
        """Reverse "x", "y" or "z" within its box."""
        return self._after(mirror=axis)

    def rotate(self, *degrees: Any, fix: str | None = None) -> "Result":
        """Turn about x, then y, then z, around its middle. `fix="none"` leaves the holes open."""
        return self._after(rotate=_one_or_all(degrees), fix=fix)

    def move(self, *voxels: Any) -> "Result":
        """Move by whole voxels along x, y and z."""
        return self._after(move=_one_or_all(voxels))

    def add(self, *sources: Any) -> "Result":
        """Add each source as an object of its own. Where two overlap, the later shows."""
        return self._after(add=list(sources))

    def intersect(self, *sources: Any) -> "Result":
        """Keep the voxels that every source has too."""
        return self._after(intersect=list(sources))

    def subtract(self, *sources: Any) -> "Result":
        """Remove the voxels of the sources."""
        return self._after(subtract=list(sources))

    def height(self, length: float | str) -> "Result":
        """Set the size of a voxel so that it is this high."""
        return self._after(height=length)

    def fill_cavities(self) -> "Result":
        """Fill the empty cells that are sealed off from the outside."""
        return self._after(fill_cavities=True)

    def thicken(self, length: float | str) -> "Result":
        """Add the cells within this distance of a voxel."""
        return self._after(thicken=length)

    def hollow(self, length: float | str) -> "Result":
        """Keep the voxels within this distance of an empty cell."""
        return self._after(hollow=length)

    def recolor(self, palette: Any) -> "Result":
        """Give each voxel the nearest colour of a list or a file, or give classes other colours."""
        return self._after(palette=palette)

    def max_colors(self, most: int) -> "Result":
        """Reduce the colours to this many."""
        return self._after(max_colors=most)

    def name(self, name: str) -> "Result":
        """Name its object, or a group of its objects."""
        return self._after(name=name)

    def __or__(self, source: Any) -> "Result":
        return self.add(source)

    def __and__(self, source: Any) -> "Result":
        return self.intersect(source)

    def __sub__(self, source: Any) -> "Result":
        return self.subtract(source)

    @abstractmethod
    def _after(self, **steps: Any) -> "Result":
        """The result of `convert` on this, with these keywords."""
