/** Takes the page to where a link points, opening or asking for the logs that it needs. */

import { create } from "zustand";
import { bundledSource } from "../opening/bundled.ts";
import { cancelOpening, openLogs, type LogRequest } from "../opening/openLog.ts";
import { useOpening } from "../opening/state.ts";
import { absoluteUrl, urlSource } from "../opening/urlSource.ts";
import { setPlace } from "../state/navigation.ts";
import { activateLog, activeLog, closeLog, useStore, type OpenLog, type Place } from "../state/store.ts";
import { toast, toastError } from "../state/toast.ts";
import type { Link, LinkedLog } from "./link.ts";
import { isOtherRow } from "./stamps.ts";

export interface Awaited {
  link: Link;
  /** The file to ask for. */
  wanted: LinkedLog & { kind: "local" };
  /** The log that was opened for it, and is another. */
  wrongId?: number;
}

export const useAwaited = create<{ awaited: Awaited | null }>(() => ({ awaited: null }));

/** The link whose logs are being fetched. */
let fetching: Link | null = null;

/** Whether the page is on its way to a link, whose address must not be overwritten by half of it. */
export function isUnderWay(): boolean {
  return fetching?.logs.some((linked) => linked.kind !== "local" && !openLogFor(linked)) ?? false;
}

export async function followLink(link: Link): Promise<void> {
  stopWaiting();
  if (isUnderWay()) cancelOpening();
  fetching = link;
  const requests = requestsFor(link);
  const shown = link.logs[link.active];
  // A log that is opened here starts at the place, and the user may move on while it loads.
  const startsAtPlace = shown !== undefined && shown.kind !== "local" && !openLogFor(shown);
  if (requests.length > 0) {
    holdLogsOf(link);
    await openLogs(requests);
    if (fetching !== link) return;
  }
  fetching = null;
  advance(link, startsAtPlace);
}

function requestsFor(link: Link): LogRequest[] {
  return link.logs.flatMap((linked, index) => {
    if (linked.kind === "local" || openLogFor(linked)) return [];
    const source = linked.kind === "url" ? urlSource(linked.url, linked.sidecars) : bundledSource();
    return [{ source, entry: linked.entry, place: index === link.active ? link.place : undefined }];
  });
}

/** Asks for the next file that the link needs, or else goes to its place. */
function advance(link: Link, isAtPlace = false): void {
  stopWaiting();
  const wanted = link.logs
    .filter((linked) => linked.kind === "local")
    .find((linked) => !openLogFor(linked, link));
  if (wanted) {
    holdLogsOf(link);
    useAwaited.setState({ awaited: { link, wanted } });
  } else if (link.logs.length === 0) setPlace(link.place);
  else arrive(link, isAtPlace);
}

function arrive(link: Link, isAtPlace: boolean): void {
  const linked = link.logs[link.active];
  const log = openLogFor(linked, link);
  if (!log) return;
  activateLog(log.id);
  if (!isAtPlace) setPlace(link.place);
  checkSelection(link, log).catch(toastError);
}

/** Takes the selection back if the log turns out to be another build's, or a slice where the link means the whole. */
async function checkSelection(link: Link, log: OpenLog): Promise<void> {
  const { selected } = link.place;
  if (selected === null) return;
  const linked = link.logs[link.active];
  const isOtherBuild = linked.fingerprint && log.fingerprint && linked.fingerprint !== log.fingerprint;
  const isWrong = isOtherBuild || (link.stamp && (await isOtherRow(log.id, selected, link.stamp)));
  const shown = activeLog();
  if (!isWrong || shown?.id !== log.id || shown.place.selected !== selected) return;
  setPlace({ selected: null });
  if (linked.kind === "local") {
    holdLogsOf(link, log.id);
    useAwaited.setState({ awaited: { link, wanted: linked, wrongId: log.id } });
  } else {
    toast("This log has changed since the link was made, so the link's selection does not apply.");
  }
}

/** Called when a log's fingerprint is known. */
export function checkAwaited(log: OpenLog): void {
  const { awaited } = useAwaited.getState();
  if (!awaited) return;
  if (!awaited.link.logs.some((linked) => isSameLog(linked, log))) {
    useAwaited.setState({ awaited: { ...awaited, wrongId: log.id } });
    return;
  }
  if (awaited.wrongId !== undefined) closeLog(awaited.wrongId);
  advance(awaited.link);
}

/** Ids count the events of one log, so in another they would select something unrelated. */
export function goThereAnyway(place: Place): void {
  stopWaiting();
  setPlace({ ...place, selected: null });
}

export function stopWaiting(): void {
  useAwaited.setState({ awaited: null });
  useOpening.setState({ heldIds: [] });
}

function holdLogsOf(link: Link, wrongId?: number): void {
  const ids = link.logs.flatMap((linked) => openLogFor(linked, link)?.id ?? []);
  useOpening.setState({ heldIds: ids.filter((id) => id !== wrongId) });
}

/** A log and its slices share a fingerprint, so among those the names in `link` decide. */
function openLogFor(linked: LinkedLog, link?: Link): OpenLog | undefined {
  const { logs, activeId } = useStore.getState();
  const same = logs.filter((log) => isSameLog(linked, log));
  const named = same.filter((log) => hasNameOf(linked, log));
  const unclaimed = same.filter((log) => !link?.logs.some((other) => hasNameOf(other, log)));
  const best = named.length > 0 ? named : unclaimed;
  return best.find(({ id }) => id === activeId) ?? best[0];
}

function hasNameOf(linked: LinkedLog, log: OpenLog): boolean {
  if (!isSameLog(linked, log)) return false;
  return linked.kind !== "local" || (linked.name === log.source.name && linked.entry === log.entry);
}

function isSameLog(linked: LinkedLog, { source, entry, fingerprint }: OpenLog): boolean {
  if (linked.kind === "bundled") return source.isBundled === true;
  if (linked.kind === "local") {
    return linked.fingerprint ? linked.fingerprint === fingerprint : linked.name === source.name;
  }
  return absoluteUrl(linked.url) === source.url && (linked.entry === undefined || linked.entry === entry);
}
