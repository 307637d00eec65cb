/** Takes logs from the page that opened or frames this one. docs/links.md describes the messages. */

import { create } from "zustand";
import { isTextList, readSetting, writeSetting } from "../../state/settings.ts";
import { toast } from "../../state/toast.ts";
import { fileSource, openLog } from "../openLog.ts";
import { reportProblem, useOpening } from "../state.ts";

export interface Offer {
  file: File;
  origin: string;
  reply(status: "opened" | "declined" | "failed", reason?: string): void;
}

/** The log of a site that the user has yet to be asked about. */
export const useOffer = create<{ offer: Offer | null }>(() => ({ offer: null }));

const version = 1;
const trustSetting = "trusted-origins";

export function listenForLogs(): void {
  window.addEventListener("message", (event: MessageEvent<unknown>) => {
    const sender = [window.opener as Window | null, window.parent].find((each) => each === event.source);
    if (!sender || sender === window) return;
    const send = (message: unknown) =>
      sender.postMessage(message, hasName(event.origin) ? event.origin : "*");
    if (event.data === "PING") return send("PONG");
    if (!isObject(event.data) || !isObject(event.data.binlens)) return;
    receive(event.data.binlens, event.origin, (status, reason) =>
      send({ binlens: { version, status, reason } }),
    );
  });
}

function receive(message: Record<string, unknown>, origin: string, reply: Offer["reply"]): void {
  const content = message.buffer;
  if ((message.version ?? version) !== version) {
    return refuse(`Its message is of another version than ${version}, which this Binlens reads.`, reply);
  }
  if (!(content instanceof Blob || content instanceof ArrayBuffer || ArrayBuffer.isView(content))) {
    return refuse('The "buffer" in its message must be a Blob, an ArrayBuffer or a typed array.', reply);
  }
  // The question on screen must stay the one that the user answers.
  if (useOffer.getState().offer) return reply("declined");
  const ownName = content instanceof File ? content.name : "msbuild.binlog";
  const name = typeof message.title === "string" && message.title ? message.title.slice(0, 200) : ownName;
  const offer = { file: new File([content as BlobPart], name), origin, reply };
  const isTrusted = hasName(origin) && [location.origin, ...trustedOrigins()].includes(origin);
  if (isTrusted) void acceptOffer(offer);
  else useOffer.setState({ offer });
}

function refuse(reason: string, reply: Offer["reply"]): void {
  reportProblem("what the other page sent", reason);
  reply("failed", reason);
}

export async function acceptOffer({ file, reply }: Offer): Promise<void> {
  useOffer.setState({ offer: null });
  if (await openLog(fileSource(file))) reply("opened");
  else reply("failed", useOpening.getState().problem?.message ?? "Opening was cancelled.");
}

export function declineOffer({ reply }: Offer): void {
  useOffer.setState({ offer: null });
  reply("declined");
}

/** Files and sandboxed frames all have the origin "null", so trusting one would trust them all. */
export function hasName(origin: string): boolean {
  return /^https?:/.test(origin);
}

export function trustedOrigins(): string[] {
  return readSetting(trustSetting, isTextList) ?? [];
}

export function trust(origin: string): void {
  writeSetting(trustSetting, [...trustedOrigins(), origin]);
}

export function forgetTrustedOrigins(): void {
  writeSetting(trustSetting, []);
  toast("Every site will be asked about again.");
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}
