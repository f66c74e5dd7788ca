// Where things lie in the measuring kernel's memory. The kernel imports this file too, so it holds
// constants only.

/** A block of points, their unit vectors and its nodes stay in the processor's second cache. */
export const BLOCK_POINTS = 4096;
export const BLOCK_NODES = 1024;

/** The terms of the arcsine's series that are exact to rounding up to this squared chord, about 3,200 km. */
export const ARC_TERMS = 13;
export const LONGEST_SERIES_CHORD = 0.25;

/** Within so many degrees of a place, on both axes, three terms give a sine or a cosine of the gap. */
export const NEAR_DEG = 0.55;

/** Numbers that the loops need, each twice, as V8 would build a literal vector anew on each use. */
export const CONSTANTS = 0;
export const NEAR_CONSTANTS = CONSTANTS + 16 * 16;
export const ARC_SERIES = NEAR_CONSTANTS + 16 * 16;
export const TOTALS = ARC_SERIES + 16 * 16;
/** The sine and the cosine of each step of a turn. */
export const TURN = TOTALS + 16 * 4;

/** One array after another, each with room for a last pair. They are staggered, to share no cache lines. */
export const ARRAY_BYTES = 8 * BLOCK_POINTS + 320;
export const DEGREES = TURN + 16 * 4096;
export const AXES = DEGREES + 2 * ARRAY_BYTES;
export const WEIGHTS = AXES + 3 * ARRAY_BYTES;
export const DISTANCES = WEIGHTS + ARRAY_BYTES;

export const SHAPE = DISTANCES + ARRAY_BYTES;
export const NODES = SHAPE + 16 * BLOCK_NODES;
export const END_OF_MEMORY = NODES + 96 * BLOCK_NODES;
