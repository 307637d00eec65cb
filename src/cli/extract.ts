import { lstat, mkdir, unlink, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { countOf } from "../format/count.ts";
import { BinlogError } from "../format/errors.ts";
import type { Viewer } from "../viewer/viewer.ts";
import { systemReason, UsageError } from "./errors.ts";
import { printLines, printNotice } from "./output.ts";

const statOf = (path: string) => lstat(path).catch(() => undefined);

/** Makes the folders one by one, since a link among them could lead anywhere. */
async function makeFolders(root: string, names: string[]): Promise<void> {
  let folder = root;
  for (const name of names) {
    folder = join(folder, name);
    const found = await statOf(folder);
    if (!found) await mkdir(folder);
    else if (!found.isDirectory()) throw new UsageError(`${folder} is a link or a file, not a folder`);
  }
}

async function writeInside(root: string, relative: string, bytes: Uint8Array, force: boolean): Promise<void> {
  await makeFolders(root, relative.split("/").slice(0, -1));
  const path = join(root, relative);
  // Replacing the name, not the content, leaves alone whatever a link there points to.
  if (force && (await statOf(path))) await unlink(path);
  await writeFile(path, bytes, { flag: "wx" });
}

/** A file that cannot be read or written costs only itself, but the command then fails at its end. */
export async function extractFiles(viewer: Viewer, folder: string, force: boolean): Promise<void> {
  const files = await viewer.files.extractionPaths();
  for (const { relative } of force ? [] : files) {
    const path = join(folder, relative);
    if (await statOf(path))
      throw new UsageError(`${path} exists, so nothing was written. Use --force to replace files.`);
  }
  await mkdir(folder, { recursive: true }).catch((error: unknown) => {
    throw new UsageError(`Cannot make the folder ${folder}: ${systemReason(error)}.`);
  });
  let failures = 0;
  for (const { path, relative } of files) {
    try {
      await writeInside(folder, relative, (await viewer.files.bytes(path))!, force);
    } catch (error) {
      failures++;
      printNotice(
        error instanceof BinlogError ? error.message : `Cannot write ${relative}: ${systemReason(error)}.`,
      );
    }
  }
  await printLines([`Wrote ${countOf(files.length - failures, "file")} to ${folder}`]);
  if (failures > 0) throw new UsageError(`${countOf(failures, "file")} could not be extracted.`);
}
