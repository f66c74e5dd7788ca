// Where things lie in the Snappy kernel's memory. The kernel imports this file too.

/** Snappy's copies reach no further back than this, so each block is compressed alone. */
export const BLOCK_BYTES = 65536;
export const TABLE_BITS = 13;

export const TABLE = 0;
export const INPUT = TABLE + (2 << TABLE_BITS);
export const OUTPUT = INPUT + BLOCK_BYTES + 64;
