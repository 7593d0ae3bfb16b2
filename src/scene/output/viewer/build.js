// Bundles the viewer, with the parts of three.js and uPlot that it uses, into the two strings that a report embeds.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Rolldown } from 'tsdown';

const path = (name) => fileURLToPath(new URL(name, import.meta.url));
const read = (name) => readFileSync(path(name), 'utf8').trim();
const LIBRARIES = '../../../../node_modules';

export async function buildViewer() {
  const { output } = await Rolldown.build({
    input: path('main.ts'),
    write: false,
    output: { format: 'iife', minify: true, comments: false },
  });
  const notices = ['three', 'uplot'].map(
    (name) => `/*! Includes ${name}:\n\n${read(`${LIBRARIES}/${name}/LICENSE`)}\n*/`,
  );
  const script = [output[0].code, ...notices].join('\n');
  if (/<\/script|<!--/i.test(script)) throw new Error('The viewer holds text that would break its script element.');
  const style = [read(`${LIBRARIES}/uplot/dist/uPlot.min.css`), read('style.css')].join('\n');
  writeFileSync(
    path('../report/viewer.generated.js'),
    `export const SCRIPT = ${JSON.stringify(script)};\nexport const STYLE = ${JSON.stringify(style)};\n`,
  );
}
