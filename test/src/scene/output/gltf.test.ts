/** The Khronos validator judges each file, and three.js plays it back against the world that it came from. */
import { validateBytes } from 'gltf-validator';
import { type Body, World } from 'hawser';
import { MemorySink, Recording } from 'hawser/scene';
import { AnimationMixer, LoopOnce, Quaternion, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { expect, test } from 'vitest';
import { CUT_AT, FRAMES, HOSTILE, RADIUS, recordStill, recordYard } from './replayed.ts';

async function open(sink) {
  const bytes = sink.read('scene.glb');
  const { issues } = await validateBytes(bytes, { maxIssues: 0 });
  // Severities 0 and 1 are errors and warnings.
  expect(issues.messages.filter(({ severity }) => severity < 2)).toEqual([]);
  const { scene, animations, parser } = await new GLTFLoader().parseAsync(bytes.buffer, '');
  const mixer = new AnimationMixer(scene);
  const actions = animations.map((clip) =>
    Object.assign(mixer.clipAction(clip), { loop: LoopOnce, clampWhenFinished: true }),
  );
  const nodes = await parser.getDependencies('node');
  return {
    json: parser.json,
    animations,
    node: (name) => nodes[parser.json.nodes.findIndex((node) => node.name === name)],
    seek(time) {
      for (const action of actions) action.reset().play();
      mixer.setTime(Math.fround(time));
      scene.updateMatrixWorld(true);
    },
  };
}

function record(world, frames, step = (_) => world.step(1 / 60)) {
  const sink = new MemorySink();
  const recording = new Recording(world, sink, { formats: ['gltf'] });
  for (let frame = 1; frame <= frames; frame++) {
    step(frame);
    recording.record();
  }
  recording.close();
  return sink;
}

const verticesOf = (mesh) =>
  Array.from({ length: mesh.geometry.attributes.position.count }, (_, i) =>
    mesh.localToWorld(mesh.getVertexPosition(i, new Vector3())),
  );
const placeOf = (node) => node.getWorldPosition(new Vector3());
const addBall = (world) => world.addBody({ name: 'ball', shape: { type: 'sphere', radius: 0.1 }, mass: 1 });

test.for([0, 1e6])('skins, bones and bodies move as the world did, %d from the origin', async (x) => {
  const truth = [];
  const watch = ({ world, beams: [strip, ...ropes], ball }) =>
    truth.push({
      time: world.time,
      ball: ball.position,
      twist: strip.rotationAt(0),
      ropes: ropes.map((rope) => ({ name: rope.name, line: rope.sample(401) })),
    });
  const { node, seek } = await open(recordYard('gltf', { x, watch }));

  for (const { time, ball, twist, ropes } of [0, 7, CUT_AT - 1, CUT_AT, FRAMES].map((frame) => truth[frame])) {
    seek(time);
    expect(placeOf(node('ball')).distanceTo(new Vector3(...ball))).toBeLessThan(1e-5);
    const turn = node('strip bone 0')
      .quaternion.clone()
      .multiply(new Quaternion(...twist).invert());
    expect(Math.abs(turn.w)).toBeCloseTo(1, 5);
    for (const { name, line } of ropes) {
      const points = Array.from({ length: 401 }, (_, i) => new Vector3().fromArray(line, 3 * i));
      const errors = verticesOf(node(name)).map((vertex) =>
        Math.abs(Math.min(...points.map((point) => point.distanceTo(vertex))) - RADIUS),
      );
      expect(Math.max(...errors)).toBeLessThan(0.01 * RADIUS);
    }
    const shown = [HOSTILE, ...truth[FRAMES].ropes.map(({ name }) => name)].filter(
      (name) => node(`${name} bones`).scale.x === 1,
    );
    expect(shown).toEqual(ropes.map(({ name }) => name));
  }
});

test('what is fixed has no bones and no keys, and a tube is seen through', async () => {
  const { node, animations } = await open(recordYard('gltf'));
  expect(node('pipe').isSkinnedMesh).toBeUndefined();
  expect(node('pipe').material.transparent).toBe(true);
  expect(animations[0].tracks.filter(({ name }) => /^(pipe|floor|sail)/.test(name))).toEqual([]);
  // The strip turns by 4 rad, and no key may flip the sign of its quaternion.
  for (const { values } of animations[0].tracks.filter(({ name }) => name.endsWith('quaternion'))) {
    const keys = Array.from({ length: values.length / 4 }, (_, i) => new Quaternion().fromArray(values, 4 * i));
    expect(Math.min(...keys.slice(1).map((key, i) => key.dot(keys[i])))).toBeGreaterThan(0);
  }
});

test('things fall along −y, whichever way gravity points', async () => {
  const world = new World({ gravity: [0, 0, -8] });
  addBall(world);
  const { node, seek } = await open(record(world, 30));
  seek(0.5);
  expect(placeOf(node('ball')).distanceTo(new Vector3(0, -1, 0))).toBeLessThan(0.01);
});

test('an empty world, a single frame, and a clock that stands, creeps or goes back make valid files', async () => {
  expect((await open(record(new World(), 2))).json.meshes).toBeUndefined();
  const world = new World();
  addBall(world);
  expect((await open(record(world, 0))).animations).toEqual([]);
  const start = world.snapshot();
  const sink = record(world, 4, (frame) => (frame === 4 ? world.restore(start) : world.step([1, 0, 1e-9][frame - 1])));
  expect((await open(sink)).animations[0].tracks[0].times).toHaveLength(5);
});

test('a long run keeps its ends, and drops what came and went between keys', async () => {
  const world = new World({ gravity: [0, 0, 0], contact: false });
  world.addObstacle({ name: 'lift', shape: { type: 'sphere', radius: 1 }, position: (time) => [0, time, 0] });
  let ball: Body;
  const sink = record(world, 10_003, (frame) => {
    if (frame === 1) ball = addBall(world);
    if (frame === 2) world.remove(ball);
    world.step(0.01);
  });
  const { node, seek, animations } = await open(sink);
  expect(animations[0].tracks[0].times).toHaveLength(5003);
  expect(node('ball')).toBeUndefined();
  seek(100.03);
  expect(placeOf(node('lift')).y).toBeCloseTo(100.03, 4);
});

test('a beam with too many stations gets fewer bones, from end to end, and all of them move', async () => {
  const world = new World({ gravity: [0, 0, 0], contact: false });
  world.addRope({
    name: 'long',
    path: [0, 41].map((x) => [x, 0, 0]),
    radius: 0.001,
    elements: 4100,
    velocity: [0, 1, 0],
  });
  const { node, seek, json } = await open(record(world, 40, (frame) => frame === 40 && world.step(0.01)));
  expect(json.skins[0].joints).toHaveLength(2051);
  seek(1);
  for (const bone of [0, 1000, 2050])
    expect(placeOf(node(`long bone ${bone}`)).distanceTo(new Vector3(bone / 50, 0.01, 0))).toBeLessThan(1e-5);
});

test('version 1 stays as it is', async () => {
  const { json } = await open(recordStill('gltf'));
  await expect(`${JSON.stringify(json)}\n`).toMatchFileSnapshot('fixtures/scene-1.gltf.txt');
});
