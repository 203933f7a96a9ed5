"""Fills an STL with VTK's stencil, and prints the seconds: with_vtk.py FILE RESOLUTION VOXELS.

It fails unless it finds about that many voxels.
"""

import sys
import time

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkImagingStencil import vtkImageStencilToImage, vtkPolyDataToImageStencil
from vtkmodules.vtkIOGeometry import vtkSTLReader


def main(path: str, resolution: int, voxels: int) -> None:
    reader = vtkSTLReader()
    reader.SetFileName(path)
    reader.Update()
    low, high = np.reshape(reader.GetOutput().GetBounds(), (3, 2)).T
    edge = (high - low).max() / resolution
    sides = np.ceil((high - low) / edge - 1e-3).astype(int)

    start = time.perf_counter()
    stencil = vtkPolyDataToImageStencil()
    stencil.SetInputData(reader.GetOutput())
    stencil.SetOutputSpacing(edge, edge, edge)
    stencil.SetOutputOrigin(*((low + high - (sides - 1) * edge) / 2))
    stencil.SetOutputWholeExtent(0, sides[0] - 1, 0, sides[1] - 1, 0, sides[2] - 1)
    stencil.Update()
    seconds = time.perf_counter() - start

    image = vtkImageStencilToImage()
    image.SetInputConnection(stencil.GetOutputPort())
    image.Update()
    found = np.count_nonzero(vtk_to_numpy(image.GetOutput().GetPointData().GetScalars()))
    if abs(found / voxels - 1) > 0.001:
        sys.exit(f"VTK found {found} voxels, and voxlathe {voxels}")
    print(seconds)


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]))
