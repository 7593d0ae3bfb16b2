/** Draws a sweep: a panel for each measure against one field, and a colour for each combination of the others. */

import { fold, numberOf } from '../scene/read/text.ts';
import type { Axis } from './grid.ts';
import { LIMITS } from './limits.ts';
import { COLOURS, createScale, formatTick, gridLine, type Scale, text } from './svg.ts';
import { statusOf, type Table } from './table.ts';

export const PLOT_FILE = 'sweep.svg';

const PANEL = { width: 400, height: 290, left: 76, right: 380, top: 30, bottom: 235 };
const PANELS_ACROSS = 3;
const LEAST_WIDTH = 2 * PANEL.width;
const LINE_HEIGHT = 18;
const MOST_SERIES = 16;
const MOST_NUMBERED = 10;
/** Values that span this ratio get a logarithmic axis. */
const LOG_RATIO = 100;
/** As a part of the largest component of the same vector. */
const ROUND_OFF = 1e-9;
const LETTER_WIDTH = 6.5;
const FAILED = '#c00000';
const CENTRED = 'text-anchor="middle"';

interface Series {
  readonly label: string;
  readonly colour: string;
  readonly cases: readonly number[];
}

/** The horizontal axis, which all panels share. */
interface Across {
  readonly field: string;
  /** Of each case. */
  readonly places: readonly number[];
  readonly ticks: readonly (readonly [place: number, label: string])[];
  /** Values that are too long for the axis have numbers there, which these lines explain. */
  readonly key: readonly string[];
  /** Whether lines join its values. Names and seeds have no order. */
  readonly isOrdered: boolean;
}

export function drawSweep(table: Table, title: string, chosen: readonly string[] = varying(table)): string {
  const { axes, results } = table;
  const isVaried = (axis: Axis): boolean => axis.values.length > 1;
  const [first = axes.find(isVaried) ?? axes[0], ...others] = axes.filter((axis) => isVaried(axis) && !isSeed(axis));
  const across = acrossOf(table, first);
  const series = seriesOf(table, others);
  const count = (status: string): number => results.filter((result) => statusOf(result) === status).length;
  const notes = [
    `${count('finished')} of ${results.length} cases finished.`,
    count('failed') > 0 ? `${count('failed')} failed, marked × on the axis.` : '',
    across.isOrdered && results.length > series.length * first.values.length ? 'Lines join the means.' : '',
  ];

  const keyed = series.filter(({ label }) => label);
  const top = 60 + LINE_HEIGHT * (keyed.length + across.key.length);
  const columns = Math.min(chosen.length === 4 ? 2 : PANELS_ACROSS, chosen.length);
  const width = Math.max(LEAST_WIDTH, PANEL.width * columns);
  const height = top + PANEL.height * Math.ceil(chosen.length / columns);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" font-family="sans-serif" font-size="12">`,
    `<rect width="${width}" height="${height}" fill="white"/>`,
    text(20, 26, title, 'font-size="16" font-weight="bold"'),
    text(20, 46, notes.filter(Boolean).join(' ')),
    ...keyed.flatMap(({ label, colour }, i) => [
      `<circle cx="25" cy="${62 + LINE_HEIGHT * i}" r="4" fill="${colour}"/>`,
      text(36, 66 + LINE_HEIGHT * i, label),
    ]),
    ...across.key.map((line, i) => text(20, 66 + LINE_HEIGHT * (keyed.length + i), line)),
    ...chosen.flatMap((name, i) => [
      `<g transform="translate(${PANEL.width * (i % columns)} ${top + PANEL.height * Math.floor(i / columns)})">`,
      ...drawPanel(table, name, across, series),
      '</g>',
    ]),
    '</svg>\n',
  ].join('\n');
}

function isSeed({ field }: Axis): boolean {
  return fold(field) === 'seed';
}

/** The last values that differ from case to case by more than round-off. If none does, all of them. */
function varying({ probed, measures }: Table): string[] {
  const numbersOf = (name: string): number[] => measures.get(name)?.filter((cell) => cell !== null) ?? [];
  const vectorOf = (name: string): string => name.replace(/\.[xyz]$/, '');
  const vectors = groupBy(probed, vectorOf);
  const differing = probed.filter((name) => {
    const size = Math.max(0, ...(vectors.get(vectorOf(name)) ?? []).flatMap(numbersOf).map(Math.abs));
    const numbers = numbersOf(name);
    return Math.max(...numbers) - Math.min(...numbers) > ROUND_OFF * size;
  });
  return (differing.length > 0 ? differing : probed).slice(0, LIMITS.plots);
}

