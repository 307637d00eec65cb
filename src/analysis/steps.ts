/** Work that yields now and then, so that its caller can let other calls through. */
export type Steps<Result = void> = Generator<void, Result, void>;
