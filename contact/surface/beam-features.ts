/** The features of a beam's surface, in the axes of its section. */
import type { Contour, Corner } from '../../beams/contour.ts';
import { add, cross, norm, normalize, scale, subtract, type Vector, vector } from '../../math/vector.ts';
import type { Pairing } from '../pairing.ts';
import type { Body } from '../parts/body.ts';
import type { Strand } from '../parts/strand.ts';
import { boreOf } from '../tube/fit.ts';
import { Feature, type FeatureSpec, numbered } from './feature.ts';
import { featuresOfShape } from './obstacle-features.ts';

type Oval = Extract<Contour, { kind: 'oval' }>;
/** A tube is solid to what does not fit in it. The rest meets its outside or its bore, and its lips from both. */
type View = 'solid' | 'outside' | 'bore' | 'shell' | 'fibres';

/** A fit is close if its clearance is less than this, in radii. Then so many fibres stand for a wire's side. */
const CLOSE_FIT = 0.25;
const FIBRES = 16;

const AXIS = vector(1, 0, 0);
const ENDS = ['start', 'end'] as const;

const known = new WeakMap<Strand, Partial<Record<View, readonly Feature[]>>>();
const ofBodies = new WeakMap<Body, readonly Feature[]>();

const reversed = (direction: Vector): Vector => scale(vector(), direction, -1);

/** A body has the features of its shape. Only a tube, which holds things at their sections, takes it for a short beam. */
export function featuresOf(strand: Strand, isTube: boolean, pairing: Pairing): readonly Feature[] {
  const { inside, tube, shell } = pairing;
  const { contour, body, flatEnds } = strand;
  if (body && !tube) return ofBody(body);
  const view = !isTube
    ? isHeldAllRound(pairing)
      ? 'fibres'
      : 'solid'
    : inside
      ? 'bore'
      : shell > 0
        ? 'shell'
        : 'outside';
  let views = known.get(strand);
  if (!views) {
    views = {};
    known.set(strand, views);
  }
  views[view] ??= numbered(
    contour.kind === 'polygon'
      ? ofPolygon(contour.corners)
      : flatEnds
        ? ofCylinder(strand.extent)
        : ofOval(contour, view, strand.skin !== null),
  );
  return views[view];
}

/**
 * A wire that swells in a close fit, or a tube that shrinks, touches all round, and has no single nearest point. So
 * points all round the wire's outline are tested against the bore (Bozorgmehri et al.).
 */
function isHeldAllRound({ inside, tube, wire }: Pairing): boolean {
  if (!inside || !tube || !wire || !(tube.skin || wire.skin) || wire.contour.kind !== 'oval') return false;
  return (
    Math.max(...(boreOf(tube.contour) as Corner)) - wire.extent < CLOSE_FIT * wire.radius &&
    Math.min(...(boreOf(tube.contour) as Corner)) - wire.radius < CLOSE_FIT * wire.radius
  );
}

function ofBody(body: Body): readonly Feature[] {
  let features = ofBodies.get(body);
  if (!features) {
    // Flats come before their edges.
    const turned: Feature[] = [];
    for (const feature of featuresOfShape(body.shape)) {
      turned.push(
        feature.turned(
          body.toShape,
          feature.flats.map(({ id }) => turned[id]),
        ),
      );
    }
    features = numbered(turned);
    ofBodies.set(body, features);
  }
  return features;
}

function ofCylinder(radius: number): Feature[] {
  const side = new Feature({ on: 'side', radius });
  const covers = (y: number, z: number, slack: number): boolean => Math.hypot(y, z) <= radius + slack;
  const spread = { across: vector(0, 1, 0), aside: vector(0, 0, 1), half: vector(0, radius, radius), covers };
  const ends = ENDS.flatMap((on) => {
    const normal = on === 'start' ? reversed(AXIS) : AXIS;
    const disc = new Feature({ on, normal, ...spread });
    const ring = [vector(0, radius, 0), vector(0, 0, radius)] as const;
    return [disc, new Feature({ on, ring, inward: [reversed(normal)], flats: [disc, side] })];
  });
  return [side, ...ends];
}

