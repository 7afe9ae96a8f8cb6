import { DECLARATION, MAIN, type Pool } from './markup.js';
import type { Style, Styles } from './styles.js';

/** Text is never run as a formula or read as a date. */
export interface Cell extends Style {
  value?: string | number;
  /** For the last cell of a row. */
  columnSpan?: number;
}

export type Row = readonly Cell[];

export interface Worksheet {
  name: string;
  rows: readonly Row[];
  /** In characters. */
  widths: readonly number[];
  /** From 1. It is repeated on each printed page, and stays in view. */
  headingRow?: number;
}

/** In points. */
const [LINE_HEIGHT, ROW_PADDING, TALLEST_ROW] = [15, 4, 400];

/** Across A4 and fitted to its width, with the sheet's name and the page's number at the foot. */
const PRINTING =
  '<pageMargins left="0.4" right="0.4" top="0.75" bottom="0.75" header="0.3" footer="0.3"/>' +
  '<pageSetup paperSize="9" orientation="landscape" fitToHeight="0"/>' +
  '<headerFooter><oddFooter>&amp;L&amp;A&amp;R&amp;P</oddFooter></headerFooter>';

function letters(column: number): string {
  const last = String.fromCharCode(65 + (column % 26));
  return column < 26 ? last : letters(Math.floor(column / 26) - 1) + last;
}

function linesIn(value: string, width: number): number {
  let [lines, used] = [1, -1];
  for (const { length } of value.split(/\s/)) {
    if (used > 0 && used + 1 + length > width) [lines, used] = [lines + 1, -1];
    used += 1 + length;
    for (; used > width; used -= width) lines++;
  }
  return lines;
}

/** As high as its wrapped text needs, which not every program works out on opening. */
function heightOf(row: Row, widths: readonly number[]): number {
  const lines = row.map((cell, column) => {
    if (!cell.wrap || typeof cell.value !== 'string') return 1;
    const spanned = widths.slice(column, column + (cell.columnSpan ?? 1));
    const width = spanned.reduce((sum, one) => sum + one, -1);
    return cell.value.length <= width ? 1 : linesIn(cell.value, Math.max(1, width));
  });
  return Math.min(TALLEST_ROW, ROW_PADDING + LINE_HEIGHT * Math.max(1, ...lines));
}

export function worksheetXml(sheet: Worksheet, styles: Styles, strings: Pool): string {
  const { widths, headingRow } = sheet;
  const merged: string[] = [];
  const cellXml = (cell: Cell, column: number, row: number): string => {
    const { value, columnSpan } = cell;
    const place = letters(column) + row;
    if (columnSpan)
      merged.push(`<mergeCell ref="${place}:${letters(column + columnSpan - 1)}${row}"/>`);
    const start = `<c r="${place}" s="${styles.indexOf(cell)}"`;
    if (typeof value === 'number') return `${start}><v>${value}</v></c>`;
    return value ? `${start} t="s"><v>${strings.indexOf(value)}</v></c>` : `${start}/>`;
  };
  const rows = sheet.rows.map((row, index) => {
    const cells = row.map((cell, column) => cellXml(cell, column, index + 1)).join('');
    return `<row r="${index + 1}" ht="${heightOf(row, widths)}" customHeight="1">${cells}</row>`;
  });
  const columns = widths.map(
    (width, index) =>
      `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`,
  );
  const pane = headingRow
    ? `<pane ySplit="${headingRow}" topLeftCell="A${headingRow + 1}" activePane="bottomLeft" state="frozen"/>`
    : '';
  return [
    `${DECLARATION}<worksheet ${MAIN}><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>`,
    `<sheetViews><sheetView workbookViewId="0">${pane}</sheetView></sheetViews>`,
    `<cols>${columns.join('')}</cols><sheetData>${rows.join('')}</sheetData>`,
    merged.length > 0 ? `<mergeCells count="${merged.length}">${merged.join('')}</mergeCells>` : '',
    `${PRINTING}</worksheet>`,
  ].join('');
}
