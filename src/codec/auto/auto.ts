// `auto`: picks a block's method from estimates that cost far less than trying each one.
import { countPairs } from '../coding/histogram';
import type { Choice } from '../container/encode-block';
import { encodeContext } from '../context/block';
import { planPairs } from '../context/plan-pairs';
import type { Code } from '../options';
import { encodeSorted } from '../sorted/block';

/** Up to this size, trying both coders takes a few milliseconds. */
const SMALL_BLOCK = 1 << 14;
/** With more symbols per byte than this the sort found few runs, and plain contexts may do better. */
const DENSE = 0.7;
/** Contexts longer than this need repeats, and where there are repeats the sort wins. */
const DENSE_ORDER = 4;
const PROBE_BITS = 16;

/**
 * Whether any part of the block repeats. Only six-byte strings with a certain hash are compared, so both
 * copies of a repeat pick the same ones, however far apart they are.
 */
function hasRepeats(bytes: Uint8Array): boolean {
  const seen = new Int32Array(1 << PROBE_BITS);
  let probes = 0;
  let repeats = 0;
  for (let at = 0, recent = 0, older = 0; at < bytes.length; at++) {
    older = ((older << 8) | (recent >>> 24)) & 0xffff;
    recent = (recent << 8) | bytes[at];
    const hash = Math.imul(recent ^ Math.imul(older, 0x85ebca6b), 0x9e3779b1);
    if (hash >>> 26 !== 0) continue;
    const slot = hash >>> (26 - PROBE_BITS);
    probes++;
    if (seen[slot] === recent) repeats++;
    seen[slot] = recent;
  }
  return repeats * 200 > probes;
}

function smallest(choices: Choice[]): Choice {
  return choices.reduce((best, choice) => (choice.body.length < best.body.length ? choice : best));
}

export function encodeAuto(bytes: Uint8Array, { order }: Code): Choice {
  const choices: Choice[] = [{ kind: 'stored', body: bytes }];
  const isSmall = bytes.length <= SMALL_BLOCK;
  const pairBytes = isSmall ? 0 : planPairs(countPairs(bytes), bytes[0]).bits / 8;
  if (pairBytes >= bytes.length * 0.995 && !hasRepeats(bytes)) {
    return pairBytes >= bytes.length
      ? choices[0]
      : smallest([...choices, { kind: 'context', body: encodeContext(bytes, 1) }]);
  }

  const { body, density } = encodeSorted(bytes, order);
  choices.push({ kind: 'sorted-1', body });
  if (isSmall) choices.push({ kind: 'context', body: encodeContext(bytes, order) });
  else if (density > DENSE || pairBytes < body.length * 1.1) {
    choices.push({ kind: 'context', body: encodeContext(bytes, Math.min(order, DENSE_ORDER)) });
  }
  return smallest(choices);
}
