import { readdirSync } from 'node:fs';
import Ajv from 'ajv';
import { World } from 'hawser';
import { loadScene, sceneSchema } from 'hawser/scene';
import { describe, expect, test } from 'vitest';
import YAML from 'yaml';
import { errorOf, load, loadFixture, ROPE, read, run } from './support.ts';

const EXAMPLES = '../../../examples/scenes/';
const examples = readdirSync(new URL(EXAMPLES, import.meta.url)).filter((name) => name.endsWith('.yaml'));

test('the file of version 1 gives what its script gives', () => {
  const world = new World({ gravity: [0, -5, 0], contact: { friction: 0.3 } });
  const floor = world.addObstacle({
    shape: { type: 'plane', normal: [0, 1, 0], point: [0, -1, 0] },
    position: (time) => [0, time / 10, 0],
  });
  const rod = { section: { shape: 'circle', radius: 0.01 }, material: 'nylon', elements: 8 };
  const bar = world.addBeam({ ...rod, path: ROPE.path });
  const ball = world.addBody({ shape: { type: 'sphere', radius: 0.05 }, mass: 0.1, position: [3, 0, 0] });
  const wall = world.clamp(bar.start);
  const weld = world.addJoint(ball.at([0, 0.05, 0]), null, { type: 'weld' });
  world.addMass(bar.at(0.25), 0.01);
  const push = world.addLoad(bar.end, { force: [0, 0, 1] });
  world.addLoad(bar, { lineForce: [0, 0, -0.5] });
  world.setContact(bar, floor, false);
  world.solveStatic({ duration: 0.5 });
  world.remove(push);
  world.remove(weld);
  const [root, tip] = bar.cut(0.5);
  const path = [
    [0, 0, 3],
    [0.5005, 0.02, 3],
    [1, 0, 3],
  ];
  world.pin(world.addRope({ path, radius: 0.005, elements: 8 }).start);
  const axle = world.addJoint(ball.at([0, 0, 0]), null, { type: 'hinge', axis: [0, 0, 1], motor: { speed: 2 } });
  world.gravity = [0, -10, 0];
  for (let frame = 0; frame < 4; frame++) world.step(0.01);

  const { axial, shear, torsion, bending } = root.forcesAt(0.1);
  const expected = [
    tip.positionAt(0.5),
    ball.velocity,
    tip.rotationAt(0.5),
    ball.angularVelocity,
    [axial, shear, torsion, bending],
    Object.values(wall.reaction()),
    axle.coordinate,
    [0, 0, 0, 0, 0, 0],
    ['kinetic', 'elastic', 'gravity', 'contact', 'total'].map((kind) => world.energy()[kind]),
    Object.values(world.momentum()),
  ].flat(3);
  const scene = loadFixture();
  expect(Object.values(run(scene))).toEqual(expected.map((value) => expect.closeTo(value, 8)));
  expect([scene.title, scene.frames, scene.world.time]).toEqual(['Version 1', 5, world.time]);
  expect(scene.columns.join(' ')).toBe(
    'tip.x tip.y tip.z speed.x speed.y speed.z turn.x turn.y turn.z turn.w spin.x spin.y spin.z ' +
      'root.axial root.shear.y root.shear.z root.torsion root.bending.y root.bending.z ' +
      'wall.force.x wall.force.y wall.force.z wall.moment.x wall.moment.y wall.moment.z swing.coordinate ' +
      'touch.count touch.normalForce touch.penetration touch.force.x touch.force.y touch.force.z ' +
      'energy.kinetic energy.elastic energy.gravity energy.contact energy.total momentum.linear.x ' +
      'momentum.linear.y momentum.linear.z momentum.angular.x momentum.angular.y momentum.angular.z',
  );
});

