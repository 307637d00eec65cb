import { FolderOpen } from "lucide-react";
import { describeKeys } from "../shell/keys.ts";
import { useStore } from "../state/store.ts";
import { Button } from "../widgets/Button.tsx";
import { chooseFiles } from "./openFiles.ts";

export function OpenButton() {
  const hasLog = useStore((state) => state.activeId !== null);
  // The landing page has a larger one.
  if (!hasLog) return null;
  return (
    <Button icon={FolderOpen} title={`Open another log (${describeKeys("Mod+O")})`} onClick={chooseFiles}>
      Open
    </Button>
  );
}
