// How requests reach the engine on the static site: as WebAssembly, in a worker for each connection.
// scripts/build-web puts this file in the place of studio/page/transport.js.

/** @import { Connect, Progress } from "../page/types.js" */

/**
 * What a worker answers. It has no reply if the engine stopped.
 * @typedef {object} Answer
 * @property {{ status: number, mediaType: string, body: Uint8Array<ArrayBuffer> }} [reply]
 * @property {number} memoryBytes
 */

/** WebAssembly never gives memory back, so a worker that has grown past this is replaced. */
const MAX_IDLE_BYTES = 2 ** 30;
const STOPPED =
  "The engine ran out of memory or failed, and has been started again. Your design is intact: " +
  "make it smaller or coarser, or undo the last change.";

/** @type {Promise<WebAssembly.Module> | undefined} It is compiled once for every worker. */
let compiled;

/** @param {Progress} onProgress */
async function compile(onProgress) {
  const response = await fetch(new URL("engine_bg.wasm", import.meta.url));
  if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
  // The length of a compressed answer is not that of the bytes which arrive here.
  const isCompressed = response.headers.has("content-encoding");
  const total = isCompressed ? 0 : Number(response.headers.get("content-length"));
  let loaded = 0;
  const counter = new TransformStream({
    transform(chunk, next) {
      loaded += chunk.length;
      onProgress(loaded, total);
      next.enqueue(chunk);
    },
  });
  // A file server need not know the media type, so it is given here.
  const headers = { "content-type": "application/wasm" };
  return WebAssembly.compileStreaming(
    new Response(response.body.pipeThrough(counter), { headers }),
  );
}

/** @type {Connect} */
export function connect(onProgress) {
  compiled ??= compile(onProgress).catch((cause) => {
    throw new Error(`The engine did not load (${cause.message}). Reload the page.`, { cause });
  });
  return new Connection(compiled);
}

class Connection {
  /** @type {Set<string>} */
  uploaded = new Set();
  #module;
  /** @type {Worker | undefined} */
  #worker;
  /** @type {Promise<unknown>} The end of the last request. A worker takes one at a time. */
  #queue = Promise.resolve();

  /** @param {Promise<WebAssembly.Module>} module */
  constructor(module) {
    this.#module = module;
  }

  /**
   * @param {string} route
   * @param {string | Blob} body
   * @param {AbortSignal} [signal]
   */
  send(route, body, signal) {
    const response = this.#queue.then(() => this.#exchange(route, body, signal));
    this.#queue = response.catch(() => {});
    return response;
  }

  /**
   * @param {string} route
   * @param {string | Blob} body
   * @param {AbortSignal} [signal]
   */
  async #exchange(route, body, signal) {
    const module = await this.#module;
    signal?.throwIfAborted();
    this.#worker ??= new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    const worker = this.#worker;
    /** @type {Answer | undefined} */
    const answer = await new Promise((resolve) => {
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = () => resolve(undefined);
      signal?.addEventListener("abort", () => resolve(undefined));
      worker.postMessage({ module, route, body });
    });
    // Work cannot be interrupted, but its worker can be ended.
    if (!answer?.reply || answer.memoryBytes > MAX_IDLE_BYTES) this.#stop();
    signal?.throwIfAborted();
    if (!answer?.reply) throw new Error(STOPPED);
    const { status, mediaType, body: bytes } = answer.reply;
    return new Response(bytes, { status, headers: { "content-type": mediaType } });
  }

  #stop() {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.uploaded.clear();
  }
}
