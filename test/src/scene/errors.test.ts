import fc from 'fast-check';
import { HawserError } from 'hawser';
import { loadScene } from 'hawser/scene';
import { describe, expect, test } from 'vitest';
import { errorOf, load, ROPE, run } from './support.ts';

const BASE = `version: 1
ropes:
  line:
    path: [[0, 0, 0], [1, 0, 0]]
    radius: 0.005
    elements: 4
pins:
  hook: { at: line.start }
stages:
  - type: dynamic
    duration: 1
`;
const refusal = (text, options?) => errorOf(() => loadScene(text, { file: 'a.yaml', ...options }));
const edited = (from, to) => (from ? BASE.replace(from, to) : `${BASE}${to}\n`);
const PATH = '[[0, 0, 0], [1, 0, 0]]';

test.for([
  ['radius', 'raduis', 5, 'ropes.line.raduis', "use 'radius' if that is what you meant"],
  ['radius: 0.005', 'Radius: -1', 5, 'ropes.line.radius', 'is -1; use a finite number above 0'],
  ['0.005', '0,005', 5, 'ropes.line.radius', 'with a decimal point and no comma'],
  ['0.005', '1/200', 5, 'ropes.line.radius', 'write it as a decimal'],
  [PATH, '{ type: csv, file: p.csv, scale: 0,001 }', 4, 'ropes.line.path.001', 'with a decimal point and no comma'],
  [PATH, '{ type: csv, file: p.csv, scale:2 }', 4, 'ropes.line.path.scale:2', 'put a space after the colon'],
  ['0.005', '5 mm', 5, 'ropes.line.radius', "is '5 mm'"],
  ['radius: 0.005', 'friction: 0', 3, 'ropes.line.radius', 'is missing'],
  ['pins', 'pin', 7, 'pin', "use 'pins'"],
  ['version: 1', 'version: 2\nlasers: 3', 1, 'version', 'update Hawser'],
  ['version: 1', 'title: t', 1, 'version', 'is missing; use 1'],
  [PATH, '[[0, 0, 0], [1, 0]]', 4, 'ropes.line.path[1]', 'three finite numbers'],
  [PATH, '"(u) => [u, 0, 0]"', 4, 'ropes.line.path', 'two or more points'],
  [PATH, '{ type: helics }', 4, 'ropes.line.path.type', "use 'helix'"],
  [PATH, '{ type: arc, center: [0, 0, 0] }', 4, 'ropes.line.path.center', "use 'centre'"],
  [
    PATH,
    '{ type: arc, start: [0, 1, 0], centre: [0, 0, 0], axis: [0, 1, 0], angle: 1 }',
    4,
    'ropes.line.path',
    'off the axis',
  ],
  [PATH, '{ type: csv, file: p.csv }', 4, 'ropes.line.path.file', 'give loadScene a readFile'],
  ['line.start', 'lnie.start', 8, 'pins.hook.at', "called 'lnie'"],
  ['line.start', 'line', 8, 'pins.hook.at', "'line.start', 'line.end'"],
  ['line.start', '{ of: line, s: 2 }', 8, 'pins.hook.at.s', "the beam's length, 1"],
  ['line.start', 'line.start, position: sin(t)', 8, 'pins.hook.position', '[x, y, z] or keyframes'],
  [
    'line.start',
    'line.start, position: [{ time: 1, value: [0, 0, 0] },\n    { time: 1, value: [0, 0, 0] }]',
    9,
    'pins.hook.position[1].time',
    'rising time',
  ],
  ['hook', 'line', 8, 'pins.line', "a beam is already called 'line'"],
  ['elements: 4', 'fixed: true', 8, 'pins.hook', 'that beam is fixed'],
  ['', '    remove: [hok]', 12, 'stages[0].remove[0]', "use 'hook'"],
  ['', '    cut: [{ of: hook, s: 1 }]', 12, 'stages[0].cut[0].of', 'one of: beam'],
  ['', '  - { type: static, cut: [{ of: line, s: 1 }] }', 12, 'stages[1].cut[0].s', 'two pieces'],
  [
    '',
    '  - { type: static, remove: [line] }\n  - { type: static, remove: [hook] }',
    13,
    'stages[2].remove[0]',
    "called 'hook'",
  ],
  [
    '',
    'pairs: [{ a: line, b: line, contact: { law: hertz, regularization: 1 } }]',
    12,
    expect.stringContaining('pairs[0].contact.'),
    'regulariz',
  ],
  ['', 'probes: { p: { type: reaction, of: hoook } }', 12, 'probes.p.of', "use 'hook'"],
  ['', 'probes: { p: { type: reaction, of: line } }', 12, 'probes.p.of', 'support, joint'],
  [
    '',
    'probes: { p: { type: reaction, of: hook }, p.force: { type: position, at: line.end } }',
    12,
    'probes.p.force',
    'another probe',
  ],
  ['', ']', 12, undefined, 'not valid YAML'],
  ['version: 1', ']', 1, undefined, 'not valid YAML'],
  ['', 'pins: {}', 12, undefined, 'also given on line 7'],
  ['', 'Pins: {}', 12, undefined, 'also given on line 7'],
  ['', '---\nversion: 1', 13, undefined, 'a second document'],
  ['', 'title: !!js/function "function () {}"', 12, undefined, 'only data'],
  ['', 'title: &me [*me]', 12, undefined, 'stands for nothing'],
  ['    radius', '\tradius', 5, undefined, 'not tabs'],
  ['version: 1', 'version:\u00a01', 1, undefined, 'no-break spaces'],
  ['version: 1', '```yaml\nversion: 1', 1, undefined, '```'],
])('%j changed to %j is refused on line %i', ([from, to, line, field, words]) => {
  const error = refusal(edited(from, to));
  expect(error).toBeInstanceOf(HawserError);
  expect(error.message).toContain(words);
  expect(error.message.startsWith(`a.yaml:${line}: `)).toBe(true);
  expect(error).toMatchObject({ code: 'invalid-input', file: 'a.yaml', line, field });
});

