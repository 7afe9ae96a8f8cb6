import type { Style } from '../xlsx-writer/styles.js';
import type { Cell, Row } from '../xlsx-writer/worksheet.js';

const MINUTES_PER_DAY = 24 * 60;
const TEXT_FORMAT = '@';

const RULED: Style = {
  alignVertical: 'center',
  bottomBorderStyle: 'thin',
  bottomBorderColor: '#BFBFBF',
};
const RULED_TEXT: Style = { ...RULED, wrap: true, indent: 1, align: 'left' };
const HEADING: Style = {
  fontWeight: 'bold',
  wrap: true,
  alignVertical: 'bottom',
  bottomBorderStyle: 'medium',
};

export function text(value: string | undefined, style?: Omit<Cell, 'value'>): Cell {
  return { value, format: TEXT_FORMAT, ...style };
}

export function number(value: number | undefined, format = 'General', style?: Style): Cell {
  return { value: Number.isFinite(value) ? value : undefined, format, ...style };
}

/** To the minute, and past 24:00 on the next day. */
export function time(minutes: number | undefined): Cell {
  return number(
    minutes === undefined ? undefined : Math.round(minutes) / MINUTES_PER_DAY,
    '[hh]:mm',
  );
}

export function title(value: string, fontSize = 12): Row {
  return [text(value, { fontWeight: 'bold', fontSize })];
}

export interface Column<Item> {
  heading: string;
  cell(item: Item, index: number): Cell;
  /** In characters. */
  width?: number;
  /** A column of text grows with its longest up to this width, and then wraps. */
  widest?: number;
  /** It is left out when it would be empty. */
  optional?: boolean;
}

export function usedColumns<Item>(
  columns: readonly Column<Item>[],
  items: readonly Item[],
): Column<Item>[] {
  return columns.filter(
    ({ optional, cell }) =>
      !optional || items.some((item, index) => cell(item, index).value !== undefined),
  );
}

export function widthOf<Item>(
  { width = 8, widest, cell }: Column<Item>,
  items: readonly Item[],
): number {
  if (widest === undefined) return width;
  const needed = (item: Item, index: number): number =>
    String(cell(item, index).value ?? '').length + 2;
  return Math.min(
    widest,
    items.reduce((most, item, index) => Math.max(most, needed(item, index)), width),
  );
}

/** A row of headings and a ruled row for each item. */
export function table<Item>(
  columns: readonly Column<Item>[],
  items: readonly Item[],
  styleOf: (item: Item) => Style = () => ({}),
): Row[] {
  const rows = items.map((item, index) =>
    columns.map(({ cell }) => {
      const made = cell(item, index);
      const base = made.format === TEXT_FORMAT ? RULED_TEXT : RULED;
      return Object.assign({}, base, made, styleOf(item));
    }),
  );
  const headings = columns.map(({ heading }, index) => {
    const { align = 'right', indent } = rows[0]?.[index] ?? {};
    return text(heading, { ...HEADING, align, indent });
  });
  return [headings, ...rows];
}
