/** The Hermite element being worked on. All beams share it, and each call loads it afresh. */

import { gaussLegendre } from '../../math/quadrature.ts';
import type { StrainField } from '../cutout.ts';
import { type Stations, stationsAt } from '../plastic/stations.ts';
import { Station } from './station.ts';

/** [3][3] x′ at ξ = 0, ½ and 1. */
export const tangents: Float64Array = new Float64Array(9);

export const start: Station = new Station(0);
export const middle: Station = new Station(0.5);
export const end: Station = new Station(1);

/** An element's strains are three stretches, at those stations, then three curvatures at each Gauss point. */
export const STRAINS = 9;
export const curvaturesAt = (point: number): number => 3 + 3 * point;

export const bendStations: readonly Station[] = Array.from(gaussLegendre(2).points, (xi) => new Station(xi));

export const FIELDS: readonly StrainField[] = [
  { slots: [0, 1, 2], stations: [0, 0.5, 1] },
  ...[0, 1, 2].map((i) => ({
    slots: [curvaturesAt(0) + i, curvaturesAt(1) + i],
    stations: bendStations.map(({ xi }) => xi),
  })),
];

/** It yields at its Gauss points. The part of the stretch that vanishes at both stays elastic. */
export const STATIONS: Stations = stationsAt(FIELDS[1].stations, FIELDS, STRAINS);

/** x′(½) = CHORD_SHARE · chord / L + END_SHARE · (x′(0) + x′(1)) */
export const CHORD_SHARE = 1.5;
export const END_SHARE = -0.25;

/** Writes the three tangents from nodal values, or their changes from a correction. */
export function gatherTangents(
  out: Float64Array,
  values: Float64Array,
  first: number,
  nodeSize: number,
  length: number,
): void {
  const last = first + nodeSize;
  const byChord = CHORD_SHARE / length;
  for (let i = 0; i < 3; i++) {
    out[i] = values[first + 3 + i];
    out[6 + i] = values[last + 3 + i];
    out[3 + i] = byChord * (values[last + i] - values[first + i]) + END_SHARE * (out[i] + out[6 + i]);
  }
}
