export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>';
export const OFFICE = 'http://schemas.openxmlformats.org';
export const MAIN = `xmlns="${OFFICE}/spreadsheetml/2006/main"`;

export function escapeXml(text: string): string {
  return text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** Distinct pieces of XML, which the other parts refer to by their index. */
export class Pool {
  private readonly indexes = new Map<string, number>();

  constructor(...first: string[]) {
    for (const piece of first) this.indexOf(piece);
  }

  indexOf(piece: string): number {
    const index = this.indexes.get(piece) ?? this.indexes.size;
    this.indexes.set(piece, index);
    return index;
  }

  toXml(element: string, wrap: (piece: string, index: number) => string = String): string {
    const pieces = [...this.indexes.keys()].map(wrap).join('');
    return `<${element} count="${this.indexes.size}">${pieces}</${element.split(' ')[0]}>`;
  }
}
