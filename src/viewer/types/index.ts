export type * from "./log.ts";
export type * from "./overview.ts";
export type * from "./tree.ts";
export type * from "./search.ts";
export type * from "./findings.ts";
