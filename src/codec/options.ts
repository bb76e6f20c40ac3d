import { invalidArgument } from './errors';
import { MAX_ORDER } from './tree/constants';

/** The ways to compress. A method's place in this list is its number in a file's header. */
export const METHODS = ['auto', 'paper', 'context', 'sorted'] as const;
export type Method = (typeof METHODS)[number];

/** What a block can be written as. `auto` is a choice among these. */
export type BlockMethod = Exclude<Method, 'auto'> | 'stored';

export { MAX_ORDER };

export interface CompressOptions {
  /** Default: `auto`. */
  method?: Method;
  /**
   * 1 to 8. For `paper`, the length of every context (default 1). For the other methods, the longest
   * context to consider (default 8, which leaves the choice to the encoder).
   */
  order?: number;
}

export interface DecompressOptions {
  /** Fail with `OUTPUT_LIMIT`, before decoding, rather than produce more bytes than this. */
  maxOutputSize?: number;
}

/** A method with its order: all that is needed to say how some bytes are coded. */
export type Code = Required<CompressOptions>;

export function checkOrder(order: number): number {
  if (!Number.isInteger(order) || order < 1 || order > MAX_ORDER) {
    throw invalidArgument(`the order must be a whole number from 1 to ${MAX_ORDER}, not ${String(order)}`);
  }
  return order;
}

export function checkBytes(input: Uint8Array): Uint8Array {
  // Not `instanceof`, which fails for arrays from another realm, such as a test runner's.
  if (Object.prototype.toString.call(input) !== '[object Uint8Array]')
    throw invalidArgument('the input must be a Uint8Array');
  return new Uint8Array(input.buffer, input.byteOffset, input.length);
}

export function defaultOrder(method: Method): number {
  return method === 'paper' ? 1 : MAX_ORDER;
}

export function resolveCode({ method = 'auto', order = defaultOrder(method) }: CompressOptions = {}): Code {
  if (!METHODS.includes(method))
    throw invalidArgument(`the method must be one of ${METHODS.join(', ')}, not ${method}`);
  return { method, order: checkOrder(order) };
}
