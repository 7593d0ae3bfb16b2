/** Random scenes. All starts apart, in layers above a floor, and every size follows from one radius. */

import {
  type Anchor,
  type Beam,
  type Body,
  type BodyShape,
  type Obstacle,
  type Quat,
  type Shape,
  type Vec3,
  World,
} from 'hawser';
import { add, range, rotate, scale } from '../../bench/lib/geometry.js';
import { Random } from './random.ts';

export const FRAME = 1 / 60;
export const FRAMES = 120;
export const GRAVITY = 9.81;
const RADII = [1e-4, 0.1] as const;
const MODULI = [1e5, 2e11] as const;
const MASS_RATIO = 1e4;

export interface Rope {
  readonly beam: Beam;
  readonly radius: number;
  readonly lineDensity: number;
}

export interface Block {
  readonly handle: Body | Obstacle;
  readonly shape: BodyShape;
  /** Of the largest ball within it. */
  readonly radius: number;
}

export class Scene {
  readonly world: World;
  readonly random: Random;
  readonly ropes: Rope[] = [];
  readonly blocks: Block[] = [];
  /** Pairs that a joint ties together, which may therefore overlap. */
  readonly joined: [Beam | Body, Body][] = [];
  /** What it is made of, for the report of a failure. */
  readonly notes: string[] = [];
  /** The mass of all that moves, and the most power that the motors can put in. */
  mass = 0;
  power = 0;
  /** The thinnest that a rope may be, and about how long it is. */
  readonly radius: number;
  readonly length: number;
  /** The top of the highest layer. */
  #height = 0;

  constructor(seed: number, threads = 1) {
    this.world = new World({ threads });
    const random = new Random(seed);
    this.random = random;
    this.radius = random.decades(...RADII);
    this.length = this.radius * random.decades(20, 100);
    this.world.addObstacle({
      shape: { type: 'plane', normal: [0, 1, 0], point: [0, 0, 0] },
      friction: this.#friction(),
    });
    for (let count = random.pick([0, 1, 1, 2]); count > 0; count--) this.#addObstacle();
    for (let count = random.pick([1, 1, 2, 2, 3]); count > 0; count--) this.#addRope();
    for (let count = random.pick([0, 0, 1, 1, 2]); count > 0; count--) this.#addFreeBody();
  }

