/** From checked options to a rigid model and the surface that contact sees. */

import { contourOf } from '../../beams/contour.ts';
import type { BeamModel } from '../../beams/model.ts';
import { Rigid } from '../../beams/rigid.ts';
import { POINT_STIFFNESS } from '../../contact/enforcement/responses.ts';
import type { ShapeSpec } from '../../contact/geometry/shapes.ts';
import { BODY_GRAIN, type StrandProperties } from '../../contact/parts/strand.ts';
import { compose, conjugate, type Quaternion, quaternion, rotate } from '../../math/so3.ts';
import { addScaled, type Vector, vector } from '../../math/vector.ts';
import { invalid } from '../errors.ts';
import type { ParsedBody } from '../schemas.ts';

type BodyShape = Exclude<ShapeSpec, { type: 'plane' }>;

export interface BuiltBody {
  readonly model: BeamModel;
  readonly surface: Omit<StrandProperties, 'friction' | 'selfContact' | 'fixed'>;
  /** The section nearest to a point in the body's axes, and the way from there in the section's axes. */
  locate(localPoint: Vector): { s: number; arm: Vector };
  /** The body's rotation is the model's frame composed with this. */
  readonly toBodyFrame: Quaternion;
}

/** For each of the body's axes, the turn that takes x to it, y to the next one, and z to the last. */
const CYCLES = [quaternion(), Float64Array.of(0.5, 0.5, 0.5, 0.5), Float64Array.of(-0.5, -0.5, -0.5, 0.5)];
/** A sphere's element, in radii. */
const SPHERE_LENGTH = 1e-6;
/** The circular frequency at which a body would bounce on one point of its surface. */
const BOUNCE = 1e4;
/** A thin plate's greatest moment is the sum of the others. This forgives its rounding. */
const LOPSIDED = 1.001;

export function buildBody(options: ParsedBody, object: string): BuiltBody {
  const { shape, mass, position, rotation, inertia = uniformInertia(shape, mass) } = options;
  if (2 * Math.max(...inertia) > LOPSIDED * (inertia[0] + inertia[1] + inertia[2])) {
    throw invalid(
      object,
      'inertia',
      [...inertia],
      'no solid has one moment above the sum of the other two, so lower it',
    );
  }
  const { axis, length, radius, contour } = layOut(shape);
  const frame = compose(quaternion(), rotation, CYCLES[axis]);
  const direction = rotate(vector(), frame, vector(1, 0, 0));
  const [aboutX, aboutY, aboutZ] = cycled(inertia, axis).map((moment) => moment / length);
  const model = new Rigid({
    knots: Float64Array.of(0, length),
    positions: Float64Array.from(
      [-0.5, 0.5].flatMap((end) => [...addScaled(vector(), position, direction, end * length)]),
    ),
    frames: Float64Array.of(...frame, ...frame),
    principalAngle: 0,
    restShape: 'as-given',
    stiffness: { axial: 0, shear: [0, 0], torsion: 0, bending: [0, 0] },
    lineDensity: mass / length,
    rotaryInertia: [aboutX, aboutY, aboutZ],
    damping: 0,
  });
  model.velocity.set([...options.velocity, ...options.angularVelocity]);
  const toBodyFrame = conjugate(quaternion(), CYCLES[axis]);
  const modulus = (mass * BOUNCE ** 2) / (POINT_STIFFNESS * BODY_GRAIN * radius);
  return {
    model,
    surface: { radius, contour, modulus, bodyShape: { shape, toShape: toBodyFrame } },
    locate(localPoint) {
      const [x, y, z] = cycled(localPoint, axis);
      const along = Math.min(length / 2, Math.max(-length / 2, x));
      return { s: length / 2 + along, arm: vector(x - along, y, z) };
    },
    toBodyFrame,
  };
}

function cycled(components: Vector, axis: number): Vector {
  return vector(components[axis], components[(axis + 1) % 3], components[(axis + 2) % 3]);
}

/** The body as a short beam along one of its own axes. A box takes its longest. */
function layOut(shape: BodyShape): { axis: number; length: number } & Pick<StrandProperties, 'radius' | 'contour'> {
  if (shape.type === 'box') {
    const axis = shape.size.indexOf(Math.max(...shape.size));
    const [length, height, width] = cycled(shape.size, axis);
    const contour = contourOf({ shape: 'rectangle', height, width });
    return { axis, length, radius: Math.min(height, width) / 2, contour };
  }
  const { radius } = shape;
  if (shape.type === 'cylinder') {
    const contour = contourOf({ shape: 'circle', radius });
    return { axis: 1, length: shape.length, radius: Math.min(radius, shape.length / 2), contour };
  }
  return { axis: 1, length: shape.type === 'sphere' ? SPHERE_LENGTH * radius : shape.length, radius };
}

/** The principal moments of the uniform solid. */
function uniformInertia(shape: BodyShape, mass: number): Vector {
  if (shape.type === 'box') {
    const [x, y, z] = shape.size.map((edge) => (mass * edge ** 2) / 12);
    return vector(y + z, z + x, x + y);
  }
  const { radius: r } = shape;
  const length = shape.type === 'sphere' ? 0 : shape.length;
  const ends = shape.type === 'cylinder' ? 0 : mass / (1 + (0.75 * length) / r);
  const barrel = mass - ends;
  const across =
    barrel * (r ** 2 / 4 + length ** 2 / 12) + ends * (0.4 * r ** 2 + length ** 2 / 4 + 0.375 * length * r);
  return vector(across, (0.5 * barrel + 0.4 * ends) * r ** 2, across);
}
