/** A problem with the input. The message names the cause and is fit to show to the user. */
export class BinlogError extends Error {
  override name = "BinlogError";
}

/** A record whose bytes do not follow its layout. */
export class MalformedRecord extends Error {}

/** Decoding needs more bytes than there are. While streaming, they may yet arrive. */
export class OutOfBytes extends MalformedRecord {
  constructor() {
    super("the record ends early");
  }
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
