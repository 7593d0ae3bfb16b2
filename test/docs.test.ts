/** Runs each `js` block of the manual against the build. A `text` block right after one is what it must print. */

import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { MATERIALS } from '../beams/materials.ts';

const ROOT = new URL('../', import.meta.url);
const read = (path: string) => readFileSync(new URL(path, ROOT), 'utf8');
const docs = readdirSync(new URL('docs', ROOT)).filter((name) => name.endsWith('.md'));
const pages = ['README.md', ...docs.map((name) => `docs/${name}`)];

const samples = pages.flatMap((page) => {
  const text = read(page);
  return [...text.matchAll(/^```js\n(.*?)^```\n(?:\n```text\n(.*?)^```$)?/gms)].map((match) => ({
    place: `${page}:${text.slice(0, match.index).split('\n').length}`,
    input: match[1],
    printed: match[2] ?? '',
  }));
});

test.for(samples)('$place', ({ input, printed }) => {
  expect(execFileSync(process.execPath, ['--input-type=module'], { cwd: ROOT, input, encoding: 'utf8' })).toBe(printed);
});

test('each `javascript` block, which needs a browser, is from the tetherball page, which is run in one', () => {
  const source = read('examples/tetherball/main.js').split('\n');
  const blocks = pages.flatMap((page) => [...read(page).matchAll(/^```javascript\n(.*?)^```$/gms)]);
  expect(blocks).not.toHaveLength(0);
  expect(blocks.flatMap(([, code]) => code.split('\n')).filter((line) => !source.includes(line))).toEqual([]);
});

const prose = (page: string) => read(page).replace(/^```.*?^```$/gms, '');

/** As GitHub makes them from headings. */
const anchors = (page: string) =>
  [...prose(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

test('every relative link and anchor resolves', () => {
  const links = pages.flatMap((page) =>
    [...prose(page).matchAll(/\]\((?![a-z]+:)([^)]+)\)/g)].map(([, target]) => ({ page, target })),
  );
  const broken = links.filter(({ page, target }) => {
    const url = new URL(target, new URL(page, ROOT));
    return !existsSync(url) || (url.hash && !anchors(url.href).includes(decodeURIComponent(url.hash.slice(1))));
  });
  expect(links).not.toHaveLength(0);
  expect(broken).toEqual([]);
});

test('the README lists every page', () => {
  expect(docs.filter((name) => !read('README.md').includes(`](docs/${name})`))).toEqual([]);
});

test('the reference names every method, option and reading', () => {
  const code = (read('docs/api.md').match(/`[^`\n]+`/g) ?? []).join(' ');
  const documented = new Set(['constructor', ...(code.match(/[\w$]+/g) ?? [])]);
  const members = [...read('test/src/api-report.txt').matchAll(/^ +(?:readonly |get )?([\w$]+)\??[:(]/gm)];
  expect(members).not.toHaveLength(0);
  expect(members.map(([, name]) => name).filter((name) => !documented.has(name))).toEqual([]);
});

test("the reference's materials are the engine's", () => {
  const rows = [...read('docs/api.md').matchAll(/^\| `'([a-z-]+)'` +\| ([\d.e]+) +\| ([\d.]+) +\| (\d+) +\|$/gm)];
  const listed = rows.map(([, name, youngsModulus, poissonRatio, density]) => [
    name,
    { youngsModulus: Number(youngsModulus), poissonRatio: Number(poissonRatio), density: Number(density) },
  ]);
  expect(Object.fromEntries(listed)).toEqual(MATERIALS);
});
