import { execFileSync } from 'node:child_process';
import { HawserError, World } from 'hawser';
import { WorldMeshes } from 'hawser/three';
import { Box3, Color, MeshBasicMaterial, Raycaster, Vector3 } from 'three';
import { describe, expect, it, vi } from 'vitest';

const FLOOR = { type: 'plane', normal: [0, 1, 0], point: [0, 0, 0] };
const line = (y, z = 0) => [
  [0, y, z],
  [1, y, z],
];
const close = (values, digits = 5) => values.map((value) => expect.closeTo(value, digits));
const down = (x, z) => new Raycaster(new Vector3(x, 5, z), new Vector3(0, -1, 0));
const vertices = (mesh, name = 'position') => {
  const attribute = mesh.geometry.getAttribute(name);
  return Array.from({ length: attribute.count }, (_, i) => new Vector3().fromBufferAttribute(attribute, i));
};

describe('meshes', () => {
  it('follow a rope and a body between steps, within their bounds', () => {
    const world = new World();
    const rope = world.addRope({ path: line(1), radius: 0.01 });
    world.pin(rope.start);
    const body = world.addBody({ shape: { type: 'sphere', radius: 0.1 }, mass: 1, position: [3, 0, 0] });
    const meshes = new WorldMeshes(world);
    for (let i = 0; i < 20; i++) world.step(1 / 60);
    const blend = world.advance(1.5 / 60);
    meshes.update(blend);

    const centreline = Array.from({ length: 2001 }, (_, i) => new Vector3(...rope.positionAt(i / 2000, blend)));
    const mesh = meshes.meshOf(rope);
    for (const vertex of vertices(mesh).filter((_, i) => i % 7 === 0)) {
      expect(Math.min(...centreline.map((point) => point.distanceTo(vertex)))).toBeCloseTo(0.01, 4);
      expect(mesh.geometry.boundingSphere.containsPoint(vertex)).toBe(true);
    }
    expect(meshes.meshOf(body).position.toArray()).toEqual(close(body.poseAt(blend).position));
  });

  it('show a twisted strip with its corners where they are', () => {
    const world = new World({ gravity: [0, 0, 0] });
    const section = { shape: 'rectangle', height: 0.01, width: 0.04 };
    const strip = world.addBeam({ path: line(0), section, material: 'rubber' });
    world.clamp(strip.start);
    world.clamp(strip.end, { rotation: (t) => [Math.sin((t * Math.PI) / 4), 0, 0, Math.cos((t * Math.PI) / 4)] });
    world.solveStatic({ steps: 4 });
    const all = vertices(new WorldMeshes(world).meshOf(strip));
    const sizeAt = (x) => new Box3().setFromPoints(all.filter((p) => Math.abs(p.x - x) < 1e-4)).getSize(new Vector3());
    expect(sizeAt(0).toArray()).toEqual(close([0, 0.01, 0.04]));
    expect(sizeAt(1).toArray()).toEqual(close([0, 0.04, 0.01]));
  });

  it('come and go with cuts and restores, and free what is theirs alone', () => {
    const world = new World();
    const floor = world.addObstacle({ name: 'floor', shape: FLOOR });
    const rope = world.addRope({ name: 'rope', path: line(1), radius: 0.01 });
    const own = new MeshBasicMaterial();
    const meshes = new WorldMeshes(world, {
      planeSize: 7,
      material: ({ form }) => (form === 'plane' ? own : undefined),
    });
    const names = () => meshes.group.children.map(({ name }) => name);
    const [ground, whole] = meshes.group.children;
    const freed = [whole.geometry, whole.material, own].map((each) => vi.spyOn(each, 'dispose'));
    expect(new Box3().setFromObject(ground).getSize(new Vector3()).toArray()).toEqual(close([7, 0, 7]));

    const saved = world.snapshot();
    const [, second] = rope.cut(0.5);
    meshes.update();
    expect(names()).toEqual(['floor', 'rope.1', 'rope.2']);
    expect(meshes.meshOf(second).material).toBe(whole.material);
    world.restore(saved);
    meshes.update();
    expect(names()).toEqual(['floor', 'rope']);
    expect(meshes.meshOf(floor)).toBe(ground);
    meshes.dispose();
    expect([names(), freed.map((spy) => spy.mock.calls.length)]).toEqual([[], [1, 1, 0]]);
  });

  it('take their colours from tension, and give their materials back', () => {
    const world = new World();
    const rope = world.addRope({ path: (u) => [0, -u, 0], radius: 0.01 });
    world.clamp(rope.start);
    world.solveStatic();
    const meshes = new WorldMeshes(world);
    const mesh = meshes.meshOf(rope);
    const plain = mesh.material;
    const colorAt = (y) => vertices(mesh, 'color')[vertices(mesh).findIndex((p) => Math.abs(p.y - y) < 1e-3)].toArray();
    meshes.colorBy = 'tension';
    meshes.update();
    const { high, colors } = meshes.legend();
    const scale = colors.map((color) => close(new Color(color).toArray(), 2));
    expect(high).toBeCloseTo(1100 * Math.PI * 1e-4 * 9.81, 2);
    expect([colorAt(-1), colorAt(0), mesh.material.vertexColors]).toEqual([scale[0], scale[4], true]);
    meshes.colorRange = [0, 2 * high];
    meshes.update();
    expect(colorAt(0)).toEqual(scale[2]);
    meshes.colorBy = null;
    meshes.update();
    expect([mesh.material, meshes.legend()]).toEqual([plain, null]);
  });

  it('of ropes and solids are updated without garbage', () => {
    const script = new URL('garbage.js', import.meta.url).pathname;
    const flags = ['--no-concurrent-recompilation', '--no-concurrent-osr'];
    const bytes = Number(execFileSync(process.execPath, [...flags, script], { encoding: 'utf8' }));
    // One number for each station would be over 1,000 bytes.
    expect(bytes).toBeLessThan(100);
  });

  it.each([
    [{ colorBy: 'tensoin' }, /colorBy is 'tensoin'; use 'tension'/],
    [{ colourBy: 'tension' }, /use 'colorBy'/],
    [{ colorRange: [1, 1] }, /colorRange is \[1, 1\]; use two finite numbers/],
    [{ sides: 2 }, /sides is 2; use 3 or more/],
    [{ subdivisions: 1e6 }, /use at most 64/],
    [{ material: () => 'red' }, /rope 1: material is 'red'; return a Material/],
  ])('refuse %j', (options, message) => {
    const world = new World();
    world.addRope({ path: line(1), radius: 0.01 });
    expect(() => new WorldMeshes(world, options)).toThrow(message);
  });

  it('refuse what is no world, blend or ray', () => {
    const meshes = new WorldMeshes(new World());
    const calls = [
      () => new WorldMeshes({}),
      () => meshes.update(NaN),
      () => meshes.pick(),
      () => meshes.pick(down(0, 0), -1),
    ];
    for (const call of calls) expect(call).toThrow(HawserError);
  });
});

