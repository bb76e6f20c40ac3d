// The kernel in portable-crc32.ts, except on Node, whose own uses the processor's instruction for it.
export { crc32 } from '#crc32';
