/** Two beams, or a beam and an obstacle, pressed together and bent at random, with only their contact assembled. */

import { MaterialPoint } from '../../../beams/material-point.ts';
import { matrixFor } from '../../../beams/model.ts';
import { MODELS } from '../../../beams/models.ts';
import { Rigid } from '../../../beams/rigid.ts';
import { qmul } from '../../../bench/lib/geometry.js';
import { ContactSet } from '../../../contact/contact-set.ts';
import { createShape } from '../../../contact/geometry/shapes.ts';
import { Pairings } from '../../../contact/pairing.ts';
import { Solid } from '../../../contact/parts/solid.ts';
import { Strand } from '../../../contact/parts/strand.ts';
import { compose, exp } from '../../../math/so3.ts';
import { addScaled, cross, norm, read, scale, vector, write } from '../../../math/vector.ts';
import { buildBody } from '../../../src/specs/body.ts';

export const RADIUS = 0.05;

const turn = (axis, angle) => [0, 1, 2].map((i) => (i === axis ? Math.sin(angle / 2) : 0)).concat(Math.cos(angle / 2));

export function seeded(seed) {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return (2 * state) / 2147483647 - 1;
  };
}

/** Stretches every section of a continuum beam along y and along z, and shears it. */
function strainSections(coordinates, [alongY, alongZ, shear]) {
  for (let at = 0; at < coordinates.length; at += 9) {
    const [y, z] = [3, 6].map((field) => read(vector(), coordinates, at + field));
    write(coordinates, at + 3, addScaled(y, scale(y, y, 1 + alongY), z, shear));
    write(coordinates, at + 6, scale(z, z, 1 + alongZ));
  }
}

/** A straight beam through `middle`, turned about z. Its sections are rolled about it by roll + twist · s. */
function strand(id, model, elements, length, middle, angle, fixed, { contour, roll = 0, twist = 0, strain } = {}) {
  const knots = Float64Array.from({ length: elements + 1 }, (_, i) => (length * i) / elements);
  const along = (s) => [
    middle[0] + (s - length / 2) * Math.cos(angle),
    middle[1] + (s - length / 2) * Math.sin(angle),
    middle[2],
  ];
  const spec = {
    knots,
    positions: Float64Array.from([...knots].flatMap(along)),
    frames: Float64Array.from(
      [...knots].flatMap((s) => qmul(turn(2, angle), turn(0, roll + twist * (s - length / 2)))),
    ),
    restShape: 'straight',
    stiffness: { axial: 1, shear: [1, 1], torsion: 1, bending: [1, 1] },
    lineDensity: 1,
    rotaryInertia: [1, 1, 1],
    damping: 0,
    continuum: {
      contour: contour ?? { kind: 'oval', semiAxes: [RADIUS, RADIUS] },
      poissonRatio: 0.3,
      elasticity: 'neo-hookean',
    },
  };
  const beam = new MODELS[model](spec);
  if (strain && model === 'ancf') strainSections(beam.coordinates, strain);
  return new Strand(id, beam, {
    radius: RADIUS,
    contour,
    modulus: 1e3,
    friction: 0,
    selfContact: true,
    fixed,
  });
}

/** A Kirchhoff node rolls by half the area that its tangent sweeps. */
function rollLever(model, node, torque) {
  const point = new MaterialPoint();
  point.element = Math.min(node, model.elements - 1);
  point.xi = node - point.element;
  model.locate(point);
  return scale(vector(), point.tangent, model.twists ? -torque / norm(point.tangent) ** 3 : 0);
}

