// Draws meshes with WebGL.

import { readGlb } from "./glb.js";
import { HOLE_COLOR, MODEL, OVERHANG_COLOR, SHADOW } from "./shaders.js";
/** @import { Accessor, Primitive } from "./glb.js" */
/** @import { Camera, Model } from "./types.js" */

/** @typedef {{ glbs: Uint8Array, model: Model }} Scene */

/**
 * @typedef {object} Mesh
 * @property {WebGLVertexArrayObject} array
 * @property {WebGLBuffer[]} buffers
 * @property {Accessor} indices
 * @property {boolean} isHoles
 */

/** The attributes of glTF, in the order of their places in the shader. */
const ATTRIBUTES = ["POSITION", "NORMAL", "COLOR_0"];
/** The share of the canvas that the model takes before it is zoomed. */
const FILL = 0.8;
/** The width of the shadow, against that of the model. */
const SHADOW_WIDTH = 1.45;
/** No normal points down this far, so nothing is shaded. */
const NO_OVERHANG = 2;
const RADIANS = Math.PI / 180;

export class Renderer {
  #canvas;
  #gl;
  /** @type {{ model: WebGLProgram, shadow: WebGLProgram } | undefined} */
  #programs;
  /** @type {Scene | undefined} */
  #scene;
  /** @type {Mesh[]} */
  #meshes = [];
  #isLoaded = false;
  #isScheduled = false;
  /** @type {Camera | undefined} */
  #camera;
  /** @type {number | undefined} */
  #overhang;

  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.#canvas = canvas;
    this.#gl = canvas.getContext("webgl2");
    new ResizeObserver(() => this.#schedule()).observe(canvas);
    // A tablet takes the context away while the page is in the background.
    canvas.addEventListener("webglcontextlost", (event) => event.preventDefault());
    canvas.addEventListener("webglcontextrestored", () => {
      this.#programs = undefined;
      this.#meshes = [];
      this.#isLoaded = false;
      this.#schedule();
    });
  }

  get works() {
    return this.#gl !== null;
  }

  /** @param {Scene} scene */
  load(scene) {
    this.#scene = scene;
    this.#isLoaded = false;
    this.#schedule();
  }

  /**
   * @param {Camera} camera
   * @param {number | undefined} overhang The angle past which undersides are shaded.
   */
  aim(camera, overhang) {
    if (camera === this.#camera && overhang === this.#overhang) return;
    this.#camera = camera;
    this.#overhang = overhang;
    this.#schedule();
  }

  #schedule() {
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    requestAnimationFrame(() => {
      this.#isScheduled = false;
      const gl = this.#gl;
      if (gl && !gl.isContextLost() && this.#scene && this.#camera) {
        this.#draw(gl, this.#scene, this.#camera);
      }
    });
  }