test.for([
  ['{\n"version": 1\n"title": "t"}', 'a.json:3: this is not valid JSON at "title"; put a comma before it.'],
  ['{"version": 1,\n"world": {\n"drag": -1}}', 'a.json:3: world.drag is -1; use a finite number, 0 or more.'],
  ['{"version": 1,\n"version": 1}', "a.json:2: 'version' is also given on line 1; keep one of the two."],
  ['{"version": 1', 'a.json:1: this is not valid JSON where the file ends; close brace expected.'],
  ['// nothing', 'a.json:1: the file is empty; start a scene with "version: 1".'],
])('%j is refused', ([text, message]) => expect(refusal(text, { file: 'a.json' }).message).toBe(message));

test('bad arguments are refused, and so is a file that cannot be read', () => {
  expect(refusal({ version: 1 }).message).toContain("loadScene: text is {version: 1}; use a scene file's text");
  expect(refusal(BASE, { readfile: () => '' }).message).toContain("use 'readFile'");
  const text = edited(PATH, '{ type: csv, file: p.csv }');
  const readFile = () => {
    throw new Error('no such file');
  };
  expect(refusal(text, { readFile }).message).toBe(
    "a.yaml:4: ropes.line.path.file is 'p.csv'; it cannot be read: no such file.",
  );
  expect(refusal(text, { readFile: async () => '' }).message).toContain('a string or a Uint8Array');
});

