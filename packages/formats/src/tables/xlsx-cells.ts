import { currencyIn } from './numbers.js';
import { type Cell, cleanText, faultyCell } from './sheet.js';
import { unitNamed } from './units.js';
import { refuseDamaged, walkXml, type XmlVisitor } from './xml.js';

/** How a number is shown. A `clock` starts again each day, while `hours` run on past 24. */
interface Format {
  shows: 'number' | 'date' | 'date and clock' | 'clock' | 'hours';
  /** The digits to which zeros pad it. */
  width?: number;
  unit?: string;
  currency?: string;
}

/** What the cells of every sheet refer to. */
export interface Lookups {
  strings: string[];
  formats: Format[];
  countsFrom1904: boolean;
  /** The program that saved the workbook left its formulas for a spreadsheet to work out. */
  isUncalculated: boolean;
}

export interface RawCell {
  type?: string;
  style: number;
  value?: string;
  hasFormula?: boolean;
}

/** Hours that run on for this many days are a date in the wrong format. */
const LONGEST_TIME = 366;
const PLAIN_FORMAT: Format = { shows: 'number' };

function builtInFormat(id: number): Format {
  if (id === 46) return { shows: 'hours' };
  if (id === 22) return { shows: 'date and clock' };
  if ([18, 19, 20, 21, 32, 33, 45, 47].includes(id)) return { shows: 'clock' };
  return (id >= 14 && id <= 36) || (id >= 50 && id <= 58) ? { shows: 'date' } : PLAIN_FORMAT;
}

function customFormat(whole: string): Format {
  if (/^0{1,30}$/.test(whole)) return { shows: 'number', width: whole.length };
  const code = whole.slice(0, 255);
  const symbols = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General/gi, '');
  if (/\[[hms]/i.test(symbols)) return { shows: 'hours' };
  if (/[hs]/i.test(symbols)) return { shows: /[dy]/i.test(symbols) ? 'date and clock' : 'clock' };
  if (/[dmy]/i.test(symbols)) return { shows: 'date' };
  // "[$€-407]" is a currency with its locale, and "[$-407]" a locale alone.
  const shown = code.split(';')[0].replace(/\[\$([^\]-]*)[^\]]*\]/, ' $1 ');
  const suffix = /[0#?]([^0#?]*)$/.exec(shown.replace('General', '0'))?.[1] ?? '';
  return {
    shows: 'number',
    unit: unitNamed(suffix.replace(/["\\]/g, '')),
    currency: currencyIn(shown),
  };
}

export function readFormats(xml: string): Format[] {
  const custom = new Map<string | undefined, Format>();
  const formats: Format[] = [];
  let list = '';
  walkXml(xml, {
    open(name, { numFmtId = '0', formatCode = '' }) {
      if (['numFmts', 'cellStyleXfs', 'cellXfs', 'dxfs'].includes(name)) list = name;
      if (list === 'numFmts' && name === 'numFmt') custom.set(numFmtId, customFormat(formatCode));
      if (list === 'cellXfs' && name === 'xf')
        formats.push(custom.get(numFmtId) ?? builtInFormat(Number(numFmtId)));
    },
  });
  return formats;
}

/** A character that XML cannot hold is written as `_x000D_`. */
function unescaped(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );
}

/** Joins the runs of each rich text called `element`, without their phonetic guides. */
export function richText(element: string, onText: (text: string) => void): Required<XmlVisitor> {
  let runs = '';
  let isPhonetic = false;
  return {
    open(name) {
      if (name === element) runs = '';
      if (name === 'rPh') isPhonetic = true;
    },
    close(name, text) {
      if (name === 'rPh') isPhonetic = false;
      if (name === 't' && !isPhonetic) runs += text;
      if (name !== element) return;
      onText(unescaped(runs));
    },
  };
}

export function readStrings(xml: string): string[] {
  const strings: string[] = [];
  walkXml(
    xml,
    richText('si', (text) => strings.push(cleanText(text))),
  );
  return strings;
}

/** As "2026-03-02 08:30:00". */
function dateText(days: number, { countsFrom1904 }: Lookups): string {
  const dayZero = countsFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const date = new Date(dayZero + Math.round(days * 86_400) * 1000);
  return Number.isNaN(date.getTime()) ? '' : date.toISOString().slice(0, 19).replace('T', ' ');
}

function numberCell(stored: string, format: Format, lookups: Lookups): Cell {
  // Excel shows 15 digits; the rest is binary noise.
  const value = Number(Number(stored).toPrecision(15));
  if (!Number.isFinite(value)) return cleanText(stored);
  const { shows, width = 0, unit, currency } = format;
  if (shows === 'number') {
    const text = String(value).padStart(Number.isInteger(value) && value >= 0 ? width : 0, '0');
    return { text, kind: 'number', value, ...((unit || currency) && { unit, currency }) };
  }
  if (shows === 'clock' && value >= 1) {
    return { text: String(value), kind: 'time', value: value % 1, hiddenDays: Math.floor(value) };
  }
  if (shows !== 'date' && value <= LONGEST_TIME)
    return { text: String(value), kind: 'time', value };
  const date = dateText(value, lookups);
  if (shows === 'date and clock' && date) return date;
  const fault = 'holds a date; format the cell as a number, a time or text and type it again';
  return faultyCell(fault, date.slice(0, 10));
}

export function toCell({ type = 'n', style, value, hasFormula }: RawCell, lookups: Lookups): Cell {
  // Programs that cannot calculate save nothing, or a 0, for a formula's result.
  const isMissing = value === undefined || (value === '' && type !== 'str');
  if (hasFormula && (isMissing || (lookups.isUncalculated && Number(value) === 0))) {
    return faultyCell(
      'holds a formula with no saved result; open the workbook, recalculate it and save it again',
    );
  }
  if (!value?.trim()) return '';
  if (type === 'n') return numberCell(value, lookups.formats[style] ?? PLAIN_FORMAT, lookups);
  if (type === 's') return lookups.strings[Number(value)] ?? refuseDamaged();
  if (type === 'e') return faultyCell(`holds the error ${cleanText(value).slice(0, 20)}`);
  if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
  return cleanText(type === 'str' ? unescaped(value) : value);
}
