const COMPILER = /^(?:[^\r\n]*?[\\/ "])?fsc\w*\.(?:dll|exe)"?(?= -)/i;

/**
 * F#'s task logs its command as a plain message: the compiler, and then one argument to a line, without quotes.
 * Gives the part that names the compiler, or undefined for any other text.
 */
export function fSharpCompilerOf(text: string): string | undefined {
  return text.includes("\n") ? COMPILER.exec(text)?.[0] : undefined;
}
