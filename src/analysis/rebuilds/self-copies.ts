/** A wildcard that takes in the output folder makes the build copy that folder into itself. */

import { fileKey } from "../copies/files.ts";
import type { Reason } from "./reason.ts";

/** The output folder, if the input already lies in it and is to be copied to the same path below it. */
export function folderCopiedIntoItself(projectFolder: string, { input, output }: Reason): string | undefined {
  if (!fileKey(input).startsWith(fileKey(projectFolder))) return undefined;
  const inProject = input.slice(projectFolder.length);
  const folder = output.slice(0, -inProject.length);
  const isNested = folder.length > projectFolder.length && fileKey(input).startsWith(fileKey(folder));
  return isNested && fileKey(folder + inProject) === fileKey(output) ? folder : undefined;
}
