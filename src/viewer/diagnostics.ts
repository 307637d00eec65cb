import { withoutColours } from "../format/colours.ts";
import { shorten } from "../format/shorten.ts";
import type { BuildLog } from "../model/build-log.ts";
import { diagnosticOf } from "../model/facts.ts";
import { idOfNode } from "../model/ids.ts";
import type { NodeId } from "../model/node-table.ts";
import { Role } from "../model/roles.ts";
import { ownersOf } from "./tree/lines.ts";
import type { Diagnostic, PlacedDiagnostic } from "./types/index.ts";

const MAX_MESSAGE_LENGTH = 4000;

export function describeDiagnostic(log: BuildLog, node: NodeId): Diagnostic {
  const { code, file, line, column, message } = diagnosticOf(log, node);
  const ownerName = (role: Role) => {
    const owner = log.enclosing(node, role);
    return owner ? log.name(owner) : null;
  };
  const owners = {
    project: ownerName(Role.project),
    target: ownerName(Role.target),
    task: ownerName(Role.task),
  };
  return { id: idOfNode(log, node), code, file, line, column, message, ...owners };
}

export function placeDiagnostic(log: BuildLog, node: NodeId): PlacedDiagnostic {
  const diagnostic = describeDiagnostic(log, node);
  return {
    ...diagnostic,
    message: shorten(withoutColours(diagnostic.message), MAX_MESSAGE_LENGTH),
    path: ownersOf(log, node),
  };
}
