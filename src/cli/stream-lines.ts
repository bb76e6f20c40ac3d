// Picks lines from content that can only be read once, from its start.
import { LINE_END } from '../codec/container/constants';
import { countLineEnds, pastLineEnds } from '../codec/container/line-ends';

type Chunks = AsyncIterable<Uint8Array>;

/** Counted from 1, with both ends included. It reads no further than it must. */
export async function* linesOf(chunks: Chunks | Uint8Array[], first: number, last: number): Chunks {
  let passed = 0;
  for await (const bytes of chunks) {
    const count = countLineEnds(bytes);
    const past = (ends: number): number => (ends - passed > count ? bytes.length : pastLineEnds(bytes, ends - passed));
    yield bytes.subarray(past(first - 1), past(last));
    if ((passed += count) >= last) return;
  }
}

/** Keeps only the chunks that the last lines may lie in. */
export async function* tailOf(chunks: Chunks, count: number): Chunks {
  const kept: { bytes: Uint8Array; ends: number }[] = [];
  let ends = 0;
  for await (const bytes of chunks) {
    kept.push({ bytes, ends: countLineEnds(bytes) });
    ends += kept[kept.length - 1].ends;
    while (ends - kept[0].ends > count) ends -= kept.splice(0, 1)[0].ends;
  }
  const lines = ends + Number(kept.at(-1)?.bytes.at(-1) !== LINE_END);
  if (count > 0)
    yield* linesOf(
      kept.map(({ bytes }) => bytes),
      lines - count + 1,
      Infinity,
    );
}
