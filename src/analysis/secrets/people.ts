/** What names a person: home folders and e-mail addresses. */

import { eachMatch, matchAt, type Detection } from "./detection.ts";
import { URL_PASSWORD_WITH_SLASH } from "./shapes.ts";

const SEPARATOR = String.raw`(?:[\\/]{1,4}|%5[cC]|%2[fF])`;
const HOMES = new RegExp(String.raw`(?:home|users|documents and settings)${SEPARATOR}`, "gi");

/** What comes before a real home folder, as opposed to a Views/Home or an api/users. */
const UNIX_ROOT =
  /(?:^|[^\w.\\/~)}\]*-]|\s-[A-Za-z]|file:\/\/|\/(?:var|usr|export|mnt|Data)|\\wsl[$.\w]*\\[\w.-]+|\\[nrt])(?:[\\/]{1,2}|%2[fF])$/;
const DRIVE_ROOT = new RegExp(String.raw`(?:[A-Za-z](?::|%3[aA]|\$)|(?:^|[\\/\s"'=])[A-Za-z])${SEPARATOR}$`);
const SHARE_ROOT = /(?:^|[\s"'=;])\\\\[\w.-]+\\$/;

const WORD = String.raw`[\p{L}\p{N}_](?:[\p{L}\p{N}\p{M}_.~@$+-]|%20|'(?=\p{L})){0,63}`;
// An account can have spaces in it, which only what follows tells from the rest of a sentence.
const SURNAMES = String.raw`(?: (?:(?=\p{Lu})${WORD}|v[ao]n|der?|d[ai]|l[ae]|&)){1,3}`;
const IN_BRACKETS = String.raw` \([\p{L}\p{N} ]{1,30}\)`;
const WINDOWS_ENDINGS = [
  String.raw`${SURNAMES}(?=[\\/"';<\r\n]|$)`,
  String.raw`(?: ${WORD}){1,2}(?=\\)`,
  String.raw`(?: ${WORD}){0,2}${IN_BRACKETS}(?=[\\/])`,
];
const WINDOWS_NAME = new RegExp(`${WORD}(?:${WINDOWS_ENDINGS.join("|")})?`, "uy");
// That is rare on Unix, where a command's next argument often follows.
const FULL_NAME = String.raw`(?=\p{Lu})${WORD}${SURNAMES}(?:${IN_BRACKETS})?(?=/)`;
const UNIX_NAME = new RegExp(`${FULL_NAME}|${WORD}`, "uy");
const NOBODY = /^(public|default|default user|all users|all|shared|linuxbrew|site)$/i;

/** With `isKnown`, it finds just those names, but also in a path that has lost its root. */
export function findUserNames(text: string, found: Detection[], isKnown?: (name: string) => boolean): void {
  eachMatch(HOMES, text, ({ index, 0: folder }) => {
    const before = (index > 40 ? "x" : "") + text.slice(Math.max(0, index - 40), index);
    const isOnWindows = SHARE_ROOT.test(before) || (!/^home/i.test(folder) && DRIVE_ROOT.test(before));
    const isHome = isOnWindows || (/^(home|Users)/.test(folder) && UNIX_ROOT.test(before));
    if (!isHome && (!isKnown || /\w$/.test(before))) return;
    const start = index + folder.length;
    const name = matchAt(isOnWindows ? WINDOWS_NAME : UNIX_NAME, text, start)?.[0].replace(/[.$@]+$/, "");
    if (!name || NOBODY.test(name) || (isKnown && !isKnown(name))) return;
    found.push({ kind: "username", label: "User name in a home folder", start, end: start + name.length });
  });
}

const DOMAIN = /@(?:[A-Za-z0-9-]{1,63}\.){1,8}([A-Za-z]{2,24})(?![\w-])/g;
const MAILBOX = /[\p{L}\p{N}_.+-]/u;
const IN_URL_CREDENTIALS = new RegExp(String.raw`://(?:[^\s/]*|[^\s/:]*${URL_PASSWORD_WITH_SLASH})$`);
const FILE_ENDING =
  /^(png|jpe?g|gif|svg|webp|ico|pdf|dll|exe|js|css|json|xml|txt|cs|fs|vb|resx|props|targets|service)$/i;

export function findEmailAddresses(text: string, found: Detection[]): void {
  eachMatch(DOMAIN, text, ({ index, 0: domain, 1: ending }) => {
    let start = index;
    while (start > 0 && index - start < 64 && MAILBOX.test(text[start - 1])) start--;
    if (start === index || text.slice(start, index) === "git" || FILE_ENDING.test(ending)) return;
    if (IN_URL_CREDENTIALS.test(text.slice(Math.max(0, start - 100), index))) return;
    found.push({ kind: "email", label: "E-mail address", start, end: index + domain.length });
  });
}
