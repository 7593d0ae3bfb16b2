import { readFileSync, writeFileSync } from 'node:fs';
import { World } from 'hawser';
import { describe, expect, test } from 'vitest';
import { checksum } from '../../../src/snapshot/checksum.ts';
import { FRAME, play } from './script.ts';

const LAST = 30;
const straight = play().frames(0, LAST);

const swinging = (options = {}, worldOptions = {}) => {
  const world = new World(worldOptions);
  const rope = world.addRope({
    path: [
      [0, 0, 0],
      [1, 0, 0],
    ],
    radius: 0.01,
    elements: 8,
    ...options,
  });
  return { world, rope, pin: world.pin(rope.start) };
};

describe('a restored run goes on bit for bit', () => {
  test('in a game that has events and contacts to repeat', () => {
    expect(straight.flatMap(({ events }) => events).length).toBeGreaterThan(10);
    expect(straight.at(-1).contacts.length).toBeGreaterThan(3);
  });

  test('in the same world, back and forth across adds, removes and cuts', () => {
    const { world, frames } = play();
    const snapshots = [];
    for (let frame = 0; frame < LAST; frame++) {
      snapshots.push(world.snapshot());
      expect(frames(frame, frame + 1), 'taking snapshots changes nothing').toEqual([straight[frame]]);
    }
    for (const frame of [19, 0, 23, 6, 11, 15]) {
      world.restore(snapshots[frame]);
      expect(Buffer.compare(world.snapshot(), snapshots[frame])).toBe(0);
      expect(frames(frame, frame + 7)).toEqual(straight.slice(frame, frame + 7));
    }
  });

  test('in another world that the same script built, however far that has got', () => {
    const source = play();
    source.frames(0, 7);
    const early = source.world.snapshot();
    const other = play();
    other.world.restore(early);
    expect(other.frames(7, LAST)).toEqual(straight.slice(7));
    other.world.restore(early);
    expect(other.frames(7, 16)).toEqual(straight.slice(7, 16));

    source.frames(7, 26);
    const fresh = play();
    fresh.world.restore(source.world.snapshot());
    expect(fresh.world.step(FRAME)).toEqual(straight[26].report);
    expect(fresh.world.energy()).toEqual(straight[26].energy);
  });

  test('with the time that advance still owes', () => {
    const { world, rope } = swinging();
    world.advance(2.5 * FRAME);
    const bytes = world.snapshot();
    const seen = () => [world.advance(0.7 * FRAME), world.time, rope.positionAt(1)];
    const first = seen();
    world.restore(bytes);
    expect(seen()).toEqual(first);
  });
});

test('handles follow a restore: removed objects are back, and later ones are gone', () => {
  const { world, rope, pin } = swinging();
  const floor = world.addObstacle({ shape: { type: 'plane', normal: [0, 1, 0], point: [0, -0.02, 0] } });
  world.step(10 * FRAME);
  const bytes = world.snapshot();
  const [piece] = rope.cut(0.5);
  world.remove(floor);
  world.remove(pin);
  world.restore(bytes);
  expect(world.contacts()[0].a).toBe(rope);
  expect(world.contacts()[0].b).toBe(floor);
  expect(pin.reaction().force[1]).toBeGreaterThan(0);
  expect(() => world.pin(piece.start)).toThrow(/removed or cut/);
});

