import "./nodes.css";
import {
  Box,
  Circle,
  CircleDot,
  CircleX,
  Diamond,
  FileInput,
  FileX,
  Folder,
  Gauge,
  Hammer,
  List,
  ListChecks,
  ListMinus,
  ListPlus,
  OctagonAlert,
  Target,
  TriangleAlert,
  type LucideIcon,
} from "lucide-react";
import type { KindName } from "../../viewer/types/index.ts";

/** The most common kinds have no icon, so that the structure stands out. */
const kinds: Record<KindName, { label: string; icon?: LucideIcon }> = {
  build: { label: "Build", icon: Hammer },
  project: { label: "Project", icon: Box },
  projectevaluation: { label: "Evaluation", icon: ListChecks },
  target: { label: "Target", icon: CircleDot },
  task: { label: "Task", icon: Diamond },
  additem: { label: "Added items", icon: ListPlus },
  removeitem: { label: "Removed items", icon: ListMinus },
  parameter: { label: "Parameter", icon: List },
  item: { label: "Item", icon: Circle },
  property: { label: "Property" },
  metadata: { label: "Metadata" },
  import: { label: "Import", icon: FileInput },
  noimport: { label: "Skipped import", icon: FileX },
  error: { label: "Error", icon: CircleX },
  warning: { label: "Warning", icon: TriangleAlert },
  criticalbuildmessage: { label: "Critical message", icon: OctagonAlert },
  message: { label: "Message" },
  folder: { label: "Folder", icon: Folder },
  entrytarget: { label: "Entry target", icon: Target },
  evaluationprofileentry: { label: "Profile entry", icon: Gauge },
};

export function kindLabel(kind: KindName): string {
  return kinds[kind].label;
}

export function KindIcon({ kind }: { kind: KindName }) {
  const Icon = kinds[kind].icon;
  return (
    <span className="kind-icon" data-kind={kind}>
      {Icon && <Icon />}
    </span>
  );
}
