/** Reads BinaryFormatter payloads ([MS-NRBF]) as data. No type is loaded and nothing is run. */

export { decode, type Payload } from "./decode.ts";
export { startsWithHeader } from "./header.ts";
export type { Primitive } from "./primitives.ts";
export { NrbfError } from "./reader.ts";
export type { ArrayRecord, ClassRecord, NrbfRecord, NrbfValue, StringRecord } from "./records.ts";
export { parseTypeName, sameType, type TypeName } from "./type-name.ts";
