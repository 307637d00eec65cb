/** The names that a compiler says it does not know. */

import { fileName } from "../../format/paths.ts";

/** These also come from a misspelt variable, which may be called like a part of any package. */
const UNKNOWN_IN_EXPRESSION = ["CS0103", "BC30451"];
const UNKNOWN_TYPE = ["CS0012", "CS0234", "CS0246", "CS0400", "BC30002", "FS0039"];
export const UNKNOWN_NAME = [...UNKNOWN_TYPE, ...UNKNOWN_IN_EXPRESSION];

/** An apostrophe, as French has, opens no quotation. */
const QUOTED = /(?<!\w)['"„“«]([^'"„“”«»]*)['"“”»]/g;
const PLATFORM_NAMES = ["System", "Microsoft"];

/** The parts of the names that an error quotes, apart from those that say nothing. */
export function namesIn(error: string): string[] {
  return allPartsIn(error).filter((name) => name && !PLATFORM_NAMES.includes(name));
}

/** Whether it misses something that belongs to .NET, such as System.Windows.Forms. */
export function namesPlatform(error: string): boolean {
  return allPartsIn(error).some((name) => PLATFORM_NAMES.includes(name));
}

function allPartsIn(error: string): string[] {
  const names = Array.from(error.matchAll(QUOTED), ([, text]) => text.trim().split(/[^\w.]/, 1)[0]);
  return names.flatMap((name) => name.split("."));
}

/** Empty unless the error is about a type or a namespace. */
export function unknownTypeNames({ code, message }: { code: string; message: string }): string[] {
  return UNKNOWN_TYPE.includes(code) ? namesIn(message) : [];
}

/** Of a package, a project or an assembly. One name is too little, as a tool is called like its library. */
export function hasAllNames(reference: string, names: string[]): boolean {
  const parts = fileName(reference).split(/[.,]/);
  return names.length > 0 && names.every((name) => parts.includes(name));
}
