/** Another compressor, for the comparison. `#peers` lists them: workers/node/peers.ts, or workers/web/peers.ts. */
export type Peer =
  | { readonly name: string; readonly compress: (bytes: Uint8Array) => Uint8Array }
  | { readonly name: string; readonly missingBecause: string };
