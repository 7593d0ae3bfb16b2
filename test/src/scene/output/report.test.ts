import fc from 'fast-check';
import { World } from 'hawser';
import { MemorySink, Recording } from 'hawser/scene';
import { expect, test } from 'vitest';
import { extremes } from '../../../../src/scene/output/report/readings.ts';
import { CUT_AT, FRAMES, HOSTILE, RADIUS, readReport, recordStill, recordYard } from './replayed.ts';

test('a report holds what the world read at each frame', () => {
  const truth = [];
  const watch = ({ world, ball }) => {
    const { total, kinetic, elastic, gravity, contact } = world.energy();
    truth.push({ first: [truth.length, world.time, total, kinetic, elastic, gravity, contact], y: ball.position[1] });
  };
  const { run, rows, shots } = readReport(recordYard('report', { watch }));
  expect(rows.map((row) => ({ first: row.slice(0, 7), y: row[10] }))).toEqual(truth);
  expect(shots.map(({ readings }) => readings)).toEqual(rows);
  expect(rows.findIndex((row) => Number.isNaN(row[11]))).toBe(CUT_AT);
  expect(run.actors.slice(5).map(({ first, end }) => [first, end])).toEqual([
    [0, CUT_AT],
    [CUT_AT, undefined],
    [CUT_AT, undefined],
  ]);
  expect(run.shots).toHaveLength(FRAMES + 1);
});

test("the pressure under a rope at rest is the rope's weight on a unit length", () => {
  const world = new World();
  world.addObstacle({ shape: { type: 'plane', normal: [0, 1, 0], point: [0, 0, 0] } });
  world.addRope({ path: [0, 2].map((x) => [x, RADIUS, 0]), radius: RADIUS, elements: 20 });
  for (let frame = 0; frame < 60; frame++) world.step(1 / 60);
  const sink = new MemorySink();
  new Recording(world, sink, { formats: ['report'] }).close();
  const { run, rows, shots } = readReport(sink);
  const weight = 9.81 * 1100 * Math.PI * RADIUS ** 2;
  const { stations } = run.actors[1];
  // The highest pressure is a little above the mean.
  expect(rows[0][7] / weight).toBeGreaterThan(0.99);
  expect(rows[0][7] / weight).toBeLessThan(1.15);
  expect(rows[0][8] / weight).toBeCloseTo(2, 2);
  expect(shots[0].values[7 + 8 * stations + (stations >> 1)] / weight).toBeCloseTo(1, 1);
});

test('names stay text, and the page refers to no other file', () => {
  const { html, run } = readReport(recordYard('report'));
  expect([run.columns[1], run.actors[5].name]).toEqual([HOSTILE, HOSTILE]);
  expect(html).not.toMatch(/<img|<!--|<script[^>]* src|@import|url\(/);
  for (const library of ['three.js authors', 'Leon Sorokin']) expect(html).toContain(library);
});

test('a long run keeps its ends and its peaks, and no piece that is read or written grows with it', () => {
  let largest = 0;
  const noting = (chunk) => {
    largest = Math.max(largest, typeof chunk === 'string' && chunk.startsWith('<script>') ? 0 : chunk.length);
    return chunk;
  };
  const sink = new MemorySink();
  const watched = {
    append: (file, chunk) => sink.append(file, noting(chunk)),
    replace: (file, chunks) => sink.replace(file, [...chunks].map(noting)),
    read: (file, start, length) => noting(Buffer.from(sink.read(file, start, length))),
    size: (file) => sink.size(file),
    truncate: (file, size) => sink.truncate(file, size),
  };
  const world = new World();
  let frame = 0;
  const recording = new Recording(world, watched, { formats: ['report'], probes: { spike: () => +(frame === 7777) } });
  for (frame = 1; frame <= 20_001; frame++) recording.record();
  recording.close();
  const { run, rows } = readReport(sink);
  expect(run.shots.length).toBeLessThanOrEqual(2001);
  expect(rows.length).toBeLessThanOrEqual(8000);
  expect([run.shots[0].frame, run.shots.at(-1).frame, rows[0][0], rows.at(-1)[0]]).toEqual([0, 20_001, 0, 20_001]);
  expect(rows.filter((row) => row[10] === 1)).toHaveLength(1);
  expect(largest).toBeLessThan(150_000);
});

test('thinned rows hold the extremes of each span, in their order', () => {
  const values = fc.array(fc.oneof(fc.integer({ min: -9, max: 9 }), fc.constant(Number.NaN)), { minLength: 1 });
  const property = fc.property(values, fc.integer({ min: 2, max: 5 }), (list, span) => {
    const expected = [];
    for (let start = 0; start < list.length; start += span) {
      const part = list.slice(start, start + span);
      const known = part.filter((value) => !Number.isNaN(value));
      const ends = known.length > 0 ? [Math.min(...known), Math.max(...known)] : [Number.NaN, Number.NaN];
      expected.push(...ends.sort((a, b) => known.indexOf(a) - known.indexOf(b)).slice(0, part.length));
    }
    const rows = list.map((value) => Float64Array.of(value));
    expect([...extremes(rows, span)].map(([value]) => value)).toEqual(expected);
  });
  fc.assert(property, { seed: 1 });
});

test('version 1 stays as it is', async () => {
  const { run, rows, shots } = readReport(recordStill('report'));
  await expect(`${JSON.stringify({ run, rows, shots })}\n`).toMatchFileSnapshot('fixtures/report-1.txt');
});
