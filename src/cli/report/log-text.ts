import { fileName, folderOf } from "../../format/paths.ts";
import { shorten } from "../../format/shorten.ts";
import { isToolsetProject } from "../../model/projects.ts";
import type { Diagnostic, Suspect } from "../../viewer/types/index.ts";
import type { Mask } from "./secrets.ts";
import type { Place, ReportedDiagnostic } from "./types.ts";

const NAME_LENGTH = 120;
const LINE_LENGTH = 200;
const SENTENCE_LENGTH = 500;

/** The one way for text of a log into a report: masked first, since a cut secret is not recognised, then cut. */
export class LogText {
  readonly #mask: Mask;
  readonly #root: string;

  constructor(mask: Mask, projectPaths: string[]) {
    this.#mask = mask;
    this.#root = commonFolder(projectPaths.filter((path) => !isToolsetProject(path)).map(mask));
  }

  name(text: string): string {
    return shorten(this.#mask(text), NAME_LENGTH);
  }

  sentence(text: string): string {
    return shorten(this.#mask(text), SENTENCE_LENGTH);
  }

  /** Of a long path, the end says most. */
  path(text: string): string {
    const path = this.#mask(text);
    const relative = path.startsWith(this.#root) ? path.slice(this.#root.length) : path;
    return relative.length > LINE_LENGTH ? `…${relative.slice(-LINE_LENGTH)}` : relative;
  }

  fileName(path: string): string {
    return shorten(fileName(this.#mask(path)), NAME_LENGTH);
  }

  diagnostic({ code, message, file, line, column, project }: Diagnostic): ReportedDiagnostic {
    return {
      code: this.name(code),
      message: this.sentence(message),
      file: this.path(file),
      line,
      column,
      project: this.fileName(project ?? ""),
    };
  }

  place({ path, output }: Pick<Suspect, "path" | "output">): Place {
    return {
      path: path.map((crumb) => this.name(crumb.text)),
      output: this.lines(output),
    };
  }

  lines(lines: string[]): string[] {
    return lines.map((line) => shorten(this.#mask(line), LINE_LENGTH));
  }
}

/** With its last separator. Empty if the paths share none but the root. */
function commonFolder(paths: string[]): string {
  let folder = folderOf(paths[0] ?? "");
  for (const path of paths) {
    while (!path.startsWith(folder)) folder = folderOf(folder.slice(0, -1));
  }
  return folder.length > 1 ? folder : "";
}
