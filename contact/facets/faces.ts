/** The flat faces of a beam with a polygonal section, in the section's own axes. */
import type { Corner } from '../../beams/contour.ts';
import { convexParts } from '../../beams/polygon/convex-parts.ts';
import { dot, normalize, type Vector, vector } from '../../math/vector.ts';
import type { Strand } from '../parts/strand.ts';

/** A corner this far in front of a plane, as a share of the section's extent, still lies in it. */
const IN_PLANE = 1e-9;

export interface Plane {
  /** Outward. It points along −x or x for an end of the beam. */
  readonly normal: Vector;
  /** normal · x in the plane. A cap's counts from the beam's start. */
  readonly offset: number;
}

/** One side of the section, drawn out along the beam, or a convex part of a cap. */
export interface Face extends Plane {
  readonly index: number;
  /** −1 for the cap at the start, 1 for the cap at the end, and 0 for a side. */
  readonly end: -1 | 0 | 1;
  /** Anticlockwise about the normal. A side has its two corners twice: at the near end of a piece, then at the far end. */
  readonly corners: readonly Vector[];
  /** Whether the whole section lies behind it. */
  readonly outermost: boolean;
  /** The planes that bound the material right behind the face, its own among them. */
  readonly bounds: Plane[];
}

const known = new WeakMap<Strand, readonly Face[]>();

/** None for an oval section. */
export function facesOf(strand: Strand): readonly Face[] {
  let faces = known.get(strand);
  if (!faces) {
    faces = strand.contour.kind === 'polygon' ? buildFaces(strand, strand.contour.corners) : [];
    known.set(strand, faces);
  }
  return faces;
}

function buildFaces({ length, extent }: Strand, outline: readonly Corner[]): Face[] {
  const faces: Face[] = [];
  const add = (end: Face['end'], normal: Vector, offset: number, corners: Vector[]): void => {
    const outermost = outline.every(([y, z]) => normal[1] * y + normal[2] * z <= offset + IN_PLANE * extent);
    faces.push({ index: faces.length, end, normal, offset, corners, outermost, bounds: [] });
  };
  const inSection = ([y, z]: Corner): Vector => vector(0, y, z);
  outline.map(inSection).forEach((from, i, corners) => {
    const to = corners[(i + 1) % corners.length];
    const normal = normalize(vector(), vector(0, to[2] - from[2], from[1] - to[1]));
    add(0, normal, dot(normal, from), [from, to, to, from]);
  });
  const sides = [...faces];
  for (const part of convexParts(outline)) {
    add(-1, vector(-1, 0, 0), 0, part.map(inSection).reverse());
    add(1, vector(1, 0, 0), length, part.map(inSection));
  }
  const caps = faces.slice(sides.length, sides.length + 2);
  const isBehind = (face: Face, { normal, offset }: Plane): boolean =>
    face.corners.every((corner) => dot(normal, corner) <= offset + IN_PLANE * extent);
  for (const face of faces) {
    face.bounds.push(
      ...caps,
      ...sides.filter((side) => isBehind(face, side) && (face.end !== 0 || isBehind(side, face))),
    );
  }
  return faces;
}
