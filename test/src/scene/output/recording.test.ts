import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { World } from 'hawser';
import { MemorySink, Recording } from 'hawser/scene';
import { expect, test } from 'vitest';

const text = (sink: MemorySink, file: string) => new TextDecoder().decode(sink.read(file));
const contents = (sink: MemorySink) => Object.fromEntries(sink.files.map((file) => [file, text(sink, file)]));

function drop() {
  const world = new World();
  world.addObstacle({ name: 'the "floor"\n', shape: { type: 'plane', normal: [0, 1, 0], point: [0, 0, 0] } });
  const ball = world.addBody({ name: 'ball', shape: { type: 'sphere', radius: 0.1 }, mass: 1, position: [0, 0.6, 0] });
  return { world, ball };
}

test('probes read back with every digit, and events as they were raised', () => {
  const { world, ball } = drop();
  const sink = new MemorySink();
  const probes = { y: () => ball.position[1], none: () => Number.NaN };
  const recording = new Recording(world, sink, { formats: ['csv', 'events'], probes });
  const rows = [{ frame: 0, time: 0, y: 0.6, none: '' }];
  const raised = [];
  world.contacts$.subscribe(({ profile, a, b, ...event }) => raised.push({ ...event, frame: rows.length }));
  for (let frame = 1; frame <= 40; frame++) {
    world.step(0.01);
    recording.record();
    rows.push({ frame, time: world.time, y: ball.position[1], none: '' });
  }
  recording.close();
  expect(parse(text(sink, 'probes.csv'), { columns: true, cast: true })).toEqual(rows);
  const lines = text(sink, 'events.jsonl').split('\n');
  expect(lines.pop()).toBe('');
  const named = { version: 1, a: 'ball', b: 'the "floor"\n', rangeA: null, rangeB: null };
  expect(lines.map((line) => JSON.parse(line))).toEqual(
    raised.map((one) => JSON.parse(JSON.stringify({ ...one, ...named }))),
  );
  expect(JSON.parse(lines[0])).toMatchObject({ type: 'begin', time: expect.closeTo(Math.sqrt(1 / 9.81), 1) });
});

test('no name starts a formula in a spreadsheet, or leaves its cell', () => {
  const world = new World();
  const name = fc.string({ unit: fc.constantFrom(...'=+-@;,"\t\r\n aü'), minLength: 1 });
  const property = fc.property(name, (name) => {
    const sink = new MemorySink();
    new Recording(world, sink, { formats: ['csv'], probes: { [name]: () => -1 } }).close();
    const [header, row] = parse(text(sink, 'probes.csv'));
    expect(header.map((cell) => cell.replaceAll("'", ''))).toEqual(['frame', 'time', name]);
    expect(header[2]).not.toMatch(/(^|[;\t\r\n])[ "]*[=+\-@]/);
    expect(row).toEqual(['0', '0', '-1']);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a frame that fails is in no file, and the recording goes on', () => {
  const run = (fails: boolean) => {
    const { world } = drop();
    const sink = new MemorySink();
    const probes = { x: () => (world.time === 0.125 ? JSON.parse('') : 1) };
    const recording = new Recording(world, sink, { probes });
    world.step(0.125);
    if (fails) expect(() => recording.record()).toThrow(SyntaxError);
    world.step(0.5);
    recording.record();
    recording.close();
    return contents(sink);
  };
  expect(run(true)).toEqual(run(false));
});

test('a second recording replaces the first', () => {
  const sink = new MemorySink();
  new Recording(drop().world, sink).close();
  const first = contents(sink);
  new Recording(drop().world, sink).close();
  expect(contents(sink)).toEqual(first);
});

test.for([
  [{ formats: ['cvs'] }, /formats\[0\] is 'cvs'; use/],
  [{ format: ['csv'] }, /use 'formats' if that is what you meant/],
  [{ probes: { x: 1 } }, /probes\.x is 1; use a function/],
  [{ probes: { time: () => 1 } }, /'time'; that column is taken/],
  [{ frames: -1 }, /frames is -1/],
])('%j is refused before anything is written', ([options, message]) => {
  const sink = new MemorySink();
  expect(() => new Recording(new World(), sink, options)).toThrow(message);
  expect(sink.files).toEqual([]);
});

test('it needs a world and a sink, and to be open', () => {
  expect(() => new Recording(undefined, new MemorySink())).toThrow(/source is missing; use a World/);
  expect(() => new Recording(new World(), 'out')).toThrow(/sink is 'out'; use a MemorySink, or a FolderSink/);
  const recording = new Recording(new World(), new MemorySink());
  recording.close();
  recording.close();
  expect(() => recording.record()).toThrow(/closed/);
});
