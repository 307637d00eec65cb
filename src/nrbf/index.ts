export type NrbfValue = never;
