// One context's codewords, seen as paths in a binary tree.

export function isCodeword(text: string): boolean {
  return /^[01]+$/.test(text);
}

/** `count` short codewords that clash with none of `taken`, nor with each other. None, if the tree is full. */
export function freeCodewords(taken: readonly string[], count: number): string[] {
  const free: string[] = [];
  const paths = ['0', '1'];
  for (const path of paths) {
    if (taken.includes(path)) continue;
    if (taken.some((codeword) => codeword.startsWith(path))) paths.push(`${path}0`, `${path}1`);
    else free.push(path);
  }
  const shortestFirst = (a: string, b: string): number => a.length - b.length || (a < b ? -1 : 1);
  while (free.length > 0 && free.length < count) {
    const [shortest] = free.sort(shortestFirst).splice(0, 1);
    free.push(`${shortest}0`, `${shortest}1`);
  }
  return free.sort(shortestFirst).slice(0, count);
}

/** Pairs in which the first codeword begins the second. Every row that breaks the prefix condition is in one. */
export function clashesAmong<Row extends { codeword: string }>(rows: readonly Row[]): [Row, Row][] {
  const sorted = rows
    .filter(({ codeword }) => isCodeword(codeword))
    .sort((a, b) => (a.codeword === b.codeword ? 0 : a.codeword < b.codeword ? -1 : 1));
  const clashes: [Row, Row][] = [];
  // In sorted order, all that a codeword begins come straight after it.
  let prefix: Row | undefined;
  for (const row of sorted) {
    if (prefix && row.codeword.startsWith(prefix.codeword)) clashes.push([prefix, row]);
    else prefix = row;
  }
  return clashes;
}
