// Searches one file at a time. Stopping the thread is the only way to stop a slow expression.
import { type Match, Searcher } from '../explain/large/searcher';
import { serve } from './serve';

let searcher: Searcher | undefined;

const api = {
  begin(...args: ConstructorParameters<typeof Searcher>): void {
    searcher = new Searcher(...args);
  },
  push: (chunk: Uint8Array): Match[] => searcher?.push(chunk) ?? [],
  end: (): Match[] => searcher?.end() ?? [],
};

export type SearchApi = typeof api;
serve(api);
