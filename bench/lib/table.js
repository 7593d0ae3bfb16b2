/** A number to three digits, or whole if it has more, and a flag as a word. */
export function show(value) {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value !== 'number') return String(value ?? '');
  if (Number.isNaN(value)) return '';
  return Math.abs(value) >= 1000 ? Math.round(value).toLocaleString('en') : String(+value.toPrecision(3));
}

/** A Markdown table with a column for every key that some row has, and failures last. */
export function grid(rows) {
  const columns = [...new Set(rows.flatMap(Object.keys))].sort((a, b) => (a === 'failed') - (b === 'failed'));
  const lines = [columns, ...rows.map((row) => columns.map((column) => show(row[column])))];
  const widths = columns.map((_, i) => Math.max(3, ...lines.map((cells) => cells[i].length)));
  return lines
    .toSpliced(
      1,
      0,
      widths.map((width) => '-'.repeat(width)),
    )
    .map((cells) => `| ${cells.map((cell, i) => cell.padEnd(widths[i])).join(' | ')} |`)
    .join('\n');
}

export const table = (title, rows) => `## ${title}\n\n${grid(rows)}\n`;