describe('picking', () => {
  function build() {
    const world = new World();
    const floor = world.addObstacle({ shape: FLOOR });
    const rope = world.addRope({ path: line(0.005), radius: 0.005 });
    const shape = { type: 'box', size: [0.2, 0.2, 0.2] };
    const box = world.addBody({ shape, mass: 1, position: [0.8, 1, 0], rotation: [0, 0, 1, 1] });
    const section = { shape: 'circle', radius: 0.02, innerRadius: 0.015 };
    const tube = world.addBeam({ path: line(0.5, 0.3), section, material: 'nylon' });
    const wire = world.addRope({ path: line(0.5, 0.3), radius: 0.004 });
    return { world, floor, rope, box, tube, wire, meshes: new WorldMeshes(world) };
  }

  it('finds the place on a rope, and forgives a miss only within the tolerance', () => {
    const { meshes, rope, floor } = build();
    const { object, s, point } = meshes.pick(down(0.313, 0.003));
    expect(object).toBe(rope);
    expect([s, ...point]).toEqual(close([0.313, 0.313, 0.005, 0]));
    expect(meshes.pick(down(0.3, 0.02)).object).toBe(floor);
    expect(meshes.pick(down(0.3, 0.02), 0.003).object).toBe(floor);
    expect(meshes.pick(down(0.3, 0.02), 0.005).s).toBeCloseTo(0.3);
    expect(meshes.pick(down(99, 0), 0.005)).toBeNull();
  });

  it('gives an anchor where a body is hit, and not the rope behind it', () => {
    const { world, meshes, box } = build();
    const { object, anchor, point } = meshes.pick(down(0.85, 0.01), 0.005);
    expect(object).toBe(box);
    expect(point.toArray()).toEqual(close([0.85, 1.1, 0.01]));
    world.pin(anchor, { position: point.toArray() });
    world.step(1e-3);
    expect(box.position).toEqual(close([0.8, 1, 0], 4));
  });

  it('reaches through a tube', () => {
    const { meshes, tube, wire } = build();
    expect(meshes.pick(down(0.5, 0.301)).object).toBe(wire);
    expect(meshes.pick(down(0.5, 0.31)).object).toBe(tube);
  });

  it('works in a group that is moved and scaled, and passes over what is hidden or gone', () => {
    const { world, meshes, rope, box, floor } = build();
    meshes.group.position.x = 10;
    meshes.group.scale.setScalar(2);
    meshes.meshOf(box).visible = false;
    expect(meshes.pick(down(11.6, 0.001)).point.toArray()).toEqual(close([0.8, 0.005, 0]));
    world.remove(rope);
    expect(meshes.pick(down(11.6, 0.001)).object).toBe(floor);
  });
});
