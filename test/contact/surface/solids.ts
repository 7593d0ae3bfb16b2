/** Straight convex beams and obstacles in random poses, and their overlap from support functions alone. */

import { contourOf } from '../../../beams/contour.ts';
import { MODELS } from '../../../beams/models.ts';
import { conj, range, rotate } from '../../../bench/lib/geometry.js';
import { createShape } from '../../../contact/geometry/shapes.ts';
import { Solid } from '../../../contact/parts/solid.ts';
import { Strand } from '../../../contact/parts/strand.ts';
import { cross, dot, norm, vector } from '../../../math/vector.ts';

export const RADIUS = 0.05;
const LENGTH = 0.6;
const AXES = [vector(1, 0, 0), vector(0, 1, 0), vector(0, 0, 1)];

const polygon = (corners) => ({ kind: 'polygon', corners: corners.map((corner) => corner.map((x) => x * RADIUS)) });
export const CONTOURS = {
  circle: contourOf({ shape: 'circle', radius: RADIUS }),
  ellipse: contourOf({ shape: 'ellipse', semiAxes: [3 * RADIUS, RADIUS] }),
  square: contourOf({ shape: 'rectangle', width: 2 * RADIUS, height: 2 * RADIUS }),
  strip: contourOf({ shape: 'rectangle', width: 10 * RADIUS, height: 2 * RADIUS }),
  triangle: polygon([
    [2, 0],
    [-1, 1.73],
    [-1, -1.73],
  ]),
};

/** Each has `reach(d)`, how far it goes along a direction of its own frame, and the `edges` and `normals` of its flats. */
export function beam(contour) {
  const corners = contour.corners ?? [];
  const sides = corners.map(([y, z], i) => vector(0, corners.at(i - 1)[0] - y, corners.at(i - 1)[1] - z));
  const section = ([x, y, z]) =>
    contour.corners
      ? Math.max(...corners.map((corner) => corner[0] * y + corner[1] * z))
      : Math.hypot(RADIUS * x, contour.semiAxes[0] * y, contour.semiAxes[1] * z);
  return {
    reach: (d) => (LENGTH / 2) * Math.abs(d[0]) + section(d),
    edges: [AXES[0], ...sides],
    normals: [AXES[0], ...sides.map((side) => cross(vector(), side, AXES[0]))],
    build(id, { position, rotation }) {
      const knots = Float64Array.from(range(4, (i) => (LENGTH * i) / 3));
      const at = (s) => rotate(rotation, [s - LENGTH / 2, 0, 0]).map((x, i) => x + position[i]);
      const model = new MODELS[id === 0 ? 'se3' : 'kirchhoff']({
        knots,
        positions: Float64Array.from([...knots].flatMap(at)),
        frames: Float64Array.from([...knots].flatMap(() => rotation)),
        restShape: 'straight',
        stiffness: { axial: 1, shear: [1, 1], torsion: 1, bending: [1, 1] },
        lineDensity: 1,
        rotaryInertia: [1, 1, 1],
        damping: 0,
      });
      return new Strand(id, model, {
        radius: RADIUS,
        contour,
        modulus: 1,
        friction: 0,
        selfContact: true,
        fixed: false,
      });
    },
  };
}

export function obstacle(spec) {
  const reaches = {
    sphere: () => spec.radius,
    capsule: (d) => spec.radius + (spec.length / 2) * Math.abs(d[1]),
    cylinder: (d) => spec.radius * Math.hypot(d[0], d[2]) + (spec.length / 2) * Math.abs(d[1]),
    box: (d) => [0, 1, 2].reduce((sum, i) => sum + (spec.size[i] / 2) * Math.abs(d[i]), 0),
  };
  return {
    reach: reaches[spec.type],
    edges: AXES,
    normals: AXES,
    build(id, { position, rotation }) {
      const solid = new Solid(id, createShape(spec), 0, false);
      solid.current.position.set(position);
      solid.current.rotation.set(rotation);
      return solid;
    },
  };
}

/** The widest gap between a and b along any direction, and that direction: negative if they overlap. */
export function separation(a, poseA, b, poseB, random) {
  const along = (direction) => {
    const normal = [...direction].map((x) => x / norm(direction));
    const offset = dot(normal, poseA.position) - dot(normal, poseB.position);
    const back = normal.map((x) => -x);
    return {
      normal,
      gap: offset - a.reach(rotate(conj(poseA.rotation), back)) - b.reach(rotate(conj(poseB.rotation), normal)),
    };
  };
  const inWorld = (directions, { rotation }) => directions.map((direction) => rotate(rotation, direction));
  const crossings = inWorld(a.edges, poseA).flatMap((x) => inWorld(b.edges, poseB).map((y) => cross(vector(), x, y)));
  const starts = [
    ...inWorld(a.normals, poseA),
    ...inWorld(b.normals, poseB),
    ...crossings,
    ...range(20, () => random(3)),
  ]
    .flatMap((direction) => [along(direction), along(direction.map((x) => -x))])
    .filter(({ gap }) => !Number.isNaN(gap))
    .sort((one, other) => other.gap - one.gap);
  // Ridges of the gap run normal to the edges, so climb along those as well as at random.
  const edges = [...inWorld(a.edges, poseA), ...inWorld(b.edges, poseB)];
  const climb = (start) => {
    let best = start;
    for (let step = 0.5; step > 1e-5; step *= 0.75) {
      for (const axis of [...edges, random(3), random(3)]) {
        const way = cross(vector(), axis, best.normal);
        for (const size of [step, -step]) {
          const tried = along(best.normal.map((x, i) => x + (size * way[i]) / norm(axis)));
          if (tried.gap > best.gap) best = tried;
        }
      }
    }
    return best;
  };
  return starts
    .slice(0, 3)
    .map(climb)
    .reduce((one, other) => (other.gap > one.gap ? other : one));
}
