import { type Code, MAX_ORDER } from '../../codec/options';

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
