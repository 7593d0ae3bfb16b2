import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { create } from 'xmlbuilder2';
import { gridOf } from '../../../src/sweep/grid.ts';
import { drawSweep } from '../../../src/sweep/plot.ts';
import { linesOf, tableOf } from '../../../src/sweep/table.ts';

/** `measure` gives a case's last values by column, or the reason why it failed, or nothing. */
function swept(variations, measure) {
  const grid = gridOf(variations);
  const ended = grid.cases.flatMap(({ key, set }) => {
    const made = measure(set);
    if (typeof made === 'string') return [[key, { reason: made }]];
    const readings = Object.entries(made ?? {}).map(([column, last]) => [column, last, -9, 9]);
    return made ? [[key, { frame: 1, time: 2, readings }]] : [];
  });
  return tableOf(grid, new Map(ended.reverse()), []);
}

function drawn(table, title = '') {
  const svg = drawSweep(table, title);
  expect(svg).not.toMatch(/NaN|Infinity|undefined/);
  const all = (tag: string) => [...create(svg).root().node.getElementsByTagName(tag)];
  const decoded = (text: string) => text.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&amp;', '&');
  return { all, texts: all('text').map(({ textContent }) => decoded(textContent)) };
}

test('the table is in the order of the grid, and names, values and reasons stay text', () => {
  const table = swept(['@a=-1,"=b,c",+d'], (set) => ({ '-1': { '=y': 0.5 }, '=b,c': '-why' })[set['@a']]);
  expect(parse([...linesOf(table)].join(''))).toEqual([
    ['case', "'@a", 'status', 'reason', 'frame', 'time', "'=y", 'min(=y)', 'max(=y)'],
    ['1', '-1', 'finished', '', '1', '2', '0.5', '-9', '9'],
    ['2', `'"=b,c"`, 'failed', "'-why", '', '', '', '', ''],
    ['3', "'+d", 'pending', '', '', '', '', '', ''],
  ]);
});

test('names stay text in the plot', () => {
  const name = '<script>&';
  const table = swept([`${name}1=${name}2,b`, `c=${name}3,d`], () => ({ [`${name}4`]: 1 }));
  const { all, texts } = drawn(table, `${name}\0`);
  expect(all('script')).toEqual([]);
  expect(texts).toEqual(expect.arrayContaining([`${name}\uFFFD`, `${name}1`, `${name}2`, `c = ${name}3`, `${name}4`]));
});

test('a line joins the means over the seeds, and a cross marks a failure', () => {
  const table = swept(['seed=-1,1', 'x=0,1,4,5'], ({ seed, x }) => (x === '5' ? 'no' : { y: 2 * x + seed * x * x }));
  const { all, texts } = drawn(table);
  const [a, b, c] = all('polyline')[0]
    .getAttribute('points')
    .split(' ')
    .map((point) => point.split(',').map(Number));
  expect(c[1]).toBeLessThan(a[1]);
  for (const i of [0, 1]) expect((c[i] - a[i]) / (b[i] - a[i])).toBeCloseTo(4, 1);
  expect(texts.filter((text) => text === '×')).toHaveLength(1);
});

test('round-off gets no panel, and long values get a key', () => {
  const long = 'a value that is too long for the axis';
  const table = swept([`x=b,${long}`], ({ x }) => ({ 'p.x': x.length, 'p.z': 1e-16 * x.length, q: 1e-16 * x.length }));
  const { texts } = drawn(table);
  expect(texts).toEqual(expect.arrayContaining(['p.x', 'q', '#2', `#2: ${long}`]));
  expect(texts).not.toContain('p.z');
});

test.for([null, 0, 5e-324, 1e300])('a column that is %d in its one case can be drawn', (y) => {
  expect(drawn(swept(['x=0'], () => ({ y }))).texts).toContain('y');
});
