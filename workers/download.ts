/** Streams a URL, and says plainly why when that fails. No message repeats the URL, which may be signed. */

import { streamSource, type ByteSource, type Chunks } from "../src/format/byte-source.ts";

export interface DownloadProgress {
  received: number;
  /** Undefined when the server does not say. */
  total: number | undefined;
}

interface Options {
  signal?: AbortSignal;
  onProgress?(progress: DownloadProgress): void;
}

/** No cookie or referrer goes out, and neither the URL nor the log stays in the browser's cache. */
const PRIVATE: RequestInit = { credentials: "omit", referrerPolicy: "no-referrer", cache: "no-store" };
const PROGRESS_INTERVAL_MS = 100;
const BY_HAND = "Download the log and drop it here.";

export async function download(address: string, options: Options = {}): Promise<ByteSource> {
  const url = checkedUrl(address);
  const response = await fetch(url, { ...PRIVATE, signal: options.signal }).catch(async () => {
    throw new Error(await explainNoAnswer(url, options.signal));
  });
  if (!response.ok || !response.body) throw new Error(explainStatus(response.status, url.host));
  const total = Number(response.headers.get("Content-Length")) || undefined;
  // A server that compresses on the way states a length that the bytes soon pass.
  const report = (received: number) =>
    options.onProgress?.({ received, total: total && received <= total ? total : undefined });
  return streamSource(bodyChunks(response.body, url.host, report), total);
}

function checkedUrl(address: string): URL {
  if (!/^https?:\/\//.test(address) || !URL.canParse(address)) {
    throw new Error("A link can open only an http or https address. Drop a file here to open it from disk.");
  }
  const url = new URL(address);
  if (url.username || url.password) {
    throw new Error(
      `The address holds a user name or password, and Binlens sends no credentials. ${BY_HAND}`,
    );
  }
  return url;
}

async function* bodyChunks(
  body: ReadableStream<Uint8Array>,
  host: string,
  report: (received: number) => void,
): Chunks {
  const reader = body.getReader();
  const read = () =>
    reader.read().catch(() => {
      throw new Error(`The connection to ${host} dropped before the whole file had arrived. Try again.`);
    });
  let received = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;
  for (let next = await read(); !next.done; next = await read()) {
    received += next.value.length;
    timer ??= setTimeout(() => {
      timer = undefined;
      report(received);
    }, PROGRESS_INTERVAL_MS);
    yield next.value;
  }
}

function explainStatus(status: number, host: string): string {
  if (status === 404 || status === 410) {
    return `${host} has no such file (${status}). The address may be wrong, the artifact may have expired, or it may be shown only after signing in.`;
  }
  if (status === 401 || status === 403) {
    return `${host} refused access (${status}). The link has expired or needs signing in, and Binlens sends no credentials. ${BY_HAND}`;
  }
  return `${host} answered with status ${status} instead of the file. Try again later.`;
}

/** Browsers give one error for every such failure, so the cause has to be worked out. */
async function explainNoAnswer(url: URL, signal: AbortSignal | undefined): Promise<string> {
  if (location.protocol === "blob:") return `A saved page makes no requests. ${BY_HAND}`;
  const isLoopback = /^(localhost|127\.[\d.]+|\[::1\])$/.test(url.hostname);
  if (location.protocol === "https:" && url.protocol === "http:" && !isLoopback) {
    return `Browsers do not let an https page read an http address. Use https for ${url.host}. ${BY_HAND}`;
  }
  if (await answersAtAll(url, signal)) {
    return `${url.host} does not let other sites read this file (CORS), or leads to a sign-in page that does not. It must send the header "Access-Control-Allow-Origin". ${BY_HAND}`;
  }
  if (!navigator.onLine)
    return "You are offline, so the log cannot be fetched. Logs on your disk still open.";
  return `${url.host} could not be reached, or closed the connection without an answer. Check the address and your connection.`;
}

/** A request whose answer stays unread needs no permission from the server. */
function answersAtAll(url: URL, signal: AbortSignal | undefined): Promise<boolean> {
  return fetch(url, { ...PRIVATE, method: "HEAD", mode: "no-cors", signal }).then(
    () => true,
    () => false,
  );
}
