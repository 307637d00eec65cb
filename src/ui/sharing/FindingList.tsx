import { useState } from "react";
import type { SecretFinding, SecretKind } from "../../viewer/types/sharing.ts";
import { fileName, formatCount, plural } from "../text/format.ts";
import { MoreButton } from "../widgets/Button.tsx";
import { LogText } from "../widgets/LogText.tsx";

const titles: Record<SecretKind, string> = {
  privatekey: "Private keys",
  token: "Tokens",
  password: "Passwords and keys",
  custom: "Your own texts and patterns",
  email: "E-mail addresses",
  username: "User names",
};

const pageLength = 25;

interface Props {
  findings: SecretFinding[];
  /** The replacements of the findings that are unticked. */
  spared: ReadonlySet<string>;
  onChange(spared: Set<string>): void;
}

export function FindingList({ findings, ...rest }: Props) {
  const kinds = [...new Set(findings.map((finding) => finding.kind))];
  return kinds.map((kind) => (
    <KindGroup key={kind} findings={findings.filter((finding) => finding.kind === kind)} {...rest} />
  ));
}

function KindGroup({ findings, spared, onChange }: Props) {
  const [shown, setShown] = useState(pageLength);
  const title = titles[findings[0].kind];
  const ticked = findings.filter((finding) => !spared.has(finding.replacement)).length;

  function tick(some: SecretFinding[], isTicked: boolean) {
    const next = new Set(spared);
    for (const { replacement } of some) {
      if (isTicked) next.delete(replacement);
      else next.add(replacement);
    }
    onChange(next);
  }

  return (
    <div role="group" aria-label={title} className="sharing-group">
      <label className="sharing-choice">
        <input
          type="checkbox"
          checked={ticked === findings.length}
          ref={(box) => void (box && (box.indeterminate = ticked > 0 && ticked < findings.length))}
          onChange={(event) => tick(findings, event.target.checked)}
        />
        <strong>{title}</strong>
        <span className="quiet">{formatCount(findings.length)}</span>
      </label>
      {findings.slice(0, shown).map((finding) => (
        <label key={finding.replacement} className="sharing-choice sharing-finding">
          <input
            type="checkbox"
            checked={!spared.has(finding.replacement)}
            onChange={(event) => tick([finding], event.target.checked)}
          />
          <span className="grow">
            <LogText text={finding.label} />{" "}
            <span className="quiet">
              · {plural(finding.count, "place")}
              {finding.file !== null && <LogText text={` · ${fileName(finding.file)}`} />}
            </span>
            <code className="quiet">
              <LogText text={finding.context} highlight={[finding.replacement]} />
            </code>
          </span>
        </label>
      ))}
      {shown < findings.length && (
        <MoreButton left={findings.length - shown} onClick={() => setShown(4 * shown)} />
      )}
    </div>
  );
}
