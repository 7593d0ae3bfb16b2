import { World } from 'hawser';
import { MemorySink, Recording } from 'hawser/scene';
import { expect, test } from 'vitest';
import { readPvd, readVtp } from './read-vtk.ts';

const line = (y: number, z = 0) => [0, 1].map((x) => [x, y, z]);
const FLOOR = { type: 'plane', normal: [0, 1, 0], point: [0, 0, 0] };

function recorded(world: World, ...changes: (() => unknown)[]) {
  const sink = new MemorySink();
  const recording = new Recording(world, sink, { formats: ['vtk'] });
  for (const change of changes) {
    change();
    recording.record();
  }
  recording.close();
  const entries = readPvd(sink.read('scene.pvd'));
  const read = (part: string, frame = changes.length) =>
    readVtp(sink.read(entries.filter(({ name }) => name === part)[frame].file));
  return { sink, entries, read };
}

const values = (data, name: string) => [...data.getPointData().getArrayByName(name).getData()];
const names = (data) => data.getFieldData().getArrayByName('names').getData();

/** By the divergence theorem, for each object: right only if its surface is closed and faces outwards. */
function volumes(data): number[] {
  const [polys, object] = [data.getPolys().getData(), values(data, 'object')];
  const sums = new Map<number, number>();
  for (let at = 0; at < polys.length; at += 4) {
    const [a, b, c] = [1, 2, 3].map((i) => data.getPoints().getPoint(polys[at + i], []));
    const triple = (i: number) => a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]);
    const id = object[polys[at + 1]];
    sums.set(id, (sums.get(id) ?? 0) + (triple(0) + triple(1) + triple(2)) / 6);
  }
  return [...sums.values()];
}

test('surfaces enclose the volumes of their sections and shapes, where the objects are', () => {
  const world = new World();
  const material = 'steel';
  world.addBeam({ path: line(1), section: { shape: 'rectangle', height: 0.1, width: 0.2 }, material });
  world.addBeam({ path: line(2), section: { shape: 'circle', radius: 0.1, innerRadius: 0.05 }, material });
  world.addBody({ shape: { type: 'box', size: [1, 2, 3] }, mass: 1, position: [5, 0, 0] });
  const data = recorded(world).read('surfaces');
  const sixteenGon = 8 * Math.sin(Math.PI / 8);
  expect(volumes(data)).toEqual([0.02, sixteenGon * (0.1 ** 2 - 0.05 ** 2), 6].map((v) => expect.closeTo(v, 5)));
  expect(data.getBounds()).toEqual([0, 5.5, -1, 2.1, -1.5, 1.5].map((x) => expect.closeTo(x, 5)));
  expect(new Set(values(data, 'kind'))).toEqual(new Set([0, 1]));
  expect(data.getPointData().getNormals().getNumberOfTuples()).toBe(data.getNumberOfPoints());
});

test("a cantilever's centreline carries the forces and the deflection of beam theory", () => {
  const world = new World({ gravity: [0, 0, 0] });
  const stiffness = { axial: 1e9, shear: 1e9, torsion: 1e4, bending: 1e4 };
  const section = { shape: 'circle', radius: 0.01 };
  const beam = world.addBeam({ path: line(0), section, material: 'steel', model: 'kirchhoff', stiffness });
  world.clamp(beam.start);
  world.addLoad(beam.end, { force: [5, -3, 0], moment: [2, 0, 0] });
  const { read } = recorded(world, () => world.solveStatic());
  const data = read('centrelines');
  const s = values(data, 's');
  expect([...data.getLines().getData()]).toEqual([s.length, ...s.keys()]);
  expect(data.getPoints().getData().at(-2)).toBeCloseTo(-3 / 3e4, 7);
  for (const [i, at] of s.entries()) expect(values(data, 'bending')[2 * i + 1]).toBeCloseTo(-3 * (1 - at), 2);
  for (const torsion of values(data, 'torsion')) expect(torsion).toBeCloseTo(2, 2);
  for (const part of [data, read('surfaces')])
    for (const tension of new Set(values(part, 'tension'))) expect(tension).toBeCloseTo(5, 1);
});

test('a floor carries the weight of a rope, as a contact and as pressure', () => {
  const world = new World();
  world.addObstacle({ name: 'floor', shape: FLOOR });
  const material = { youngsModulus: 1e8, density: 1000 };
  world.addRope({ name: 'rope', path: line(0.01), radius: 0.01, material });
  const { read } = recorded(world, () => world.step(1));
  const weight = 9.81 * 1000 * Math.PI * 1e-4;
  const data = read('contacts');
  expect(data.getVerts().getNumberOfCells()).toBe(1);
  expect(values(data, 'force')).toEqual([0, weight, 0].map((force) => expect.closeTo(force, 2)));
  const ids = [...data.getFieldData().getArrayByName('ids').getData()];
  expect(['a', 'b'].map((side) => names(data)[ids.indexOf(values(data, side)[0])])).toEqual(['rope', 'floor']);
  const pressure = values(read('centrelines'), 'pressure');
  expect(pressure[pressure.length >> 1]).toBeCloseTo(weight, 1);
  expect(Math.max(...values(read('surfaces'), 'pressure'))).toBeCloseTo(Math.max(...pressure), 4);
});

test('frames follow cuts and removals down to an empty world, and their times always rise', () => {
  const world = new World();
  const rope = world.addRope({ path: line(0), radius: 0.01 });
  let pieces = [];
  const cut = () => (pieces = rope.cut(0.5));
  const empty = () => pieces.map((piece) => world.remove(piece));
  const { entries, read } = recorded(world, cut, () => world.step(0.25), empty);
  expect([0, 1, 2, 3].map((frame) => read('centrelines', frame).getNumberOfLines())).toEqual([1, 2, 2, 0]);
  expect(read('surfaces').getNumberOfPoints()).toBe(0);
  const times = [...new Set(entries.map(({ time }) => time))];
  expect(times).toEqual([0, 0, 0.25, 0.25].map((time) => expect.closeTo(time, 8)));
  expect(times).toEqual(times.toSorted((a, b) => a - b));
});

test('names stay text, and never become paths', () => {
  const given = ['../../up', '"/><DataSet file="x"/>&', ']]> Seil ü 綱', ''];
  const world = new World();
  for (const [i, name] of given.entries()) world.addRope({ name, path: line(i), radius: 0.01 });
  const { sink, read } = recorded(world);
  expect(names(read('surfaces'))).toEqual(given);
  expect(sink.files.filter((file) => !/^(vtk\/[a-z]+-000000\.vtp|scene\.pvd|\.hawser\/.*)$/.test(file))).toEqual([]);
});
