/** Small pieces that the tabs share. */

import type { ProjectPlace } from "../../viewer/types/dependencies.ts";
import { fileName, folderName } from "../text/format.ts";
import { EmptyState } from "../widgets/EmptyState.tsx";
import { LogText } from "../widgets/LogText.tsx";

interface ChooserProps {
  /** The title of the choice of nothing. */
  none: string;
  choices: ProjectPlace[];
  value: string | undefined;
  onChange(id: string | undefined): void;
}

export function ProjectChooser({ none, choices, value = "", onChange }: ChooserProps) {
  const pathsByName = new Map<string, Set<string>>();
  for (const { project } of choices) {
    const namesakes = pathsByName.get(fileName(project)) ?? new Set();
    pathsByName.set(fileName(project), namesakes.add(project));
  }
  const titleOf = ({ project, framework }: ProjectPlace) => {
    const isAmbiguous = pathsByName.get(fileName(project))!.size > 1;
    return [fileName(project), framework, isAmbiguous && folderName(project)].filter(Boolean).join(" · ");
  };
  return (
    <select
      className="text-input deps-select"
      aria-label="Project"
      value={value}
      onChange={(event) => onChange(event.target.value || undefined)}
    >
      <option value="">{none}</option>
      {value && !choices.some(({ id }) => id === value) && <option value={value}>Chosen in the tree</option>}
      {choices.map((choice) => (
        <option key={choice.id} value={choice.id}>
          {titleOf(choice)}
        </option>
      ))}
    </select>
  );
}

export function choicesOfPaths(paths: string[] = []): ProjectPlace[] {
  return paths.map((project) => ({ id: project, project, framework: "" }));
}

export function Notes({ notes }: { notes: string[] }) {
  return notes.map((note) => (
    <p key={note} className="deps-note">
      <LogText text={note} />
    </p>
  ));
}

export function Nothing({ title, notes }: { title: string; notes: string[] }) {
  return (
    <EmptyState title={title}>
      {notes.map((note) => (
        <p key={note}>
          <LogText text={note} />
        </p>
      ))}
    </EmptyState>
  );
}
