import { spawn } from "node:child_process";
import { readdir, readFile, stat } from "node:fs/promises";
import { basename, join, relative, sep } from "node:path";
import { sizeOf } from "../../format/byte-source.ts";
import { withInput } from "../input.ts";
import { printLines, printNotice } from "../output.ts";
import { inspect, sidecarOf, siteFolder } from "../site.ts";
import { serve, type Resource } from "./server.ts";

export interface OpenOptions {
  port?: number;
  browser: boolean;
}

export async function openInBrowser(paths: string[], { port = 0, browser }: OpenOptions): Promise<void> {
  const resources = await siteResources();
  const fields = ["v=1"];
  for (const [index, path] of paths.entries()) {
    const add = (field: string, name: string, resource: Resource) => {
      const folder = `logs/${index + 1}/`;
      resources.set(folder + name, resource);
      // Once as a part of a URL, and once more as a value in the link.
      fields.push(`${field}=./${folder}${encodeURIComponent(encodeURIComponent(name))}`);
    };
    add("url", path === "-" ? "stdin.binlog" : basename(path), await logResource(path));
    const sidecar = sidecarOf(path);
    if (sidecar) add("sources", basename(sidecar), { path: sidecar });
  }
  const fragment = `#${fields.join("&")}`;
  // Some systems drop the fragment from an address that they are asked to open.
  resources.set("open", { redirect: `./${fragment}` });

  const address = await serve(resources, port);
  await printLines([address + fragment]);
  printNotice("Serving to this machine only. Press Ctrl+C to stop.");
  if (browser) startBrowser(`${address}open`);
}

async function siteResources(): Promise<Map<string, Resource>> {
  const folder = siteFolder();
  const resources = new Map<string, Resource>();
  for (const entry of await readdir(folder, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    if (entry.isFile()) resources.set(relative(folder, path).replaceAll(sep, "/"), { path });
  }
  // Without its manifest the page installs nothing, which is right for an address that is used once.
  const page = await readFile(join(folder, "index.html"), "utf8");
  return resources.set("index.html", { bytes: Buffer.from(page.replace(/<link rel="manifest"[^>]*>/, "")) });
}

function logResource(path: string): Promise<Resource> {
  return withInput(path, async (input) => {
    await inspect(input);
    if (path !== "-" && (await stat(path)).isFile()) return { path };
    // A pipe can be read only once.
    return { bytes: await input.source.read(0, await sizeOf(input.source)) };
  });
}

function startBrowser(address: string): void {
  const [command, ...args] = browserCommand();
  const complain = () => printNotice("No browser could be started. Open the address yourself.");
  // Detached, so that Ctrl+C does not end a browser that was started for this.
  spawn(command, [...args, address], { stdio: "ignore", detached: true })
    .on("error", complain)
    .on("exit", (code) => code && complain())
    .unref();
}

function browserCommand(): string[] {
  if (process.env.BROWSER) return [process.env.BROWSER];
  if (process.platform === "win32") return ["rundll32", "url.dll,FileProtocolHandler"];
  return [process.platform === "darwin" ? "open" : "xdg-open"];
}
