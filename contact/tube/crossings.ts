import { ZERO } from '../../math/real.ts';
import { vector } from '../../math/vector.ts';
import { CONTROL } from '../geometry/cubic.ts';
import type { Outline } from '../geometry/outline.ts';
import { bezier, pointAt } from './along.ts';
import type { Moment, Mouth } from './mouth.ts';

/** An element is looked at in this many pieces. Two crossings within one piece only graze the plane. */
const PIECES = 8;
const HALVINGS = 30;

const point = vector();

/** Where a wire's centreline passes through a mouth. */
class Crossing {
  place = ZERO;
  /** Whether the wire beyond this place is in the tube. */
  enters = false;
  mouth!: Mouth;
}

/** The crossings of one wire with the mouths of one tube, in order along the wire. */
export class Crossings {
  /** The first `count` are in use. */
  readonly items: Crossing[] = [];
  count = 0;

  /** Adds those of one element. */
  search(wire: Outline, element: number, mouth: Mouth, moment: Moment): void {
    const ring = mouth[moment];
    const at = CONTROL * element;
    const h0 = ring.heightOf(wire.points, at);
    const h1 = ring.heightOf(wire.points, at + 3);
    const h2 = ring.heightOf(wire.points, at + 6);
    // Neighbours take a node's height from the same numbers, so that a crossing there has one owner.
    const h3 = ring.heightOf(wire.points, at + CONTROL < wire.points.length ? at + CONTROL : at + 9);
    if (Math.min(h0, h1, h2, h3) > 0 || Math.max(h0, h1, h2, h3) <= 0) return;
    let inFront = h0 > 0;
    for (let piece = 1; piece <= PIECES; piece++) {
      if (bezier(h0, h1, h2, h3, piece / PIECES) > 0 === inFront) continue;
      let xi = (piece - 0.5) / PIECES;
      for (let i = 0, step = 0.25 / PIECES; i < HALVINGS; i++, step /= 2) {
        xi += bezier(h0, h1, h2, h3, xi) > 0 === inFront ? step : -step;
      }
      if (ring.surrounds(pointAt(point, wire, element + xi))) this.insert(element + xi, inFront, mouth);
      inFront = !inFront;
    }
  }

  private insert(place: number, enters: boolean, mouth: Mouth): void {
    const { items } = this;
    if (this.count === items.length) items.push(new Crossing());
    const crossing = items[this.count];
    crossing.place = place;
    crossing.enters = enters;
    crossing.mouth = mouth;
    let i = this.count++;
    for (; i > 0 && items[i - 1].place > place; i--) items[i] = items[i - 1];
    items[i] = crossing;
  }
}
