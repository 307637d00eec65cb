/** The log does not say what a shell command writes, but the commonest ways to write a file show in its text. */

const PATH = String.raw`"[^"]+"|'[^']+'|[^\s;&|<>"']+`;
const POWERSHELL_OPTION = String.raw`-Encoding\s+\S+|-(?:FilePath|LiteralPath|Path|Force|Append|NoNewline)`;

const BEFORE_OUTPUT = [
  String.raw`>\s*`,
  String.raw`\s(?:--?|/)o(?:ut(?:put)?)?(?:-?file)?[\s=:]+`,
  String.raw`\btouch\s+`,
  String.raw`\btee\s+(?:-a\s+)?`,
  // On macOS an empty suffix stands before the script.
  String.raw`\bsed\s+-i\S*\s+(?:''\s+)?(?:-[Er]\s+)*(?:${PATH})\s+`,
  String.raw`\b(?:Out-File|Set-Content|Add-Content)\s+(?:(?:${POWERSHELL_OPTION})\s+)*`,
  // Not `copy`, `cp -p` and the like, whose copy keeps the time of its source.
  String.raw`\bcp\s+(?:-[frv]+\s+)*(?!-)(?:${PATH})\s+`,
];

const OUTPUT = new RegExp(`(?:${BEFORE_OUTPUT.join("|")})(${PATH})`, "gi");
/** A command that compares files, or tests something, probably writes only when it has to. */
const CONDITIONAL = /(?:^|[\s(;&|])(?:cmp|diff|fc|if|test|\[)\s/i;

/** As they are written. Some may be folders, or no files at all. */
export function outputsOfCommand(command: string): string[] {
  if (CONDITIONAL.test(command)) return [];
  return Array.from(command.matchAll(OUTPUT), ([, path]) => path.replace(/^["']|["']$/g, ""));
}
