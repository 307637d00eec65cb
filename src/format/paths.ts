/** Paths in a log are text in Windows or Unix style, whatever the system that reads them. */

export function fileName(path: string): string {
  return path.slice(lastSeparator(path) + 1);
}

export function folderOf(path: string): string {
  return path.slice(0, lastSeparator(path) + 1);
}

/** The names of a file's folders, from the outermost. */
export function foldersIn(path: string): string[] {
  return path.split(/[\\/]/).slice(0, -1);
}

function lastSeparator(path: string): number {
  return Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\"));
}

export function isAbsolute(path: string): boolean {
  return /^([\\/]|[a-z]:)/i.test(path);
}

/** Whether the file lies where builds keep what they generate, unless a project chose another folder. */
export function isInObj(path: string): boolean {
  return /[\\/]obj[\\/]/i.test(path);
}

const TOOLSET_FILE =
  /[\\/](dotnet[\\/]sdk|sdk[\\/]\d+\.\d+\.\d{3}[^\\/]*|MSBuild[\\/](Current|\d+\.\d+|Microsoft))[\\/]/i;

/** Whether the file is part of the SDK or of Visual Studio's MSBuild, going by their usual folders. */
export function isToolsetFile(path: string): boolean {
  return TOOLSET_FILE.test(path);
}

/** Anything that `resolvePath` might change. Most paths have none of it. */
const UNRESOLVED = /^[a-z]:|^\.|\\|\/(?:[./]|$)/i;

/** Resolves `path` against a folder, without `.` or `..`, in the style of the result's root. */
export function resolvePath(folder: string, path: string): string {
  const joined = isAbsolute(path) || folder === "" ? path : `${folder.replace(/[\\/]$/, "")}/${path}`;
  if (!UNRESOLVED.test(joined)) return joined;
  const root = /^([a-z]:[\\/]?|\\\\|[\\/]?)/i.exec(joined)?.[0] ?? "";
  const separator = /^([a-z]:|\\)/i.test(root) ? "\\" : "/";
  const parts: string[] = [];
  for (const part of joined.slice(root.length).split(/[\\/]/)) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "" && part !== "." && !(part === ".." && root)) parts.push(part);
  }
  return root.replace(/[\\/]/g, separator) + parts.join(separator);
}

/** A path's file name in the two parts that MSBuild calls Filename and Extension. */
export function nameAndExtension(path: string): [name: string, extension: string] {
  const file = fileName(path);
  const dot = file.lastIndexOf(".");
  return dot < 0 ? [file, ""] : [file.slice(0, dot), file.slice(dot)];
}

/** Equal for two spellings of a path: in either style, in any case, or as the name of an archive entry. */
export function pathKey(path: string): string {
  const resolved = resolvePath("", path).replaceAll(":", "").replaceAll("\\", "/");
  return resolved.replace(/^\/+/, "").toLowerCase();
}

/** At any depth, and in any spelling of either. */
export function isInFolder(path: string, folder: string): boolean {
  return pathKey(path).startsWith(`${pathKey(folder)}/`);
}

/** The path that an archive entry came from. MSBuild drops the drive's colon and stores only backslashes. */
export function pathOfEntry(name: string): string {
  if (/^[a-z][\\/]/i.test(name)) return `${name[0]}:${name.slice(1).replaceAll("/", "\\")}`;
  return name.replaceAll("\\", "/");
}
