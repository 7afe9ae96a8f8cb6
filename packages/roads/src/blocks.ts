import type { RoadMatrix, RoadTable } from '@mcvrp/core';

/** Part of a table, by the indexes of its places. */
export interface Block {
  readonly rows: readonly number[];
  readonly columns: readonly number[];
}

/** A router's answer for a block, or why it has none. */
export type BlockAnswer = Omit<RoadTable, 'offsets'> | 'too-large' | 'unconnected';

export function emptyTable(size: number): RoadTable {
  const matrix = (): RoadMatrix => Array.from({ length: size }, () => Array(size).fill(null));
  return { distances: matrix(), durations: matrix() };
}

export function chunks<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );
}

export function tile({ rows, columns }: Block, height: number, width: number): Block[] {
  const across = chunks(columns, width);
  return chunks(rows, height).flatMap((some) => across.map((columns) => ({ rows: some, columns })));
}

function cellsOf({ rows, columns }: Block): number {
  return rows.length * columns.length;
}

function halves(block: Block): Block[] {
  const [height, width] = [block.rows.length, block.columns.length];
  return height >= width
    ? tile(block, Math.ceil(height / 2), width)
    : tile(block, height, Math.ceil(width / 2));
}

/** Maps with a few calls under way at once. After a failure it starts no more. */
export async function mapAtOnce<Item, Result>(
  items: readonly Item[],
  atOnce: number,
  map: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  let next = 0;
  const work = async (): Promise<void> => {
    while (next < items.length) {
      const index = next++;
      try {
        results[index] = await map(items[index]);
      } catch (error) {
        next = items.length;
        throw error;
      }
    }
  };
  await Promise.all(Array.from({ length: atOnce }, work));
  return results;
}

/**
 * Asks for each block, and halves one that is refused. A size that was too large is not tried
 * again. A block that holds unconnected places is halved until those pairs stand alone.
 */
export async function fillTable(
  table: RoadTable,
  blocks: readonly Block[],
  atOnce: number,
  ask: (block: Block) => Promise<BlockAnswer>,
  onShare: (share: number) => void,
): Promise<void> {
  const total = blocks.reduce((sum, block) => sum + cellsOf(block), 0);
  let [done, refusedCells] = [0, Infinity];
  const fill = async (block: Block): Promise<void> => {
    const cells = cellsOf(block);
    const answer = cells < refusedCells ? await ask(block) : 'too-large';
    if (answer === 'too-large') {
      if (cells === 1) throw new Error('the router refuses even a table of one pair as too large');
      refusedCells = Math.min(refusedCells, cells);
    }
    if (typeof answer !== 'string') copyBlock(answer, block, table);
    else if (cells > 1) {
      for (const half of halves(block)) await fill(half);
      return;
    }
    done += cells;
    onShare(done / total);
  };
  onShare(0);
  await mapAtOnce(blocks, atOnce, fill);
}

function copyBlock(from: RoadTable, { rows, columns }: Block, to: RoadTable): void {
  rows.forEach((row, r) => {
    columns.forEach((column, c) => {
      to.distances[row][column] = from.distances[r][c];
      to.durations[row][column] = from.durations[r][c];
    });
  });
}

/** To three decimals. Two places on one stretch of road can come out a hair below zero. */
export function inOurUnits(figure: number, divisor: number): number {
  return Math.round((Math.max(0, figure) / divisor) * 1e3) / 1e3;
}

/** A server's matrix for a block, divided into our units. Undefined if it is not one. */
export function scaled(matrix: unknown, block: Block, divisor: number): RoadMatrix | undefined {
  const isRow = (row: unknown): row is (number | null)[] =>
    Array.isArray(row) &&
    row.length === block.columns.length &&
    row.every((cell) => cell === null || Number.isFinite(cell));
  if (!Array.isArray(matrix) || matrix.length !== block.rows.length || !matrix.every(isRow)) {
    return undefined;
  }
  return matrix.map((row) => row.map((cell) => (cell === null ? null : inOurUnits(cell, divisor))));
}
