import { once } from "node:events";
import { existsSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { get, type IncomingMessage } from "node:http";
import { join } from "node:path";
import { zipSync } from "fflate";
import { describe, expect, onTestFinished, test } from "vitest";
import { binlens } from "./support/cli.ts";
import { fixture, fixturePath } from "./support/logs.ts";
import { scratchFile, scratchFolder } from "./support/scratch.ts";
import { startServing } from "./support/serving.ts";

async function serve(...args: Parameters<typeof startServing>) {
  const { address, stop } = await startServing(...args);
  onTestFinished(stop);
  const url = new URL(address);
  const logs = new URLSearchParams(url.hash).getAll("url").map((log) => new URL(log, url));
  return { url, logs };
}

/** Unlike fetch, this sends the path and the Host as they are given. */
async function statusOf({ hostname, port, host }: URL, path: string, asHost = host) {
  const [response] = (await once(get({ hostname, port, path, headers: { Host: asHost } }), "response")) as [
    IncomingMessage,
  ];
  return response.resume().statusCode;
}

const bytesAt = async (url: URL) => new Uint8Array(await (await fetch(url)).arrayBuffer());

function refusalOf(args: string[]): string {
  const { status, stdout, stderr } = binlens(args, { timeout: 120_000 });
  expect({ status, stdout, lines: stderr.trimEnd().split("\n").length }).toEqual({
    status: 2,
    stdout: "",
    lines: 1,
  });
  return stderr;
}

describe("open", () => {
  test("serves the app and the named log, and nothing else", async () => {
    const folder = scratchFolder({ "a b#%&ü.html": fixture("cycle"), "private.txt": "no" });
    const { url, logs } = await serve([join(folder, "a b#%&ü.html"), "--no-browser"]);
    expect(url.href).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{32}\/#/);
    expect(await (await fetch(url)).text()).toContain("<title>Binlens</title>");
    expect(await bytesAt(logs[0])).toEqual(fixture("cycle"));
    expect((await fetch(logs[0])).headers.get("Content-Type")).toBe("application/octet-stream");

    const inFolder = ["logs/1/private.txt", "logs/1/", "../node/binlens.js", "..%2Fnode/binlens.js", "%E0"];
    const others = ["/", "/index.html", `/${"0".repeat(32)}/`];
    for (const path of [...inFolder.map((name) => url.pathname + name), ...others]) {
      expect([path, await statusOf(url, path)]).toEqual([path, 404]);
    }
    expect(await statusOf(url, url.pathname, `localhost:${url.port}`)).toBe(200);
    expect(await statusOf(url, url.pathname, `localhost.example:${url.port}`)).toBe(403);
    expect((await fetch(logs[0], { method: "PUT" })).status).toBe(405);
  });

  test("serves a rebuilt log as it is now, and one from a pipe", async () => {
    const path = scratchFile("msbuild.binlog", fixture("cycle"));
    const { logs } = await serve(["open", "--no-browser", path, "-"], { input: fixture("killed") });
    writeFileSync(path, fixture("embedded-files"));
    expect(await bytesAt(logs[0])).toEqual(fixture("embedded-files"));
    expect(Buffer.from(await bytesAt(logs[1])).equals(fixture("killed"))).toBe(true);
  });

  test.skipIf(process.platform === "win32")(
    "starts the browser at an address that leads to the log",
    async () => {
      const browser = join(scratchFolder(), "browser");
      writeFileSync(browser, '#!/bin/sh\necho "$1" > "$0.tmp" && mv "$0.tmp" "$0.asked"', { mode: 0o755 });
      const { url } = await serve([fixturePath("cycle")], { env: { ...process.env, BROWSER: browser } });
      await expect.poll(() => existsSync(`${browser}.asked`), { timeout: 60_000 }).toBe(true);
      const response = await fetch(readFileSync(`${browser}.asked`, "utf8").trim(), { redirect: "manual" });
      expect(new URL(response.headers.get("Location")!, response.url).href).toBe(url.href);
    },
  );

  test("names a port that is taken", async () => {
    const { url } = await serve([fixturePath("cycle"), "--no-browser"]);
    expect(refusalOf([fixturePath("cycle"), "--no-browser", "--port", url.port])).toMatch(
      /port \d+: address already in use/,
    );
  });

  test.each([
    [["sumary", "x"], /unknown command 'sumary'.*summary/],
    [["absent.binlog"], /absent\.binlog: no such file/],
    [["package.json", "--no-browser"], /JSON text/],
    [["--port", "http", fixturePath("cycle")], /A port is a number/],
    [["open"], /missing required argument/],
  ])("%j is refused in one line", (args, reason) => expect(refusalOf(args)).toMatch(reason));
});

describe("html", () => {
  test("refuses a log over the limit, and writes nothing", () => {
    const path = scratchFile("big.binlog", fixture("cycle"));
    truncateSync(path, 100_000_001);
    expect(refusalOf(["html", path, "-o", `${path}.html`])).toMatch(/too large.*100 MB/);
    expect(existsSync(`${path}.html`)).toBe(false);
  });

  test("does not overwrite its input", () => {
    const path = scratchFile("a.binlog", fixture("cycle"));
    expect(refusalOf(["html", path, "-o", path])).toContain("would overwrite");
    expect(new Uint8Array(readFileSync(path))).toEqual(fixture("cycle"));
  });

  test("refuses what is no log, and asks which log of a zip", () => {
    const zip = scratchFile("a.zip", zipSync({ "a.binlog": fixture("cycle"), "b.binlog": fixture("cycle") }));
    expect(refusalOf(["html", zip, "-o", `${zip}.html`])).toContain("--entry");
    expect(refusalOf(["html", "package.json", "-o", `${zip}.html`])).toContain("JSON text");
  });
});
