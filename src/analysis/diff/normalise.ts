/** Takes out of a text what differs between two builds without meaning anything. docs/compare.md has the list. */

import { literal } from "../../format/patterns.ts";
import type { NamedFolder } from "./side.ts";

export const ROOT_FOLDER = "<root>";

const GUID = /[\da-f]{8}-[\da-f]{4}-[\da-f]{4}-[\da-f]{4}-[\da-f]{12}/gi;
/** Much quicker to look for than the whole. */
const GUID_MIDDLE = /-[\da-f]{4}-[\da-f]{4}-/i;
const TIMESTAMP =
  /\b(?:\d{4}[-/]\d\d?[-/]\d\d?|\d\d?[./]\d\d?[./]\d{4})[T ]\d\d?:\d\d:\d\d(?:\.\d+)?(?: ?[AP]M)?(?:Z| ?[+-]\d\d:\d\d)?/g;
const HTTP_DATE = /\b\w{3}, \d\d \w{3} \d{4} \d\d:\d\d:\d\d GMT/g;
const TEMP_PATH = /<temp>[^\s"';,|<]*/g;
/** MSBuild's own folder is named after the user or by chance, and only some versions have it. */
const MSBUILD_TEMP = /\/MSBuildTemp[^/]*/i;
const RANDOM_NAME = /[\da-f]{16,}|\btmp\w{1,6}(?=\.tmp)|(?<=\/)(?=[a-z.]*\d)[a-z0-5]{8}\.[a-z0-5]{3}\b/gi;
/** The code of an inline task is embedded under a new name in each build. */
const INLINE_TASK_ID = new RegExp(`${GUID.source}-(?=[^/]*-compilation-file\\.tmp$)`, "i");
/** NuGet's default folder ends with a slash, and one from NUGET_PACKAGES as it was typed. */
const PACKAGES_END = /<packages>\/(?=$|[\s;"'<])/g;
const TOOL_EXTENSION = /(<(?:sdk|dotnet)>[\w./-]*)\.exe\b/g;

/** The names of properties, items and the like that only say where, when or on how many nodes a build ran. */
const VOLATILE_NAME = new RegExp(
  `^(?:${[
    "MSBuild(?:NodeCount|StartupDirectory|ProjectDirectoryNoRoot|LastTaskResult|NodeHandshakeSalt)",
    // dotnet sets these by whether it runs in a terminal.
    "NuGetInteractive|MSBuildInteractive|_MSBUILDTLENABLED",
    "CurrentSolutionConfigurationContents",
    // It starts with whichever of the project's files was saved last.
    "MSBuildAllProjects",
    // For the logger. It has the assets file only if an earlier restore left one.
    "EmbedInBinlog",
    // Candidates in every folder up to the drive. Those that exist are the EditorConfigFiles.
    "_AllDirectoriesAbove|PotentialEditorConfigFiles|GlobalAnalyzerConfigFiles",
    "(?:Modified|Created|Accessed)Time|LastWriteTime(?:Utc)?",
    ".*(?:Session_?Id|Process_?Id|_PID|Correlation_?Id)",
    "_|PWD|OLDPWD|SHLVL|PPID|HOSTNAME|COMPUTERNAME|LOGONSERVER|SESSIONNAME|HOMEPATH|HOMEDRIVE",
    "USER|USERNAME|LOGNAME|USERDOMAIN.*|SSH_(?:AUTH_SOCK|CLIENT|CONNECTION|TTY)",
  ].join("|")})$`,
  "i",
);

export function isVolatileName(name: string): boolean {
  return VOLATILE_NAME.test(name);
}

export function withForwardSlashes(path: string): string {
  return path.replace(/[\\/]+/g, "/").replace(/\/$/, "");
}

/** Whether a normalised path lies with the tools or the packages. */
export function isInstalled(path: string): boolean {
  return /^<(?:sdk|dotnet|visualstudio|windows|packages)>/.test(path);
}

/** Whether a normalised path is probably written by the build. */
export function isGenerated(path: string): boolean {
  return /^<temp>|(?:^|\/)(?:obj|bin|artifacts|dotnet\/runfile)\/|\.assets\.json$|\.g\.\w+$|\.metaproj(?:\.tmp)?$|\.GeneratedMSBuild|-compilation-file\.tmp$/i.test(
    path,
  );
}

export function relativeToRoot(path: string): string {
  return path.startsWith(`${ROOT_FOLDER}/`) ? path.slice(ROOT_FOLDER.length + 1) : path;
}

/** Some tasks give a path with MSBuild's escapes, as job%402 for Jenkins' job@2, and a solution's settings are XML. */
function spellingsOf(folder: string): string[] {
  const escaped = folder.replace(/[%*?@$();']/g, (special) => `%${special.charCodeAt(0).toString(16)}`);
  return [folder, escaped, folder.replaceAll("&", "&amp;")];
}

function patternOf(folder: string): string {
  const escaped = literal(folder).replace(/(?!^)\//g, "[\\\\/]+");
  // A network path starts with two backslashes.
  return escaped.replace(/^\//, String.raw`(?:/|\\\\?)`);
}

/** Not in the middle of another path, though it may follow a one-letter switch such as -I. */
function startsPath(text: string, at: number): boolean {
  return !/[\w.]/.test(text.charAt(at - 1)) || /(?:^|\s)-\w$/.test(text.slice(Math.max(0, at - 3), at));
}

/** Such a folder is itself even right after a word. The SDK hashes an attribute's name and values as one text. */
const UNMISTAKABLE_FOLDER = /^[a-z]:|^(?:[\\/]+[^\\/]+){3}/i;

export class Normaliser {
  readonly #placeholders = new Map<string, string>();
  readonly #folders: RegExp | undefined;

  constructor(folders: NamedFolder[]) {
    for (const [placeholder, path] of folders.toReversed()) {
      for (const spelling of path ? spellingsOf(path) : [])
        this.#placeholders.set(spelling.toLowerCase(), placeholder);
    }
    const longestFirst = [...this.#placeholders.keys()].sort((a, b) => b.length - a.length);
    if (longestFirst.length === 0) return;
    const end = String.raw`(?![\w-]|\.\w)`;
    this.#folders = new RegExp(`(?:${longestFirst.map(patternOf).join("|")})${end}`, "gi");
  }

  /** Only puts placeholders for the known folders. */
  folders(text: string): string {
    if (!this.#folders) return text;
    return text.replace(this.#folders, (found, at: number) => {
      const isFolder = startsPath(text, at) || UNMISTAKABLE_FOLDER.test(found);
      return isFolder ? this.#placeholderOf(found) : found;
    });
  }

  /** Each spelling of a folder is worked out once. */
  #placeholderOf(found: string): string {
    let placeholder = this.#placeholders.get(found);
    if (placeholder === undefined) {
      placeholder = this.#placeholders.get(withForwardSlashes(found).toLowerCase()) ?? found;
      this.#placeholders.set(found, placeholder);
    }
    return placeholder;
  }

  /** A file's name, which unlike other text keeps the ids that somebody chose. */
  path(path: string): string {
    const relative = relativeToRoot(withForwardSlashes(this.folders(path))).replace(/^\//, "");
    return relative.replace(INLINE_TASK_ID, "");
  }

  text(text: string): string {
    if (text.length <= 5 && /^(?:true|false)$/i.test(text)) return text.toLowerCase();
    const hasPaths = text.includes("/") || text.includes("\\");
    const plain = (hasPaths ? withPlainPaths(this.folders(text)) : text).trim();
    return withoutIds(plain.includes("\n") ? plain.replace(/\s+/g, " ") : plain);
  }

  /** Like `text`, but it keeps the lines. */
  generatedFile(text: string): string {
    const plain = withoutIds(withPlainPaths(this.folders(text)));
    return plain.replaceAll("$(NuGetPackageRoot)/", () => "$(NuGetPackageRoot)");
  }
}

function withPlainPaths(text: string): string {
  let plain = text.includes("\\") ? text.replaceAll("\\", "/") : text;
  // The two slashes of a URL stay.
  if (plain.includes("//")) plain = plain.replace(/\/(?<!\w\w:\/)\/+/g, "/");
  if (plain.includes("<packages>/")) plain = plain.replace(PACKAGES_END, "<packages>");
  if (!plain.includes("<temp>") && !plain.includes(".exe")) return plain;
  return plain
    .replace(TEMP_PATH, (path) => path.replace(MSBUILD_TEMP, "").replace(RANDOM_NAME, "<id>"))
    .replace(TOOL_EXTENSION, "$1");
}

/** Looking for one character is many times quicker than any pattern, and most texts lack it. */
function withoutIds(text: string): string {
  const plain = text.includes("-") && GUID_MIDDLE.test(text) ? text.replace(GUID, "<guid>") : text;
  const hasTime = plain.includes(":") && /:\d\d:/.test(plain);
  return hasTime ? plain.replace(TIMESTAMP, "<time>").replace(HTTP_DATE, "<time>") : plain;
}
