import { expect, test } from 'vitest';
import { estimateError } from '../../../src/analysis/refinement/adaptive.ts';
import { loadScene } from '../../../src/scene/load.ts';
import { Outputs } from '../../../src/scene/output/outputs.ts';
import { MemorySink } from '../../../src/scene/output/sink.ts';
import { coloursOf, objectsOf } from '../../../src/scene/output/tape/actor.ts';
import { Reel } from '../../../src/scene/output/tape/reel.ts';
import { WorldMeshes } from '../../../src/three/index.ts';
import { POSE, WorldView } from '../../../src/view/index.ts';

const sceneWith = (refine: string) => `
version: 1
beams:
  rod: { path: [[0, 0, 0], [1, 0, 0]], section: { shape: circle, radius: 0.005 }, material: steel, elements: 4 }
clamps:
  root: { at: rod.start }
probes:
  tip: { type: position, at: rod.end }
stages:
  - { type: static, steps: 2, refine: ${refine} }
  - { type: dynamic, duration: 0.01, step: 0.01 }
`;
const SCENE = sceneWith('{ accuracy: 0.02 }');

test('a static stage refines, and its probes follow', () => {
  const scene = loadScene(SCENE);
  while (scene.frame < 2) scene.step();
  const sag = (7850 * 9.81) / (2 * 210e9 * 0.005 ** 2);
  expect(scene.world.time).toBe(1);
  expect(estimateError(scene.world).error).toBeLessThan(0.02);
  expect(scene.readProbes()[1] / -sag).toBeCloseTo(1, 2);
});

test('a stage names a bad accuracy as it is read, and stays at its frame when the limit is met', () => {
  expect(() => loadScene(sceneWith('{ accuracy: 2 }'))).toThrow(/refine\.accuracy is 2; use a number between 0 and 1/);
  const scene = loadScene(sceneWith('{ accuracy: 0.02, maxElements: 8 }'));
  expect(() => scene.step()).toThrow(/maxElements is 8/);
  expect([scene.frame, scene.world.time]).toEqual([0, 0]);
});

test('views and meshes follow a beam to its finer mesh, and back', () => {
  const scene = loadScene(SCENE);
  const { world } = scene;
  const rod = scene.objects.get('rod');
  const [view, meshes, coarse] = [new WorldView(world), new WorldMeshes(world), world.snapshot()];
  const look = () => {
    view.update();
    meshes.update();
    const [beam] = view.things;
    const poses = beam.poses(new Float64Array(POSE * beam.stations));
    for (const [i, s] of beam.s.entries()) expect(poses[POSE * i + 1]).toBeCloseTo(rod.positionAt(s)[1], 12);
    expect(beam.s.at(-1)).toBe(rod.length);
    expect(meshes.group.children).toEqual([meshes.meshOf(rod)]);
    return meshes.meshOf(rod).geometry.getAttribute('position').count;
  };
  const before = look();
  scene.step();
  expect(look()).toBeGreaterThan(2 * before);
  world.restore(coarse);
  expect(look()).toBe(before);
});

test('exports show each mesh in its frames and in one colour, also when the run is taken up again', () => {
  const formats = ['report', 'gltf', 'vtk'] as const;
  const [scene, sink] = [loadScene(SCENE), new MemorySink()];
  const finish = (scene, outputs, atFrame = () => {}) => {
    while (scene.frame < scene.frames) {
      atFrame();
      scene.step();
      outputs.record();
    }
    outputs.publish();
    const files = ['report.html', 'scene.glb', 'vtk/centrelines-000003.vtp'];
    return files.map((file) => Buffer.from(sink.read(file)).toString('latin1'));
  };
  const outputs = new Outputs(scene, sink, formats);
  const checkpoints = [];
  outputs.record();
  const whole = finish(scene, outputs, () =>
    checkpoints.push({ frame: scene.frame, snapshot: scene.world.snapshot(), mark: JSON.stringify(outputs.mark) }),
  );
  const { actors } = new Reel({ name: 'gltf', withForces: false, maxFrames: 100, maxBytes: 1e6 }, sink);
  expect(actors).toMatchObject([
    { name: 'rod', first: 0, end: 1 },
    { name: 'rod', first: 1 },
  ]);
  expect(objectsOf(actors)).toEqual([[0, 1]]);
  expect(new Set(coloursOf(actors)).size).toBe(1);
  expect(whole[2]).toContain(`NumberOfPoints="${actors[1].stations}"`);

  for (const { frame, snapshot, mark } of checkpoints.reverse()) {
    const again = loadScene(SCENE);
    again.restore(frame, snapshot);
    expect(finish(again, new Outputs(again, sink, formats, JSON.parse(mark)))).toEqual(whole);
  }
});
