import type { Parts } from '../../codec/paper/parts';

export const PART_ROLES: Parts<string> = {
  A: 'the first symbols',
  B: 'which contexts occur',
  C: 'which symbols follow them',
  D: 'how often',
  E: 'the codewords',
};
