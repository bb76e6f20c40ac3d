// What a reader would call the parts of a table or of JSON. The file holds no names, so they are read from the content.

/** Stretches of the content that follow one another, each in one column or under one key. */
export interface Labels {
  readonly names: string[];
  /** Where each stretch starts. The first starts at 0. */
  readonly starts: number[];
  /** For each stretch, its place in `names`, or `NO_LABEL`. */
  readonly labels: number[];
}

export const NO_LABEL = -1;

const [LINE_FEED, QUOTE, COLON, BACKSLASH] = Array.from('\n":\\', (character) => character.charCodeAt(0));
const DELIMITERS = ['\t', ';', '|', ','];
const SAMPLE_BYTES = 1 << 16;
const SAMPLE_LINES = 20;
const LONGEST_KEY = 64;
const MOST_KEYS = 4096;
/** A line of JSON starts with one of these, if it is not the first of a record. */
const JSON_LINE_STARTS = new Set(Array.from(' \t{}[],"', (character) => character.charCodeAt(0)));

const decoder = new TextDecoder();

function cellsOf(line: string, delimiter: string): string[] {
  const cells = [''];
  line.split('"').forEach((part, index) => {
    const [first, ...others] = index % 2 === 0 ? part.split(delimiter) : [part];
    cells[cells.length - 1] += first;
    for (const cell of others) cells.push(cell);
  });
  return cells;
}

/** The delimiter that gives nearly all of the first lines the same number of cells, and that number. */
function findTable(lines: string[]): { delimiter: string; width: number } | undefined {
  for (const delimiter of DELIMITERS) {
    const widths = lines.map((line) => cellsOf(line, delimiter).length);
    const width = widths[widths.length >> 1];
    if (width > 1 && widths.filter((other) => other === width).length >= 0.8 * widths.length)
      return { delimiter, width };
  }
  return undefined;
}

function labelColumns(bytes: Uint8Array, delimiter: number, names: string[]): Labels {
  const starts = [0];
  const labels = [0];
  for (let at = 0, column = 0, isQuoted = false; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) isQuoted = !isQuoted && (at === starts[starts.length - 1] || bytes[at - 1] === QUOTE);
    if (isQuoted || (byte !== delimiter && byte !== LINE_FEED)) continue;
    column = byte === LINE_FEED ? 0 : column + 1;
    starts.push(at + 1);
    labels.push(column < names.length ? column : NO_LABEL);
  }
  return { names, starts, labels };
}

function labelKeys(bytes: Uint8Array): Labels {
  const numbers = new Map<string, number>();
  const starts = [0];
  const labels = [NO_LABEL];
  for (let at = 0, opened = -1; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === BACKSLASH) at++;
    else if (byte === LINE_FEED) {
      opened = -1;
      if (JSON_LINE_STARTS.has(bytes[at + 1])) continue;
      starts.push(at + 1);
      labels.push(NO_LABEL);
    } else if (byte === QUOTE && opened < 0) opened = at;
    else if (byte === QUOTE) {
      if (
        at - opened <= LONGEST_KEY &&
        (bytes[at + 1] === COLON || (bytes[at + 1] === 32 && bytes[at + 2] === COLON))
      ) {
        const key = decoder.decode(bytes.subarray(opened + 1, at));
        if (!numbers.has(key) && numbers.size < MOST_KEYS && key !== '') numbers.set(key, numbers.size);
        starts.push(opened);
        labels.push(numbers.get(key) ?? NO_LABEL);
      }
      // A block may start inside a string. What looks like a key's end then starts the next one.
      opened = at - opened <= 2 && (bytes[opened + 1] === COLON || bytes[opened + 1] === 44) ? at : -1;
    }
  }
  return { names: [...numbers.keys()], starts, labels };
}

/** @param opening the start of the whole content, where a table has its headings */
export function labelBytes(bytes: Uint8Array, opening: Uint8Array): Labels {
  const sampleOf = (source: Uint8Array): string => decoder.decode(source.subarray(0, SAMPLE_BYTES));
  const sample = sampleOf(bytes);
  if (/"\s?:\s*["[{\d-]/.test(sample.slice(0, 4096)) && !/^[^"\n]*[,;\t]/.test(sampleOf(opening)))
    return labelKeys(bytes);
  const lines = sample.split('\n').slice(1, -1).slice(0, SAMPLE_LINES);
  // The messages of a log have commas too, but far more spaces.
  const table = lines.length > 1 ? findTable(lines) : undefined;
  if (
    !table ||
    (table.delimiter === ',' &&
      lines
        .join('')
        .replace(/"[^"]*"/g, '')
        .split(' ').length >
        2 * table.width * lines.length)
  ) {
    return labelKeys(bytes);
  }
  const headings = cellsOf(sampleOf(opening).split('\n', 1)[0], table.delimiter).map((cell) => cell.trim());
  const hasHeadings =
    headings.length === table.width && headings.filter((cell) => /^[-\d.,:/ ]+$/.test(cell)).length === 0;
  const names = Array.from(
    { length: table.width },
    (_, column) => (hasHeadings && headings[column]) || `column ${column + 1}`,
  );
  return labelColumns(bytes, table.delimiter.charCodeAt(0), names);
}
