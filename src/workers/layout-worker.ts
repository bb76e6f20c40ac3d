import { instance } from '@viz-js/viz';
import { serve } from './serve';

const graphviz = instance();

const api = {
  svg: async (dot: string): Promise<string> => (await graphviz).renderString(dot, { format: 'svg' }),
};

export type LayoutApi = typeof api;
serve(api);
