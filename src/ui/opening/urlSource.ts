import { proxy } from "comlink";
import type { LogSource } from "../state/store.ts";

export function urlSource(address: string, sidecars: string[] = []): LogSource {
  const url = absoluteUrl(address);
  const name = nameInUrl(url);
  return {
    name,
    url,
    sidecars: sidecars.map(absoluteUrl),
    start: (api, options, onProgress, onDownload) =>
      api.openUrl({ name, url }, options, onProgress, proxy(onDownload)),
  };
}

/** What is no address at all stays as it is, and is refused when it is opened. */
export function absoluteUrl(address: string): string {
  return URL.canParse(address, document.baseURI) ? new URL(address, document.baseURI).href : address;
}

/** The last part of the path. The query is left out, since it may be a signature. */
export function nameInUrl(url: string): string {
  if (!URL.canParse(url)) return "the link";
  const { pathname, host } = new URL(url);
  const name = pathname.split("/").findLast(Boolean) ?? host;
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}
