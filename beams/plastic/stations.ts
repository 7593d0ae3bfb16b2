import { lagrange, type StrainField } from '../cutout.ts';

/** The sections of an element at which fibres are followed, each with a stretch, a twist and two bendings. */
export interface Stations {
  /** The ξ of each: the points of a Gauss rule with equal weights. */
  readonly places: readonly number[];
  /** Those four among the element's strains. */
  readonly fields: readonly StrainField[];
  /** [4 · stations][strains] from the element's strains to the sections'. */
  readonly sample: readonly (readonly number[])[];
  /** [strains][4 · stations] and back, by the polynomial through the sections' values. */
  readonly spread: readonly (readonly number[])[];
}

export function stationsAt(places: readonly number[], fields: readonly StrainField[], strains: number): Stations {
  const zeros = (count: number): number[] => new Array<number>(count).fill(0);
  const sample = zeros(4 * places.length).map(() => zeros(strains));
  const spread = zeros(strains).map(() => zeros(4 * places.length));
  places.forEach((xi, station) => {
    fields.forEach(({ slots, stations }, k) => {
      slots.forEach((slot, i) => {
        sample[4 * station + k][slot] = lagrange(stations, i, xi);
        spread[slot][4 * station + k] = lagrange(places, station, stations[i]);
      });
    });
  });
  return { places, fields, sample, spread };
}
