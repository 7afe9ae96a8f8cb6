export const mean = (values) => values.reduce((total, value) => total + value, 0) / values.length;

export const gap = (cost, best) => 100 * (cost / best - 1);
export const percent = (value) => `${value.toFixed(2).replace('-0.00', '0.00')}%`;

/** A row of a Markdown table. */
export const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`);

export function printHeader(names) {
  printRow(names);
  printRow(names.map(() => '---'));
}
