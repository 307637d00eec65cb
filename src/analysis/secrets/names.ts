/** Which names say that their value is secret, and which values cannot be. */

import { PLACEHOLDER } from "./detection.ts";

/** Every secret name holds one of these. It is the quick test before the careful one. */
export const NAME_HINT =
  /pass|ps?wd|secret|token|key|credential|auth|signature|(?:sig|pat|pw|_sas)\b|sonar[._]login/i;

const ALWAYS = /(password|passwd|passphrase|passcode|secret|apikey)(?!s|less|ar)/;
const AS_LAST_WORD =
  /(token|credentials?|sharedaccesssignature|(store|key)pass)$|(^| )(ps?wd|pw|pass|pat|sas|sig|auth|sonar login)$/;
const KEY_QUALIFIER =
  /(api|access|private|account|signing|licen[cs]e|subscription|encryption|decryption|validation|master|auth|client|shared|storage|deploy|nuget|my ?get|feed|open ai|maps|app|instrumentation|ssh|gpg) ?key$/;
const HARMLESS =
  /public ?key|(key|cancellation|continuation|metadata|syntax|replacement|weaver runtime|end|start|first|last|next) token$|(cache|registry|reg|sort|primary|foreign|partition|resource|hash|gpg) key$|(first|second|compile|compilation|evaluation|build|markup|multi|single|this|per) pass$/;
/** A name that ends in one of these tells something about a secret, and does not hold it. */
const ABOUT =
  / (files?|paths?|dir|directory|folder|ur[li]|endpoint|names?|ids?|type|kind|length|size|count|version|enabled|required|mode|provider|format|attribute|hint|prompt|policy|expiry|timeout|variable|store|source|header|box|text box|label|char|tasks?|targets?|assembly|depends on)$/;

/** What a name can end in, after the word that tells: ApiTokenProd, PRIVATE_KEY_PEM. */
const VARIANT = / (value|string|base|pem|prod|production|live|staging|dev|ci)$/;

/** UserSecrets is a feature, and most tokens in the plural are a parser's or a template's. */
const PLURAL = /(password|(?<!user )secret|key|(api|access|auth|bearer|refresh|feed|deploy) ?token)s$/;

/** Anything shorter is more likely a word of a sentence, or a piece of one value that holds a comma. */
const MEMBER = /[^\s,;"']{6}[^\s,;"']*/g;

const ASSEMBLY = /^(Microsoft|System|Azure)\.\w+\./;
const MAX_NAME_LENGTH = 100;

export function isSecretName(name: string): boolean {
  if (name.length > MAX_NAME_LENGTH || !NAME_HINT.test(name) || !/^[\w .:-]+$/.test(name)) return false;
  if (ASSEMBLY.test(name)) return false;
  const words = wordsOf(name).replace(PLURAL, "$1");
  // NuGet makes a Pkg property for a package, whatever words its name has.
  if (HARMLESS.test(words) || ABOUT.test(words) || words.startsWith("pkg ")) return false;
  if (ALWAYS.test(words.replace("api key", "apikey"))) return true;
  if (AS_LAST_WORD.test(words.replace("shared access signature", "sharedaccesssignature"))) {
    return words !== "pass" || name === "PASS";
  }
  if (KEY_QUALIFIER.test(words)) return true;
  // Environment variables are blunter than properties: STRIPE_KEY, TOKEN_FOR_FEED.
  return /^[A-Z0-9_]+$/.test(name) && /_KEYS?$|(^|_)TOKEN_/.test(name);
}

/** Under a name in the plural, each member of a list is a secret, and may be used alone elsewhere. */
export function membersOf(name: string, list: string): RegExpExecArray[] {
  if (!PLURAL.test(wordsOf(name))) return [];
  const members = [...list.matchAll(MEMBER)];
  return members.filter(([member]) => isPlausibleSecret(member));
}

function wordsOf(name: string): string {
  // A placeholder names the kind of what it stands for, and says nothing about what follows it.
  const plain = name.replace(PLACEHOLDER, " x ");
  const spaced = plain.replace(/([a-z\d])([A-Z])/g, "$1 $2").replace(/([A-Z])([A-Z][a-z])/g, "$1 $2");
  const lower = spaced.toLowerCase().replace("nu get", "nuget");
  return lower
    .replace(/[^a-z]+/g, " ")
    .trim()
    .replace(VARIANT, "");
}

const SETTING =
  /^(true|false|yes|no|on|off|none|null|nil|empty|default|auto|inherit|enabled?|disabled?|required|optional|undefined|unknown|string|n\/a|\*undefined\*|\d{1,3}|[^\p{L}\p{N}]*|&quot;?|\\+u0022\\*)$/iu;
/** A random password can hold "$(" too, so inside a value only what is closed again counts. */
const INNER_REFERENCE = /[$@%]\((\[|[\w.-]{1,100}[()>])|\$\{[\w:.-]{1,100}\}|\{\{[^{}]{1,100}\}\}/;
/** An unexpanded property, item or variable, or a hole in a template. */
const REFERENCE =
  /^[$@%]\([\w[]|^\$\{|^\{\{|^\{\w*\}|^%\w+%$|^\$(env:\w+|[A-Z_]+)$|^<[\w -]+>$|^\[[\w -]+\]$/;
const PATH =
  /^([A-Za-z]:[\\/]|\\\\\w|\.{1,2}[\\/]|~\/|\/([a-z_.-]+|Users|Volumes)(\/|$))|\.(snk|pfx|pem|p12|dll|json|xml|config|cs|txt)$/;
const VERSION = /^\d+\.\d+\.[\d*]|^[[(][ ,]*\d+\.\d+/;
/** What a script looks for at the start of a runtime identifier, as NativeAOT does with its _linuxToken. */
const PREFIX = /^(linux|osx|win|android|ios)-$/;

export function isPlausibleSecret(value: string): boolean {
  return ![SETTING, REFERENCE, INNER_REFERENCE, VERSION, PATH, PREFIX].some((pattern) => pattern.test(value));
}

/** Words that a log is full of, and accounts that are named for a role. Replacing them everywhere wrecks it. */
const ORDINARY = new Set(
  `admin administrator agent agents android apple application appveyor assembly azure azureuser bamboo basic
  batch binary bitbucket build builder buildagent builds cache change check circleci clean client cloud code
  codespace common compile compiler config console container content core custom data database debian debug
  default demo deploy design desktop develop developer development devops docker document dotnet editor engine
  error example export files folder framework general github gitlab global guest hello home host image import
  index input install internal item jenkins language library linux local login machine main manager master
  media message microsoft mobile model module msbuild native network node nuget object office operator output
  owner package packages pass password platform private product production program project projects property
  public publish python reference release remote resource resources restore root runner runtime sample script
  secret server service services session setup share shared source staging standard static student studio
  support system target targets task tasks teamcity temp template test tester testing tests token tools travis
  ubuntu update user username users vagrant value version visual vscode warning windows work worker workspace
  world`.split(/\s+/),
);

export function isOrdinaryWord(word: string): boolean {
  return ORDINARY.has(word.toLowerCase());
}
