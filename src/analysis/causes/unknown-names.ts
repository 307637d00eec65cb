/** The names that a compiler says it does not know. */

import { fileName } from "../../format/paths.ts";

/** These also come from a misspelt variable, which may be called like a part of any package. */
const UNKNOWN_IN_EXPRESSION = ["CS0103", "BC30451"];
/** The type is known, and so is its assembly, which the compiler did not get. */
const IN_OTHER_ASSEMBLY = ["CS0012", "BC30652", "FS1108"];
const UNKNOWN_TYPE = [...IN_OTHER_ASSEMBLY, "CS0234", "CS0246", "CS0400", "BC30002", "FS0039"];
export const UNKNOWN_NAME = [...UNKNOWN_TYPE, ...UNKNOWN_IN_EXPRESSION];

/** An apostrophe, as French has, opens no quotation. */
const QUOTED = /(?<!\w)['"„“«]([^'"„“”«»]*)['"“”»]/g;
const PLATFORM_NAMES = ["System", "Microsoft"];
const ASSEMBLY = /(?<![\w.-])([\w.-]+), Version=/g;

type CompilerError = { code: string; message: string };
export type ReferenceTest = (reference: string) => boolean;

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
export function unknownTypeNames({ code, message }: CompilerError): string[] {
  return UNKNOWN_TYPE.includes(code) ? namesIn(message) : [];
}

/** By convention a type's name starts with a capital, so no assembly would bring this one. */
export function missesVariable({ code, message }: CompilerError): boolean {
  return UNKNOWN_IN_EXPRESSION.includes(code) && /^[a-z_]/.test(namesIn(message)[0] ?? "");
}

/** The short names of the assemblies whose full names a message has. */
export function assembliesIn(message: string): string[] {
  return Array.from(message.matchAll(ASSEMBLY), ([, name]) => name);
}

export function missedAssembly({ code, message }: CompilerError): string | undefined {
  return IN_OTHER_ASSEMBLY.includes(code) ? assembliesIn(message).at(0) : undefined;
}

/** Without its folder, or the version in an assembly's full name. A path can have a comma too. */
export function referenceFile(reference: string): string {
  return fileName(reference.split(", ")[0]);
}

/** Of a package, a project or an assembly, however its item is written. */
export function referenceName(reference: string): string {
  return referenceFile(reference).replace(/\.(\w+proj|dll|exe)$/i, "");
}

export function testForAssembly(assembly: string): ReferenceTest {
  return (reference) => referenceName(reference).toLowerCase() === assembly.toLowerCase();
}

/** Whether a reference is called like what an error misses. */
export function testForMissed(error: CompilerError): ReferenceTest {
  const assembly = missedAssembly(error);
  if (assembly) return testForAssembly(assembly);
  const names = namesIn(error.message);
  return (reference) => hasAllNames(reference, names);
}

/** Of a package, a project or an assembly. One name is too little, as a tool is called like its library. */
export function hasAllNames(reference: string, names: string[]): boolean {
  const parts = fileName(reference).split(/[.,]/);
  return names.length > 0 && names.every((name) => parts.includes(name));
}
