import type { Method, Preset, SymbolKind } from '../../codec/options';
import type { Parts } from '../../codec/paper/parts';

export interface ComparisonRow {
  name: string;
  /** On the rows of EAH's own methods. */
  method?: Method;
  order?: number;
  /** With `method` and `order`, the options that write this row's file. */
  symbols?: SymbolKind;
  preset?: Preset;
  bits: number;
  /** False where `bits` is a bare count, without the header and checksums that a file needs. */
  container: boolean;
  /** The real file's size, where one can be written. */
  fileBytes?: number;
  parts?: Parts<number>;
}

/** What an ideal code would spend, given the `order` symbols before each one, and its tables for nothing. */
export interface Entropy {
  order: number;
  bits: number;
  bitsPerByte: number;
  /** Where characters are the symbols. */
  bitsPerCharacter?: number;
}

export interface Comparison {
  length: number;
  /** The length in characters, if they are the symbols of `paper`, its baselines and the entropy. */
  characters?: number;
  rows: ComparisonRow[];
  entropy: Entropy[];
  /** Compressors that this platform lacks. */
  omitted?: { name: string; reason: string }[];
}
