// Runs the engine, and answers each message of transport.js with one of its own.

import start, { answer } from "./engine.js";

/** @param {MessageEvent<{ module: WebAssembly.Module, route: string, body: string | Blob }>} event */
onmessage = async ({ data: { module, route, body } }) => {
  try {
    // Only the first call starts it.
    const { memory } = await start({ module_or_path: module });
    const request = new Uint8Array(await new Response(body).arrayBuffer());
    const made = answer(route, request);
    const reply = { status: made.status(), mediaType: made.mediaType(), body: made.intoBody() };
    const memoryBytes = memory.buffer.byteLength;
    postMessage({ reply, memoryBytes }, { transfer: [reply.body.buffer] });
  } catch {
    // A failed allocation and a panic both end in a trap, after which the engine is of no use.
    postMessage({ memoryBytes: 0 });
  }
};
