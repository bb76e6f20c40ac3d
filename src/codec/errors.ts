import { formatCount } from './figures';

/** Why an operation failed. Programs may rely on these; the messages are for people. */
export type EahErrorCode =
  | 'NOT_EAH'
  | 'UNSUPPORTED_VERSION'
  | 'TRUNCATED'
  | 'CHECKSUM_MISMATCH'
  | 'CORRUPT'
  | 'TRAILING_DATA'
  | 'OUTPUT_LIMIT'
  | 'TOO_LARGE'
  | 'INVALID_ARGUMENT'
  | 'WORKER_FAILED';

const BRAND = Symbol.for('eah.EahError');

/** The one kind of error that the library throws for bad data or bad arguments. */
export class EahError extends Error {
  override readonly name = 'EahError';

  /** @param offset where in the .eah file the damage is: the start of the block, or else of the field */
  constructor(
    readonly code: EahErrorCode,
    message: string,
    readonly offset?: number,
  ) {
    super(message);
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** A program can load both the ES module and the CommonJS one, and each has this class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === EahError ? BRAND in Object(value) : Function.prototype[Symbol.hasInstance].call(this, value);
  }
}

/** Adds the place to an error about damage that lacks one. */
export function located(error: unknown, what: string, offset: number | undefined): unknown {
  if (!(error instanceof EahError) || error.offset !== undefined || offset === undefined) return error;
  if (error.code !== 'CORRUPT' && error.code !== 'CHECKSUM_MISMATCH') return error;
  return new EahError(error.code, `${error.message} (in the ${what} at byte ${formatCount(offset)})`, offset);
}

export function corrupt(cause: string): EahError {
  return new EahError('CORRUPT', `the file is damaged: ${cause}`);
}

export function invalidArgument(message: string): EahError {
  return new EahError('INVALID_ARGUMENT', message);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
