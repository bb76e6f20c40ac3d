// Canonical codewords, as the "Coded symbols" section of docs/format.md gives them.

/** From a map of symbols to lengths, to a map of codewords such as '010' to symbols. */
export function canonicalCode(table) {
  const code = new Map();
  let word = '';
  for (const [symbol, length] of [...table].sort(([a, lengthA], [b, lengthB]) => lengthA - lengthB || a - b)) {
    if (code.size > 0) word = (parseInt(word, 2) + 1).toString(2).padStart(word.length, '0');
    word = word.padEnd(length, '0');
    code.set(word, symbol);
  }
  return code;
}
