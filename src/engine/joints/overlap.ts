import { MaterialPoint } from '../../../beams/material-point.ts';
import { Proximity } from '../../../contact/geometry/proximity.ts';
import type { Strand } from '../../../contact/parts/strand.ts';
import type { TiedEnd } from '../../../contact/parts/tie.ts';
import { place } from '../attachments/anchor-point.ts';
import type { Site } from '../attachments/attachment.ts';

/** A beam is taken to overlap what it is joined to for this many of their extents from the joint, however they turn. */
const MARGIN = 2;
/** A centreline nearer to a body than this share of its radius is in it, and not lying on it. */
const SUNK = 0.5;

const point = new MaterialPoint();
const measured = new Proximity();

/** The stretch about a joint's site that overlaps the other side: all of a body, and of a beam what is now inside one. */
export function overlapAt({ member: { strand }, s }: Site, other: Strand): TiedEnd {
  const reachTowards = (sign: number): number => {
    if (strand.rigid) return Number.POSITIVE_INFINITY;
    return other.body
      ? sunkLength(strand, s, sign, other) + MARGIN * strand.extent
      : MARGIN * (strand.extent + other.extent);
  };
  return { strand, s, reach: Float64Array.of(reachTowards(-1), reachTowards(1)) };
}

function sunkLength({ model, length, radius }: Strand, s: number, sign: number, { body }: Strand): number {
  const room = sign > 0 ? length - s : s;
  let sunk = 0;
  while (body && sunk < room) {
    model.locate(place(point, model, s + sign * sunk));
    body.place().measure(measured, body.shape, point.position);
    if (measured.distance > SUNK * radius) break;
    sunk += Math.max(radius, -measured.distance);
  }
  return sunk;
}
