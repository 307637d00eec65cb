/** Between the boxes of one layer. */
export const GAP = 8;
export const LAYER_GAP = 56;
export const MARGIN = 12;
