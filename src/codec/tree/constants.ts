// The numbers that the tree coder shares with its kernels.

/** The longest context. */
export const MAX_ORDER = 8;
export const MAX_CODE_LENGTH = 15;
export const LEVEL_COUNT = 8;

/** Symbols and the keys that label a tree's branches are all below this. */
export const KEYS = 272;

/** These bound the time and memory that a small file can demand of a decoder. */
export const MAX_NODES = 1 << 15;
export const MAX_ENTRIES = 1 << 20;

/** A node's record: every symbol's code length, and then for every key whether the node has that child. */
export const RECORD = 2 * KEYS;
/** The length of a symbol that a table lacks. */
export const ABSENT = MAX_CODE_LENGTH + 1;

/** What can be wrong with a description. */
export const ENDS_EARLY = -1;
export const TOO_MANY_NODES = -2;
export const TOO_MANY_ENTRIES = -3;
export const INCOMPLETE_CODE = -4;
