import { add, addScaled, cross, read, type Vector, vector } from '../../math/vector.ts';
import type { Assembly } from '../model.ts';
import type { AncfGeometry } from './geometry.ts';
import { ELEMENT_SIZE, NODE_SIZE, STRIDE } from './shape.ts';

/** 30 ∫ Nₘ Nₙ dξ */
const OVERLAPS = [4, 2, -1, 2, 16, 2, -1, 2, 4];

const local = new Float64Array(ELEMENT_SIZE * ELEMENT_SIZE);

/** The mass matrix, which is constant. About the centroid and in principal axes, it does not couple r, a and b. */
export class Mass {
  private readonly beam: AncfGeometry;
  /** [NODE_SIZE] ρ ∫ 1 dA, ρ ∫ y² dA and ρ ∫ z² dA, each three times. */
  private readonly densities: Float64Array;

  constructor(beam: AncfGeometry) {
    const { lineDensity, rotaryInertia } = beam.spec;
    this.beam = beam;
    this.densities = Float64Array.from([lineDensity, rotaryInertia[2], rotaryInertia[1]].flatMap((x) => [x, x, x]));
  }

  /** out += M values, for arrays in which the beam starts at `offset`. */
  addProduct(out: Float64Array, values: Float64Array, offset: number): Float64Array {
    const { elements, spec } = this.beam;
    for (let element = 0, at = offset; element < elements; element++, at += STRIDE) {
      const length = spec.knots[element + 1] - spec.knots[element];
      for (let m = 0; m < 3; m++) {
        for (let n = 0; n < 3; n++) {
          const overlap = (length * OVERLAPS[3 * m + n]) / 30;
          for (let i = 0; i < NODE_SIZE; i++)
            out[at + NODE_SIZE * m + i] += overlap * this.densities[i] * values[at + NODE_SIZE * n + i];
        }
      }
    }
    return out;
  }

  addTo({ tangent }: Assembly, factor: number): void {
    const { elements, spec, block } = this.beam;
    for (let element = 0; element < elements; element++) {
      const length = spec.knots[element + 1] - spec.knots[element];
      for (let m = 0; m < 3; m++) {
        for (let n = 0; n < 3; n++) {
          const overlap = (factor * length * OVERLAPS[3 * m + n]) / 30;
          for (let i = 0; i < NODE_SIZE; i++)
            local[(NODE_SIZE * m + i) * ELEMENT_SIZE + NODE_SIZE * n + i] = overlap * this.densities[i];
        }
      }
      tangent.addDense(block + 2 * element, 3, local);
    }
  }

  kineticEnergy(velocity: Float64Array): number {
    return this.times(velocity).reduce((twice, momentum, i) => twice + momentum * velocity[i], 0) / 2;
  }

  /** As `BeamModel.addMassMoments`. */
  addMoments(firstMoment: Vector, linear: Vector, angular: Vector, velocity: Float64Array): void {
    const { origin, coordinates, spec, elements, size } = this.beam;
    const [moments, momenta] = [this.times(coordinates), this.times(velocity)];
    const [arm, momentum] = [vector(), vector()];
    addScaled(firstMoment, firstMoment, origin, spec.lineDensity * spec.knots[elements]);
    for (let at = 0; at < size; at += 3) {
      read(momentum, momenta, at);
      add(angular, angular, cross(arm, read(arm, coordinates, at), momentum));
      if (at % NODE_SIZE !== 0) continue;
      add(firstMoment, firstMoment, read(arm, moments, at));
      add(linear, linear, momentum);
      add(angular, angular, cross(arm, origin, momentum));
    }
  }

  private times(values: Float64Array): Float64Array {
    return this.addProduct(new Float64Array(values.length), values, 0);
  }
}
