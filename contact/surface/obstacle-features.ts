/** The features of an obstacle's surface, in its own axes. */
import { add, addScaled, cross, perpendicular, scale, type Vector, vector } from '../../math/vector.ts';
import type { Shape } from '../geometry/shapes.ts';
import { Feature, numbered } from './feature.ts';

const on = 'obstacle';
const SIGNS = [-1, 1];
const STUDS = 8;

const known = new WeakMap<Shape, readonly Feature[]>();

function along(axis: number, length: number): Vector {
  const out = vector();
  out[axis % 3] = length;
  return out;
}

export function featuresOfShape(shape: Shape): readonly Feature[] {
  let features = known.get(shape);
  if (!features) {
    features = numbered(build(shape.spec));
    known.set(shape, features);
  }
  return features;
}

function build(spec: Shape['spec']): Feature[] {
  switch (spec.type) {
    // Those of a mesh are gathered around each element.
    case 'mesh':
      return [];
    case 'plane': {
      const { normal, point } = spec;
      const across = perpendicular(vector(), normal);
      return [new Feature({ on, origin: point, normal, across, aside: cross(vector(), normal, across) })];
    }
    case 'sphere':
      return [new Feature({ on, radius: spec.radius })];
    case 'capsule': {
      const { radius, length } = spec;
      const ends = SIGNS.map(
        (sign) => new Feature({ on, origin: along(1, (sign * length) / 2), radius, inward: [along(1, -sign)] }),
      );
      return [barrel(radius, length), ...ends];
    }
    case 'cylinder':
      return cylinder(spec.radius, spec.length);
    case 'box':
      return box(scale(vector(), spec.size, 0.5));
  }
}

function barrel(radius: number, length: number): Feature {
  return new Feature({ on, origin: along(1, -length / 2), across: along(1, 1), width: length, radius });
}

function cylinder(radius: number, length: number): Feature[] {
  const side = barrel(radius, length);
  const covers = (x: number, z: number, slack: number): boolean => x * x + z * z <= (radius + slack) ** 2;
  const ends = SIGNS.flatMap((sign) => {
    const origin = along(1, (sign * length) / 2);
    const disc = new Feature({
      on,
      origin,
      normal: along(1, sign),
      across: along(0, 1),
      aside: along(2, 1),
      covers,
      half: vector(radius, 0, radius),
    });
    const flats = [disc, side];
    const back = along(1, -sign);
    const rim = new Feature({ on, origin, ring: [along(0, radius), along(2, radius)], inward: [back], flats });
    // A rim that lies flat on a face has no nearest point, so some of its points stand for it there, and only there.
    const studs = Array.from({ length: STUDS }, (_, i) => {
      const outward = vector(Math.cos((2 * Math.PI * i) / STUDS), 0, Math.sin((2 * Math.PI * i) / STUDS));
      const inward = [back, outward, scale(vector(), outward, -1)];
      return new Feature({ on, origin: addScaled(vector(), origin, outward, radius), inward, flats });
    });
    return [disc, rim, ...studs];
  });
  return [side, ...ends];
}

function box(half: Vector): Feature[] {
  const faces = [0, 1, 2].map((axis) =>
    SIGNS.map((sign) => {
      const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
      const covers = (x: number, y: number, slack: number): boolean =>
        Math.abs(x) <= half[u] + slack && Math.abs(y) <= half[v] + slack;
      const normal = along(axis, sign);
      return new Feature({
        on,
        origin: along(axis, sign * half[axis]),
        normal,
        across: along(u, 1),
        aside: along(v, 1),
        covers,
        half: add(vector(), along(u, half[u]), along(v, half[v])),
      });
    }),
  );
  /** Where some faces meet. */
  const meeting = (flats: Feature[]): { origin: Vector; inward: Vector[]; flats: Feature[] } => ({
    origin: flats.reduce((sum, { origin }) => add(sum, sum, origin), vector()),
    inward: flats.map(({ normal }) => scale(vector(), normal as Vector, -1)),
    flats,
  });
  const edges = [0, 1, 2].flatMap((axis) =>
    faces[(axis + 1) % 3].flatMap((one) =>
      faces[(axis + 2) % 3].map((other) => {
        const edge = meeting([one, other]);
        edge.origin[axis] = -half[axis];
        return new Feature({ on, ...edge, across: along(axis, 1), width: 2 * half[axis] });
      }),
    ),
  );
  const corners = faces[0].flatMap((x) =>
    faces[1].flatMap((y) => faces[2].map((z) => new Feature({ on, ...meeting([x, y, z]) }))),
  );
  return [...faces.flat(), ...edges, ...corners];
}
