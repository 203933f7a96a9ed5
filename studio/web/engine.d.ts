// What scripts/build-web generates as engine.js from bindings/web.

export default function start(options: {
  module_or_path: WebAssembly.Module;
}): Promise<{ memory: WebAssembly.Memory }>;

export function answer(
  route: string,
  body: Uint8Array,
): { status(): number; mediaType(): string; intoBody(): Uint8Array<ArrayBuffer> };
