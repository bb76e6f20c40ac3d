// The loops that run at least 1.5 times as fast in WebAssembly, in AssemblyScript.
// core/wasm/kernels.ts declares them for the rest of the code.
export { linkRows, sortBlock, walk } from './block-sort';
export { describeTree } from './description';
export { decodeAbreast, encodeLane } from './lanes';
export { fromRanks, toRanks } from './ranks';
export { decodeTree } from './tree';

/** Where the kernels' own tables end. */
export function firstFreeAddress(): usize {
  return __heap_base;
}
