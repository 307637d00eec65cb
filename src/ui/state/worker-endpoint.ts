import type { Endpoint } from "comlink";

/**
 * A worker that drops its listeners when it is terminated. comlink holds an endpoint for as long as a proxy of it
 * lives. The listeners lead back to those proxies, so with them a closed log's file would stay in memory for good.
 */
export class WorkerEndpoint implements Endpoint {
  readonly #worker: Worker;
  readonly #ended = new AbortController();

  constructor(worker: Worker) {
    this.#worker = worker;
  }

  postMessage(message: unknown, transfer: Transferable[] = []): void {
    this.#worker.postMessage(message, transfer);
  }

  addEventListener(type: string, listener: EventListenerOrEventListenerObject): void {
    this.#worker.addEventListener(type, listener, { signal: this.#ended.signal });
  }

  removeEventListener(type: string, listener: EventListenerOrEventListenerObject): void {
    this.#worker.removeEventListener(type, listener);
  }

  onError(listener: (event: ErrorEvent) => void): void {
    this.#worker.addEventListener("error", listener, { signal: this.#ended.signal });
  }

  terminate(): void {
    this.#worker.terminate();
    // The default reason is an exception, whose stack would hold on to the caller.
    this.#ended.abort("terminated");
  }
}
