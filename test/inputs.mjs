// Seeded inputs, so that a failure repeats.

/** A source of whole numbers: `below(n)` is from 0 to n - 1. */
export function seededRandom(seed) {
  let state = seed;
  return function below(bound) {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return Math.floor((((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32) * bound);
  };
}

export function bytesFrom(length, byteAt) {
  const bytes = new Uint8Array(length);
  for (let at = 0; at < length; at++) bytes[at] = byteAt(at, bytes);
  return bytes;
}

export const ascii = (text) => new TextEncoder().encode(text);

export const repeatedByte = (length, byte = 0x61) => new Uint8Array(length).fill(byte);

export const allBytes = () => bytesFrom(256, (at) => at);

export function randomBytes(length, seed = 1, alphabetSize = 256) {
  const below = seededRandom(seed);
  return bytesFrom(length, () => below(alphabetSize));
}

export const periodic = (length, unit) => bytesFrom(length, (at) => unit[at % unit.length]);

/** Runs of four byte values, each up to `longest` long. */
export function runs(length, seed = 1, longest = 300) {
  const below = seededRandom(seed);
  const bytes = new Uint8Array(length);
  for (let at = 0; at < length;) bytes.fill(85 * below(4), at, (at += 1 + below(longest)));
  return bytes;
}

/** Sentences of made-up words, a few of them common and most of them rare, as in prose. */
export function pseudoText(length, seed = 1) {
  const below = seededRandom(seed);
  const skewed = (choices) => choices[below(1 + below(1 + below(choices.length)))];
  const syllable = () => skewed('tnshrdlmcwfgpbvk') + skewed('eaoiu');
  const words = Array.from({ length: 400 }, () => Array.from({ length: 1 + below(3) }, syllable).join(''));
  const bytes = new Uint8Array(length);
  for (let at = 0; at < length;) {
    const word = skewed(words) + (below(9) > 0 ? ' ' : skewed([', ', '. ', '.\n']));
    for (let index = 0; index < word.length && at < length; index++) bytes[at++] = word.charCodeAt(index);
  }
  return bytes;
}

/** abaababaabaab…: its suffixes share long beginnings at every scale. */
export function fibonacciWord(length) {
  let [shorter, word] = ['a', 'ab'];
  while (word.length < length) [shorter, word] = [word, word + shorter];
  return ascii(word.slice(0, length));
}

/** abbabaab…: full of squares, but with no cube. */
export const thueMorse = (length) => bytesFrom(length, (at, bytes) => (at === 0 ? 0 : bytes[at >> 1] ^ (at & 1)));

/** 1, 1, 2, 3, 5, …: the counts that make a Huffman tree as deep as it can be. */
export function fibonacciCounts(size) {
  const counts = [1, 1];
  while (counts.length < size) counts.push(counts.at(-1) + counts.at(-2));
  return counts.slice(0, size);
}

/** Every second byte is 0, and the bytes that follow it have Fibonacci counts, in a shuffled order. */
export function fibonacciSuccessors(size, seed = 1) {
  const successors = fibonacciCounts(size).flatMap((count, index) => new Array(count).fill(index + 1));
  const shuffledOnes = shuffled(successors, seededRandom(seed));
  return bytesFrom(2 * successors.length, (at) => (at & 1 ? shuffledOnes[at >> 1] : 0));
}

export function shuffled(items, below) {
  const result = [...items];
  for (let last = result.length - 1; last > 0; last--) {
    const other = below(last + 1);
    [result[last], result[other]] = [result[other], result[last]];
  }
  return result;
}

/** The strings of the paper's two figures. */
export const FIGURE_1 = 'abdbacdba';
export const FIGURE_2 =
  'abedcababedccabedcedcababedcedcccabedcabedcedccababedcabedccccedccedccedcababedcabedcedccedcababedca' +
  'bedccabedcababedcedcccccedcabedcabedccccedcccabedcccedccabedccccabedccababedcabedcedccabedcababedced';

/** Text that means something in HTML, DOT, Markdown or a VS Code label. */
export const HOSTILE = ['</script>', '"];', '\\', '\\N\\n', '`', '|', '$(zap)', '[x](command:y)', '&lt;', '<b>*_'];
