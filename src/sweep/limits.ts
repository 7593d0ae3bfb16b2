/** What a sweep may ask for. Each is checked before any case is run. */
export const LIMITS = {
  cases: 10_000,
  fields: 16,
  /** Cases times the columns of the probes. All of them are held in memory. */
  readings: 2_000_000,
  /** Bytes of the scene and of all the files that it or a value names. */
  size: 64 * 2 ** 20,
  plots: 12,
} as const;

/** How often a case is started, if its workers keep dying. */
export const ATTEMPTS = 3;
