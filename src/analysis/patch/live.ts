/** The problem of a contact in a world: its own force, on the surfaces as they lie now. */

import type { GapCurvature } from '../../../contact/enforcement/patch.ts';
import type { Strand } from '../../../contact/parts/strand.ts';
import { dot, scale, type Vector, vector } from '../../../math/vector.ts';
import type { Item } from '../../contents.ts';
import type { Member } from '../../engine/member.ts';
import type { Obstacle } from '../../engine/obstacle.ts';
import { HawserError, invalid } from '../../errors.ts';
import type { Contact } from '../../handles.ts';
import { refs } from '../../registry.ts';
import { toVec3 } from '../../values.ts';
import { principal, sum, TangentPlane } from './curvature.ts';
import { type Elastic, gapOfLength, hertzAxes, jointModulus, type Pair, type Problem } from './problem.ts';
import { beamSurface, type Surface, solidSurface } from './surfaces.ts';

/** Straight wires cross if the gap's curvatures are at least in this ratio: equal ones from 3.6°. */
const CROSSING = 1e-3;

const REFUSALS = {
  edge: 'touch at a sharp edge, where the elastic pressure has no bound; round the edge, or use contact.profile()',
  moved: 'have moved since this contact was read; use one from world.contacts() before the next step',
  rigid: 'are both rigid, and so have no patch; use a contact of a beam',
  conforming: 'lie flush, with no gap that opens around a patch; use contact.profile() for the load',
  crosswise: 'touch along a line whose load is not resolved; use more elements',
};

function refusal({ a, b }: Contact, reason: keyof typeof REFUSALS): HawserError {
  return new HawserError('invalid-input', `contactPatch: ${a.name} and ${b.name} ${REFUSALS[reason]}.`);
}

export function problemOfContact(contact: Contact): Problem {
  const items = itemsOf(contact);
  const beams = items.filter(({ recipe }) => recipe.kind === 'beam');
  if (beams.length === 0) throw refusal(contact, 'rigid');
  const strands = beams.map(({ part }) => (part as Member).strand);
  const plane = new TangentPlane(vector(...contact.normal));
  const [a, b] = surfacesOf(contact, items, strands, plane);

  const curvature = sum(a.curvature, b.curvature);
  const [gap, unbent] = [curvature, sum(a.unbent, b.unbent)].map(principal);
  const bodies = beams.map(elasticOf);
  const size = Math.min(a.size, b.size);
  if (!(gap.greatest > 0 && (gap.least > 0 || unbent.greatest > 0))) throw refusal(contact, 'conforming');
  const majorAxis = plane.flattest(curvature);
  const { normalForce: force } = contact;
  const common = { force, majorAxis: toVec3(majorAxis), bodies, size };

  if (crosses(contact, gap, unbent, size)) return { ...common, kind: 'point', gap };
  if (force === 0) return { ...common, kind: 'line', gap };
  const modulus = jointModulus(bodies);
  if (coversLoad(contact, gap, modulus, strands)) return { ...common, kind: 'point', gap };
  // An ellipse's force on a unit length peaks at 3 F / (4 a).
  const major = (0.75 * force) / peakLineLoad(contact, a, majorAxis);
  return { ...common, kind: 'line', gap: gapOfLength(major, gap.greatest, force, modulus) };
}

function itemsOf(contact: Contact): Item[] {
  const { a, b, position, normal, normalForce, penetration, profile } = contact;
  const items = [a, b].flatMap((handle) => refs.get(handle)?.item ?? []);
  const isWhole = position && normal && normalForce >= 0 && penetration >= 0 && typeof profile === 'function';
  if (items.length < 2 || !isWhole)
    throw invalid('contactPatch', 'contact', contact, 'use one from world.contacts() or world.contacts$');
  return items;
}

function surfacesOf(contact: Contact, items: Item[], strands: Strand[], plane: TangentPlane): Surface[] {
  // The position of a long contact lies on the chord between two of its points.
  const slack = contact.penetration + Math.max(...strands.map(({ radius, spacing }) => Math.max(radius, spacing / 4)));
  return [contact.a, contact.b].map((handle, i) => {
    const normal = scale(vector(), vector(...contact.normal), i === 0 ? -1 : 1);
    const touched = { position: vector(...contact.position), normal, plane, slack };
    const { strand } = items[i].part as Member;
    const surface =
      handle.kind === 'beam'
        ? beamSurface(strand, (i === 0 ? contact.rangeA : contact.rangeB) as Pair, touched)
        : solidSurface((strand?.body ?? (items[i].part as Obstacle)).shape, handle, touched, strands[0].radius);
    if (typeof surface === 'string') throw refusal(contact, surface);
    return surface;
  });
}

function elasticOf({ name, part, recipe }: Item): Elastic {
  const material = recipe.kind === 'beam' ? recipe.material : undefined;
  return { poissonRatio: 0.3, ...material, name, modulus: (part as Member).strand.modulus };
}

const lengthOf = (range: Pair | undefined): number => (range ? range[1] - range[0] : 0);
const loadedLength = ({ rangeA, rangeB }: Contact): number => Math.max(lengthOf(rangeA), lengthOf(rangeB));

/**
 * Wires cross unless they bend so much around each other that they lose half the gap's curvature, or carry load so far
 * away that the gap would be open there by their whole size.
 */
function crosses(contact: Contact, gap: GapCurvature, unbent: GapCurvature, size: number): boolean {
  const opening = (gap.least * loadedLength(contact) ** 2) / 8;
  return unbent.least > CROSSING * unbent.greatest && gap.least > unbent.least / 2 && opening < size;
}

/** Whether Hertz's ellipse holds all the loaded points, and is too short for the mesh to have told a line's load. */
function coversLoad(contact: Contact, gap: GapCurvature, modulus: number, strands: readonly Strand[]): boolean {
  if (gap.least <= 1e-12 * gap.greatest) return false;
  const [major] = hertzAxes(gap, contact.normalForce, modulus);
  return loadedLength(contact) <= 2 * major && major <= Math.min(...strands.map(({ spacing }) => spacing));
}

/** The profile runs along a. A line that runs across a, as on the face of a strip, has only its mean load to go by. */
function peakLineLoad(contact: Contact, { tangent }: Surface, line: Vector): number {
  const load =
    tangent && Math.abs(dot(tangent, line)) > Math.SQRT1_2
      ? contact.profile().reduce((most, { pressure }) => Math.max(most, pressure), 0)
      : contact.normalForce / lengthOf(contact.rangeB);
  if (!(load > 0 && load < Infinity)) throw refusal(contact, 'crosswise');
  return load;
}
