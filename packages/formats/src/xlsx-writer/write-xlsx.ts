// The parts are those of ECMA-376. Libraries that write them hold all sheets at once, and took a
// gigabyte for a large plan.
import { crc32, deflateRawSync } from 'node:zlib';
import { Zip, type ZipInputFile } from 'fflate';
import { DECLARATION, escapeXml, MAIN, OFFICE, Pool } from './markup.js';
import { Styles } from './styles.js';
import { type Worksheet, worksheetXml } from './worksheet.js';

type Tab = Pick<Worksheet, 'name' | 'headingRow'>;
type Link = [type: string, target: string];

const LINKS = `${OFFICE}/officeDocument/2006/relationships`;
const DEFLATE = 8;
/** Excel holds no more in a cell. */
const LONGEST_TEXT = 32_000;

function sharedString(text: string): string {
  const escaped = text
    .slice(0, LONGEST_TEXT)
    .replace(
      /_(?=x[\da-f]{4}_)|(?![\t\n])\p{Cc}|[\ufffe\uffff]/giu,
      (mark) => `_x${mark.charCodeAt(0).toString(16).padStart(4, '0')}_`,
    );
  return `<si><t xml:space="preserve">${escapeXml(escaped)}</t></si>`;
}

function linksXml(links: readonly Link[]): string {
  const entries = links.map(
    ([type, target], index) =>
      `<Relationship Id="rId${index + 1}" Type="${LINKS}/${type}" Target="${target}"/>`,
  );
  return `${DECLARATION}<Relationships xmlns="${OFFICE}/package/2006/relationships">${entries.join('')}</Relationships>`;
}

function contentTypesXml(parts: readonly Link[]): string {
  const family = 'application/vnd.openxmlformats';
  const entries = parts.map(
    ([type, target]) =>
      `<Override PartName="/xl/${target}" ContentType="${family}-officedocument.spreadsheetml.${type}+xml"/>`,
  );
  const usual = `<Default Extension="rels" ContentType="${family}-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>`;
  return `${DECLARATION}<Types xmlns="${OFFICE}/package/2006/content-types">${usual}${entries.join('')}</Types>`;
}

function workbookXml(tabs: readonly Tab[]): string {
  const sheets = tabs.map(
    ({ name }, k) => `<sheet name="${escapeXml(name)}" sheetId="${k + 1}" r:id="rId${k + 1}"/>`,
  );
  const titles = tabs.flatMap(({ name, headingRow: row }, index) =>
    row
      ? `<definedName name="_xlnm.Print_Titles" localSheetId="${index}">'${escapeXml(name)}'!$${row}:$${row}</definedName>`
      : [],
  );
  const names = titles.length > 0 ? `<definedNames>${titles.join('')}</definedNames>` : '';
  return `${DECLARATION}<workbook ${MAIN} xmlns:r="${LINKS}"><bookViews><workbookView/></bookViews><sheets>${sheets.join('')}</sheets>${names}</workbook>`;
}

/** Packs each sheet as it comes, and lets go of it. */
export function writeXlsx(sheets: Iterable<Worksheet>): Uint8Array {
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  const add = (filename: string, xml: string): void => {
    const bytes = Buffer.from(xml);
    const file: ZipInputFile = {
      filename,
      size: bytes.length,
      crc: crc32(bytes),
      compression: DEFLATE,
    };
    zip.add(file);
    // A copy, as zlib's result is a view of a far larger buffer.
    file.ondata!(null, new Uint8Array(deflateRawSync(bytes)), true);
  };
  const [styles, strings] = [new Styles(), new Pool()];
  const tabs: Tab[] = [];
  const parts: Link[] = [];
  for (const sheet of sheets) {
    const target = `worksheets/sheet${tabs.push({ name: sheet.name, headingRow: sheet.headingRow })}.xml`;
    parts.push(['worksheet', target]);
    add(`xl/${target}`, worksheetXml(sheet, styles, strings));
  }
  parts.push(['styles', 'styles.xml'], ['sharedStrings', 'sharedStrings.xml']);
  add('xl/styles.xml', styles.toXml());
  add('xl/sharedStrings.xml', DECLARATION + strings.toXml(`sst ${MAIN}`, sharedString));
  add('xl/workbook.xml', workbookXml(tabs));
  add('xl/_rels/workbook.xml.rels', linksXml(parts));
  add('_rels/.rels', linksXml([['officeDocument', 'xl/workbook.xml']]));
  add('[Content_Types].xml', contentTypesXml([...parts, ['sheet.main', 'workbook.xml']]));
  zip.end();
  return Buffer.concat(chunks);
}
