import { isRigid, type Pairing, type Part } from '../pairing.ts';
import { Strand } from '../parts/strand.ts';
import { type FormulationName, lawOf } from '../settings.ts';
import { allAngle } from './all-angle.ts';
import type { Formulation } from './formulation.ts';
import { GaussPoint } from './gauss-point.ts';
import { midplane } from './midplane.ts';
import { mortar } from './mortar.ts';
import { onBody } from './on-body.ts';
import { point } from './point.ts';
import { surface } from './surface.ts';
import { twoHalfPass } from './two-half-pass.ts';
import { unbiased } from './unbiased.ts';

export const FORMULATIONS: Record<FormulationName, Formulation> = {
  'all-angle': allAngle,
  point,
  'gauss-point': new GaussPoint(true),
  mortar,
  unbiased,
  'two-half-pass': twoHalfPass,
  surface,
  midplane,
};

const isFaceted = (part: Part): boolean =>
  part instanceof Strand ? part.contour.kind === 'polygon' : part.shape.facing !== undefined;
const isRound = (part: Part): boolean => !(part instanceof Strand) || part.round;

/** Why a formulation cannot describe two parts, and which one can. */
export function findMisfit(name: FormulationName | undefined, a: Part, b: Part): string | undefined {
  if (name && name !== 'surface' && (isRigid(a) || isRigid(b)))
    return "it is for beams, and one of these is a body: use 'surface', or leave it out";
  if (name === 'midplane' && !(isFaceted(a) && isFaceted(b)))
    return "it is for beams with flat faces, and planes: use 'surface', or leave it out";
  if (name && name !== 'midplane' && name !== 'surface' && !(isRound(a) && isRound(b)))
    return "it knows only centrelines, so both sections must be round and keep their shape: use 'surface', or leave it out";
  return undefined;
}

/** The one that was asked for, if it can describe the two parts. Otherwise it follows from their sections. */
export function formulationFor({ settings, a, b, asObstacle }: Pairing): Formulation {
  const { formulation } = settings;
  if (formulation && !findMisfit(formulation, a, b)) return FORMULATIONS[formulation];
  if (asObstacle) return onBody;
  if (isRigid(a) && isRigid(b)) return surface;
  if (isRound(a) && isRound(b)) return allAngle;
  return lawOf(settings) === 'winkler' && !findMisfit('midplane', a, b) ? midplane : surface;
}
