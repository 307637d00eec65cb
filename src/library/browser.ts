export { BinlogError } from "../format/errors.ts";
