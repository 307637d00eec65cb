/** Secrets that give themselves away by their shape. */

import { eachMatch, matchAt, type Detection } from "./detection.ts";
import { isPlausibleSecret } from "./names.ts";

const URL_SAFE = String.raw`[\w-]`;

// Each starts at a word's first character and with fixed text, so no stretch is tried twice.
const PREFIXED: [label: string, pattern: string][] = [
  ["GitHub token", String.raw`gh[pousr]_[A-Za-z0-9]{30}\w*|github_pat_\w{22}\w*`],
  ["GitLab token", String.raw`gl(?:pat|dt|rt|ptt|cbt|oas)-${URL_SAFE}{20}${URL_SAFE}*`],
  ["NuGet API key", String.raw`oy2[a-z0-9]{43}\b`],
  ["npm token", String.raw`npm_[A-Za-z0-9]{36}\b`],
  ["PyPI token", String.raw`pypi-AgE${URL_SAFE}{40}${URL_SAFE}*`],
  ["AWS access key", String.raw`A(?:KIA|SIA|BIA|CCA)[A-Z0-9]{16}\b`],
  ["Google API key", String.raw`AIza${URL_SAFE}{35}${URL_SAFE}*`],
  ["Google OAuth secret", String.raw`(?:ya29\.|GOCSPX-)${URL_SAFE}{20}[\w.-]*`],
  ["Slack token", String.raw`x(?:ox[abeoprs]|app)-${URL_SAFE}{10}${URL_SAFE}*`],
  ["Slack webhook", String.raw`hooks\.slack\.com/(?:services|workflows|triggers)/[\w/]{20}[\w/]*`],
  ["Teams webhook", String.raw`webhook\.office\.com/webhookb2/[\w@/-]{20}[\w@/-]*`],
  ["Discord webhook", String.raw`discord(?:app)?\.com/api/webhooks/\d{5,25}/${URL_SAFE}{20}${URL_SAFE}*`],
  ["SonarQube token", String.raw`sq[apu]_[0-9a-f]{40}\b`],
  ["Stripe key", String.raw`(?:[sr]k_(?:live|test)|whsec)_[A-Za-z0-9]{16}\w*`],
  ["SendGrid key", String.raw`SG\.${URL_SAFE}{22}\.${URL_SAFE}{43}`],
  ["Twilio key", String.raw`SK[0-9a-f]{32}\b`],
  ["Square token", String.raw`sq0(?:atp|csp)-${URL_SAFE}{22}${URL_SAFE}*`],
  ["Mailgun key", String.raw`key-[0-9a-z]{32}\b`],
  [
    "AI service key",
    String.raw`sk-(?:(?:proj|ant|svcacct|admin)-${URL_SAFE}{20}|[A-Za-z0-9]{32})${URL_SAFE}*`,
  ],
  ["Hugging Face token", String.raw`hf_[A-Za-z]{34}\b`],
  ["Docker token", String.raw`dckr_pat_${URL_SAFE}{20}${URL_SAFE}*`],
  ["Databricks token", String.raw`dapi[0-9a-f]{32}(?:-\d)?\b`],
  ["Telegram bot token", String.raw`(?:bot)?\d{8,10}:AA${URL_SAFE}{33}`],
  ["JSON web token", String.raw`(?<!-)eyJ${URL_SAFE}{8}${URL_SAFE}*\.${URL_SAFE}{2}${URL_SAFE}*\.[\w.-]*`],
];

const ANY = PREFIXED.map(([, pattern]) => pattern).join("|");
const AT_WORD_START = new RegExp(String.raw`\b(?:${ANY})`, "g");
/** An escape, such as that of "=" in a URL, ends in a letter or digit and so hides where the next word starts. */
const AFTER_ESCAPE = new RegExp(String.raw`(?:%[\dA-Fa-f]{2}|\\[nrt]|\[\d{1,2}m)(${ANY})`, "g");
const EACH_PREFIXED = PREFIXED.map(([label, pattern]) => ({ label, pattern: new RegExp(pattern, "y") }));

export function findPrefixedTokens(text: string, found: Detection[]): void {
  function add({ index, 0: whole, 1: token = whole }: RegExpExecArray): void {
    const end = index + whole.length;
    const start = end - token.length;
    const { label } = EACH_PREFIXED.find(({ pattern }) => matchAt(pattern, text, start))!;
    found.push({ kind: "token", label, start, end });
  }
  eachMatch(AT_WORD_START, text, add);
  eachMatch(AFTER_ESCAPE, text, add);
}

const DEVOPS_LENGTH = 52;
const DEVOPS_TOKEN = /\b(?![a-z]{52})[a-z2-7]{52}\b/y;
const isBase32 = (code: number) => (code >= 0x61 && code <= 0x7a) || (code >= 0x32 && code <= 0x37);

/** They have no prefix, so a pattern would try every word. Probing backwards skips nearly all of a text. */
export function findDevOpsTokens(text: string, found: Detection[]): void {
  for (let start = 0; start + DEVOPS_LENGTH <= text.length;) {
    const end = start + DEVOPS_LENGTH;
    let runStart = end;
    while (runStart > start && isBase32(text.charCodeAt(runStart - 1))) runStart--;
    const isRun = runStart === start;
    if (isRun && matchAt(DEVOPS_TOKEN, text, start))
      found.push({ kind: "token", label: "Azure DevOps token", start, end });
    start = isRun ? end : runStart;
  }
}

