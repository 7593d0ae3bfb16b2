/** Cuts a beam model in two. */

import { addScaled, subtract, type Vector, vector, write } from '../math/vector.ts';
import { type Cutout, cutoutBeside } from './cutout.ts';
import { type BeamModel, type BeamSpec, lengthAround, nodeStep } from './model.ts';

/** What every model of a beam can do, and that of a body cannot. */
export interface Divisible extends BeamModel {
  readonly strainCount: number;
  adopt(whole: this, cutout: Cutout): void;
}

/** The pieces before and after the arc length s, which lies inside the beam. The model is left as it was. */
export function splitModel(model: BeamModel, s: number): [BeamModel, BeamModel] {
  const cutouts = cutoutsOf(model, s);
  const [before, after] = cutouts.map((cutout) => pieceOf(model as Divisible, cutout));
  keepMomentum(model, [before, after], cutouts);
  return [before, after];
}

export function cutoutsOf({ spec }: BeamModel, s: number): [Cutout, Cutout] {
  return [cutoutBeside(spec.knots, s, 'before'), cutoutBeside(spec.knots, s, 'after')];
}

/** A piece starts in the present shape, so its spec has to say what the strains are at rest. */
export function pieceOf(whole: Divisible, cutout: Cutout): BeamModel {
  const { knots, elements } = cutout;
  const positions = new Float64Array(3 * knots.length);
  const frames = new Float64Array(4 * knots.length);
  for (let node = 0; node <= elements; node++) {
    const point = cutout.pointAt(node);
    whole.locate(point);
    write(positions, 3 * node, point.position);
    whole.frame(frames.subarray(4 * node, 4 * node + 4), point);
  }
  const restStrains = new Float64Array(elements * whole.strainCount);
  const Model = whole.constructor as new (spec: BeamSpec) => Divisible;
  const piece = new Model({ ...whole.spec, knots, positions, frames, restStrains });
  piece.adopt(whole, cutout);
  return piece;
}

/** New elements may miss a little of the momentum. The new nodes make it up, all by the same change of velocity. */
function keepMomentum(whole: BeamModel, pieces: readonly BeamModel[], cutouts: readonly Cutout[]): void {
  const missing = momentumOf(whole);
  const velocities: Vector[] = [];
  let mass = 0;
  pieces.forEach((piece, i) => {
    const { nodes, elements } = cutouts[i];
    subtract(missing, missing, momentumOf(piece));
    for (let node = 0; node <= elements; node++) {
      if (nodes[node] >= 0) continue;
      mass += whole.spec.lineDensity * lengthAround(piece, nodeStep(piece) * node);
      velocities.push(piece.velocity.subarray(piece.firstUnknown(node)));
    }
  });
  for (const velocity of velocities) addScaled(velocity, velocity, missing, 1 / mass);
}

function momentumOf(model: BeamModel): Vector {
  const momentum = vector();
  model.addMassMoments(vector(), momentum, vector());
  return momentum;
}
