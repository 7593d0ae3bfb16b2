import { memberOf } from '../handles/between.ts';
import type { Beam } from '../handles.ts';
import type { Ref } from '../registry.ts';
import { Cursor } from './cursor.ts';
import { type Outline, outlineOf } from './outline.ts';
import type { Pressures } from './pressures.ts';
import { Thing, writePose } from './thing.ts';
import { type Floats, POSE, STRETCH } from './triangles.ts';

export interface Detail {
  /** How many flat sides stand for a circle or an ellipse. Default 16. */
  readonly sides?: number;
  /** Stations on each element. By default they are about a thickness apart, from 2 to 8; fewer on a huge mesh. */
  readonly subdivisions?: number;
}

const SIDES = 16;
const SUBDIVISIONS = { least: 2, most: 8 };
/** Elements are not subdivided beyond this many stations on a beam. */
const ENOUGH_STATIONS = 4000;

const atStart = new Float64Array(1);
const atEnd = new Float64Array(1);

/** A beam as a row of stations, at and between its nodes. Its readings fill the array that they are given. */
export class BeamView extends Thing<Beam> {
  readonly kind = 'beam';
  readonly fixed: boolean;
  /** False for a cable, which is shown without twist. */
  readonly twists: boolean;
  /** Whether its sections deform, and have `stretches`. */
  readonly deforms: boolean;
  /** In the axes of the poses: the section's principal axes. */
  readonly outline: Outline;
  /** How far the outline reaches from the centreline. */
  readonly extent: number;
  readonly stations: number;
  /** [stations] the unstretched arc length at each. */
  readonly s: Float64Array;
  readonly #knots: Float64Array;
  readonly #subdivisions: number;
  readonly #pressures: Pressures;
  readonly #cursor = new Cursor();

  constructor(ref: Ref, pressures: Pressures, { sides = SIDES, subdivisions }: Detail) {
    super(ref);
    const { contour, extent, radius, longest, fixed } = memberOf(ref).strand;
    const { elements, twists, spec } = memberOf(ref).model;
    const usual = Math.min(Math.max(Math.ceil(longest / (2 * radius)), SUBDIVISIONS.least), SUBDIVISIONS.most);
    this.#subdivisions = subdivisions ?? Math.min(usual, Math.ceil(ENOUGH_STATIONS / elements));
    this.#knots = spec.knots;
    this.#pressures = pressures;
    this.fixed = fixed;
    this.twists = twists;
    this.deforms = memberOf(ref).model.axesAlong !== undefined;
    this.outline = outlineOf(contour, sides);
    this.extent = extent;
    this.stations = elements * this.#subdivisions + 1;
    this.s = this.#interpolate(new Float64Array(this.stations), spec.knots);
  }

  /** Whether the beam has another mesh by now, and so needs a new view. */
  get isOutdated(): boolean {
    const { knots } = memberOf(this.ref).model.spec;
    const own = this.#knots;
    return knots !== own && (knots.length !== own.length || knots.some((knot, node) => knot !== own[node]));
  }

  /** [stations][POSE], with local x along the beam. `blend` is as `advance` returns it. */
  poses<Out extends Floats>(out: Out, blend = 1): Out {
    const cursor = this.#cursor;
    const { position, frame } = cursor;
    cursor.open(this.ref, blend);
    for (let station = 0; station < this.stations; station++) {
      this.#place(station);
      cursor.locate();
      // A cable's own frames roll as they please, so its first is carried on by the least turns.
      if (this.twists || station === 0) cursor.orient();
      else cursor.carry();
      writePose(out, POSE * station, position, frame);
    }
    return out;
  }

  /** [stations][STRETCH], for a beam that deforms. */
  stretches<Out extends Floats>(out: Out, blend = 1): Out {
    const cursor = this.#cursor;
    cursor.open(this.ref, blend);
    for (let station = 0; station < this.stations; station++) {
      this.#place(station);
      cursor.measureStretch();
      for (let i = 0; i < STRETCH; i++) out[STRETCH * station + i] = cursor.stretch[i];
    }
    return out;
  }

  /** [stations] the axial force. */
  tension<Out extends Floats>(out: Out): Out {
    const { model } = memberOf(this.ref);
    const { point } = this.#cursor;
    for (let station = 0; station < this.stations; station++) {
      this.#place(station);
      // The force is linear along an element.
      if (point.xi === 0) {
        model.axialForce(atStart, point);
        point.xi = 1;
        model.axialForce(atEnd, point);
        point.xi = 0;
      }
      out[station] = (1 - point.xi) * atStart[0] + point.xi * atEnd[0];
    }
    return out;
  }

  /** [stations] the normal force of all its contacts on a unit length, as of the view's last `update`. */
  pressure<Out extends Floats>(out: Out): Out {
    return this.#interpolate(out, this.#pressures.atNodes(this.ref.item));
  }

  #place(station: number): void {
    const steps = this.#subdivisions;
    const { point } = this.#cursor;
    const within = Math.min(station, this.stations - 2);
    point.element = (within - (within % steps)) / steps;
    point.xi = station / steps - point.element;
  }

  #interpolate<Out extends Floats>(out: Out, nodal: Float64Array): Out {
    const { point } = this.#cursor;
    for (let station = 0; station < this.stations; station++) {
      this.#place(station);
      out[station] = (1 - point.xi) * nodal[point.element] + point.xi * nodal[point.element + 1];
    }
    return out;
  }
}
