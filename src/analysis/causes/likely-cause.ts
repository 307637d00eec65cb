import type { BuildLog } from "../../model/build-log.ts";
import type { DiagnosticFacts } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { explainBlockedExecutable } from "./blocked-executable.ts";
import { explainDoubledResource } from "./doubled-resources.ts";
import { explainCopiedSource, explainDoubledSources } from "./doubled-sources.ts";
import { explainFailedGenerator } from "./failed-generators.ts";
import { explainFailedWildcard } from "./failed-wildcards.ts";
import { explainFileOrder } from "./file-order.ts";
import { explainMissingSolution, explainSkippedBuild } from "./invocation.ts";
import { explainLostReference } from "./lost-references.ts";
import { explainMisnamedFriend } from "./misnamed-friends.ts";
import { explainNestedProject } from "./nested-projects.ts";
import { explainRejectedValue } from "./outside-values.ts";
import { explainPublishedTwice } from "./published-twice.ts";
import { explainRace } from "./races.ts";
import { explainReferenceCycle } from "./reference-cycles.ts";
import { explainRestoreInput } from "./restore-input.ts";
import { explainAssetsFile, explainLostPackages } from "./restores.ts";
import { explainToolExit } from "./tool-exits.ts";
import { explainWithheldReference } from "./withheld-references.ts";
import { explainWrongCase } from "./wrong-case.ts";

/** What the log shows behind a task's error that the message leaves out. The surer explanations come first. */
export function likelyCauseOf(
  log: BuildLog,
  task: NodeId,
  error: Pick<DiagnosticFacts, "code" | "message" | "file">,
): string | undefined {
  return (
    explainDoubledSources(log, task, error) ??
    explainNestedProject(log, task, error.file) ??
    explainCopiedSource(log, task, error) ??
    explainDoubledResource(log, task, error) ??
    explainWrongCase(log, task, error) ??
    explainFileOrder(log, task, error) ??
    explainLostReference(log, task, error) ??
    explainFailedGenerator(log, task, error.code) ??
    explainWithheldReference(log, task, error) ??
    explainMisnamedFriend(log, task, error.code) ??
    explainReferenceCycle(log, task, error.code) ??
    explainAssetsFile(log, task, error.code) ??
    explainLostPackages(log, task, error) ??
    explainRestoreInput(log, task, error) ??
    explainRejectedValue(log, task, error) ??
    explainSkippedBuild(log, task, error) ??
    explainPublishedTwice(log, task, error.code) ??
    explainBlockedExecutable(log, task, error) ??
    explainRace(log, task, error) ??
    explainMissingSolution(log, task, error.message) ??
    explainFailedWildcard(log, task, error) ??
    explainToolExit(log, task, error)
  );
}
