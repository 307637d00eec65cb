/** The secrets of a NuGet.config whose names do not come before them. */

import { eachMatch, type Detection } from "./detection.ts";
import { isPlausibleSecret, isSecretName } from "./names.ts";

/** Its entries are named after their feeds. */
const API_KEYS = /<apikeys>((?:\s*<(?:add|clear)\b[^<>]*>){1,1000})/gi;
const VALUE = /\bvalue\s*=\s*"([^"]+)"/g;
const VALUE_BEFORE_KEY = /(<add\s+value=")([^"<]+)"\s+key="([^"<]+)"/g;

export function findNuGetSecrets(text: string, found: Detection[]): void {
  if (!text.includes("<add")) return;
  function add(label: string, value: string, start: number): void {
    if (isPlausibleSecret(value)) found.push({ kind: "password", label, start, end: start + value.length });
  }
  eachMatch(API_KEYS, text, (section) => {
    eachMatch(VALUE, section[0], ({ index, 0: attribute, 1: value }) => {
      add("NuGet API key", value, section.index + index + attribute.indexOf('"') + 1);
    });
  });
  eachMatch(VALUE_BEFORE_KEY, text, ({ index, 1: lead, 2: value, 3: key }) => {
    if (isSecretName(key)) add(key, value, index + lead.length);
  });
}
