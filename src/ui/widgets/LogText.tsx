import { splitAtTerms, visibleText } from "../text/visible.ts";

/** Text from a log, with control characters made visible and `highlight` terms marked. */
export function LogText({ text, highlight }: { text: string; highlight?: readonly string[] }) {
  if (!highlight) return visibleText(text);
  return splitAtTerms(text, highlight).map((part, index) =>
    index % 2 === 1 ? <mark key={index}>{visibleText(part)}</mark> : visibleText(part),
  );
}
