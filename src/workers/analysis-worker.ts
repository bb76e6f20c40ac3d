// Keeps one document's analysis, and answers questions about it.
import {
  type Analysed,
  analyseDocument,
  type DocumentSource,
  summariseDocument,
  type Summary,
} from '../core/document/analysed';
import { QUERIES, type QueryName } from '../core/document/queries';
import { serve } from './serve';

let analysed: Analysed | undefined;

const api = {
  load(source: DocumentSource): Summary {
    analysed = undefined;
    analysed = analyseDocument(source);
    return summariseDocument(analysed);
  },
  ask(name: QueryName, args: unknown[]): unknown {
    if (!analysed) throw new Error('no document is loaded');
    return (QUERIES[name] as (analysed: Analysed, ...args: unknown[]) => unknown)(analysed, ...args);
  },
};

export type AnalysisApi = typeof api;
serve(api);
