/** What a player does to a scene as it runs: grabs a rope, drags it anywhere and lets go, and cuts one. */

import type { Beam, Support, Vec3 } from 'hawser';
import { add, dist, scale } from '../../bench/lib/geometry.js';
import { FRAMES, GRAVITY, type Scene } from './scene.ts';

const NEVER = -1;

interface Grab {
  readonly pin: Support;
  readonly maxForce: number;
  /** How far the target moves in a frame. */
  readonly stride: Vec3;
  readonly until: number;
  target: Vec3;
  /** What it holds. */
  beam: Beam;
  s: number;
}

export class Player {
  readonly #scene: Scene;
  readonly #grabsAt: number;
  readonly #cutsAt: number;
  #grab: Grab | null = null;
  #promised = 0;

  constructor(scene: Scene) {
    const { random } = scene;
    const sometime = (chance: number) => (random.chance(chance) ? Math.floor(random.between(0, 0.8 * FRAMES)) : NEVER);
    this.#scene = scene;
    this.#grabsAt = sometime(0.5);
    this.#cutsAt = sometime(0.35);
  }

  /** The most work that the grab can have done: its greatest force along the target's way, less what it lags by. */
  get work(): number {
    const grab = this.#grab;
    return this.#promised - (grab ? grab.maxForce * dist(grab.target, grab.beam.positionAt(grab.s)) : 0);
  }

  /** Call it before each step. */
  act(frame: number): void {
    if (frame === this.#cutsAt) this.#cut(frame);
    if (frame === this.#grabsAt) this.#takeHold(frame);
    const grab = this.#grab;
    if (!grab) return;
    if (frame === grab.until) {
      this.#promised = this.work;
      this.#scene.world.remove(grab.pin);
      this.#grab = null;
      return;
    }
    grab.target = add(grab.target, grab.stride);
    grab.pin.moveTo(grab.target);
    this.#promised += grab.maxForce * dist(grab.stride, [0, 0, 0]);
  }

  #takeHold(frame: number): void {
    const { random, ropes, world, length, notes } = this.#scene;
    const { beam, lineDensity } = random.pick(ropes);
    const s = beam.length * random.pick([0, 1, random.between(0, 1), random.between(0, 1)]);
    const maxForce = lineDensity * beam.length * GRAVITY * random.decades(1, 100);
    const frames = Math.ceil(random.between(10, 50));
    const stride = scale(add(random.vector(length), [0, length / 2, 0]), 1 / frames);
    const pin = world.pin(beam.at(s), { maxForce });
    this.#grab = { pin, maxForce, stride, until: frame + frames, target: beam.positionAt(s), beam, s };
    notes.push(`grab of ${beam.name} in frames ${frame} to ${frame + frames}`);
  }

  #cut(frame: number): void {
    const { random, ropes, joined, notes } = this.#scene;
    const rope = random.pick(ropes);
    const s = rope.beam.length * random.between(0.05, 0.95);
    const pieces = rope.beam.cut(s);
    const grab = this.#grab;
    if (grab?.beam === rope.beam) {
      grab.beam = pieces[grab.s <= s ? 0 : 1];
      grab.s = Math.min(grab.beam.length, grab.s <= s ? grab.s : grab.s - s);
    }
    ropes.splice(ropes.indexOf(rope), 1, ...pieces.map((beam) => ({ ...rope, beam })));
    for (const pair of joined) if (pair[0] === rope.beam) pair[0] = pieces[1];
    notes.push(`cut of ${rope.beam.name} in frame ${frame}`);
  }
}
