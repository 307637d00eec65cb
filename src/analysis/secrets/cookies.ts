/** The values in Cookie and Set-Cookie headers, whatever the cookies are called. */

import { eachMatch, matchAt, type Detection } from "./detection.ts";
import { isPlausibleSecret } from "./names.ts";

const HEADER = /(?:[Cc]ookie|COOKIE)(?:\\?["']?: ?|(?<=--cookie)[ =])\\?["']?/g;
const PAIR = /([\w.$%~-]{1,100})=("?)([^\s;"'\\<>]*)\2(; ?)?/dy;
/** A short value or a plain word is a preference, as in "lang=en-US; theme=contrast". */
const PREFERENCE = /^(.{0,7}|[A-Z]?[a-z]{1,15})$/;

export function findCookies(text: string, found: Detection[]): void {
  eachMatch(HEADER, text, ({ index, 0: header }) => {
    // What follows the first pair of a Set-Cookie is its path, its domain and the like.
    const hasOnePair = /^set-$/i.test(text.slice(Math.max(0, index - "set-".length), index));
    let position = index + header.length;
    for (let pair = matchAt(PAIR, text, position); pair; pair = matchAt(PAIR, text, position)) {
      const [whole, name, , value, separator] = pair;
      const [start, end] = pair.indices![3]!;
      if (!PREFERENCE.test(value) && isPlausibleSecret(value))
        found.push({ kind: "password", label: `Cookie ${name}`, start, end });
      position += whole.length;
      if (hasOnePair || !separator) break;
    }
    return position;
  });
}
