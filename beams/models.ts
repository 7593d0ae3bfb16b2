import { Ancf } from './ancf/model.ts';
import { Cable } from './cable.ts';
import { Kirchhoff } from './kirchhoff.ts';
import type { BeamModel, BeamSpec } from './model.ts';
import { Se3 } from './se3.ts';

export const MODELS = { se3: Se3, kirchhoff: Kirchhoff, cable: Cable, ancf: Ancf } satisfies Record<
  string,
  new (
    spec: BeamSpec,
  ) => BeamModel
>;

export type ModelName = keyof typeof MODELS;
