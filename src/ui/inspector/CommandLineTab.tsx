import { Copy } from "lucide-react";
import { useState } from "react";
import type { NodeDetails } from "../../viewer/types/index.ts";
import { formatCount, plural } from "../text/format.ts";
import { Badge } from "../widgets/Badge.tsx";
import { IconButton } from "../widgets/Button.tsx";
import { CodeViewer } from "../widgets/CodeViewer.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { copyText } from "../widgets/transfer.ts";
import { argumentBlocks } from "./argumentBlocks.ts";
import { longestPlainText } from "./TextTab.tsx";

export function CommandLineTab({ details }: { details: NodeDetails }) {
  return details.commandLines.map((args, index) => (
    <CommandLine key={`${details.line.id} ${index}`} args={args} />
  ));
}

function CommandLine({ args }: { args: string[] }) {
  return (
    <div className="command-line">
      <div className="command-line-heading">
        <span className="grow quiet">{plural(Math.max(0, args.length - 1), "argument")}</span>
        <IconButton
          icon={Copy}
          label="Copy, one argument per line"
          onClick={() => copyText(args.join("\n"))}
        />
      </div>
      {argumentBlocks(args).map(({ repeatedSwitch, values }, index) =>
        repeatedSwitch === null ? (
          <Arguments key={index} values={values} />
        ) : (
          <Folded key={index} name={repeatedSwitch} values={values} />
        ),
      )}
    </div>
  );
}

function Folded({ name, values }: { name: string; values: string[] }) {
  const [isOpen, setOpen] = useState(false);
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary className="code">
        {name} <Badge>{formatCount(values.length)}</Badge>
      </summary>
      {isOpen && <Arguments values={values} />}
    </details>
  );
}

function Arguments({ values }: { values: string[] }) {
  const text = values.join("\n");
  if (text.length > longestPlainText) {
    return (
      <div className="command-line-long">
        <CodeViewer text={text} label="Arguments" wrap />
      </div>
    );
  }
  return values.map((value, index) => (
    <pre key={index} className="command-line-argument">
      <LogText text={value} />
    </pre>
  ));
}
