import { RE2JS } from "re2js";
import { BinlogError, reasonOf } from "../../format/errors.ts";
import { findAssignments } from "./assignments.ts";
import { findCommandCredentials } from "./commands.ts";
import { findCookies } from "./cookies.ts";
import { detectThroughColours, type Detection, type Detector, type SecretKind } from "./detection.ts";
import { findNuGetSecrets } from "./nuget-config.ts";
import { findEmailAddresses, findUserNames } from "./people.ts";
import { findPercentEncoded } from "./percent-encoded.ts";
import {
  findAzureKeys,
  findDevOpsTokens,
  findKeyBlocks,
  findPrefixedTokens,
  findQueryKeys,
  findUrlCredentials,
} from "./shapes.ts";

/** The surest first, since a value keeps the kind under which it was first found. */
const DETECTORS: [SecretKind, Detector][] = [
  ["privatekey", findKeyBlocks],
  ["token", findPrefixedTokens],
  ["token", findAzureKeys],
  ["token", findDevOpsTokens],
  ["password", findUrlCredentials],
  ["password", findCommandCredentials],
  ["password", findAssignments],
  ["password", findQueryKeys],
  ["password", findCookies],
  ["password", findPercentEncoded],
  ["password", findNuGetSecrets],
  ["email", findEmailAddresses],
  ["username", findUserNames],
];

const SHORTEST_FINDING = "pwd=a".length;

/** The secrets that a text gives away by itself. */
export type Detect = (text: string) => Detection[];

export function createDetect(leftOut: readonly SecretKind[] = [], patterns: readonly string[] = []): Detect {
  const builtIn = DETECTORS.filter(([kind]) => !leftOut.includes(kind)).map(([, detector]) => detector);
  const own = patterns.map(patternDetector);
  const allBuiltIn: Detector = (text, found) => {
    for (const detector of builtIn) detector(text, found);
  };
  return (text) => {
    const found: Detection[] = [];
    for (const detector of own) detector(text, found);
    if (text.length >= SHORTEST_FINDING) detectThroughColours(allBuiltIn, text, found);
    return found;
  };
}

/** RE2 takes time in proportion to the text, whatever the pattern. A pattern may be a secret, so none is quoted. */
function patternDetector(source: string, index: number): Detector {
  let pattern: RE2JS;
  try {
    pattern = RE2JS.compile(RE2JS.translateRegExp(source));
  } catch (error) {
    throw new BinlogError(`Pattern ${index + 1} cannot be used: ${reasonOf(error).replace(/: `[^]*/, "")}.`);
  }
  return (text, found) => {
    if (!pattern.test(text)) return;
    for (const matcher = pattern.matcher(text); matcher.find();) {
      const [start, end] = [matcher.start(), matcher.end()];
      if (end > start) found.push({ kind: "custom", label: `Your pattern ${index + 1}`, start, end });
    }
  };
}
