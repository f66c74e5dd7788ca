// How a tree lies in its two arrays. A kernel imports this file too, so it holds constants only.

/**
 * In the shape, a node has its range of points. Its first child follows it, and `SECOND` holds its
 * second child, or `LEAF`, or `STACK` for a leaf that is one place.
 */
export const SHAPE_STRIDE = 3;
export const START = 0;
export const END = 1;
export const SECOND = 2;
export const LEAF = 0;
export const STACK = -1;

export const NODE_STRIDE = 11;
/** The middle of the node's box, and half its sides. */
export const MIDDLE = 0;
export const HALF = 3;
export const MEAN = 6;
export const WEIGHT = 9;
/** The weighted sum of squared distances to the mean. */
export const SPREAD = 10;