function acrossOf({ axes, cases }: Table, axis: Axis): Across {
  const { left, right } = PANEL;
  const { field, values } = axis;
  const labels = cases.map((one) => one.values[axes.indexOf(axis)].label);
  const numbers = labels.map((label) => numberOf(label) ?? Number.NaN);
  if (numbers.every(Number.isFinite)) {
    const least = Math.min(...numbers);
    const isLog = least > 0 && Math.max(...numbers) >= LOG_RATIO * least && !isEven(axis);
    const { ticks, place } = createScale(numbers, left, right, isLog, 6);
    const marks = ticks.map((tick) => [place(tick), formatTick(tick)] as const);
    return { field, places: numbers.map(place), ticks: marks, key: [], isOrdered: !isSeed(axis) };
  }
  const slot = (right - left) / values.length;
  const places = new Map(values.map(({ label }, i) => [label, Number((left + slot * (i + 0.5)).toFixed(1))]));
  const fit = values.every(({ label }) => LETTER_WIDTH * label.length <= slot);
  const stride = fit ? 1 : Math.ceil(values.length / MOST_NUMBERED);
  const marked = [...places]
    .map(([label, x], i) => ({ label, x, mark: `#${i + 1}` }))
    .filter((_, i) => i % stride === 0);
  return {
    field,
    places: labels.map((label) => places.get(label) as number),
    ticks: marked.map(({ label, x, mark }) => [x, fit ? label : mark]),
    key: fit ? [] : marked.map(({ label, mark }) => `${mark}: ${label}`),
    isOrdered: false,
  };
}

/** Whether its numbers are evenly spaced, as those of a range are. */
function isEven({ values }: Axis): boolean {
  const gaps = values.slice(1).map(({ label }, i) => Number(label) - Number(values[i].label));
  return gaps.every((gap) => Math.abs(gap - gaps[0]) <= 1e-6 * Math.abs(gap));
}

/** Fields get colours for as long as those can be told apart. The rest show as scatter, as seeds do. */
function seriesOf({ axes, cases }: Table, others: readonly Axis[]): Series[] {
  let combinations = 1;
  const coloured = others.filter(({ values }) => {
    combinations *= values.length;
    return combinations <= MOST_SERIES;
  });
  const groups = groupBy([...cases.keys()], (index) =>
    coloured.map((axis) => `${axis.field} = ${cases[index].values[axes.indexOf(axis)].label}`).join(', '),
  );
  return [...groups].map(([label, members], i) => {
    const colour =
      groups.size <= COLOURS.length ? COLOURS[i] : `hsl(${Math.round(270 * (1 - i / groups.size))},70%,42%)`;
    return { label, colour, cases: members };
  });
}

function drawPanel({ measures, results }: Table, name: string, across: Across, series: readonly Series[]): string[] {
  const { left, right, top, bottom } = PANEL;
  const cells = measures.get(name) ?? [];
  const numbers = cells.filter((cell) => cell !== null);
  const up = createScale(numbers, bottom, top, false, 6);
  const failed = new Set(across.places.filter((_, index) => statusOf(results[index]) === 'failed'));
  return [
    text(left, top - 12, name, 'font-size="13" font-weight="bold"'),
    ...across.ticks.flatMap(([x, label]) => [gridLine(x, top, x, bottom), text(x, bottom + 20, label, CENTRED)]),
    ...up.ticks.flatMap((tick) => [
      gridLine(left, up.place(tick), right, up.place(tick)),
      text(left - 8, up.place(tick) + 4, formatTick(tick), 'text-anchor="end"'),
    ]),
    text((left + right) / 2, bottom + 38, across.field, CENTRED),
    ...series.flatMap((one) => drawSeries(one, cells, across, up)),
    ...[...failed].map((x) => text(x, bottom + 6, '×', `${CENTRED} font-size="18" fill="${FAILED}"`)),
  ];
}

function drawSeries({ colour, cases }: Series, cells: readonly (number | null)[], across: Across, up: Scale): string[] {
  const points = cases.flatMap((index) => {
    const value = cells[index] ?? null;
    return value === null ? [] : [{ x: across.places[index], value }];
  });
  const means = [...groupBy(points, ({ x }) => x)]
    .sort(([one], [other]) => one - other)
    .map(([x, group]) => [x, up.place(group.reduce((sum, { value }) => sum + value, 0) / group.length)]);
  return [
    `<g fill="${colour}" fill-opacity="0.7">`,
    across.isOrdered ? `<polyline points="${means.join(' ')}" fill="none" stroke="${colour}" stroke-width="1.6"/>` : '',
    ...new Set(points.map(({ x, value }) => `<circle cx="${x}" cy="${up.place(value)}" r="3"/>`)),
    '</g>',
  ];
}

function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key) ?? [];
    group.push(item);
    groups.set(key, group);
  }
  return groups;
}
