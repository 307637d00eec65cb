/** Servers of the tests' own, on loopback. Each one is an origin of its own. */

import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type RequestListener, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { fileURLToPath } from "node:url";
import { test as appTest } from "./app.ts";

export const ANY_ORIGIN = { "Access-Control-Allow-Origin": "*" };

const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

export interface Site {
  origin: string;
  stop(): void;
}

/** Adds `serve`, whose servers stop when the test ends. */
export const test = appTest.extend<{ serve(listener: RequestListener): Promise<Site> }>({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads what a fixture needs from this pattern.
  serve: async ({}, provide) => {
    const sites: Site[] = [];
    await provide(async (listener) => {
      const server = createServer(listener).listen(0, "127.0.0.1");
      await once(server, "listening");
      const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
      const site = { origin, stop: () => server.close().closeAllConnections() };
      sites.push(site);
      return site;
    });
    for (const site of sites) site.stop();
  },
});

export function sendLog(response: ServerResponse, bytes: Uint8Array): void {
  response.writeHead(200, { ...ANY_ORIGIN, "Content-Length": bytes.length }).end(bytes);
}

/** Sends the start of a log, and leaves the rest to the test. */
export function sendStart(response: ServerResponse, bytes: Uint8Array, length: number): void {
  response.writeHead(200, { ...ANY_ORIGIN, "Content-Length": bytes.length }).write(bytes.subarray(0, length));
}

/** A plain static host with the built site under `folder`. `edit` can change a file on its way out. */
export function staticHost(folder: string, edit = (_name: string, bytes: Buffer): Buffer | string => bytes) {
  const listener: RequestListener = async (request, response) => {
    const { pathname } = new URL(request.url ?? "", "http://host");
    const name = pathname.slice(folder.length) || "index.html";
    const path = fileURLToPath(new URL(`../dist/web/${name}`, import.meta.url));
    const bytes = pathname.startsWith(folder) && (await readFile(path).catch(() => undefined));
    if (!bytes) return void response.writeHead(404).end();
    response.writeHead(200, { "Content-Type": TYPES[extname(name)] ?? "application/octet-stream" });
    response.end(edit(name, bytes));
  };
  return listener;
}
