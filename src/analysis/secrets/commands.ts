/** Credentials that no name announces: in headers, and among the arguments of well-known tools. */

import { eachMatch, type Detection } from "./detection.ts";
import { isPlausibleSecret } from "./names.ts";

const AUTHORIZATION =
  /(?:\bBearer|[Aa]uthorization["']?[:=] ?["']?(?:[Bb]asic|[Bb]earer|[Tt]oken)|AUTHORIZATION: \w{5,6}) ([\w+/.~-]{8}[\w+/.~=-]*)/g;

const EXE = String.raw`(?:\.exe)?"?`;
const ARGUMENTS = String.raw`\b[^\r\n]{0,300}?`;

/** What stands right before the credential. */
const LEADS = [
  String.raw`(?:login|sshpass|nuget (?:add|update) source|[sS]ign[tT]ool${EXE} sign|dev-certs https)${ARGUMENTS} [-/][pP][ =]`,
  String.raw`security [a-z]+-keychain${ARGUMENTS} -p `,
  String.raw`(?:sqlcmd|SQLCMD|osql|bcp|security import)${ARGUMENTS} -P `,
  String.raw`mysql(?:dump)?${EXE}(?= )[^\r\n]{0,300}? -p`,
  String.raw`(?:AzureSignTool|azuresigntool)${ARGUMENTS} -kv[as] `,
  String.raw`[nN]u[gG]et${EXE} (?:push|delete)${ARGUMENTS} -s?k `,
  // The key can follow the package with no option before it.
  String.raw`[nN]u[gG]et${EXE} push [^\r\n]{1,300}?\.nupkg"? (?=[\da-f]{8}-)`,
  String.raw`set[aA]pi[kK]ey `,
  String.raw`user-secrets set \S{1,200} `,
  String.raw`pass(?:in|out|word) pass:`,
  String.raw`ConvertTo-SecureString (?:-String )?(?=["'])`,
  String.raw`curl${ARGUMENTS} (?:-u|--user) ["']?[^\s:"']{0,100}:`,
];
const VALUE = String.raw`"([^"\s][^"\r\n]{0,200})"|'([^'\s][^'\r\n]{0,200})'|["']?([^\s"']+)`;
const TOOL_ARGUMENT = new RegExp(String.raw`\b(?:${LEADS.join("|")})(?:${VALUE})`, "g");

export function findCommandCredentials(text: string, found: Detection[]): void {
  function add(label: string, match: RegExpExecArray): void {
    const value = match[1] ?? match[2] ?? match[3];
    const start = match.index + match[0].lastIndexOf(value);
    if (isPlausibleSecret(value)) found.push({ kind: "password", label, start, end: start + value.length });
  }
  eachMatch(AUTHORIZATION, text, (match) => {
    // "Bearer authentication" is prose.
    if (!/^[A-Z]?[a-z.]+$/.test(match[1])) add("Authorization header", match);
  });
  eachMatch(TOOL_ARGUMENT, text, (match) => add("Credentials on a command line", match));
}