describe('restore refuses', () => {
  const refuses = (world, bytes, reason) => {
    const before = world.snapshot();
    expect(() => world.restore(bytes)).toThrow(
      expect.objectContaining({ code: 'invalid-input', message: expect.stringMatching(reason) }),
    );
    expect(Buffer.compare(world.snapshot(), before)).toBe(0);
  };
  const bytes = swinging().world.snapshot();

  test('any changed byte, and any other length', () => {
    const { world } = swinging();
    for (let i = 0; i < bytes.length; i += i < 32 ? 1 : 97) {
      refuses(world, bytes.with(i, bytes[i] ^ 4), i < 8 ? /not a snapshot/ : i < 12 ? /version/ : /damaged/);
    }
    refuses(world, bytes.subarray(0, -8), /damaged/);
    refuses(world, Uint8Array.of(...bytes, 0), /damaged/);
    refuses(world, new Uint8Array(0), /not a snapshot/);
    refuses(world, 'text', /Uint8Array/);
  });

  test('a snapshot of another scene', () => {
    for (const { world } of [
      swinging({ elements: 9 }),
      swinging({ radius: 0.02 }),
      swinging({}, { drag: 1 }),
      { world: new World() },
    ]) {
      refuses(world, bytes, /other objects or options/);
    }
  });

  test('a snapshot with a function that the world was never given', () => {
    const { world, rope } = swinging();
    world.step(FRAME);
    world.addLoad(rope.end, { force: () => [1, 0, 0] });
    refuses(swinging().world, world.snapshot(), /force of load 1 is a function/);
  });
});

test('a snapshot may lie anywhere in a buffer', () => {
  const { world } = swinging();
  const bytes = world.snapshot();
  world.step(FRAME);
  world.restore(Buffer.concat([Buffer.alloc(3), bytes]).subarray(3));
  expect(world.time).toBe(0);
});

test('the checksum is CRC-32', () => {
  expect(checksum(new TextEncoder().encode('123456789'))).toBe(0xcbf43926);
});

test('a snapshot of version 1 opens whole', () => {
  const file = (extension) => new URL(`version-1.${extension}`, import.meta.url);
  const { world, things } = play();
  const seen = () => [
    world.time,
    ...Object.values(world.energy()),
    ...things.box.position,
    things.axle.coordinate,
    ...things.wire.sample(3),
  ];
  if (process.env.FIXTURE) {
    const source = play();
    source.frames(0, 19);
    writeFileSync(file('snapshot'), source.world.snapshot());
    world.restore(readFileSync(file('snapshot')));
    writeFileSync(file('json'), JSON.stringify({ readings: seen(), contacts: world.contacts().map(({ id }) => id) }));
  }
  const saved = JSON.parse(readFileSync(file('json'), 'utf8'));
  world.restore(readFileSync(file('snapshot')));
  expect(seen()).toEqual(saved.readings.map((value) => expect.closeTo(value, 10)));
  expect(world.contacts().map(({ id }) => id)).toEqual(saved.contacts);
  expect(world.step(FRAME).time).toBeCloseTo(20 * FRAME);
});

test('a function comes back that went with a piece of a cut rope', () => {
  const { world, rope } = swinging();
  world.step(FRAME);
  const grab = world.pin(rope.end, { position: () => [0.9, 0.1, 0] });
  const bytes = world.snapshot();
  world.remove(rope.cut(0.5)[1]);
  world.restore(bytes);
  world.step(FRAME);
  expect(rope.positionAt(1)[1]).toBeCloseTo(0.1, 4);
  expect(() => world.remove(grab)).not.toThrow();
});

test('a handle from an abandoned run does not reach another object that takes its place', () => {
  const { world } = swinging();
  const bytes = world.snapshot();
  const abandoned = world.addObstacle({ shape: { type: 'sphere', radius: 1 }, position: [5, 0, 0] });
  world.restore(bytes);
  world.addObstacle({ shape: { type: 'sphere', radius: 1 }, position: [9, 0, 0] });
  expect(() => world.remove(abandoned)).toThrow(/removed/);
});

test('a subscriber that restores ends the frame, and its events', () => {
  const { world } = swinging();
  world.addObstacle({ shape: { type: 'plane', normal: [0, 1, 0], point: [0, -0.011, 0] } });
  const bytes = world.snapshot();
  const seen = [];
  world.steps$.subscribe(() => seen.push('step'));
  world.contacts$.subscribe(({ type }) => {
    seen.push(type);
    world.restore(bytes);
  });
  expect(world.advance(4.5 * FRAME)).toBe(0);
  expect([world.time, seen]).toEqual([0, ['begin']]);
});
