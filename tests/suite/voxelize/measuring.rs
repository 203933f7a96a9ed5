//! What `inspect` measures on the triangles of a mesh.
