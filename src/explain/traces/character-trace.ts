import { lastAtMost } from '../../codec/coding/search';
import { type Characters, readCharacters, utf8Length } from '../../codec/paper/characters';
import { characterName } from '../words/names';
import { PaperTrace } from './paper-trace';

function startsOf({ string, points }: Characters): Int32Array {
  const starts = new Int32Array(string.length + 1);
  for (let index = 0; index < string.length; index++)
    starts[index + 1] = starts[index] + utf8Length(points[string[index]]);
  return starts;
}

/** The paper's code on the characters of UTF-8 text. */
export class CharacterTrace extends PaperTrace {
  private readonly points: number[];
  /** Where each character starts, and then where the last one ends. */
  private readonly starts: Int32Array;
  private readonly names = new Map<number, string>();

  constructor(bytes: Uint8Array, order: number) {
    const characters = readCharacters(bytes);
    super(bytes, order, characters.string);
    this.points = characters.points;
    this.starts = startsOf(characters);
  }

  override symbolsBefore(offset: number): number {
    return lastAtMost(this.starts, offset - 1) + 1;
  }

  override startOfSymbol(index: number): number {
    return this.starts[index];
  }

  override valueOfSymbol(symbol: number): number {
    return this.points[symbol];
  }

  override symbolName(symbol: number): string {
    const name = this.names.get(symbol) ?? characterName(this.points[symbol]);
    this.names.set(symbol, name);
    return name;
  }
}
