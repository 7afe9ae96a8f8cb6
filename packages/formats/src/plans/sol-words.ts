import type { Problem, StopOutline } from '@mcvrp/core';
import type { Line } from '../benchmarks/lines.js';
import { quote, refuse } from '../messages.js';
import { spellingsOf } from './spellings.js';

const QUOTED = String.raw`"(?:[^"\\]|\\.){0,6000}"`;
/** An id, then the products of a split visit in brackets, then "!" for a pin: `7[dry,frozen]!`. */
const STOP = String.raw`(${QUOTED}|[^\s"[!]+)(?:\[((?:${QUOTED}|[^"[\]]){0,6000})\])?(!)?(?=\s|$)`;

export function formatId(id: string): string {
  return /[\s"[\]!]/.test(id) ? JSON.stringify(id) : id;
}

function unquoted(word: string, { place }: Line): string {
  try {
    return word.startsWith('"') ? (JSON.parse(word) as string) : word;
  } catch {
    refuse(place, `${quote(word)} has a stray quote or backslash`);
  }
}

export function parseIds(text: string, line: Line, marks = ''): string[] {
  const words = text.match(new RegExp(String.raw`${QUOTED}|[^\s${marks}]+`, 'g')) ?? [];
  return words.map((word) => unquoted(word, line));
}

/** A problem's stops as words. */
export class StopWords {
  private readonly places: Set<string>;
  private readonly spell: (id: string) => string;
  private readonly splits: boolean;

  constructor({ depots, customers, splitting }: Problem) {
    this.places = new Set([...depots, ...customers].map(({ id }) => id));
    this.spell = spellingsOf([...this.places]);
    this.splits = splitting !== undefined;
  }

  format({ id, products, pinned }: StopOutline): string {
    const names = products?.map((name) =>
      name.includes(',') ? JSON.stringify(name) : formatId(name),
    );
    const marks = (names ? `[${names.join()}]` : '') + (pinned ? '!' : '');
    return (marks && this.isPlace(id + marks) ? JSON.stringify(id) : formatId(id)) + marks;
  }

  *parse(text: string, line: Line): Generator<StopOutline> {
    const [words, stop] = [/\S+/g, new RegExp(STOP, 'y')];
    for (let word = words.exec(text); word; word = words.exec(text)) {
      stop.lastIndex = word.index;
      const parts = stop.exec(text);
      if (!parts || this.isWholeId(word[0], parts)) {
        yield { id: this.spell(unquoted(word[0], line)) };
        continue;
      }
      words.lastIndex = stop.lastIndex;
      const [, id, products, pin] = parts;
      yield {
        id: this.spell(unquoted(id, line)),
        ...(products !== undefined && { products: parseIds(products, line, ',') }),
        ...(pin && { pinned: true }),
      };
    }
  }

  private isPlace(word: string): boolean {
    return this.places.has(this.spell(word));
  }

  /** A word that is a place's id is not taken apart, unless it is also a split visit to another. */
  private isWholeId(word: string, [, id, products]: RegExpExecArray): boolean {
    if (word.startsWith('"') || !this.isPlace(word)) return false;
    return !(this.splits && products !== undefined && this.isPlace(id));
  }
}
