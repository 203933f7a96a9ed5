"""Times `ball(radius=400).array()` beside `numpy.ones`, for docs/performance.md."""

import resource
import statistics
import time
from collections.abc import Callable

import numpy as np

import voxlathe

RADIUS = 400
TURNS = 15
SHAPE = (2 * RADIUS + 1,) * 3


def seconds(work: Callable[[], object]) -> float:
    """How long the work takes, without freeing its result."""
    start = time.perf_counter()
    result = work()
    elapsed = time.perf_counter() - start
    del result
    return elapsed


def peak_bytes() -> int:
    """The most memory that this process has held."""
    return 1024 * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def main() -> None:
    """Let the two take turns."""
    before = peak_bytes()
    ours, numpys = [], []
    for _ in range(TURNS):
        ours.append(seconds(lambda: voxlathe.ball(radius=RADIUS).array()))
        numpys.append(seconds(lambda: np.ones(SHAPE, np.uint8)))
    our_time, numpy_time = statistics.median(ours), statistics.median(numpys)
    copies = (peak_bytes() - before) / np.prod(SHAPE)
    print("| Python | voxlathe | `numpy.ones` | Ratio (target) | Peak memory, in arrays |")
    print("|---|--:|--:|--:|--:|")
    print(
        f"| `ball(radius={RADIUS}).array()` | {our_time:.3f} s | {numpy_time:.3f} s "
        f"| **{our_time / numpy_time:.2f}×** (1.5) | {copies:.2f} |"
    )


if __name__ == "__main__":
    main()
