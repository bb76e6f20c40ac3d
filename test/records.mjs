// Logs, tables and JSON, as text. Each is the same every time.
import { seededRandom } from './inputs.mjs';

export const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const TOWNS = ['Iași', 'Cluj', 'Sibiu', 'Brașov', 'Arad', 'Tulcea', 'Oradea', 'Deva'];
const START = Date.UTC(2024, 1, 28, 23, 50);

export const pad = (number, width = 2, fill = '0') => String(number).padStart(width, fill);
export const digitsOf = (alphabet, length, below) =>
  Array.from({ length }, () => alphabet[below(alphabet.length)]).join('');
export const hex = (length, below) => digitsOf('0123456789abcdef', length, below);
export const uuid = (below) =>
  `${hex(8, below)}-${hex(4, below)}-4${hex(3, below)}-${digitsOf('89ab', 1, below)}${hex(3, below)}-${hex(12, below)}`;

/** @param line gets a source of random numbers and the line's number */
export function linesOf(count, line, seed = 1) {
  const below = seededRandom(seed);
  return Array.from({ length: count }, (_, index) => `${line(below, index)}\n`).join('');
}

/** Every line is 1 to 4 seconds after the one before, and the second is 3. */
export function serverLog(count) {
  let time = START;
  let request = '';
  return linesOf(count, (below, index) => {
    time += 1000 * (index === 1 ? 3 : 1 + below(4));
    if (index === 0 || below(3) === 0) request = uuid(below);
    const stamp = new Date(time).toISOString().slice(0, 19).replace('T', ' ');
    const event = below(4) === 0 ? `cache miss, took ${below(900)} ms` : `sent bytes=${below(60_000)}`;
    return `${stamp} INFO request ${request} ${event}`;
  });
}

/** The column `serial` costs most, and then `price`. */
export function salesTable(count) {
  let cents = 150_000;
  const rows = linesOf(count, (below, index) => {
    cents += below(2001) - 1000;
    const day = new Date(START + (index >> 3) * 86_400_000).toISOString().slice(0, 10);
    return [index + 1, day, TOWNS[below(TOWNS.length)], (cents / 100).toFixed(2), 1e8 + below(9e8)].join(',');
  });
  return `order,day,town,price,serial\n${rows}`;
}

export function eventLines(count) {
  let at = START;
  return linesOf(count, (below) => {
    at += below(5000);
    const town = TOWNS[below(TOWNS.length)];
    return JSON.stringify({
      at,
      done: at + below(50),
      town,
      trace: hex(16, below),
      point: [below(9e4) / 1e3, -below(4e3)],
    });
  });
}
