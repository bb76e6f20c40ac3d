/**
 * Undoing the sort is a chain of cache misses, so a block is cut into segments whose chains are walked
 * side by side. Not a power of two, which would put all their outputs in one cache set.
 */
export const SEGMENT = 100_000;
