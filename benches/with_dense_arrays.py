"""Does a step on a dense array, and prints the seconds: with_dense_arrays.py STEP FILE RESULT.

The array is in memory before the clock starts. It fails unless voxlathe's RESULT agrees.
"""

import os
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise

import edt
import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

Grid = NDArray[np.uint8]

CORES = os.cpu_count() or 1
WALL = 10
DEGREES = 30


def hollow(voxels: Grid) -> Grid:
    squares = edt.edtsq(voxels, black_border=True, parallel=CORES)
    return np.where(squares <= WALL**2, voxels, 0)


def rotate(voxels: Grid) -> Grid:
    """SciPy has no threads of its own, but a turn about x can be shared out along x."""
    ends = np.linspace(0, voxels.shape[2], CORES + 1).astype(int)
    slabs = [voxels[:, :, start:end] for start, end in pairwise(ends)]

    def turn(slab: Grid) -> Grid:
        # Order 0 takes the nearest voxel, and is the quickest.
        turned: Grid = ndimage.rotate(slab, -DEGREES, axes=(0, 1), order=0, mode="grid-constant")
        return turned

    with ThreadPoolExecutor(CORES) as pool:
        return np.concatenate(list(pool.map(turn, slabs)), axis=2)


def main(step: str, path: str, result: str) -> None:
    voxels = np.load(path)
    start = time.perf_counter()
    theirs = hollow(voxels) if step == "hollow" else rotate(voxels)
    seconds = time.perf_counter() - start

    ours = np.load(result)
    if step == "hollow" and not np.array_equal(ours, theirs):
        sys.exit("edt leaves other voxels than voxlathe")
    if abs(np.count_nonzero(ours) / np.count_nonzero(theirs) - 1) > 0.001:
        sys.exit("SciPy has another number of voxels than voxlathe")
    print(seconds)


if __name__ == "__main__":
    main(*sys.argv[1:])
