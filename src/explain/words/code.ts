import { type BlockMethod, type Code, MAX_ORDER, type Method } from '../../codec/options';

/** The others choose their contexts themselves. */
export function takesOrder(method: Method): boolean {
  return method === 'paper' || method === 'context' || method === 'auto';
}

function describeMethod({ method, order }: Code): string {
  if (method === 'paper' || order === 1) return `${method}, order ${order}`;
  return order === MAX_ORDER ? method : `${method}, order up to ${order}`;
}

/** "paper, order 2", or just "sorted" where the encoder was left to choose. */
export function describeCode(code: Code): string {
  return (
    describeMethod(code) + (code.symbols === 'characters' ? ', characters' : code.preset === 'best' ? ', best' : '')
  );
}

/** The same, and for `auto` what it chose for these blocks: "auto → fields". */
export function describeChoice(code: Code, blocks: { method: BlockMethod }[]): string {
  const chosen = [...new Set(blocks.map(({ method }) => method))].join(', ');
  return describeCode(code) + (code.method === 'auto' && chosen ? ` → ${chosen}` : '');
}