export class Rig {
  /** `other` is a model's name, 'fixed', 'fixed slave', 'drum' or 'body'. `layout` may change the sections, the shape and its place. */
  constructor(model, other, angle, settings, layout = {}) {
    const random = seeded(12345);
    const upper = strand(0, model, 3, 1, [0.013, 0.007, 0], 0, false, layout.upper);
    const scenery = { solids: [], fixed: [] };
    this.strands = [upper];
    let lower: Solid | Strand;
    if (other === 'drum') {
      const {
        shape = { type: 'capsule', radius: 3, length: 1 },
        at = [0, 0, -3 - 0.7 * RADIUS],
        tilt = [0, 0, 0],
      } = layout;
      lower = new Solid(1, createShape(shape), 0, true);
      lower.start.position.set(at);
      addScaled(lower.end.position, lower.start.position, vector(1, 2, 0), 0.001);
      exp(lower.start.rotation, vector(...tilt));
      compose(lower.end.rotation, exp(lower.end.rotation, vector(0.0005, 0.001, 0.002)), lower.start.rotation);
      lower.beginStep();
      scenery.solids.push(lower);
    } else if (other === 'body') {
      const { shape, at, rotation } = layout;
      const still = { velocity: vector(), angularVelocity: vector() };
      const { model, surface } = buildBody({ shape, mass: 1, position: vector(...at), rotation, ...still }, 'body');
      lower = new Strand(1, model, { ...surface, friction: 0, selfContact: false, fixed: false });
      this.strands.push(lower);
    } else {
      const fixed = other.startsWith('fixed');
      lower = strand(
        1,
        fixed ? 'se3' : other,
        4,
        0.83,
        layout.at ?? [0.16, 0, -1.7 * RADIUS],
        angle,
        fixed,
        layout.lower,
      );
      (fixed ? scenery.fixed : this.strands).push(lower);
    }
    const pairings = new Pairings(false);
    if (other === 'fixed slave') pairings.set(lower, upper, settings);
    else pairings.set(upper, lower, settings);

    const sizes = [];
    this.size = 0;
    for (const { model } of this.strands) {
      model.offset = this.size;
      model.block = sizes.length;
      this.size += model.size;
      sizes.push(...Array(model.size / model.nodeSize).fill(model.nodeSize));
    }
    const tangent = matrixFor(
      this.strands.map(({ model }) => model),
      false,
    );
    this.assembly = {
      residual: new Float64Array(this.size),
      tangent,
      convex: false,
      increment: new Float64Array(this.size),
      massFactor: 0,
    };
    this.contact = new ContactSet(this.strands, scenery, pairings);
    this.contact.beginStep(true);

    // One step leaves friction forces behind, and the rig stops in the middle of the next.
    const shake = (size) =>
      Float64Array.from({ length: this.size }, (_, i) => size * random() * (this.isDisplacement(i) ? 0.1 : 1));
    this.move(shake(0.02));
    this.evaluate();
    this.contact.finishStep();
    this.contact.settle(1);
    this.contact.beginStep(true);
    for (const { model } of this.strands) model.beginStep(Infinity, 1);
    this.move(shake(0.005));
  }

  isDisplacement(i) {
    const { model } = this.strands.findLast(({ model }) => model.offset <= i);
    return (i - model.offset) % model.nodeSize < 3;
  }

  move(correction) {
    for (const { model } of this.strands) model.move(correction, 1);
    for (const { model } of this.strands) this.assembly.increment.set(model.increment, model.offset);
    this.contact.guard.tryMove(RADIUS);
  }

  /** The contact forces on the unknowns, which obey their laws exactly. It leaves their derivative in the tangent. */
  evaluate() {
    const { assembly, contact } = this;
    const load = new Float64Array(this.size);
    for (let pass = 0; pass < 2; pass++) {
      assembly.tangent.clear();
      contact.linearize(assembly, false, true);
      assembly.tangent.save();
      for (let round = 0; round < (pass === 0 ? 8 : 1); round++) {
        assembly.tangent.restore();
        contact.activeSet.addPieces(assembly.tangent, load.fill(0));
        contact.activeSet.choosePieces(assembly.residual, round);
      }
      contact.keepForces();
    }
    return load;
  }

  /** The forces after a small move, by the unknowns as they were before it. Turns do not commute, so that differs. */
  evaluateAt(correction) {
    this.move(correction);
    const load = this.evaluate();
    this.move(correction.map((x) => -x));
    for (const { model, skin } of this.strands) {
      if (skin) continue;
      for (let node = 0, at = model.offset; at < model.offset + model.size; node++, at += model.nodeSize) {
        const turn = read(vector(), correction, at + 3);
        const lever =
          model instanceof MODELS.se3 || model instanceof Rigid
            ? read(vector(), load, at + 3)
            : rollLever(model, node, load[at + 6]);
        write(load, at + 3, addScaled(turn, read(vector(), load, at + 3), cross(turn, turn, lever), -0.5));
      }
    }
    return load;
  }

  get loaded() {
    const { items, count } = this.contact.list;
    return items.slice(0, count).filter(({ force }) => force[0] > 0);
  }
}
