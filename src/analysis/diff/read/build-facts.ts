/** The parts of a digest that concern the whole build. */

import type { BuildLog } from "../../../model/build-log.ts";
import { diagnosticOf, textPropertyOf } from "../../../model/facts.ts";
import { idOfNode } from "../../../model/ids.ts";
import { ROOT, type NodeId } from "../../../model/node-table.ts";
import { frameworkOf } from "../../../model/projects.ts";
import { Role } from "../../../model/roles.ts";
import { totalsOf } from "../../timing/totals.ts";
import { relativeToRoot } from "../normalise.ts";
import type { Digest, Setting } from "../side.ts";
import { TOOL_PROPERTIES } from "../tools.ts";
import type { ComparedDiagnostic, TimeKind } from "../types.ts";
import { buildProperty, environmentOf } from "./survey.ts";
import type { Texts } from "./texts.ts";

/** The first format that records global properties. */
const GLOBALS_VERSION = 7;

function outcomeOf(log: BuildLog): string {
  if (log.succeeded === null) return log.hasBuildStarted ? "unfinished" : "no build";
  if (log.succeeded) return "succeeded";
  return log.wasCancelled ? "cancelled" : "failed";
}

function languageOf(log: BuildLog): string {
  const stated = log.nodes.children(ROOT).filter((node) => log.nodes.role(node) === Role.textProperty);
  const culture = stated
    .map((node) => textPropertyOf(log, node))
    .find(({ name }) => name === "CurrentUICulture");
  // The invariant culture has no name, and speaks English.
  return culture?.value || "en";
}

function toolsOf(log: BuildLog): Setting[] {
  return [...TOOL_PROPERTIES].flatMap(([name, property]) => {
    const setting = buildProperty(log, property);
    return setting ? { ...setting, name } : [];
  });
}

function describeDiagnostic(texts: Texts, node: NodeId): ComparedDiagnostic {
  const { log, normaliser } = texts;
  const { code, file, line, column, message, projectFile } = diagnosticOf(log, node);
  const owner = log.projectOrEvaluation(node);
  return {
    severity: log.nodes.role(node) === Role.error ? "error" : "warning",
    id: idOfNode(log, node),
    code,
    file: relativeToRoot(normaliser.text(file)),
    line,
    column,
    message: normaliser.text(message),
    project: normaliser.path(normaliser.text(owner ? log.name(owner) : projectFile)) || null,
    framework: owner ? frameworkOf(log, owner) : "",
  };
}

function timesOf({ log, normaliser }: Texts, kind: TimeKind): Digest["times"][TimeKind] {
  return totalsOf(log, kind).map(({ name, ms, longest }) => ({
    name: kind === "projects" ? normaliser.path(name) : name,
    ms,
    id: idOfNode(log, longest),
  }));
}

export function buildFactsOf(texts: Texts): Omit<Digest, "instances" | "files" | "hasOutdatedAssets"> {
  const { log } = texts;
  return {
    outcome: outcomeOf(log),
    isPartial: outcomeOf(log) === "unfinished",
    language: languageOf(log),
    hasImports: (log.nodes.rolesBelow(ROOT) & (1 << Role.import)) !== 0,
    hasGlobals: log.formatVersion >= GLOBALS_VERSION,
    tools: toolsOf(log),
    environment: environmentOf(log)
      .filter(({ name, value }) => value !== "" && !texts.ignores(name))
      .map((variable) => ({ ...variable, value: texts.text(variable.value) }))
      // HOME here and USERPROFILE there only name the folders that are normalised anyway.
      .filter(({ value }) => !/^<(?:home|temp|appdata|windows|dotnet|sdk)>\/?$/.test(value)),
    // Always normalised: a warning is not new because its folder is.
    diagnostics: [...log.errors, ...log.warnings].map((node) => describeDiagnostic(texts, node)),
    durationMs: log.durationMs(ROOT),
    times: {
      projects: timesOf(texts, "projects"),
      targets: timesOf(texts, "targets"),
      tasks: timesOf(texts, "tasks"),
    },
  };
}
