/** Looks, from frame to frame, for anything that is in or has gone through anything else. */

import type { Vec3 } from 'hawser';
import { add, conj, range, rotate, scale, sub } from '../../bench/lib/geometry.js';
import type { ShapeSpec } from '../../contact/geometry/shapes.ts';
import { centreline } from '../cases/support/centreline.ts';
import { signedDistance } from '../contact/signed-distance.ts';
import { areWithin, netCrossings, type Sweep } from './crossings.ts';
import type { Block, Scene } from './scene.ts';

const CHORDS = 40;
/** Two centrelines are too near at this share of the distance at which they touch. */
const TOO_NEAR = 0.4;

/** A line in the middle of something, which nothing else can reach: a centreline, or a block's long axis. */
interface Core extends Sweep {
  readonly handle: { readonly name: string; readonly kind: string };
  readonly radius: number;
}

function axisOf({ handle, shape, radius }: Block): Vec3[] {
  const { position, rotation } = handle;
  const half =
    shape.type === 'sphere'
      ? [0, radius / 2, 0]
      : shape.type === 'box'
        ? [0, 0, (shape.size[2] - radius) / 2]
        : [0, (shape.length - radius) / 2, 0];
  return range(5, (i: number) => add(position, scale(rotate(rotation, half), i / 2 - 1)));
}

export class Passage {
  /** How many times two cores were compared, and how often the frames were near enough to count crossings. */
  compared = 0;
  counted = 0;
  readonly #scene: Scene;
  #last = new Map<Core['handle'], readonly Vec3[]>();

  constructor(scene: Scene) {
    this.#scene = scene;
  }

  /** Call it after each step. Returns what is wrong, if anything. */
  check(): string | undefined {
    const { ropes, blocks } = this.#scene;
    const coreOf = (handle: Core['handle'], radius: number, after: Vec3[]): Core => {
      return { handle, radius, after, before: this.#last.get(handle) ?? after };
    };
    const cores = [
      ...ropes.map(({ beam, radius }) => coreOf(beam, radius, centreline(beam, CHORDS))),
      ...blocks.map((block) => coreOf(block.handle, block.radius, axisOf(block))),
    ];
    this.#last = new Map(cores.map(({ handle, after }) => [handle, after]));
    for (const [i, core] of cores.entries()) {
      if (core.handle.kind === 'obstacle') continue;
      const fault =
        this.#depthOf(core) ??
        cores
          .map((other, j) => (j >= i || other.handle.kind === 'obstacle' ? this.#meeting(core, other) : undefined))
          .find(Boolean);
      if (fault) return `${core.handle.name} ${fault}`;
    }
    return undefined;
  }

  #areJoined(a: Core['handle'], b: Core['handle']): boolean {
    return this.#scene.joined.some((pair) => pair.some((one) => one === a) && pair.some((other) => other === b));
  }

  #depthOf({ handle, after }: Core): string | undefined {
    if (!after.flat().every(Number.isFinite)) return 'is not finite';
    if (after.some(([, y]) => y < 0)) return 'is in the floor';
    for (const block of this.#scene.blocks) {
      if (block.handle === handle || this.#areJoined(handle, block.handle)) continue;
      const [position, unturn] = [block.handle.position, conj(block.handle.rotation)];
      const isInside = (x: Vec3) => signedDistance(block.shape as ShapeSpec, rotate(unturn, sub(x, position))) < 0;
      if (after.some(isInside)) return `is in ${block.handle.name}`;
    }
    return undefined;
  }

  #meeting(a: Core, b: Core): string | undefined {
    const areRopes = a.handle.kind === 'beam' && b.handle.kind === 'beam';
    if (a === b ? !areRopes : this.#areJoined(a.handle, b.handle)) return undefined;
    if (a !== b && areRopes && areWithin(a, b, TOO_NEAR * (a.radius + b.radius))) return `is in ${b.handle.name}`;
    const crossings = netCrossings(a, b);
    this.compared++;
    if (crossings !== null) this.counted++;
    return crossings ? `went through ${a === b ? 'itself' : b.handle.name}` : undefined;
  }
}
