let decoder: InstanceType<typeof TextDecoder> | undefined;

/** Keeps a byte-order mark. The decoder is made only when needed, so that the library loads in jsdom, which has none. */
export function decodeUtf8(bytes: Uint8Array): string {
  return (decoder ??= new TextDecoder('utf-8', { ignoreBOM: true })).decode(bytes);
}
