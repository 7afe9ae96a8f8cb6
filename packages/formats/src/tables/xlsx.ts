import { posix } from 'node:path';
import { LIMITS } from '@mcvrp/core';
import { unzipSync } from 'fflate';
import { checkSize } from '../files/read-file.js';
import { checkLimit, refuse } from '../messages.js';
import { type Cell, isBlank, MERGED, MOST_ROWS, type Row, type Sheet } from './sheet.js';
import {
  type Lookups,
  type RawCell,
  readFormats,
  readStrings,
  richText,
  toCell,
} from './xlsx-cells.js';
import { findElements, refuseDamaged, walkXml } from './xml.js';

/** As many as the largest matrix has, since one cell far to the right makes a whole row long. */
const MOST_CELLS = (LIMITS.matrixPlaces + 1) ** 2;

/** The XML parts by their lower-case path. Their sizes are checked before any is unpacked. */
function unpack(bytes: Uint8Array): (path: string) => string | undefined {
  const isXml = (name: string): boolean => /\.(xml|rels)$/i.test(name);
  const unzip = (filter: (name: string, size: number) => boolean): Record<string, Uint8Array> => {
    try {
      return unzipSync(bytes, { filter: ({ name, originalSize }) => filter(name, originalSize) });
    } catch {
      refuseDamaged();
    }
  };
  let total = 0;
  unzip((name, size) => {
    if (isXml(name)) total += size;
    return false;
  });
  checkSize(total, LIMITS.tableBytes, 'unpacked, the workbook');
  const parts = new Map(
    Object.entries(unzip(isXml)).map(([name, part]) => [name.toLowerCase(), part]),
  );
  return (path) =>
    parts.has(path.toLowerCase())
      ? new TextDecoder().decode(parts.get(path.toLowerCase()))
      : undefined;
}

function parseReference(reference: string): { row: number; column: number } {
  const [, letters, digits] = /^([A-Z]{1,3})(\d{1,7})$/.exec(reference) ?? refuseDamaged();
  const column = [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
  return { row: Number(digits), column };
}

class Grid {
  private readonly rows = new Map<number, Cell[]>();
  private size = 0;

  private grow(cells: number): void {
    checkLimit('', (this.size += cells), 'cells', MOST_CELLS);
  }

  set(row: number, column: number, cell: Cell): void {
    checkLimit(`row ${row}`, column + 1, 'columns', LIMITS.columns);
    const cells = this.rows.get(row) ?? [];
    checkLimit('', this.rows.set(row, cells).size, 'rows', MOST_ROWS);
    this.grow(Math.max(0, column + 1 - cells.length));
    while (cells.length < column) cells.push('');
    cells[column] = cell;
  }

  /** A merged range shows its value in every cell but stores it in the first; the rest are not empty. */
  markMerged(range: string): void {
    const [from, to = from] = range.split(':').map(parseReference);
    if (isBlank(this.rows.get(from.row)?.[from.column])) return;
    this.grow(Math.max(0, to.row - from.row));
    for (let row = from.row; row <= to.row; row++) {
      if (!this.rows.has(row)) continue;
      const first = from.column + (row === from.row ? 1 : 0);
      for (let column = first; column <= Math.min(to.column, LIMITS.columns - 1); column++) {
        this.set(row, column, MERGED);
      }
    }
  }

  toRows(): Row[] {
    return [...this.rows].map(([number, cells]) => ({ number, cells }));
  }
}

function readWorksheet(xml: string, lookups: Lookups): Sheet {
  const grid = new Grid();
  let [row, column] = [0, -1];
  let isHidden = false;
  const hidden = new Set<number>();
  let raw: RawCell = { style: 0 };
  const inline = richText('is', (text) => (raw.value = text));
  walkXml(xml, {
    open(name, attributes) {
      const { r, t, s, ref } = attributes;
      if (name === 'row') {
        [row, column] = [Number(r) || row + 1, -1];
        isHidden = ['1', 'true'].includes(attributes.hidden ?? '');
      } else if (name === 'c') {
        column = r ? parseReference(r).column : column + 1;
        raw = { type: t, style: Number(s ?? 0) };
      } else if (name === 'f') raw.hasFormula = true;
      else if (name === 'mergeCell' && ref) grid.markMerged(ref);
      else inline.open(name, attributes);
    },
    close(name, text) {
      if (name === 'v') raw.value = text;
      inline.close(name, text);
      const cell = name === 'c' ? toCell(raw, lookups) : '';
      if (cell === '') return;
      grid.set(row, column, cell);
      if (isHidden) hidden.add(row);
    },
  });
  return { rows: grid.toRows(), hiddenRows: hidden.size };
}

/** The visible worksheets. */
export function parseWorkbook(bytes: Uint8Array): Sheet[] {
  const part = unpack(bytes);
  const workbook =
    part('xl/workbook.xml') ??
    refuse('', 'this archive is no .xlsx workbook; save it as .xlsx or CSV');
  const links = findElements(part('xl/_rels/workbook.xml.rels') ?? refuseDamaged(), 'Relationship');
  const linked = (link?: (typeof links)[number]): string | undefined =>
    link?.Target && part(posix.resolve('/xl', link.Target).slice(1));
  const ofType = (type: string): string =>
    linked(links.find(({ Type }) => Type?.endsWith(`/${type}`))) ??
    part(`xl/${type}.xml`) ??
    '<none/>';
  const isSet = (element: string, flag: string): boolean =>
    findElements(workbook, element).some((found) => ['1', 'true'].includes(found[flag] ?? ''));
  const lookups = {
    strings: readStrings(ofType('sharedStrings')),
    formats: readFormats(ofType('styles')),
    countsFrom1904: isSet('workbookPr', 'date1904'),
    isUncalculated: isSet('calcPr', 'fullCalcOnLoad'),
  };
  const linksById = new Map(links.map((link) => [link.Id, link]));
  return findElements(workbook, 'sheet')
    .filter(({ state = 'visible' }) => state === 'visible')
    .map(({ name = '', id }) => ({
      name,
      ...readWorksheet(linked(linksById.get(id)) ?? refuseDamaged(), lookups),
    }));
}
