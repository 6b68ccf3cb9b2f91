// A static file server for the playground and the browser tests. It listens on this machine only.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

const TYPES = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".kdl": "text/plain; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
};

/**
 * Serves a folder, or some files by name. Port 0 takes any free one.
 * @param {string | Map<string, string | Uint8Array>} site
 * @param {{ port?: number }} [options]
 * @returns {Promise<{ origin: string, close(): void }>}
 */
export async function serve(site, { port = 0 } = {}) {
  const server = createServer(async (request, response) => {
    try {
      // Parsing resolves every `..`, and nothing is decoded afterwards.
      const { pathname } = new URL(request.url, "http://localhost");
      const name = pathname.replace(/\/$/, "/index.html").slice(1);
      const body = typeof site === "string" ? await readFile(join(site, name)) : site.get(name);
      if (body === undefined) throw new Error("Not served");
      const type = TYPES[extname(name)] ?? "application/octet-stream";
      response.writeHead(200, { "content-type": type, "cache-control": "no-store" }).end(body);
    } catch {
      response.writeHead(404, { "content-type": "text/plain" }).end("Not found\n");
    }
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    close: () => server.close().closeAllConnections(),
  };
}
