// The loops that run at least 1.5 times as fast in WebAssembly, in AssemblyScript.
// core/wasm/kernels.ts declares them for the rest of the code.
export { linkRows, sortBlock, walk } from '../sorted/block-sort.kernel';
export { describeTree } from '../tree/describe.kernel';
export { decodeAbreast, encodeLane } from '../context/lanes.kernel';
export { fromRanks, toRanks } from '../sorted/ranks.kernel';
export { decodeTree } from '../tree/decode.kernel';

/** Where the kernels' own tables end. */
export function firstFreeAddress(): usize {
  return __heap_base;
}
