import type { Method } from '../../codec/options';
import type { Parts } from '../../codec/paper/parts';

export interface ComparisonRow {
  name: string;
  /** On the rows of EAH's own methods. */
  method?: Method;
  order?: number;
  bits: number;
  /** False where `bits` is a bare count, without the header and checksums that a file needs. */
  container: boolean;
  /** The real file's size, where one can be written. */
  fileBytes?: number;
  parts?: Parts<number>;
}

/** What an ideal code would spend, given the `order` bytes before each one, and its tables for nothing. */
export interface Entropy {
  order: number;
  bits: number;
  bitsPerByte: number;
}

export interface Comparison {
  length: number;
  rows: ComparisonRow[];
  entropy: Entropy[];
}
