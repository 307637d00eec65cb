import { useState } from "react";
import type { Difference } from "../../viewer/types/compare.ts";
import { formatCount, shorten } from "../text/format.ts";
import { LinkButton } from "../widgets/Button.tsx";
import { LogText } from "../widgets/LogText.tsx";

const oneLineLength = 50;
const firstParts = 3;
const firstLength = 300;

/** The old and the new value, or the parts that only one side has. */
export function Values({ difference }: { difference: Difference }) {
  const [isWhole, setWhole] = useState(false);
  const { category, before, after } = difference;
  const hasParts = difference.removed.length + difference.added.length > 0;
  if (category === "diagnostic") return <Diagnostic text={after ?? before ?? ""} isNew={after !== null} />;
  if (!hasParts && before !== null && after !== null && before.length + after.length <= oneLineLength) {
    return (
      <div className="compare-values code">
        <del>
          <LogText text={before} />
        </del>
        {" → "}
        <ins>
          <LogText text={after} />
        </ins>
      </div>
    );
  }
  const removed = hasParts || before === null ? difference.removed : [before];
  const added = hasParts || after === null ? difference.added : [after];
  const hidden = hiddenOf(removed.length, added.length);
  const total = hiddenOf(difference.removedCount, difference.addedCount);
  const isCut = hidden > 0 || [...removed, ...added].some((part) => part.length > firstLength);
  return (
    <div className="compare-values code">
      <Parts tag="del" parts={removed} others={added} isWhole={isWhole} />
      <Parts tag="ins" parts={added} others={removed} isWhole={isWhole} />
      {isCut && (
        <LinkButton onClick={() => setWhole(!isWhole)}>
          {isWhole ? "Show less" : showMoreTitle(hidden, total)}
        </LinkButton>
      )}
    </div>
  );
}

function hiddenOf(removed: number, added: number): number {
  return Math.max(0, removed - firstParts) + Math.max(0, added - firstParts);
}

/** The comparison keeps only the start of a long list. */
function showMoreTitle(hidden: number, total: number): string {
  if (hidden === 0) return "Show all";
  return total > hidden ? `Show some of ${formatCount(total)} more` : `Show ${formatCount(hidden)} more`;
}

function Diagnostic({ text, isNew }: { text: string; isNew: boolean }) {
  const tone = text.startsWith("error") ? "tone-error" : "tone-warning";
  return (
    <div className={`compare-values ${isNew ? tone : "quiet"}`}>
      <LogText text={shorten(text.slice(text.indexOf(": ") + 2), 2 * firstLength)} />
    </div>
  );
}

/** Odd entries are the breaks between words. */
const wordsOf = (text: string) => text.split(/([^\w.]+)/);

interface PartsProps {
  tag: "del" | "ins";
  parts: string[];
  /** The other side's parts. Words that they lack are stressed. */
  others: string[];
  isWhole: boolean;
}

function Parts({ tag: Tag, parts, others, isWhole }: PartsProps) {
  const known = new Set(others.flatMap(wordsOf));
  const isStressed = (word: string, index: number) =>
    index % 2 === 0 && others.length > 0 && !known.has(word);
  const shown = isWhole ? parts : parts.slice(0, firstParts).map((part) => shorten(part, firstLength));
  return shown.map((part, line) => (
    <Tag key={line} className="compare-part">
      <span className="compare-sign">{Tag === "del" ? "− " : "+ "}</span>
      {wordsOf(part).map((word, index) => {
        const text = <LogText key={index} text={word} />;
        return isStressed(word, index) ? <b key={index}>{text}</b> : text;
      })}
    </Tag>
  ));
}
