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

/** The one kind of error that the library throws for bad data or bad arguments. */
export class EahError extends Error {
  override readonly name = 'EahError';

  constructor(
    readonly code: EahErrorCode,
    message: string,
  ) {
    super(message);
  }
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
