// The two ways to the studio: the `studio` command, and dist/web on a plain file server.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { basename, extname, join, resolve } from "node:path";
import { createInterface } from "node:readline";

export const project = resolve(import.meta.dirname, "../..");
export const binary = resolve(process.env.VOXLATHE ?? join(project, "target/release/voxlathe"));
/** The browser takes this name for 127.0.0.1, but does not trust it as it would that address. */
export const SITE_NAME = "studio.test";

/** It does not know that of WebAssembly, and sends no other header. */
const MEDIA_TYPES = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
};

export const HOSTS = {
  async server(folder, words = [], port = "0") {
    const server = spawn(binary, ["studio", "--no-open", "--port", port, ...words], {
      cwd: folder,
      stdio: ["ignore", "pipe", "ignore"],
    });
    const [address] = await once(createInterface(server.stdout), "line");
    const stop = async () => {
      server.kill("SIGINT");
      await once(server, "exit");
    };
    return { address, stop };
  },

  async web() {
    const place = "/some/where/";
    const server = createServer(async ({ url }, response) => {
      const name = url === place ? "index.html" : basename(url);
      const body = await readFile(join(project, "dist/web", name)).catch(() => undefined);
      if (!body || !url.startsWith(place)) return response.writeHead(404).end();
      response.setHeader("content-type", MEDIA_TYPES[extname(name)] ?? "application/octet-stream");
      response.end(body);
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    const stop = () => {
      server.closeAllConnections();
      server.close();
    };
    return { address: `http://${SITE_NAME}:${server.address().port}${place}`, stop };
  },
};
