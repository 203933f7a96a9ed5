// Finds the arrays in a .glb that voxlathe wrote. WebGL takes them as they are.

/** The lengths in bytes of the file's head, and of a chunk's. */
const FILE_HEAD = 12;
const CHUNK_HEAD = 8;
/** @type {Record<string, number>} */
const COMPONENTS = { SCALAR: 1, VEC3: 3, VEC4: 4 };

/**
 * @typedef {object} Accessor
 * @property {Uint8Array} bytes
 * @property {number} count
 * @property {number} components
 * @property {number} type A type of WebGL, which glTF numbers alike.
 * @property {boolean} normalized
 * @property {number} stride
 * @property {number} offset
 */

/** @typedef {{ attributes: Record<string, Accessor | undefined>, indices: Accessor }} Primitive */

/**
 * The triangles of its one mesh, in a primitive for each material.
 * @param {Uint8Array} file
 * @returns {Primitive[]}
 */
export function readGlb(file) {
  const jsonLength = new DataView(file.buffer, file.byteOffset).getUint32(FILE_HEAD, true);
  const jsonEnd = FILE_HEAD + CHUNK_HEAD + jsonLength;
  const gltf = JSON.parse(new TextDecoder().decode(file.subarray(jsonEnd - jsonLength, jsonEnd)));
  if (!gltf.meshes) return [];
  const binary = file.subarray(jsonEnd + CHUNK_HEAD);
  /** @type {Uint8Array[]} */
  const views = gltf.bufferViews.map(({ byteOffset = 0, byteLength = 0 }) =>
    binary.subarray(byteOffset, byteOffset + byteLength),
  );
  /** @type {(index: number) => Accessor} */
  const accessor = (index) => {
    const { bufferView, count, type, componentType, normalized, byteOffset } =
      gltf.accessors[index];
    return {
      bytes: views[bufferView],
      count,
      components: COMPONENTS[type],
      type: componentType,
      normalized: normalized ?? false,
      stride: gltf.bufferViews[bufferView].byteStride ?? 0,
      offset: byteOffset ?? 0,
    };
  };
  /** @type {{ attributes: Record<string, number>, indices: number }[]} */
  const primitives = gltf.meshes[0].primitives;
  return primitives.map(({ attributes, indices }) => {
    const named = Object.entries(attributes).map(([name, index]) => [name, accessor(index)]);
    return { attributes: Object.fromEntries(named), indices: accessor(indices) };
  });
}
