import type { Cutout } from '../cutout.ts';
import type { MaterialPoint } from '../material-point.ts';
import { flow, HISTORY, LEAST_HARDENING, type Plasticity, returnMap, setOf, softening } from './section.ts';
import type { Stations } from './stations.ts';

/** The linearized law of a section: its plastic strain is the first 4 numbers plus the next [4][4] times its strain. */
export const LINEARIZED = 20;

/**
 * A fully plastic section has next to no stiffness, and a tangent that has just proved wrong would throw it far. So it
 * keeps a share of the elastic one, in proportion to the miss and up to a limit. That fades as the iteration converges.
 */
const CAUTION = 0.3;
const MOST_CAUTION = 0.003;
/** The linearized law holds while its forces miss the true ones by less than this share of those at yield. */
const TOLERANCE = 1e-3;
/** A section is followed until its forces change this many times as much as foreseen. */
const STIFFER = 2;
const MAX_RETREATS = 30;

const strain = new Float64Array(4);
const change = new Float64Array(4);
const lastFlow = new Float64Array(4);
const expected = new Float64Array(4);

/**
 * The plastic history of a beam, which lives in its model's state, and its part in the mixed iteration.
 *
 * A straight Newton correction stretches a turning beam at second order, often by more than the yield strain. So
 * the law is linearized at a carried strain, which follows the linearized one, and meets the true one at the solution.
 */
export class Yielding {
  static stateSize({ fibres }: Plasticity, { places }: Stations, elements: number): number {
    return elements * places.length * (LINEARIZED + 8 + (HISTORY * fibres.length) / 4);
  }

  /** [sections][LINEARIZED] in the model's units. */
  readonly linearized: Float64Array;
  /** Whether the last correction stayed where the linearized law is right. */
  holds = true;
  /** Whether the step seeks an equilibrium. */
  isStatic = false;
  /** [sections][4] each, in the units of `returnMap`: the carried strain, and the plastic strain of the history. */
  private readonly carried: Float64Array;
  private readonly sets: Float64Array;
  /** [sections][fibres][HISTORY] as of the last accepted step. */
  private readonly history: Float64Array;
  private readonly stride: number;
  private readonly sections: number;
  /** What the model's four strains are multiplied by to be in those units. */
  private readonly scales: Float64Array;
  /** EA times the square of the yield strain. */
  private readonly unitEnergy: number;
  private readonly law: Plasticity;
  private readonly stations: Stations;

  constructor(law: Plasticity, stations: Stations, moduli: Float64Array, state: Float64Array) {
    this.law = law;
    this.stations = stations;
    this.stride = (HISTORY * law.fibres.length) / 4;
    this.sections = state.length / (LINEARIZED + 8 + this.stride);
    const ends = [0, LINEARIZED, LINEARIZED + 4, LINEARIZED + 8].map((count) => count * this.sections);
    [this.linearized, this.carried, this.sets, this.history] = ends.map((from, i) => state.subarray(from, ends[i + 1]));
    this.scales = Float64Array.from(
      stations.fields,
      ({ slots }) => Math.sqrt(moduli[slots[0]] / moduli[0]) / law.yieldStrain,
    );
    this.unitEnergy = moduli[0] * law.yieldStrain ** 2;
  }

  /** Moves the carried strains by a fraction of the way to those that a correction foresees, and linearizes there. */
  follow(foreseen: Float64Array, fraction: number): void {
    const { carried, linearized, scales } = this;
    this.holds = true;
    for (let section = 0; section < this.sections; section++) {
      const at = 4 * section;
      const from = LINEARIZED * section;
      this.sample(foreseen, section);
      for (let k = 0; k < 4; k++) change[k] = fraction * (strain[k] - carried[at + k]);
      let squared = 0;
      let work = 0;
      for (let k = 0; k < 4; k++) {
        lastFlow[k] = scales[k] * linearized[from + k] - this.sets[at + k];
        expected[k] = 0;
        for (let j = 0; j < 4; j++) {
          const rate = (scales[k] * linearized[from + 4 + 4 * k + j]) / scales[j];
          lastFlow[k] += rate * carried[at + j];
          expected[k] += rate * change[j];
        }
        squared += change[k] * change[k];
        work += change[k] * (change[k] - expected[k]);
      }
      const share = this.advance(section, squared, work);
      let miss = 0;
      for (let k = 0; k < 4; k++) miss += (flow[k] - lastFlow[k] - expected[k]) ** 2;
      miss = Math.sqrt(miss);
      if (share < 1 || miss > TOLERANCE || this.collapses()) this.holds = false;
      this.linearize(section, Math.min(CAUTION * miss, MOST_CAUTION));
    }
  }

  /** Takes the flow to these strains into the history. The next step starts on the elastic tangent. */
  commit(strains: Float64Array): void {
    for (let section = 0; section < this.sections; section++) {
      this.sample(strains, section);
      returnMap(this.law, this.history, this.stride * section, strain, true);
      for (let k = 0; k < 4; k++) this.sets[4 * section + k] += flow[k];
      this.linearizeElastic(section);
    }
  }