/** Azure's keys carry a fixed signature somewhere inside. */
const AZURE_SIGNATURE = /JQQJ9|\+(?:ASt|ABa|AMC|ASb|AEh|ARm|AEG|ACR)|ACDb|APIM|AzCa|AzFu|AzSe|AIoT|[78]Q~/g;
const AZURE_KEY = new RegExp(
  [
    String.raw`[A-Za-z0-9]{52}JQQJ9[9DH][A-Za-z0-9]{26}(?:[A-Za-z0-9]{2}==)?`,
    String.raw`[A-Za-z0-9+/]{76}(?:\+ASt|\+ABa|\+AMC|ACDb|APIM)[A-Za-z0-9+/]{6}==`,
    String.raw`[A-Za-z0-9+/]{33}(?:\+ASb|\+AEh|\+ARm|\+AEG|AzCa|AIoT)[A-Za-z0-9+/]{6}=`,
    String.raw`[A-Za-z0-9+/]{42}(?:\+ACR|AzSe)[A-Za-z0-9+/]{6}`,
    String.raw`[\w-]{44}AzFu[\w-]{6}==`,
    String.raw`[\w~.-]{3}[78]Q~[\w~.-]{31,34}`,
  ].join("|"),
  "y",
);
const SIGNATURE_OFFSETS = [76, 52, 44, 42, 33, 3];

export function findAzureKeys(text: string, found: Detection[]): void {
  eachMatch(AZURE_SIGNATURE, text, ({ index }) => {
    for (const offset of SIGNATURE_OFFSETS) {
      const key = offset <= index && matchAt(AZURE_KEY, text, index - offset);
      if (!key) continue;
      found.push({ kind: "token", label: "Azure key", start: key.index, end: key.index + key[0].length });
      break;
    }
  });
}

const KEY_START = /-----BEGIN [A-Z0-9 ]{0,30}PRIVATE KEY(?: BLOCK)?-----/g;
const KEY_END = /-----END [A-Z0-9 ]{0,30}PRIVATE KEY(?: BLOCK)?-----/y;
const KEY_BODY_END = /-----|["'<>]|$/g;

/** A block that is cut off runs for as long as its text could be a key. */
export function findKeyBlocks(text: string, found: Detection[]): void {
  eachMatch(KEY_START, text, ({ index: start, 0: header }) => {
    const bodyStart = start + header.length;
    const bodyEnd = matchAt(KEY_BODY_END, text, bodyStart)!.index;
    const footer = matchAt(KEY_END, text, bodyEnd);
    const body = text.slice(bodyStart, bodyEnd);
    if (!/[A-Za-z0-9+/]{16}/.test(body)) return;
    const end = footer ? bodyEnd + footer[0].length : bodyStart + /^[\w+/=\\\s]*/.exec(body)![0].length;
    found.push({ kind: "privatekey", label: "Private key", start, end });
  });
}

/** These names are too common to mean a secret anywhere but in a query, and with a long value. */
const QUERY_KEY = /[?&](?:amp;)?(code|key|[\w-]{0,20}[Ss]ignature)=([\w%+/=.~-]{20}[\w%+/=.~-]*)/g;

export function findQueryKeys(text: string, found: Detection[]): void {
  eachMatch(QUERY_KEY, text, ({ index, 0: whole, 1: name, 2: value }) => {
    if (!/\d/.test(value) || !isPlausibleSecret(value)) return;
    const end = index + whole.length;
    found.push({ kind: "password", label: `"${name}" in a URL`, start: end - value.length, end });
  });
}

/** The user can be an e-mail address. */
const URL_USER = String.raw`[^\s/\\:"'<>]{0,256}`;
const URL_PASSWORD = String.raw`[^\s/\\"'<>]{1,1024}`;
/** A password with a slash looks like a path that follows a port, a drive or a Git host, so those are ruled out. */
export const URL_PASSWORD_WITH_SLASH = String.raw`(?<!//[A-Za-z]|//git@[\w.-]{1,99}):(?!(?:\d{1,5}|port|PORT)[^\w+]|[$%{[])[^\s:@\\"'<>]{1,1024}`;
const URL_CREDENTIALS = new RegExp(`://(${URL_USER})(:${URL_PASSWORD}|${URL_PASSWORD_WITH_SLASH})?@`, "g");

export function findUrlCredentials(text: string, found: Detection[]): void {
  if (!text.includes("@")) return;
  eachMatch(URL_CREDENTIALS, text, ({ index, 1: user, 2: rest }) => {
    const password = rest?.slice(":".length);
    const label = "Credentials in a URL";
    const userEnd = index + "://".length + user.length;
    // A token can stand in the place of the user's name.
    if (user.length >= 20 && /\d/.test(user) && !user.includes("@") && isPlausibleSecret(user)) {
      found.push({ kind: "password", label, start: userEnd - user.length, end: userEnd });
    }
    if (password && isPlausibleSecret(password)) {
      found.push({ kind: "password", label, start: userEnd + 1, end: userEnd + 1 + password.length });
    }
  });
}
