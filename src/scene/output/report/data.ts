/** What a report's page holds, for the recorder that writes it and the viewer that reads it. */
import type { Actor, Setting } from '../tape/actor.ts';

export const REPORT_VERSION = 1;

export const ENERGIES = ['total', 'kinetic', 'elastic', 'gravity', 'contact'] as const;

/** A row of readings starts with these, and goes on with the probes. */
export const READINGS = ['frame', 'time', ...ENERGIES, 'pressure', 'normalForce', 'contacts'] as const;

/**
 * The JSON in `#run`. The rest is little-endian numbers in base 64. The `.rows` blocks hold the readings to plot, as
 * doubles. Each `.shot` holds the readings of one frame as doubles, and then that frame of the tape as singles.
 */
export interface Run {
  readonly version: number;
  readonly columns: readonly string[];
  readonly setting: Setting;
  readonly actors: readonly Actor[];
  readonly shots: readonly { readonly frame: number; readonly clock: number }[];
  /** The frame at which the run was to end, if that was known. */
  readonly planned: number | null;
}