function ofOval({ semiAxes: [a, b], wall = 0 }: Oval, view: View, deforms: boolean): Feature[] {
  // A ball would keep its shape.
  const padding = (along: number, y: number, z: number): Partial<FeatureSpec> =>
    y === z && !deforms ? { radius: y } : { semiAxes: [along, y, z] };
  const sides: Feature[] = [];
  if (view === 'fibres') {
    for (let k = 0; k < FIBRES; k++) {
      const angle = (2 * Math.PI * k) / FIBRES;
      sides.push(new Feature({ on: 'side', origin: vector(0, a * Math.cos(angle), b * Math.sin(angle)) }));
    }
  } else if (view !== 'bore') sides.push(new Feature({ on: 'side', ...padding(0, a, b) }));
  if (view === 'bore' || view === 'shell') sides.push(new Feature({ on: 'side', ...padding(0, wall - a, wall - b) }));
  const dome = padding(Math.min(a, b), a, b);
  const ring = [vector(0, a - wall / 2, 0), vector(0, 0, b - wall / 2)] as const;
  const end = view === 'solid' || view === 'fibres' ? dome : { ring, ...padding(wall / 2, wall / 2, wall / 2) };
  return [...sides, ...ENDS.map((on) => new Feature({ on, ...end }))];
}

function ofPolygon(corners: readonly Corner[]): Feature[] {
  const points = corners.map(([y, z]) => vector(0, y, z));
  const sides = points.map((origin, i) => {
    const side = subtract(vector(), points[(i + 1) % points.length], origin);
    const across = scale(vector(), side, 1 / norm(side));
    return { origin, across, width: norm(side), normal: cross(vector(), across, AXIS) };
  });
  const faces = sides.map((side) => new Feature({ on: 'side', ...side }));
  // Nothing can reach into a re-entrant corner.
  const edges = sides.flatMap(({ origin, across }, i) => {
    const before = (i + sides.length - 1) % sides.length;
    const convex = cross(vector(), sides[before].across, across)[0] > 0;
    return convex
      ? [{ origin, inward: [across, reversed(sides[before].across)], flats: [faces[before], faces[i]] }]
      : [];
  });
  const half = vector(0, ...[0, 1].map((axis) => Math.max(...corners.map((corner) => Math.abs(corner[axis])))));
  const caps = ENDS.flatMap((on) => {
    const normal = on === 'start' ? reversed(AXIS) : AXIS;
    const covers = (y: number, z: number, slack: number): boolean => distanceToPolygon(corners, y, z) <= slack;
    const cap = new Feature({ on, across: vector(0, 1, 0), aside: vector(0, 0, 1), normal, covers, half });
    const back = reversed(normal);
    return [
      cap,
      ...sides.map(
        ({ normal: outward, ...side }, i) =>
          new Feature({ on, ...side, inward: [back, reversed(outward)], flats: [cap, faces[i]] }),
      ),
      ...edges.map(
        ({ origin, inward, flats }) => new Feature({ on, origin, inward: [back, ...inward], flats: [cap, ...flats] }),
      ),
    ];
  });
  // A corner that lies right on another has no face to rest on, so each edge has a flat of no width for it.
  const chamfers = edges.map(({ origin, flats }) => {
    const normal = normalize(vector(), add(vector(), flats[0].normal as Vector, flats[1].normal as Vector));
    const covers = (across: number, _: number, slack: number): boolean => Math.abs(across) <= 2 * slack;
    return new Feature({ on: 'side', origin, across: cross(vector(), AXIS, normal), width: 0, covers, normal, flats });
  });
  return [...faces, ...edges.map((edge) => new Feature({ on: 'side', ...edge })), ...caps, ...chamfers];
}

/** The distance from a point to a polygon's outline: negative inside. */
export function distanceToPolygon(corners: readonly Corner[], y: number, z: number): number {
  let inside = false;
  let nearest = Infinity;
  for (let i = 0, last = corners[corners.length - 1]; i < corners.length; last = corners[i++]) {
    const sideY = corners[i][0] - last[0];
    const sideZ = corners[i][1] - last[1];
    const offY = y - last[0];
    const offZ = z - last[1];
    const foot = Math.min(1, Math.max(0, (offY * sideY + offZ * sideZ) / (sideY * sideY + sideZ * sideZ)));
    nearest = Math.min(nearest, (offY - foot * sideY) ** 2 + (offZ - foot * sideZ) ** 2);
    if (z < last[1] !== z < corners[i][1] && offY < (offZ * sideY) / sideZ) inside = !inside;
  }
  return inside ? -Math.sqrt(nearest) : Math.sqrt(nearest);
}
