import type { BuildLog } from "../model/build-log.ts";
import { diagnosticOf } from "../model/facts.ts";
import { idOfNode } from "../model/ids.ts";
import type { NodeId } from "../model/node-table.ts";
import { Role } from "../model/roles.ts";
import type { Diagnostic } from "./types/index.ts";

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
