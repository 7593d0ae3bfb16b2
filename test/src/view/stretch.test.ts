/** All that draws a beam shows its sections as they are deformed. */
import { validateBytes } from 'gltf-validator';
import { World } from 'hawser';
import { MemorySink, Recording } from 'hawser/scene';
import { WorldMeshes } from 'hawser/three';
import { AnimationMixer, LoopOnce, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { expect, test } from 'vitest';
import { pairedBones } from '../../../src/scene/output/gltf/bones.ts';
import { spread } from '../../../src/scene/output/viewer/smoothing.ts';
import { outlineOf } from '../../../src/view/outline.ts';
import { skinOf, sweep } from '../../../src/view/skin.ts';
import { expectClose } from '../../math/numerics.ts';
import { readPvd, readVtp } from '../scene/output/read-vtk.ts';
import { readReport } from '../scene/output/replayed.ts';

const [HEIGHT, WIDTH] = [0.1, 0.2];
const world = new World({ gravity: [0, 0, 0] });
world.addObstacle({ shape: { type: 'plane', normal: [0, 1, 0], point: [0, -1, 0] } });
const section = { shape: 'rectangle', height: HEIGHT, width: WIDTH };
const path = [0, 1].map((x) => [x, 0, 0]);
const bar = world.addBeam({ name: 'bar', path, section, material: 'rubber', model: 'ancf', elements: 2 });
const ball = world.addBody({ name: 'ball', shape: { type: 'sphere', radius: 0.1 }, mass: 1, position: [0, 2, 0] });
world.clamp(ball.at([0, 0, 0]));
world.clamp(bar.start);
world.clamp(bar.end, { position: [2, 0, 0] });
const meshes = new WorldMeshes(world);
const sink = new MemorySink();
const recording = new Recording(world, sink, { formats: ['gltf', 'vtk', 'report'] });
world.solveStatic();
recording.record();
recording.close();
const lateral = bar.sectionAxesAt(0.5).y[1];

function expectThinned(points: number[][]) {
  expect(lateral).toBeCloseTo(Math.SQRT1_2, 1);
  for (const [, y, z] of points)
    expectClose(
      [y, z].map(Math.abs),
      [HEIGHT, WIDTH].map((x) => (lateral * x) / 2),
      1e-6,
    );
  expect(Math.max(...points.map(([x]) => x))).toBeCloseTo(2, 5);
}

const verticesOf = (mesh) =>
  Array.from({ length: mesh.geometry.attributes.position.count }, (_, i) =>
    mesh.localToWorld(mesh.getVertexPosition(i, new Vector3())).toArray(),
  );

test('three.js', () => {
  meshes.update();
  expectThinned(verticesOf(meshes.meshOf(bar)));
});

test('VTK', () => {
  const data = readVtp(sink.read(readPvd(sink.read('scene.pvd')).findLast(({ name }) => name === 'surfaces').file));
  const points = Array.from({ length: data.getNumberOfPoints() }, (_, i) => data.getPoints().getPoint(i, []));
  expectThinned(points.filter(([, y]) => Math.abs(y) < 0.5));
});

test('glTF', async () => {
  const bytes = sink.read('scene.glb');
  const { issues } = await validateBytes(bytes, { maxIssues: 0 });
  expect(issues.messages.filter(({ severity }) => severity < 2)).toEqual([]);
  const { scene, animations } = await new GLTFLoader().parseAsync(bytes.buffer, '');
  const mixer = new AnimationMixer(scene);
  Object.assign(mixer.clipAction(animations[0]), { loop: LoopOnce, clampWhenFinished: true }).play();
  mixer.setTime(10);
  scene.updateMatrixWorld(true);
  expectThinned(verticesOf(scene.getObjectByName('bar')));
  expect(scene.getObjectByName('ball').position.y).toBeCloseTo(2, 5);
});

test("the report's frames", () => {
  const { run, shots } = readReport(sink);
  const { stations, deforms } = run.actors[1];
  const own = shots[1].values.slice(7 + 9 * stations, 7 + 12 * stations);
  expect(deforms).toBe(true);
  expectClose(
    own,
    own.map((_, i) => (i % 3 < 2 ? lateral : 0)),
    1e-6,
  );
  expectClose(spread(new Float32Array(9), Float32Array.of(1, 2, 0, 3, 1, 1), 2), [1, 2, 0, 2, 1.5, 0.5, 3, 1, 1], 0);
});

const SHEARED = Float32Array.of(1.2, 0.7, 0.25);
const AT_REST = Float32Array.of(0, 0, 0, 0, 0, 0, 1);

test('a sheared outline keeps its normals across its sides', () => {
  const skin = skinOf(
    outlineOf(
      {
        kind: 'polygon',
        corners: [
          [1, 0],
          [0, 1],
          [-1, -1],
        ],
      },
      16,
    ),
    2,
  );
  const [positions, normals] = [skin.positions.slice(), skin.normals.slice()];
  sweep(skin, Float32Array.of(...AT_REST, ...AT_REST), positions, normals, Float32Array.of(...SHEARED, ...SHEARED));
  const [from, to, normal] = [
    [positions, 0],
    [positions, 3],
    [normals, 0],
  ].map(([all, at]) => new Vector3().fromArray(all, at));
  expectClose([...from, ...to], [0, 1.2, 0.25, 0, 0.25, 0.7], 1e-6);
  expectClose([normal.dot(to.sub(from)), normal.length()], [0, 1], 1e-6);
});

test("the mean of a station's two bones is its stretch, shear included", () => {
  const bones = pairedBones(AT_REST, SHEARED);
  const mean = new Vector3();
  for (const at of [0, 10]) {
    const [x, y, z, w] = bones.subarray(at + 3);
    const point = new Vector3(0, 1, 2).applyQuaternion({ x: -x, y: -y, z: -z, w });
    mean.addScaledVector(point.multiply(new Vector3().fromArray(bones, at + 7)).applyQuaternion({ x, y, z, w }), 0.5);
  }
  expectClose([...mean], [0, 1.2 + 2 * 0.25, 0.25 + 2 * 0.7], 1e-6);
});
