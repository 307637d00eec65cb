import "./tree.css";
import { ChevronsDownUp, Ellipsis } from "lucide-react";
import { useEffect, useRef, type MouseEvent } from "react";
import type { NodeDetails } from "../../viewer/types/index.ts";
import { Inspector } from "../inspector/Inspector.tsx";
import { contributions } from "../shell/registry.ts";
import { withSelection } from "../state/selection.ts";
import { findLog, rootId, type OpenLog } from "../state/store.ts";
import { toastError } from "../state/toast.ts";
import { useLog } from "../state/useLog.ts";
import { useQuery } from "../state/useQuery.ts";
import { IconButton } from "../widgets/Button.tsx";
import type { ListHandle } from "../widgets/HugeList.tsx";
import { Crumbs } from "../widgets/NodeLink.tsx";
import { Panes } from "../widgets/Panes.tsx";
import { useSize } from "../widgets/useSize.ts";
import { select, setExpanded, setSubtreeExpanded } from "./actions.ts";
import { FilterBar } from "./FilterBar.tsx";
import { Tree } from "./Tree.tsx";
import { useNodeMenu } from "./useNodeMenu.tsx";

export function TreeView() {
  const selected = useLog().place.selected ?? rootId;
  const details = useQuery((api) => api.tree.details(selected), [selected]);
  useStartAtFailure();

  const panels = contributions("treePanels").map((panel) => ({
    id: panel.id,
    size: "24%",
    content: <panel.component />,
  }));
  const tree = { id: "tree", content: <TreePane details={details.data} /> };
  const inspector = { id: "inspector", size: "31%", content: <Inspector query={details} /> };
  return <Panes panes={[...panels, tree, inspector]} />;
}

function TreePane({ details }: { details: NodeDetails | null | undefined }) {
  const log = useLog();
  const list = useRef<ListHandle>(null);
  const focusTree = () => list.current?.focus();
  const { open: openMenu, menu } = useNodeMenu(focusTree);

  function openMenuBelow(event: MouseEvent) {
    const { left, bottom } = event.currentTarget.getBoundingClientRect();
    openMenu({ x: left, y: bottom });
  }

  return (
    <div className="pane">
      <div className="toolbar">
        <Breadcrumb details={details} onClick={focusTree} />
        <IconButton
          icon={ChevronsDownUp}
          label="Collapse all"
          onClick={() => withSelection(log, () => collapseAll(log))}
        />
        <IconButton
          icon={Ellipsis}
          label="Actions for the selected row"
          aria-haspopup="menu"
          onClick={openMenuBelow}
        />
      </div>
      <FilterBar onDone={focusTree} />
      <Tree list={list} onMenu={openMenu} />
      {menu}
    </div>
  );
}

const crumbPx = 90;
const fewestCrumbs = 2;
const mostCrumbs = 5;

/** A few steps that can be read say more than many that are cut to a letter. */
function Breadcrumb({ details, onClick }: { details: NodeDetails | null | undefined; onClick(): void }) {
  const nav = useRef<HTMLElement>(null);
  const fitting = Math.floor(useSize(nav).width / crumbPx);
  const limit = Math.max(fewestCrumbs, Math.min(fitting, mostCrumbs));
  return (
    <nav ref={nav} className="tree-breadcrumb grow" aria-label="Breadcrumb" onClick={onClick}>
      {details && <Crumbs path={[...details.path, details.line]} limit={limit} />}
    </nav>
  );
}

async function collapseAll(log: OpenLog): Promise<void> {
  select(log, rootId);
  await setSubtreeExpanded(log, rootId, false);
  await setExpanded(log, rootId, true);
}

/** Until the user selects something, the tree of a build that did not succeed opens at the cause. */
function useStartAtFailure(): void {
  const { id, status, place } = useLog();
  const isWanted = place.selected === null && status.phase === "loaded" && status.succeeded !== true;
  useEffect(() => {
    const log = findLog(id);
    if (isWanted && log) selectFailure(log).catch(toastError);
  }, [id, isWanted]);
}

async function selectFailure(log: OpenLog): Promise<void> {
  const { errors, silentFailures, unfinished } = await log.api.overview();
  const cause = errors[0] ?? silentFailures[0] ?? unfinished[0];
  if (cause && findLog(log.id)?.place.selected === null) select(log, cause.id);
}
