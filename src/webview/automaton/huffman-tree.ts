import { hierarchy, tree } from 'd3-hierarchy';
import type { TableRow } from '../../explain/tables/contexts';
import { formatCount } from '../../explain/words/numbers';
import { svg } from '../dom';

interface Branch {
  /** The bits from the root to here. */
  readonly path: string;
  /** None in the spacer below a leaf, which is not drawn and keeps other branches clear of it. */
  readonly rows: TableRow[];
}

const LEVEL_HEIGHT = 38;
const CHARACTER_WIDTH = 7.5;
const MARGIN = 26;

function isLeaf({ path, rows }: Branch): boolean {
  return rows.at(0)?.codeword === path;
}

function isDrawn({ data }: { data: Branch }): boolean {
  return data.rows.length > 0;
}

function branchesOf(branch: Branch): Branch[] {
  const { path, rows } = branch;
  if (isLeaf(branch)) return [{ path, rows: [] }];
  return [`${path}0`, `${path}1`]
    .map((longer) => ({ path: longer, rows: rows.filter((row) => row.codeword.startsWith(longer)) }))
    .filter((child) => child.rows.length > 0);
}

function weightOf({ rows }: Branch): string {
  return formatCount(rows.reduce((sum, row) => sum + row.count, 0));
}

function widthOf(branch: Branch): number {
  if (branch.rows.length === 0) return 0;
  if (!isLeaf(branch)) return 34;
  return Math.max(22, Math.max(branch.rows[0].name.length, weightOf(branch).length * 0.8) * CHARACTER_WIDTH + 8);
}

/** @param walked the bits of a path to light, which may stop short of a leaf */
export function huffmanTree(rows: TableRow[], walked: string | undefined): SVGSVGElement {
  const layout = tree<Branch>()
    .nodeSize([1, LEVEL_HEIGHT])
    .separation((a, b) => (widthOf(a.data) + widthOf(b.data)) / 2 + 16);
  const root = layout(hierarchy({ path: '', rows }, branchesOf));
  const lit = ({ path }: Branch): string => (walked?.startsWith(path) ? (walked === path ? 'lit here' : 'lit') : '');

  const drawn = root.descendants().filter(isDrawn);
  const links = root.links().filter(({ target }) => isDrawn(target));
  const edges = links.map(({ source, target }) => {
    const bit = target.data.path.slice(-1);
    const place = { x: (source.x + target.x) / 2 + (bit === '0' ? -7 : 7), y: (source.y + target.y) / 2 - 4 };
    return svg(
      'g',
      { class: `branch ${lit(target.data)}` },
      svg('path', { d: `M${source.x},${source.y}L${target.x},${target.y}` }),
      svg('text', place, bit),
    );
  });
  const nodes = drawn.map(({ x, y, data }) => {
    const attributes = { class: `${isLeaf(data) ? 'leaf' : 'fork'} ${lit(data)}`, transform: `translate(${x},${y})` };
    if (!isLeaf(data)) return svg('g', attributes, svg('title', {}, weightOf(data)), svg('circle', { r: 3.5 }));
    const { name } = data.rows[0];
    const width = Math.max(20, name.length * CHARACTER_WIDTH + 8);
    const box = svg('rect', { x: -width / 2, y: -4, width, height: 20, rx: 4 });
    return svg(
      'g',
      attributes,
      box,
      svg('text', { y: 10 }, name),
      svg('text', { y: 27, class: 'weight' }, weightOf(data)),
    );
  });

  const xs = drawn.map((node) => node.x);
  const left = Math.min(...xs) - MARGIN;
  const [width, height] = [Math.max(...xs) + MARGIN - left, (root.height - 1) * LEVEL_HEIGHT + 40];
  const label = `Huffman tree with ${rows.length} leaves${walked ? `, followed along ${walked}` : ''}`;
  return svg(
    'svg',
    { width, height, viewBox: `${left} -8 ${width} ${height}`, role: 'img', 'aria-label': label },
    ...edges,
    ...nodes,
  );
}