  /**
   * @param {WebGL2RenderingContext} gl
   * @param {Scene} scene
   * @param {Camera} camera
   */
  #draw(gl, scene, camera) {
    const { model } = scene;
    this.#programs ??= { model: link(gl, MODEL), shadow: link(gl, SHADOW) };
    if (!this.#isLoaded) this.#load(gl, scene);
    const canvas = this.#canvas;
    const width = Math.max(1, Math.round(canvas.clientWidth * devicePixelRatio));
    const height = Math.max(1, Math.round(canvas.clientHeight * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    gl.viewport(0, 0, width, height);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.enable(gl.CULL_FACE);
    if (this.#meshes.length === 0) return;

    const [least, most] = model.corners;
    let uniform = use(gl, this.#programs.shadow, model, camera);
    const reach = [0, 1].map((axis) => (SHADOW_WIDTH * (most[axis] - least[axis])) / 2);
    gl.uniform2fv(uniform("reach"), reach);
    gl.disable(gl.DEPTH_TEST);
    gl.bindVertexArray(null);
    gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);

    uniform = use(gl, this.#programs.model, model, camera);
    const overhang =
      this.#overhang === undefined ? NO_OVERHANG : Math.sin(this.#overhang * RADIANS);
    gl.uniform1f(uniform("voxel"), model.voxel_size ?? 0);
    gl.uniform1f(uniform("overhang"), overhang);
    gl.uniform3fv(uniform("overhangColor"), channels(OVERHANG_COLOR));
    gl.enable(gl.DEPTH_TEST);
    for (const { array, indices, isHoles } of this.#meshes) {
      gl.uniform4fv(uniform("holeColor"), [...channels(HOLE_COLOR), Number(isHoles)]);
      gl.bindVertexArray(array);
      gl.drawElements(gl.TRIANGLES, indices.count, indices.type, indices.offset);
    }
  }

  /**
   * @param {WebGL2RenderingContext} gl
   * @param {Scene} scene
   */
  #load(gl, { glbs, model }) {
    for (const { array, buffers } of this.#meshes) {
      gl.deleteVertexArray(array);
      for (const buffer of buffers) gl.deleteBuffer(buffer);
    }
    this.#isLoaded = true;
    let end = 0;
    this.#meshes = model.meshes.flatMap(({ bytes, is_holes }) => {
      end += bytes;
      const primitives = readGlb(glbs.subarray(end - bytes, end));
      return primitives.map((primitive) => ({ ...upload(gl, primitive), isHoles: is_holes }));
    });
  }
}

/** @param {string} color As `RRGGBB`. */
function channels(color) {
  return [0, 2, 4].map((at) => Number.parseInt(color.slice(at, at + 2), 16) / 255);
}

/**
 * @param {WebGL2RenderingContext} gl
 * @param {Primitive} primitive
 */
function upload(gl, primitive) {
  const array = gl.createVertexArray();
  gl.bindVertexArray(array);
  /** @type {Map<Uint8Array, WebGLBuffer>} Attributes may be interleaved in one buffer. */
  const buffers = new Map();
  /** @type {(target: number, bytes: Uint8Array) => void} */
  const bind = (target, bytes) => {
    const buffer = buffers.get(bytes) ?? gl.createBuffer();
    gl.bindBuffer(target, buffer);
    if (!buffers.has(bytes)) gl.bufferData(target, bytes, gl.STATIC_DRAW);
    buffers.set(bytes, buffer);
  };
  ATTRIBUTES.forEach((name, place) => {
    const accessor = primitive.attributes[name];
    if (!accessor) return;
    const { bytes, components, type, normalized, stride, offset } = accessor;
    bind(gl.ARRAY_BUFFER, bytes);
    gl.enableVertexAttribArray(place);
    gl.vertexAttribPointer(place, components, type, normalized, stride, offset);
  });
  bind(gl.ELEMENT_ARRAY_BUFFER, primitive.indices.bytes);
  return { array, buffers: [...buffers.values()], indices: primitive.indices };
}

/**
 * @param {WebGL2RenderingContext} gl
 * @param {{ vertex: string, fragment: string }} sources
 */
function link(gl, { vertex, fragment }) {
  const program = gl.createProgram();
  /** @type {(type: number, source: string) => void} */
  const attach = (type, source) => {
    const shader = /** @type {WebGLShader} */ (gl.createShader(type));
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  };
  attach(gl.VERTEX_SHADER, vertex);
  attach(gl.FRAGMENT_SHADER, fragment);
  ATTRIBUTES.forEach((name, place) => gl.bindAttribLocation(program, place, name));
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) {
    const logs = gl.getAttachedShaders(program)?.map((shader) => gl.getShaderInfoLog(shader));
    throw new Error(`${gl.getProgramInfoLog(program)} ${logs}`);
  }
  return program;
}

/**
 * Starts a program with the camera aimed at the model.
 * @param {WebGL2RenderingContext} gl
 * @param {WebGLProgram} program
 * @param {Model} model
 * @param {Camera} camera
 * @returns {(name: string) => WebGLUniformLocation | null} Finds its other uniforms.
 */
function use(gl, program, { corners: [least, most] }, { azimuth, elevation, zoom }) {
  const uniform = (/** @type {string} */ name) => gl.getUniformLocation(program, name);
  const size = most.map((end, axis) => end - least[axis]);
  const width = Math.max(size[0], size[1]);
  const radius = Math.hypot(width, size[2]) / 2;
  const aspect = gl.drawingBufferWidth / gl.drawingBufferHeight;
  // From any side, the model is at most `width` across and two radii high.
  const lens = zoom * FILL * Math.min(1, (aspect * 2 * radius) / width);
  const around = { cos: Math.cos(azimuth * RADIANS), sin: Math.sin(azimuth * RADIANS) };
  const above = { cos: Math.cos(elevation * RADIANS), sin: Math.sin(elevation * RADIANS) };
  const right = [-around.sin, around.cos, 0];
  const up = [-around.cos * above.sin, -around.sin * above.sin, above.cos];
  const back = [around.cos * above.cos, around.sin * above.cos, above.sin];
  gl.useProgram(program);
  gl.uniformMatrix3fv(uniform("camera"), false, [...right, ...up, ...back]);
  gl.uniform3fv(
    uniform("centre"),
    least.map((start, axis) => start + size[axis] / 2),
  );
  gl.uniform1f(uniform("radius"), radius);
  gl.uniform2f(uniform("lens"), lens / aspect, lens);
  gl.uniform1f(uniform("floorHeight"), least[2]);
  return uniform;
}
