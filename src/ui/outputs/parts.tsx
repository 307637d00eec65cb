import type { Step } from "../../viewer/types/outputs.ts";
import { fileName, folderName } from "../text/format.ts";
import { Badge } from "../widgets/Badge.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { NodeLink } from "../widgets/NodeLink.tsx";

export function ProjectName({ step }: { step: Step }) {
  return (
    <span title={step.project}>
      <LogText text={fileName(step.project)} />{" "}
      {step.framework && (
        <Badge>
          <LogText text={step.framework} />
        </Badge>
      )}
    </span>
  );
}

export function StepLink({ step }: { step: Step }) {
  return (
    <span>
      <NodeLink id={step.id}>
        <LogText text={step.target || "Show in tree"} />
      </NodeLink>{" "}
      <ProjectName step={step} />
    </span>
  );
}

/** A path whose folder is quiet, and gives way first where there is no room. */
export function Path({ path }: { path: string }) {
  return (
    <span className="outputs-path code" title={path}>
      <span className="quiet ellipsis">
        <LogText text={folderName(path)} />
      </span>
      <span className="ellipsis">
        <LogText text={fileName(path)} />
      </span>
    </span>
  );
}