test.for([
  ['bow', 1, [Math.cos(1), 0, 1 - Math.sin(1)]],
  ['coil', Math.hypot(2 * Math.PI, 0.5), [1, 2.5, 5]],
  ['hook', 2, [1 + Math.sin(1), 1 - Math.cos(1), -2]],
])('the path of the %s has the length and the end that geometry gives', ([name, length, end]) => {
  const beam = loadFixture().objects.get(name);
  expect(beam.length).toBeCloseTo(length, 7);
  expect(beam.positionAt(beam.length)).toEqual(end.map((x) => expect.closeTo(x, 7)));
});

test.for(examples)('the example %s starts', (name) => {
  const scene = loadScene(read(EXAMPLES + name), { readFile: (file) => read(EXAMPLES + file) });
  expect(Object.values(run(scene, 2)).every((value) => value === null || Number.isFinite(value))).toBe(true);
  expect(scene.world.time).toBeGreaterThan(0);
});

test('the scenes of the manual run', () => {
  const scenes = [...String(read('../../../docs/scenes.md')).matchAll(/^```yaml\n(.*?)^```/gms)];
  expect(scenes).not.toHaveLength(0);
  for (const [, text] of scenes) expect(Object.values(run(loadScene(text))).every(Number.isFinite)).toBe(true);
});

describe('the JSON Schema', () => {
  const validate = new Ajv({ strict: true }).compile(sceneSchema());

  test('is the published one (to accept a change, run vitest with --update)', async () => {
    await expect(`${JSON.stringify(sceneSchema(), null, 2)}\n`).toMatchFileSnapshot('../../../scene.schema.json');
  });

  test.for(['version-1.yaml', ...examples.map((name) => EXAMPLES + name)])('accepts %s', (file) => {
    validate(YAML.parse(String(read(file)), { merge: true }));
    expect(validate.errors).toBeNull();
  });

  test('has every option of the API, but for those that a scene has no use for', () => {
    const report = String(read('../api-report.txt'));
    const options = [...report.matchAll(/^export interface (?!Advance)\w+Options.*?^}/gms)].flatMap(([text]) =>
      [...text.matchAll(/^ +(\w+)\??:/gm)].map(([, name]) => name),
    );
    const schema = JSON.stringify(sceneSchema());
    expect(options.length).toBeGreaterThan(40);
    expect(options.filter((name) => !schema.includes(`"${name}":{`))).toEqual([]);
  });

  const ball = { shape: { type: 'sphere', radius: 1 }, mass: 1 };
  const mesh = (positions) => ({ obstacles: { m: { shape: { type: 'mesh', positions, indices: [0, 1, 2] } } } });
  test.for([
    [true, { $schema: 'scene.schema.json', world: { contact: false } }],
    [true, { bodies: { one: { ...ball, inertia: 1 }, two: { ...ball, inertia: [1, 1, 1] } } }],
    [true, mesh([0, 0, 0, 1, 0, 0, 0, 1, 0])],
    [true, mesh([...ROPE.path, [0, 1, 0]])],
    [false, { version: 2 }],
    [false, { version: undefined }],
    [false, { world: { threads: 65 } }],
    [false, { world: { integrator: { tolerance: 1 } } }],
    [false, { ropes: { r: { ...ROPE, radius: 0 } } }],
    [false, { ropes: { r: { ...ROPE, elements: 1.5 } } }],
    [false, { ropes: { r: { ...ROPE, name: 'r' } } }],
    [false, { ropes: { r: { ...ROPE, path: [[0, 0, 0]] } } }],
    [false, { ropes: { r: { ...ROPE, up: [0, 1] } } }],
    [false, { bodies: { b: { shape: ball.shape } } }],
    [false, { stages: [{ type: 'dynamic' }] }],
    [false, { stages: [{ type: 'static', step: 1 }] }],
  ])('agrees with loadScene: %s for %j', ([isValid, data]) => {
    expect(validate(JSON.parse(JSON.stringify({ version: 1, ...data })))).toBe(isValid);
    if (isValid) load(data);
    else expect(errorOf(() => load(data)).line).toBeGreaterThan(0);
  });
});
