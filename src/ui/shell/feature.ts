import type { ComponentType } from "react";
import type { FileContent, NodeDetails, Overview, Row } from "../../viewer/types/index.ts";
import type { OpenLog } from "../state/store.ts";

/** What a folder adds to the page. Any component may be `React.lazy`. Lists are sorted by `order`. */
export interface Feature {
  /** Called once, when the page starts. */
  start?(): void;
  views?: View[];
  overviewCards?: OverviewCard[];
  inspectorTabs?: InspectorTab[];
  commands?: Command[];
  /** Panes to the left of the tree. */
  treePanels?: Part[];
  /** Shown at the right of the header, also while no log is open. */
  headerItems?: Part[];
  /** Always mounted, also while no log is open: dialogs and listeners. */
  overlays?: Part[];
  /** Shown above the view, and on the landing page. Null where there is nothing to say. */
  banners?: Part[];
  /** Entries of the Share menu. They are commands like any other, and need no second listing. */
  shareCommands?: Command[];
  fileHandlers?: FileHandler[];
  /** Shown above an embedded file's content, such as an offer to decode it. Null where there is nothing to say. */
  fileBanners?: Part<{ file: FileContent }>[];
  /** Shown above a search's results, for what the tree cannot say. Null where there is nothing to say. */
  searchHints?: Part<{ query: string; total: number }>[];
}

export interface Part<Props = object> {
  id: string;
  order?: number;
  component: ComponentType<Props>;
}

export interface View extends Part {
  title: string;
  when?(log: OpenLog): boolean;
}

/** A card with nothing to say renders null and takes no room. */
export interface OverviewCard extends Part<{ overview: Overview }> {
  width: "wide" | "half";
  /** Neither its code nor its analysis is started before loading has ended, so that they do not slow it. */
  waitsForLoad?: boolean;
}

export interface InspectorTab extends Part<{ details: NodeDetails }> {
  title: string;
  applies(details: NodeDetails): boolean;
}

export interface CommandContext {
  log: OpenLog | null;
  /** The selected row, for commands that have a `nodeMenu`. */
  node: Row | null;
}

export interface Command {
  id: string;
  title: string;
  order?: number;
  /** Such as "Mod+Shift+C" or "?". Mod is Ctrl, or Cmd on a Mac. Menus show the first. */
  keys?: string[];
  /** The group in a node's context menu. The keys of such a command work while the tree has focus. */
  nodeMenu?: string;
  when?(context: CommandContext): boolean;
  run(context: CommandContext): void | Promise<void>;
}

/** Gets the first look at each dropped or chosen file. What no handler accepts is opened as a log. */
export interface FileHandler {
  order?: number;
  accepts(file: File): boolean | Promise<boolean>;
  open(file: File): void | Promise<void>;
}
