import type { SymbolKind } from '../../codec/options';

/** How many UTF-16 units some bytes hold, or undefined if they are not valid UTF-8. */
export function unitsOf(bytes: Uint8Array): number | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes).length;
  } catch {
    return undefined;
  }
}

/** Characters, if they are wanted, can be had, and are not simply the bytes. */
export function comparedSymbols(bytes: Uint8Array, wanted: SymbolKind | undefined): SymbolKind {
  return wanted === 'characters' && (unitsOf(bytes) ?? bytes.length) < bytes.length ? 'characters' : 'bytes';
}
