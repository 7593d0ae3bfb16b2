// Prints the benchmarks' results and, on request, writes them into their marked places in docs/.
import { readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { grid } from './table.js';

const PLOT = new URL('../../docs/performance.svg', import.meta.url);

export const machine = () =>
  `Measured on ${cpus().length} cores of an ${cpus()[0].model.trim()}, with Node ${process.versions.node}.`;

/** `content` is Markdown, or the rows of a table. It replaces what lies between `<!-- name -->` and `<!-- end -->`. */
export function publish(name, content, toDocs, file = 'docs/performance.md') {
  if (content.length === 0) return;
  const text = Array.isArray(content) ? grid(content) : content;
  console.log(`## ${name}\n\n${text}\n`);
  if (!toDocs) return;
  const url = new URL(`../../${file}`, import.meta.url);
  const page = readFileSync(url, 'utf8');
  const place = new RegExp(`<!-- ${name} -->.*?<!-- end -->`, 's');
  if (!place.test(page)) throw new Error(`${file} has no place marked <!-- ${name} -->`);
  writeFileSync(
    url,
    page.replace(place, () => `<!-- ${name} -->\n\n${text}\n\n<!-- end -->`),
  );
}

export const publishPlot = (svg) => writeFileSync(PLOT, svg);

/** A Markdown list of the targets that were missed. */
export const listMisses = (misses) => misses.map((miss) => `- ${miss}`).join('\n') || 'No target is missed.';
