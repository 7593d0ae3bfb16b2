export interface Material {
  readonly youngsModulus: number;
  readonly poissonRatio: number;
  readonly density: number;
  readonly yieldStress?: number;
  readonly hardening?: number;
}

/** Typical values at room temperature, in SI units. A rope's are spread over the full circle around it. */
export const MATERIALS = {
  'fibre-rope': { youngsModulus: 1e9, poissonRatio: 0.3, density: 1100 },
  'wire-rope': { youngsModulus: 60e9, poissonRatio: 0.3, density: 5200 },
  'steel-wire': { youngsModulus: 200e9, poissonRatio: 0.3, density: 7850 },
  steel: { youngsModulus: 210e9, poissonRatio: 0.3, density: 7850 },
  aluminium: { youngsModulus: 69e9, poissonRatio: 0.33, density: 2700 },
  copper: { youngsModulus: 117e9, poissonRatio: 0.34, density: 8960 },
  nitinol: { youngsModulus: 75e9, poissonRatio: 0.33, density: 6450 },
  nylon: { youngsModulus: 2.8e9, poissonRatio: 0.39, density: 1140 },
  rubber: { youngsModulus: 2e6, poissonRatio: 0.49, density: 1100 },
} as const satisfies Record<string, Material>;

export function shearModulus({ youngsModulus, poissonRatio }: Material): number {
  return youngsModulus / (2 * (1 + poissonRatio));
}
