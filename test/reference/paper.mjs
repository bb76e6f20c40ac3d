// The paper's definitions taken literally, on strings, with no thought for speed. Shares no code with src.

/** Algorithm 1. */
export function huffman(frequencies) {
  let list = frequencies.map((weight, index) => ({ weight, members: [index] }));
  const codewords = frequencies.map(() => (frequencies.length === 1 ? '0' : ''));
  while (list.length > 1) {
    const lightest = (nodes) => nodes.reduce((best, node) => (node.weight < best.weight ? node : best));
    const one = lightest(list);
    const other = lightest(list.filter((node) => node !== one));
    const [first, second] = list.filter((node) => node === one || node === other);
    for (const member of first.members) codewords[member] = `0${codewords[member]}`;
    for (const member of second.members) codewords[member] = `1${codewords[member]}`;
    const merged = { weight: first.weight + second.weight, members: [...first.members, ...second.members] };
    list = [...list.filter((node) => node !== one && node !== other), merged];
  }
  return codewords;
}

const alphabetOf = (w) => [...new Set(w)].sort();
const substrings = (w, size) =>
  Array.from({ length: Math.max(0, w.length - size + 1) }, (_, at) => w.slice(at, at + size));
const occurrences = (w, part) => substrings(w, part.length).filter((one) => one === part).length;
const binary = (value, width) => (width === 0 ? '' : value.toString(2).padStart(width, '0'));

function codeword(w, context, symbol) {
  const successors = alphabetOf(w).filter((one) => w.includes(context + one));
  return huffman(successors.map((one) => occurrences(w, context + one)))[successors.indexOf(symbol)];
}

/** EAHn(w). */
export function eah(w, n) {
  const alphabet = alphabetOf(w);
  let contexts = [''];
  for (let size = 0; size < n; size++) contexts = contexts.flatMap((start) => alphabet.map((symbol) => start + symbol));
  const isUsed = (context) => alphabet.some((symbol) => w.includes(context + symbol));
  const counts = alphabet.flatMap((symbol) =>
    contexts.filter(isUsed).map((context) => occurrences(w, context + symbol)),
  );
  const marked = counts.filter((count) => count > 0);
  const max = Math.max(...marked.map((count) => count.toString(2).length));
  return {
    A: [...w.slice(0, n)]
      .map((symbol) => binary(alphabet.indexOf(symbol), Math.ceil(Math.log2(alphabet.length))))
      .join(''),
    B: contexts.map((context) => Number(isUsed(context))).join(''),
    C: counts.map((count) => Number(count > 0)).join(''),
    D: marked.map((count) => binary(count, max)).join(''),
    E: substrings(w, n + 1)
      .map((gram) => codeword(w, gram.slice(0, n), gram[n]))
      .join(''),
  };
}

/** A_n(w), for h > n. Transitions are written "from to count codeword", and the sink is "*". */
export function automaton(w, n) {
  const states = [...new Set([...w.slice(n), ...substrings(w, n)])];
  const moves = substrings(w, n + 1).map((gram) => [
    gram.slice(0, n),
    gram[n],
    `${occurrences(w, gram)} ${codeword(w, gram.slice(0, n), gram[n])}`,
  ]);
  if (n > 1) moves.push(...substrings(w, n).map((gram) => [gram.at(-1), gram, `${occurrences(w, gram)} `]));
  const labels = [...new Set(moves.map(([, , label]) => label))];
  const delta = (state, label) => {
    const targets = moves.filter(([from, , other]) => from === state && other === label).map(([, to]) => to);
    return targets.length > 0 ? [...new Set(targets)] : ['*'];
  };
  const transitions = [...states, '*'].flatMap((state) =>
    labels.flatMap((label) => delta(state, label).map((to) => `${state} ${to} ${label}`)),
  );
  return { states: states.sort(), start: w.slice(0, n), final: w.slice(-n), transitions: transitions.sort() };
}

export function huffmanBits(w) {
  const codewords = huffman(alphabetOf(w).map((symbol) => occurrences(w, symbol)));
  return [...w].map((symbol) => codewords[alphabetOf(w).indexOf(symbol)]).join('').length;
}

export function lz78Bits(w) {
  const phrases = [];
  let phrase = '';
  for (const symbol of w) {
    phrase += symbol;
    if (phrases.includes(phrase)) continue;
    phrases.push(phrase);
    phrase = '';
  }
  if (phrase) phrases.push(phrase);
  return phrases.reduce((bits, _, index) => bits + Math.ceil(Math.log2((index + 1) * alphabetOf(w).length)), 0);
}
