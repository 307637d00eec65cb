import { stat } from "node:fs/promises";

/** Whether both paths exist and lead to one file, under whatever names. */
export async function isSameFile(a: string, b: string): Promise<boolean> {
  const statOf = (path: string) => stat(path, { bigint: true }).catch(() => null);
  const [first, second] = await Promise.all([statOf(a), statOf(b)]);
  return first !== null && first.dev === second?.dev && first.ino === second.ino;
}
