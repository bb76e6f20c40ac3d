// The worker's side of a `Thread`.
import { threads } from '#threads';
import { EahError, type EahErrorCode, messageOf } from '../codec/errors';

export type Api = Record<string, (...args: never[]) => unknown>;

export interface Call {
  readonly id: number;
  readonly name: string;
  readonly args: unknown[];
}

export type Reply =
  { id: number; result: unknown } | { id: number; error: { code: EahErrorCode; message: string; offset?: number } };

/** @param movable the buffers of a result that can be handed over instead of copied */
export function serve<Served extends Api>(
  api: Served,
  movable: (result: Awaited<ReturnType<Served[keyof Served]>>) => ArrayBufferLike[] = () => [],
): void {
  const answer = async ({ id, name, args }: Call): Promise<void> => {
    try {
      const result = (await api[name](...(args as never[]))) as Parameters<typeof movable>[0];
      post({ id, result } satisfies Reply, [...new Set(movable(result))]);
    } catch (error) {
      const { code, message, offset } =
        error instanceof EahError
          ? error
          : new EahError('WORKER_FAILED', `a worker thread failed: ${messageOf(error)}`);
      post({ id, error: { code, message, offset } } satisfies Reply);
    }
  };
  const post = threads.listen((call) => void answer(call as Call));
}
