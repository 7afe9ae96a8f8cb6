import { DECLARATION, escapeXml, MAIN, Pool } from './markup.js';

/** Colours are written as "#RRGGBB". */
export interface Style {
  format?: string;
  fontWeight?: 'bold';
  fontSize?: number;
  textColor?: string;
  backgroundColor?: string;
  align?: 'general' | 'left' | 'right';
  alignVertical?: 'top' | 'center' | 'bottom';
  indent?: number;
  wrap?: boolean;
  bottomBorderStyle?: 'thin' | 'medium';
  bottomBorderColor?: string;
}

/** Lower numbers belong to the formats that are built in. */
const FIRST_OWN_FORMAT = 164;

function colour(element: string, value?: string): string {
  return value ? `<${element} rgb="FF${value.slice(1)}"/>` : '';
}

function fontOf({ fontWeight, fontSize = 11, textColor }: Style): string {
  const weight = fontWeight ? '<b/>' : '';
  return `<font>${weight}<sz val="${fontSize}"/>${colour('color', textColor)}<name val="Calibri"/><family val="2"/></font>`;
}

function fillOf(pattern: string, value?: string): string {
  return `<fill><patternFill patternType="${pattern}">${colour('fgColor', value)}</patternFill></fill>`;
}

function borderOf({ bottomBorderStyle: line, bottomBorderColor }: Style): string {
  const bottom = line
    ? `<bottom style="${line}">${colour('color', bottomBorderColor)}</bottom>`
    : '<bottom/>';
  return `<border><left/><right/><top/>${bottom}<diagonal/></border>`;
}

function alignmentOf({
  align = 'general',
  alignVertical = 'bottom',
  wrap,
  indent = 0,
}: Style): string {
  return `<alignment horizontal="${align}" vertical="${alignVertical}" wrapText="${wrap ? 1 : 0}" indent="${indent}"/>`;
}

/** The styles that a workbook's cells use. */
export class Styles {
  private readonly formats = new Pool();
  private readonly fonts = new Pool();
  /** Excel reserves the first two. */
  private readonly fills = new Pool(fillOf('none'), fillOf('gray125'));
  private readonly borders = new Pool();
  private readonly cellStyles = new Pool();
  private readonly known = new Map<string, number>();

  constructor() {
    this.indexOf({});
  }

  indexOf(style: Style): number {
    const key =
      `${style.format}|${style.fontWeight}${style.fontSize}${style.textColor}${style.backgroundColor}` +
      `${style.align}${style.alignVertical}${style.indent}${style.wrap}${style.bottomBorderStyle}${style.bottomBorderColor}`;
    let index = this.known.get(key);
    if (index === undefined) this.known.set(key, (index = this.add(style)));
    return index;
  }

  toXml(): string {
    const format = (code: string, index: number): string =>
      `<numFmt numFmtId="${FIRST_OWN_FORMAT + index}" formatCode="${escapeXml(code)}"/>`;
    const parts = [
      this.formats.toXml('numFmts', format),
      this.fonts.toXml('fonts'),
      this.fills.toXml('fills'),
      this.borders.toXml('borders'),
      new Pool('<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>').toXml('cellStyleXfs'),
      this.cellStyles.toXml('cellXfs'),
      new Pool('<cellStyle name="Normal" xfId="0" builtinId="0"/>').toXml('cellStyles'),
    ];
    return `${DECLARATION}<styleSheet ${MAIN}>${parts.join('')}</styleSheet>`;
  }

  private add(style: Style): number {
    const { format = 'General', backgroundColor } = style;
    const ids = [
      `numFmtId="${format === 'General' ? 0 : FIRST_OWN_FORMAT + this.formats.indexOf(format)}"`,
      `fontId="${this.fonts.indexOf(fontOf(style))}"`,
      `fillId="${backgroundColor ? this.fills.indexOf(fillOf('solid', backgroundColor)) : 0}"`,
      `borderId="${this.borders.indexOf(borderOf(style))}"`,
      ...['NumberFormat', 'Font', 'Fill', 'Border', 'Alignment'].map((part) => `apply${part}="1"`),
    ];
    return this.cellStyles.indexOf(`<xf ${ids.join(' ')} xfId="0">${alignmentOf(style)}</xf>`);
  }
}