  #friction(): number {
    return this.random.pick([0, 0.2, 0.4, 0.4, 1]);
  }

  /** The middle of a new layer that reaches some way up and down from there. */
  #layer(reach: number): Vec3 {
    const { random, length } = this;
    const middle = this.#height + reach + this.radius * random.between(0.5, 4);
    this.#height = middle + reach;
    return [length * random.between(-0.1, 0.1), middle, length * random.between(-0.1, 0.1)];
  }

  #velocity(): Vec3 {
    return this.random.vector(this.random.pick([0, 0.5]) * Math.sqrt(GRAVITY * this.length));
  }

  /** `reach` is the radius of a ball around it. */
  #shape(): { shape: BodyShape; radius: number; reach: number } {
    const { random } = this;
    const radius = this.radius * random.decades(1.5, 6);
    const length = radius * random.between(2, 6);
    const type = random.pick(['sphere', 'box', 'capsule', 'cylinder']);
    if (type === 'sphere') return { shape: { type, radius }, radius, reach: radius };
    if (type !== 'box') return { shape: { type, radius, length }, radius, reach: radius + length / 2 };
    const size = [2 * radius, radius * random.between(2, 4), length];
    return { shape: { type, size }, radius, reach: Math.hypot(...size) / 2 };
  }

  #addObstacle(): void {
    const { shape, radius, reach } = this.#shape();
    const pose = { position: this.#layer(reach), rotation: this.random.rotation() };
    const given = shape.type === 'box' && this.random.chance(0.5) ? meshOfBox(shape.size) : shape;
    const handle = this.world.addObstacle({ shape: given, ...pose, friction: this.#friction() });
    this.blocks.push({ handle, shape, radius });
    this.notes.push(`${given.type} obstacle`);
  }

  #addRope(): void {
    const { random, world } = this;
    const radius = Math.min(RADII[1], this.radius * random.pick([1, 1, 2]));
    const length = this.length * random.between(0.8, 1.2);
    const [heading, slope] = [random.between(0, 2 * Math.PI), random.between(-0.2, 0.2)];
    const bow = random.pick([0, 0, random.between(0, 0.3)]);
    const hung = random.chance(0.25) ? this.#shape() : null;
    const middle = this.#layer((Math.abs(slope) * length) / 2 + radius + (hung?.reach ?? 0));
    const turn: Quat = [0, Math.sin(heading / 2), 0, Math.cos(heading / 2)];
    const path = (u: number): Vec3 =>
      add(middle, scale(rotate(turn, [u - 0.5, slope * (u - 0.5), bow * (2 * u - 1) ** 2]), length));
    const model = random.pick(['cable', 'se3', 'kirchhoff']);
    const material = { youngsModulus: random.decades(...MODULI), density: random.decades(500, 8000) };
    const isRod = random.chance(0.25);
    const options = { path, model, material, friction: this.#friction(), velocity: this.#velocity() };
    const beam = isRod
      ? world.addBeam({
          ...options,
          section: { shape: 'circle', radius },
          restShape: model === 'cable' ? 'straight' : 'as-given',
        })
      : world.addRope({ ...options, radius });
    const lineDensity = material.density * Math.PI * radius ** 2;
    const mass = lineDensity * beam.length;
    this.ropes.push({ beam, radius, lineDensity });
    this.mass += mass;

    const hold = random.pick(['free', 'free', 'pinned', 'clamped', 'slung']);
    if (hold !== 'free') world[hold === 'clamped' ? 'clamp' : 'pin'](beam.start);
    if (hold === 'slung' && !hung) world.pin(beam.end);
    this.notes.push(`${hold} ${model} ${isRod ? 'rod' : 'rope'} of E = ${material.youngsModulus.toPrecision(2)}`);

    const ratio = random.decades(0.1, MASS_RATIO);
    if (hung) {
      const arm = rotate(turn, [hung.reach + 2 * radius, 0, 0]);
      const body = this.#addBody(hung, add(path(1), arm), [0, 0, 0, 1], ratio * mass);
      this.#join(beam.end, body.at(scale(arm, -1)), random.pick(['ball', 'weld', 'spring']), ratio * mass);
      this.joined.push([beam, body]);
    } else if (random.chance(0.3)) {
      world.addMass(beam.at(beam.length * random.pick([1, random.between(0, 1)])), ratio * mass);
      this.mass += ratio * mass;
      this.notes.push(`mass of ${ratio.toPrecision(2)} ropes`);
    }
  }

  #addFreeBody(): void {
    const { random } = this;
    const { beam, lineDensity } = this.ropes[0];
    const solid = this.#shape();
    const mass = lineDensity * beam.length * random.decades(0.1, MASS_RATIO);
    const body = this.#addBody(solid, this.#layer(solid.reach), random.rotation(), mass);
    if (!random.chance(0.3)) return;
    this.#join(body.at(random.vector(solid.radius)), null, random.pick(['ball', 'hinge', 'slider', 'spring']), mass);
  }

  #addBody({ shape, radius }: Omit<Block, 'handle'>, position: Vec3, rotation: Quat, mass: number): Body {
    const { beam, lineDensity } = this.ropes[0];
    const body = this.world.addBody({
      shape,
      mass,
      position,
      rotation,
      velocity: this.#velocity(),
      friction: this.#friction(),
    });
    this.blocks.push({ handle: body, shape, radius });
    this.mass += mass;
    this.notes.push(`${shape.type} of ${(mass / (lineDensity * beam.length)).toPrecision(2)} ropes`);
    return body;
  }

  #join(a: Anchor, b: Anchor | null, type: 'ball' | 'weld' | 'hinge' | 'slider' | 'spring', mass: number): void {
    const { random, world, length } = this;
    const weight = mass * GRAVITY;
    this.notes.push(type);
    if (type === 'ball' || type === 'weld') world.addJoint(a, b, { type });
    else if (type === 'spring') world.addJoint(a, b, { type, stiffness: (weight / length) * random.decades(1, 100) });
    else {
      const lever = type === 'hinge' ? 4 * this.radius : 1;
      const speed = (random.between(-0.3, 0.3) * Math.sqrt(GRAVITY * length)) / lever;
      const motor = random.chance(0.5) ? { speed, maxEffort: weight * lever * random.decades(0.3, 3) } : undefined;
      world.addJoint(a, b, { type, axis: random.vector(1), motor });
      if (!motor) return;
      this.power += Math.abs(speed) * motor.maxEffort;
      this.notes.push('motor');
    }
  }
}

function meshOfBox(size: ArrayLike<number>): Shape {
  const positions = range(8, (corner: number) =>
    range(3, (axis: number) => (((corner >> axis) & 1) - 0.5) * size[axis]),
  );
  const faces = [
    [0, 2, 3, 1],
    [4, 5, 7, 6],
    [0, 1, 5, 4],
    [2, 6, 7, 3],
    [0, 4, 6, 2],
    [1, 3, 7, 5],
  ];
  return { type: 'mesh', positions, indices: faces.flatMap(([a, b, c, d]) => [a, b, c, a, c, d]) };
}
