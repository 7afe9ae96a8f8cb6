import { invocation } from './invocation.js';

/** Ids and names come from users' files, and must not be able to steer the terminal. */
function harmless(text: string): string {
  return text.replace(/(?![\n\t])\p{Cc}/gu, '\uFFFD');
}

/** Standard output did not take a result. */
class OutputError extends Error {
  override name = 'OutputError';
}

export function writeResult(text: string): void {
  // Node drops the rest of a write that fills the disk, and only the next write fails.
  for (const part of [text.slice(0, -1), text.slice(-1)]) {
    invocation.writes.push(new Promise((done) => process.stdout.write(part, done)));
  }
}

/** Throws if a result was lost. A reader such as `head` may leave early, and that is no loss. */
export async function assertPrinted(): Promise<void> {
  const errors = await Promise.all(invocation.writes.splice(0));
  const first = errors.find(Boolean) as NodeJS.ErrnoException | undefined;
  if (!first || first.code === 'EPIPE') return;
  const reason = first.code === 'ENOSPC' ? 'the disk is full' : first.message;
  throw new OutputError(`standard output: cannot write to it: ${reason}. Send it somewhere else.`);
}

/** A result, on standard output. */
export function print(text: string): void {
  writeResult(`${harmless(text)}\n`);
}

export function printJson(value: unknown): void {
  writeResult(`${JSON.stringify(value, null, 2)}\n`);
}

/** A remark, on standard error. */
export function note(text: string): void {
  process.stderr.write(`${harmless(text)}\n`);
}

export function warn(text: string): void {
  note(`warning: ${text}`);
}

/** With thousands separators. `toLocaleString` would take 20 ms to load its tables. */
export function formatNumber(value: number, decimals = 0): string {
  const [whole, fraction] = value.toFixed(decimals).split('.');
  const grouped = whole.replace(/\B(?=(\d{3})+$)/g, ',');
  return (fraction ? `${grouped}.${fraction}` : grouped).replace(/^-(?=[0.]*$)/, '');
}

export function counted(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Pads cells into columns. Those whose index is in `rightAligned` hold numbers. */
export function columns(rows: readonly string[][], rightAligned: readonly number[] = []): string[] {
  const widths = (rows[0] ?? []).map((_, column) =>
    Math.max(...rows.map((row) => row[column].length)),
  );
  const pad = (cell: string, column: number): string =>
    rightAligned.includes(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return rows.map((row) => row.map(pad).join('  ').trimEnd());
}
