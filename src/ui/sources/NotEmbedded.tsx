import { FileQuestion } from "lucide-react";
import { fileName } from "../text/format.ts";
import { visibleText } from "../text/visible.ts";
import { EmptyState } from "../widgets/EmptyState.tsx";
import { LogText } from "../widgets/LogText.tsx";

export function NotEmbedded({ path }: { path: string }) {
  return (
    <EmptyState icon={FileQuestion} title={`${visibleText(fileName(path))} is not in this log`}>
      <p className="code">
        <LogText text={path} />
      </p>
      <p>
        MSBuild embeds project files and their imports, unless <code>ProjectImports</code> says otherwise.
        Other files are included only when the build lists them as <code>EmbedInBinlog</code> items.
      </p>
    </EmptyState>
  );
}
