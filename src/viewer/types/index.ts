export type * from "./log.ts";
export type * from "./overview.ts";
export type * from "./tree.ts";
