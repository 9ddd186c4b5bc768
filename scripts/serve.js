// Serves a folder on this machine only. As a command: node scripts/serve.js [PORT]
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** @type {Record<string, string>} */
const types = { ".html": "text/html; charset=utf-8", ".js": "text/javascript", ".wasm": "application/wasm" };

/**
 * @param {string} folder
 * @param {number} port 0 for any free one
 * @returns {Promise<import("node:http").Server>}
 */
export function serve(folder, port) {
  const server = createServer(async (request, response) => {
    try {
      // The URL parser resolves every "..", and the path is not decoded afterwards, so it stays in the folder.
      const { pathname } = new URL(request.url ?? "/", "http://localhost");
      const path = join(folder, pathname, pathname.endsWith("/") ? "index.html" : "");
      const body = await readFile(path);
      response.writeHead(200, { "content-type": types[extname(path)] ?? "text/plain" }).end(body);
    } catch {
      response.writeHead(404).end("Not found");
    }
  });
  return new Promise((resolve, reject) => server.once("error", reject).listen(port, "127.0.0.1", () => resolve(server)));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const port = Number(process.argv[2] ?? 8080);
  await serve("dist", port).then(
    () => console.log(`Polypath is at http://127.0.0.1:${port}/ (Ctrl+C stops it)`),
    (error) => {
      console.error(`Cannot serve on port ${port} (${error.message}). Give another: scripts/run 8081`);
      process.exitCode = 1;
    },
  );
}
