/** The way from an entry target to another. */

import type { BuildLog } from "../../model/build-log.ts";
import type { Place } from "../../model/facts.ts";
import { idOfNode } from "../../model/ids.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import { causeChainOf, causeOf, targetNamed } from "../../model/targets.ts";
import { viaByReason } from "./recorded-request.ts";
import type { Request, Via } from "./request.ts";

export interface ChainLink {
  target: string;
  /** How the link before it led here. */
  via: Via;
  /** Without sources, a hook is only known to follow something that the link before it led to. */
  afterStep?: true;
  id?: string;
  place?: Place;
}

export function plainPlace({ file, line, column }: Place): Place {
  return { file, line, column };
}

export function linksOf(log: BuildLog, request: Request): ChainLink[] {
  const links: ChainLink[] = [];
  for (let at: Request | undefined = request; at; at = at.by) {
    const { definition, via, run } = at;
    links.push({
      target: definition.name,
      via,
      id: run && idOfNode(log, run),
      place: plainPlace(definition),
    });
  }
  return links.toReversed();
}

/** Without sources there is only the parent that each record names. */
export function recordedLinksOf(log: BuildLog, row: NodeId): ChainLink[] {
  const project = log.enclosing(row, Role.project);
  const links = causeChainOf(log, row).flatMap((at): ChainLink[] => {
    const { name, reason } = causeOf(log, at);
    const via = viaByReason[reason] ?? (name ? "dependsOn" : "entry");
    const link: ChainLink = { target: log.name(at), via, id: idOfNode(log, at) };
    if (via === "after" && name) link.afterStep = true;
    const lacksParent = name && !(project && targetNamed(log, project, name));
    return lacksParent ? [link, { target: name, via: "entry" }] : [link];
  });
  return links.toReversed();
}