  /** Writes the model's strains less the plastic ones of the history. */
  elasticPart(out: Float64Array, strains: Float64Array): Float64Array {
    const { spread, sample } = this.stations;
    const { sets, scales } = this;
    for (let at = 0, from = 0; at < strains.length; from += sample.length) {
      for (let i = 0; i < spread.length; i++, at++) {
        out[at] = strains[at];
        for (let k = 0; k < sample.length; k++) out[at] -= (spread[i][k] * sets[from + k]) / scales[k % 4];
      }
    }
    return out;
  }

  /** The energy of the residual stresses, which have no resultant. */
  lockedEnergy(lengths: Float64Array): number {
    const { history, sets } = this;
    const { fibres } = this.law;
    const count = this.stations.places.length;
    let sum = 0;
    for (let section = 0, at = 0; section < this.sections; section++) {
      let twice = 0;
      for (let i = 0; i < fibres.length; i += 4, at += HISTORY)
        twice += fibres[i] * (history[at] ** 2 + history[at + 1] ** 2);
      for (let k = 0; k < 4; k++) twice -= sets[4 * section + k] ** 2;
      sum += Math.max(twice, 0) * lengths[Math.floor(section / count)];
    }
    return (this.unitEnergy * sum) / (2 * count);
  }

  /** The largest equivalent plastic strain among the fibres of the nearest section. */
  plasticStrain({ element, xi }: MaterialPoint): number {
    const count = this.stations.places.length;
    const from = this.stride * (count * element + Math.min(Math.floor(count * xi), count - 1));
    let most = 0;
    for (let at = from + 2; at < from + this.stride; at += HISTORY) most = Math.max(most, this.history[at]);
    return most * this.law.yieldStrain;
  }

  /** Takes over the history of a beam that was cut or refined, fibre by fibre, as its strains were taken over. */
  adopt(whole: Yielding, cutout: Cutout, strains: Float64Array): void {
    const { history, stride, law } = this;
    const { places } = this.stations;
    const fields = Array.from({ length: stride }, (_, slot) => ({
      slots: places.map((_, station) => station * stride + slot),
      stations: places,
    }));
    cutout.project(history, whole.history, stride * places.length, fields);
    // A line through two sections may overshoot, but no fibre has flowed less than its plastic strain shows.
    for (let at = 0; at < history.length; at += HISTORY)
      history[at + 2] = Math.max(history[at + 2], Math.sqrt(history[at] ** 2 + history[at + 1] ** 2 / law.shearRatio));
    for (let section = 0; section < this.sections; section++) {
      setOf(this.sets.subarray(4 * section, 4 * section + 4), law, history, stride * section);
      this.sample(strains, section);
      this.linearizeElastic(section);
    }
  }

  /**
   * Finds the flow along `change`, and returns the share of it that was taken. A soft tangent sends a section that
   * unloads right across its elastic range, and the next would send it back. So it stops short, about where its
   * forces have changed as foreseen. `work` is that change times `change`, and `squared` the same if it were elastic.
   */
  private advance(section: number, squared: number, work: number): number {
    const allowed = STIFFER * work + TOLERANCE * Math.sqrt(squared);
    for (let share = 1, retreats = 0; ; retreats++) {
      for (let k = 0; k < 4; k++) strain[k] = this.carried[4 * section + k] + share * change[k];
      returnMap(this.law, this.history, this.stride * section, strain, false);
      let found = share * squared;
      for (let k = 0; k < 4; k++) found -= change[k] * (flow[k] - lastFlow[k]);
      if (!(found > allowed) || retreats === MAX_RETREATS) return share;
      share /= 2;
    }
  }

  /** The least hardening would bear any pull in the end. An equilibrium at over twice the length is owed to it alone. */
  private collapses(): boolean {
    const { hardening, yieldStrain } = this.law;
    return this.isStatic && hardening <= LEAST_HARDENING && flow[0] > 0 && strain[0] * yieldStrain > 1;
  }

  /** Writes a section's strains to `strain`. */
  private sample(strains: Float64Array, section: number): void {
    const { sample, spread, places } = this.stations;
    const station = section % places.length;
    const from = (spread.length * (section - station)) / places.length;
    for (let k = 0; k < 4; k++) {
      const weights = sample[4 * station + k];
      let sum = 0;
      for (let i = 0; i < weights.length; i++) sum += weights[i] * strains[from + i];
      strain[k] = this.scales[k] * sum;
    }
  }

  private linearizeElastic(section: number): void {
    flow.fill(0);
    softening.fill(0);
    this.linearize(section, 0);
  }

  /** At `strain`, from the last return mapping. */
  private linearize(section: number, caution: number): void {
    const { linearized, scales } = this;
    const from = LINEARIZED * section;
    for (let k = 0; k < 4; k++) {
      let offset = this.sets[4 * section + k] + flow[k];
      for (let j = 0; j < 4; j++) {
        const rate = (1 - caution) * softening[4 * k + j];
        offset -= rate * strain[j];
        linearized[from + 4 + 4 * k + j] = (rate * scales[j]) / scales[k];
      }
      linearized[from + k] = offset / scales[k];
      this.carried[4 * section + k] = strain[k];
    }
  }
}
