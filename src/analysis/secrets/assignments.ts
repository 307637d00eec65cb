/** Values that follow a secret name in a text: connection strings, command lines, XML, JSON and messages. */

import { eachMatch, matchAt, type Detection } from "./detection.ts";
import { isPlausibleSecret, isSecretName, membersOf, NAME_HINT } from "./names.ts";

const HINTS = new RegExp(NAME_HINT.source, "gi");
const NAME_REST = /[\w.-]*/y;
const NAME_CHARACTER = /[\w.-]/;
const LOOK_BACK = 100;

/** A SHA-256 in base64 without its padding. It has a digit or a plus, as few names of that length do. */
const DIGEST = /(?<![A-Za-z\d+/])(?=[A-Za-z/]*[\d+])[A-Za-z\d+/]{42}[AEIMQUYcgkosw048]$/;
const PADDING = /=(?!\w)/y;

const QUOTED = String.raw`\\"(?<escaped>[^"\\\r\n]*)\\"|"(?<double>[^"\r\n]*)"|'(?<single>[^'\r\n]*)'|&quot;(?<entity>[^&\r\n]*)&quot;`;
const WORD = String.raw`(?<word>[^\s;"'<>]+)`;
const form = (pattern: string) => new RegExp(pattern, "yd");

/** What may stand before the name, and what then follows it. The first form that fits is taken. */
const FORMS: [before: RegExp, after: RegExp][] = [
  // <Password>value</Password>
  [
    /<$/,
    form(String.raw`(?:\s[^<>]{0,500})?(?<!/)>\s*(?:<!\[CDATA\[(?<data>[^<\]]*)\]\]>|(?<text>[^<]*)</)`),
  ],
  // <add key="ClearTextPassword" value="value" />
  [/(key|name|include)\s*=\s*["']$/i, form(String.raw`["']\s+[vV]alue\s*=\s*(?:${QUOTED})`)],
  // <setting name="ApiKey" serializeAs="String"><value>value</value>
  [/<setting\s+name="$/, form(String.raw`"[^<>]{0,100}>\s*<value>(?<setting>[^<]*)</`)],
  // $(Password)="value" (previous value: "value")
  [/\$\($/, form(String.raw`\) ?= ?"(?<now>[^"]*)"(?: ?[(（][^"\r\n]{1,40}"(?<before>[^"]*)")?`)],
  // "password": "va\"lue"
  [/"$/, form(String.raw`"\s{0,9}:\s{0,9}"(?<json>(?:[^"\\\r\n]|\\.){0,2000})"`)],
  // "apiKeys": ["one", "two"]
  [/"$/, form(String.raw`"\s{0,9}:\s{0,9}\[(?<array>(?:[\s,]{0,99}"[^"\r\n]{0,2000}"(?!\s{0,9}:)){1,100})`)],
  // 'password': 'value', also inside another string or in XML
  [/["']$|&quot;$/, form(String.raw`(?:\\?["']|&quot;)\s{0,9}[:=]\s{0,9}(?:${QUOTED})`)],
  // -H "X-Api-Key: value"
  [/(-H|--header) ["']$/, form(String.raw`: (?<header>[^\s"']+)["']`)],
  // Set Property: Password=the rest of the message
  [
    /^(\p{L}+( \p{L}+){1,3}|[^\p{ASCII}…]+) ?[:：] ?$/u,
    form(String.raw`=(?<rest>[^\r\n;]+(?:;[^\r\n;=]+){0,20})$`),
  ],
  // Server=db;Password=two words;
  [/(^|;) ?$/, form(String.raw` ?= ?(?:\{(?<braced>[^{}\r\n]{2,200})\}|(?<field>[^;="'<>\r\n]{1,200});)`)],
  // "Server=db;Password=it's two words", or the same on a line of its own. An option ends it too.
  [
    /(;|"|"[-/]\w+:) ?$|\n[ \t]*$/,
    form(
      String.raw`=(?![\s']|\\"|&quot;)(?<loose>(?:(?! [-/]|\\"|&quot;)[^;"<>\r\n]){1,200})(?=[;\r\n]|\\?"|&quot;|$)`,
    ),
  ],
  // ?token=value&
  [/[?&]$|&amp;$/, form(String.raw`=(?<query>[^\s&;"'<>#]+)`)],
  // --password value
  [/(^|[\s"'])(--?|\/)$/, form(String.raw`(?:[=:]| +(?![-/]))(?:${QUOTED}|${WORD})`)],
  // Password=value and Password = "value"
  [/(?:)/, form(String.raw`(?: ?= ?|: ?)(?:${QUOTED})|=(?!=)${WORD}`)],
  // Alone on a line, as settings files and item lists have it.
  [/(^|\n)[ \t]*(- )?$/, form(String.raw`(?: = |: )(?<line>[^\s;"'<>()]+)(?= #|\r?\n|$)`)],
];

export function findAssignments(text: string, found: Detection[]): void {
  eachMatch(HINTS, text, ({ index }) => {
    const nameEnd = index + matchAt(NAME_REST, text, index)![0].length;
    if (!/[\s=:>"')\\&]/.test(text.charAt(nameEnd))) return nameEnd;
    const nameStart = startOfName(text, index);
    const label = text.slice(nameStart, nameEnd);
    if (!isSecretName(label)) return nameEnd;
    // The mark keeps the forms from taking the cut for the start of the text.
    const before =
      (nameStart > LOOK_BACK ? "…" : "") + text.slice(Math.max(0, nameStart - LOOK_BACK), nameStart);
    if (matchAt(PADDING, text, nameEnd) && endsInDigest(before + label)) return nameEnd;
    for (const [lead, after] of FORMS) {
      const match = lead.test(before) && matchAt(after, text, nameEnd);
      if (!match) continue;
      const count = found.length;
      addValues(match, text, label, found);
      // What is no secret as a whole may yet hold one, but a long stretch is not read twice.
      return found.length > count || match[0].length > LOOK_BACK ? nameEnd + match[0].length : nameEnd;
    }
    return nameEnd;
  });
}

/** A web project has hundreds of hashes, and some end in what reads as a name, such as `/E6pw=`. */
function endsInDigest(text: string): boolean {
  // .NET writes a plus, and the quote before a hash, as escapes in JSON.
  return DIGEST.test(text.replace(/\\+u002B/gi, "+").replace(/\\+u0022/g, '"'));
}

function startOfName(text: string, inside: number): number {
  let start = inside;
  while (start > 0 && NAME_CHARACTER.test(text[start - 1])) start--;
  while (text[start] === "-" || text[start] === ".") start++;
  return start;
}

function addValues(match: RegExpExecArray, text: string, label: string, found: Detection[]): void {
  function add(value: string, start: number): void {
    if (isPlausibleSecret(value)) found.push({ kind: "password", label, start, end: start + value.length });
  }
  for (const [group, range] of Object.entries(match.indices!.groups!)) {
    if (!range) continue;
    const whole = text.slice(range[0], range[1]);
    const value = whole.trim();
    const start = range[0] + whole.indexOf(value);
    if (group === "loose") {
      // Its end is a guess, so the first word may be the whole secret, and be used alone elsewhere.
      const [word] = value.split(/\s|'$/, 1);
      if (!isPlausibleSecret(word)) continue;
      if (word !== value) add(word, start);
    }
    if (group !== "array") {
      if (!isPlausibleSecret(value)) continue;
      add(value, start);
    }
    for (const member of membersOf(label, value)) add(member[0], start + member.index);
  }
}
