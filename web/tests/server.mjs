import assert from "node:assert/strict";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

export const dist = join(import.meta.dirname, "..", "..", "dist");

const subPath = "/course/terrace/";
const contentTypes = { ".html": "text/html; charset=utf-8", ".js": "text/javascript", ".css": "text/css" };

/** Serves a site under a sub-path on loopback. read(name) gives a file's content, or throws where there is none. */
export async function serve(read = (name) => readFile(join(dist, name))) {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://127.0.0.1");
    const name = pathname.slice(subPath.length) || "index.html";
    try {
      assert.ok(pathname.startsWith(subPath));
      const content = await read(name);
      response.writeHead(200, { "Content-Type": contentTypes[extname(name)] ?? "application/octet-stream" });
      response.end(content);
    } catch {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}${subPath}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
