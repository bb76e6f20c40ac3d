// "The description", in the "sorted" section of docs/format.md.
import { Decisions } from '../decisions.mjs';
import { bitlength, must, upTo } from '../reading.mjs';

const hold = (x, top) => Math.max(0, Math.min(x, top));

/** Each table maps its symbols to their lengths. */
export function readDescription(description) {
  const decisions = new Decisions(description);
  const list = readList(decisions);
  const map = readMap(decisions);
  const inUse = { lengthClasses: readClassesInUse(decisions, 28), rankClasses: readClassesInUse(decisions, 18) };
  const usual = upTo(32 * 18).map((s) => 8 * (s % 32) + 4 * (s >> 5) + 16);
  const tables = upTo(Math.max(...map) + 1).map(() => readTable(decisions, inUse, usual));
  decisions.finish();
  return { list, map, tables };
}

function choose(decisions, count) {
  let low = 0;
  while (count > 1) {
    const half = count >> 1;
    if (decisions.decide('H0', 'H1', 'H2')) {
      low += half;
      count -= half;
    } else count = half;
  }
  return low;
}

function readList(decisions) {
  const waiting = [];
  const others = [];
  let last = 0;
  for (let b = 0; b < 256; b++) {
    last = decisions.decide('U0', `U1 ${last}`, `U2 ${last} ${b >> 4}`);
    (last ? waiting : others).push(b);
  }
  const list = [];
  while (waiting.length > 0) list.push(...waiting.splice(choose(decisions, waiting.length), 1));
  return [...list, ...others];
}

function readMap(decisions) {
  const map = new Array(512).fill(0);
  if (!decisions.decide('S0', 'S1', 'S2')) return map;
  let tables = 1;
  let left = 0;
  let kept = 1;
  for (let context = 0; context < 512; context++) {
    const above = context < 32 ? left : map[context - 32];
    if (context % 32 === 0) left = above;
    const agree = Number(left === above);
    kept = decisions.decide('K0', `K1 ${agree}`, `K2 ${agree} ${kept}`);
    if (!kept) {
      if (!agree && decisions.decide('A0', 'A1', 'A2')) left = above;
      else if (tables < 32 && decisions.decide('N0', 'N1', 'N2')) left = tables++;
      else left = choose(decisions, tables);
    }
    map[context] = left;
  }
  return map;
}

function readClassesInUse(decisions, count) {
  let last = 1;
  return upTo(count).filter(() => (last = decisions.decide('C0', `C1 ${last}`, `C2 ${last}`)));
}

/** Updates `usual` for the next table. */
function readTable(decisions, { lengthClasses, rankClasses }, usual) {
  const table = new Map();
  const driftAbove = new Array(18).fill(0);
  const presentAbove = new Array(18).fill(1);
  let room = 32768;
  let longest = 0;
  for (const l of lengthClasses) {
    let drift = driftAbove[rankClasses[0]];
    let present = 1;
    for (const r of rankClasses) {
      const s = 32 * r + l;
      if (l !== lengthClasses[0]) drift = (drift + driftAbove[r]) >> 1;
      const guess = usual[s] + drift;
      const shortest = 16 - bitlength(room);
      const around = 2 * present + presentAbove[r];
      const rarity = hold((guess >> 3) - longest + 4, 7);
      present = decisions.decide(`P0 ${around}`, `P1 ${around} ${rarity}`, `P2 ${around} ${rarity} ${shortest >> 1}`);
      presentAbove[r] = present;
      let seen = Math.max(guess, 8 * longest);
      if (present) {
        const length = readLength(decisions, { shortest, longest, guess });
        table.set(s, length);
        room -= 32768 >> length;
        if (room === 0) return table;
        longest = Math.max(longest, length);
        seen = 8 * length;
      }
      drift = driftAbove[r] = seen - usual[s];
      usual[s] = seen - (drift >> 1);
    }
  }
  return must(false, 'a table is a complete prefix code');
}

function readLength(decisions, { shortest, longest, guess }) {
  for (let length = shortest; length < 15; length++) {
    const offset = hold(((8 * length - guess) >> 2) + 8, 15);
    if (decisions.decide(`L0 ${offset >> 2}`, `L1 ${offset}`, `L2 ${offset} ${hold(length - longest + 5, 7)}`))
      return length;
  }
  return 15;
}
