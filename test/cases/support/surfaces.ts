/** What the cases of Magliulo, Lengiewicz, Zilian and Beex (2021) share. */

import type { ContactOptions, Quat } from 'hawser';
import { TWISTING_MODELS } from './models.ts';

/** Circles touch by their centrelines unless told to use their surfaces, so their cases run both ways. */
export const CIRCLE_CONTACT = {
  default: {},
  surface: { formulation: 'surface' },
} satisfies Record<string, ContactOptions>;

export const CIRCLE_RUNS = TWISTING_MODELS.flatMap((model) =>
  Object.entries(CIRCLE_CONTACT).map(([name, contact]) => ({ model, name, contact })),
);

export const aboutZ = (angle: number): Quat => [0, 0, Math.sin(angle / 2), Math.cos(angle / 2)];

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