test('any edit of a file gives a scene or an error with its line', () => {
  const scrap = fc.constantFrom(...'{}[]:,-&*!|>#"\'?\n\t 0e.', '<<: ', '~', '&a ', '*a', 'null', 'constructor');
  const json = JSON.stringify({ version: 1, ropes: { line: ROPE }, pins: { hook: { at: 'line.start' } } }, null, 1);
  const edit = fc.tuple(fc.nat(BASE.length), fc.nat(4), scrap);
  fc.assert(
    fc.property(fc.constantFrom(BASE, json), fc.array(edit, { minLength: 1, maxLength: 3 }), (start, edits) => {
      try {
        loadScene(edits.reduce((text, [at, gone, put]) => text.slice(0, at) + put + text.slice(at + gone), start));
      } catch (error) {
        if (!(error instanceof HawserError && error.line > 0)) throw error;
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});

describe('limits', () => {
  const many = (count, entry) => Object.fromEntries(Array.from({ length: count }, (_, i) => [`n${i}`, entry]));
  const json = (data) => JSON.stringify({ version: 1, ...data });
  const levels = Array.from({ length: 12 }, (_, i) => `a${i + 1}: &a${i + 1} [${Array(9).fill(`*a${i}`)}]`);
  const wraps = Array.from({ length: 40 }, (_, i) => `a${i + 1}: &a${i + 1} [*a${i}]`);
  test.for([
    ['size', () => new Uint8Array(8 * 2 ** 20 + 1), 'at most 8 MiB'],
    ['size in YAML', () => '#'.repeat(2 ** 20 + 1), 'at most 1 MiB'],
    ['nesting in JSON', () => `{"a": ${'['.repeat(100_000)}`, 'at most 32 levels'],
    ['nesting in brackets', () => `a: ${'['.repeat(100_000)}`, 'at most 32 levels'],
    ['nesting in dashes', () => '- '.repeat(100_000), 'at most 32 levels'],
    ['nesting through aliases', () => ['a0: &a0 x', ...wraps].join('\n'), 'at most 32 levels'],
    ['aliases', () => ['a0: &a0 x', ...levels].join('\n'), 'all that aliases stand for'],
    ['objects', () => json({ pins: many(10_001, { at: 'x' }) }), 'at most 10000 objects'],
    ['probes', () => json({ probes: many(1001, { type: 'energy' }) }), 'at most 1000'],
    ['stages', () => json({ stages: Array(10_001).fill({ type: 'static' }) }), 'at most 10000'],
    ['elements of a beam', () => edited('elements: 4', 'elements: 1e9'), 'at most 200000'],
    ['elements in all', () => json({ ropes: many(3, { ...ROPE, elements: 70_000 }) }), 'that makes 210000 elements'],
    ['frames', () => edited('duration: 1', 'duration: 1e300'), 'at most 10000000'],
  ])('of %s', ([, text, words]) => {
    expect(refusal(text())).toMatchObject({ code: 'limit-exceeded', message: expect.stringContaining(words) });
  });

  test('of CSV lines', () => {
    const error = refusal(edited(PATH, '{ type: csv, file: p.csv }'), { readFile: () => '0,0,0\n'.repeat(200_001) });
    expect(error).toMatchObject({ code: 'limit-exceeded', line: 4, field: 'ropes.line.path.file' });
  });

  test('leave room for more faults than can be gathered', () => {
    const text = json({ ropes: { r: { ...ROPE, path: Array(200_000).fill(0) } } });
    expect(refusal(text).field).toBe('ropes.r.path[0]');
  });
});

describe('set', () => {
  const hash = (scene) => Buffer.from(scene.world.snapshot()).toString('base64');
  test.for([
    [{ 'ropes.line.radius': '1e-2' }, '0.005', '0.01'],
    [{ 'Ropes.line.stiffness.bending': 2 }, 'elements: 4', 'elements: 4\n    stiffness: { bending: 2 }'],
    [{ 'ropes.line.path[1][0]': 2 }, '[1, 0, 0]', '[2, 0, 0]'],
    [{ 'ropes.line.path.1': Float64Array.of(2, 0, 0) }, '[1, 0, 0]', '[2, 0, 0]'],
    [{ 'ropes.line.elements': null }, 'elements: 4', ''],
    [{ 'world.drag': 1 }, '', 'world: { drag: 1 }'],
    [{ 'pins.end': { at: 'line.end' } }, 'line.start }', 'line.start }\n  end: { at: line.end }'],
  ])('%j is the same as editing the file', ([set, from, to]) => {
    expect(hash(loadScene(BASE, { set }))).toBe(hash(loadScene(edited(from, to))));
    expect(hash(loadScene(BASE, { set }))).not.toBe(hash(loadScene(BASE)));
  });

  test('changes one use of an alias, under a name with dots', () => {
    const text = 'version: 1\nropes: { a: &r { path: [[0, 0, 0], [1, 0, 0]], radius: 0.01 }, a.b: *r }';
    const { objects } = loadScene(text, { set: { 'ropes.a.b.path[1][0]': 2 } });
    expect([...objects.values()].map(({ length }) => length)).toEqual([expect.closeTo(1), expect.closeTo(2)]);
  });

  test('changes a stage', () => {
    const scene = load({ stages: [{ type: 'dynamic', duration: 1 }] }, { set: { 'stages[0].step': 0.5 } });
    run(scene);
    expect(scene.frame).toBe(2);
  });

  test.for([
    ['ropes.lime.radius', 1, "use 'line'"],
    ['ropes.line.frction', 1, "use 'friction'"],
    ['ropes.line.radius', -1, 'a.yaml: ropes.line.radius is -1'],
    ['stages[1].duration', 1, 'has 1 items'],
    ['world.gravity[1]', 1, 'set the whole list'],
    ['ropes.line.path', () => [], 'only data'],
    ['ropes..line', 1, 'write a field as in'],
  ])('refuses %s', ([field, value, words]) =>
    expect(refusal(BASE, { set: { [field]: value } }).message).toContain(words),
  );
});
