import { Parser } from 'saxen';
import { refuse } from '../messages.js';

export type Attributes = Record<string, string | undefined>;

export interface XmlVisitor {
  open?(name: string, attributes: Attributes): void;
  /** `text` is what the element holds after its last child. */
  close?(name: string, text: string): void;
}

export function refuseDamaged(): never {
  refuse('', 'the workbook is damaged or truncated; save it again as .xlsx or CSV');
}

function withoutPrefix(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

const ENTITIES: Record<string, string> = { amp: '&', apos: "'", gt: '>', lt: '<', quot: '"' };
const LAST_CHARACTER = 0x10ffff;

/** The parser's own function corrupts characters above U+FFFF. */
function decode(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(
    /&(?:#x([\da-f]+)|#(\d+)|(amp|apos|gt|lt|quot));/gi,
    (_, hex, decimal, name) => {
      if (name) return ENTITIES[name.toLowerCase()];
      const code = hex ? parseInt(hex, 16) : Number(decimal);
      return code <= LAST_CHARACTER ? String.fromCodePoint(code) : refuseDamaged();
    },
  );
}

/** Walks the elements, with namespace prefixes dropped because programs choose their own. */
export function walkXml(xml: string, visitor: XmlVisitor): void {
  const parser = new Parser();
  let text = '';
  parser.on('openTag', (name, getAttributes) => {
    text = '';
    const attributes: Attributes = {};
    for (const [key, value] of Object.entries(getAttributes()))
      attributes[withoutPrefix(key)] = decode(value);
    visitor.open?.(withoutPrefix(name), attributes);
  });
  parser.on('text', (part) => (text += decode(part)));
  parser.on('cdata', (part) => (text += part));
  parser.on('closeTag', (name) => visitor.close?.(withoutPrefix(name), text));
  parser.on('error', refuseDamaged);
  parser.parse(xml);
}

export function findElements(xml: string, name: string): Attributes[] {
  const found: Attributes[] = [];
  walkXml(xml, { open: (tag, attributes) => tag === name && found.push(attributes) });
  return found;
}
