/** The link to what the page shows now. */

import { useStore, type OpenLog } from "../state/store.ts";
import { formatLink, type Link, type LinkedLog } from "./link.ts";
import { selectionStamp } from "./stamps.ts";

export function currentLink(): Link | null {
  const { logs, activeId } = useStore.getState();
  const active = logs.findIndex(({ id }) => id === activeId);
  if (active < 0) return null;
  const shown = logs[active];
  return { logs: logs.map(linkedLog), active, place: shown.place, stamp: selectionStamp(shown) };
}

export function addressOf(link: Link | null): string {
  const page = location.href.replace(/[?#].*/s, "");
  return link ? `${page}#${formatLink(link)}` : page;
}

function linkedLog({ source, entry, fingerprint }: OpenLog): LinkedLog {
  if (source.isBundled) return { kind: "bundled", fingerprint };
  if (source.url === undefined) return { kind: "local", name: source.name, entry, fingerprint };
  const sidecars = (source.sidecars ?? []).filter((sidecar) => typeof sidecar === "string");
  return { kind: "url", url: shortened(source.url), sidecars: sidecars.map(shortened), entry, fingerprint };
}

/** A log that lies beside the page is named from there. */
function shortened(url: string): string {
  const folder = new URL(".", document.baseURI).href;
  return url.startsWith(folder) ? `./${url.slice(folder.length)}` : url;
}
