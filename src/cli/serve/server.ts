/** Serves a fixed list of files on loopback. No request's path is ever looked up on disk. */

import { randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { open } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { pipeline } from "node:stream/promises";
import { systemReason, UsageError } from "../errors.ts";

/** A path is read anew for each request, so that reloading picks up a rebuilt log. */
export type Resource = { path: string } | { bytes: Uint8Array } | { redirect: string };

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".png": "image/png",
};

const HEADERS = {
  "Cache-Control": "no-store",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Referrer-Policy": "no-referrer",
  "X-Content-Type-Options": "nosniff",
};

/** A foreign name can be made to resolve to this machine. The port may differ, as through a tunnel. */
const OWN_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

/** Resolves to the address of the folder that the resources are in. Its name cannot be guessed. */
export async function serve(resources: Map<string, Resource>, port: number): Promise<string> {
  const folder = `/${randomBytes(16).toString("hex")}/`;
  const server = createServer((request, response) => {
    // The browser went away, or the file did in the middle of being read.
    answer(request, response, folder, resources).catch(() => response.destroy());
  });
  await once(server.listen(port, "127.0.0.1"), "listening").catch((error: unknown) => {
    throw new UsageError(`Cannot serve on port ${port}: ${systemReason(error)}.`);
  });
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}${folder}`;
}

async function answer(
  request: IncomingMessage,
  response: ServerResponse,
  folder: string,
  resources: Map<string, Resource>,
): Promise<void> {
  if (!OWN_HOST.test(request.headers.host ?? ""))
    return refuse(response, 403, "Only this machine is served.");
  if (request.method !== "GET" && request.method !== "HEAD")
    return refuse(response, 405, "Files can only be read.");
  const name = nameIn(folder, request.url ?? "");
  const resource = name === undefined ? undefined : resources.get(name);
  if (!name || !resource)
    return refuse(response, 404, "Not found. Use the whole address that binlens printed.");
  if ("redirect" in resource)
    return void response.writeHead(302, { ...HEADERS, Location: resource.redirect }).end();

  // Whatever a log is called, it must not run as a page.
  const type = (!name.startsWith("logs/") && TYPES[extname(name)]) || "application/octet-stream";
  const start = (size: number) =>
    response.writeHead(200, { ...HEADERS, "Content-Type": type, "Content-Length": size });
  if ("bytes" in resource) return void start(resource.bytes.length).end(resource.bytes);
  const file = await open(resource.path).catch(() => undefined);
  if (!file) return refuse(response, 404, "The file has been moved or deleted.");
  try {
    const { size } = await file.stat();
    if (size === 0 || request.method === "HEAD") return void start(size).end();
    // A log that is still being written grows past the length that was announced.
    await pipeline(file.createReadStream({ end: size - 1, highWaterMark: 1 << 20 }), start(size));
  } finally {
    await file.close();
  }
}

function nameIn(folder: string, url: string): string | undefined {
  const [given, expected] = [Buffer.from(url.slice(0, folder.length)), Buffer.from(folder)];
  if (given.length !== expected.length || !timingSafeEqual(given, expected)) return undefined;
  try {
    return decodeURIComponent(url.slice(folder.length).split("?")[0]) || "index.html";
  } catch {
    return undefined;
  }
}

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { ...HEADERS, "Content-Type": "text/plain" }).end(reason);
}
