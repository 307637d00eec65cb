/** What a row of the tree is. The names are also the `$kind` words of a search. */
export const kindNames = [
  "build",
  "project",
  "projectevaluation",
  "target",
  "task",
  "additem",
  "removeitem",
  "parameter",
  "item",
  "property",
  "metadata",
  "import",
  "noimport",
  "error",
  "warning",
  "criticalbuildmessage",
  "message",
  "folder",
  "entrytarget",
  "evaluationprofileentry",
] as const;

export type KindName = (typeof kindNames)[number];
