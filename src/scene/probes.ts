/** What a scene's probes read, as columns of numbers. */

import { rotate } from '../../math/so3.ts';
import { add, cross, type Vector, vector } from '../../math/vector.ts';
import { worstPatch } from '../analysis/patch/worst.ts';
import type { Beam, Body, Contact, Obstacle } from '../handles.ts';
import { toVec3, type Vec3 } from '../values.ts';
import type { World } from '../world.ts';
import type { Place, ProbeData } from './format.ts';
import type { Names, Spot } from './names.ts';
import type { Source } from './read/source.ts';
import type { Path } from './read/tree.ts';

const XYZ = ['x', 'y', 'z'];
const ENERGIES = ['kinetic', 'elastic', 'gravity', 'contact', 'total'] as const;
const vectors = (...names: string[]): string[] => names.flatMap((name) => XYZ.map((axis) => `${name}.${axis}`));

/** What follows the probe's name in each column's. */
const COLUMNS: Record<ProbeData['type'], readonly string[]> = {
  position: XYZ,
  velocity: XYZ,
  rotation: [...XYZ, 'w'],
  sectionAxes: vectors('y', 'z'),
  forces: ['axial', 'shear.y', 'shear.z', 'torsion', 'bending.y', 'bending.z'],
  plasticStrain: ['plasticStrain'],
  angularVelocity: XYZ,
  reaction: vectors('force', 'moment'),
  coordinate: ['coordinate'],
  contact: ['count', 'normalForce', 'penetration', ...vectors('force')],
  contactStress: ['peakPressure', 'vonMises', 'major', 'minor', 'large', 'yields', 'skipped'],
  energy: ENERGIES,
  momentum: vectors('linear', 'angular'),
};

export class Probe {
  readonly name: string;
  readonly columns: readonly string[];
  readonly #data: ProbeData;
  readonly #field: Path;
  readonly #source: Source;

  constructor(name: string, data: ProbeData, source: Source) {
    this.name = name;
    this.columns = COLUMNS[data.type].map((part) => `${name}.${part}`);
    this.#data = data;
    this.#field = ['probes', name];
    this.#source = source;
  }

  /** The places and objects that it names, with their fields. */
  get targets(): [Place, Path][] {
    return Object.entries(this.#data).flatMap(([key, place]) =>
      key === 'type' ? [] : [[place, [...this.#field, key]]],
    );
  }

  /** Undefined while what it reads is not in the world. */
  read(world: World, names: Names): readonly number[] | undefined {
    const data = this.#data;
    const of = [...this.#field, 'of'];
    switch (data.type) {
      case 'energy': {
        const energy = world.energy();
        return ENERGIES.map((kind) => energy[kind]);
      }
      case 'momentum': {
        const { linear, angular } = world.momentum();
        return [...linear, ...angular];
      }
      case 'angularVelocity':
        return names.find(data.of, ['body'], of)?.angularVelocity;
      case 'coordinate': {
        const joint = names.find(data.of, ['joint'], of);
        return joint && [joint.coordinate];
      }
      case 'reaction': {
        const reaction = names.find(data.of, ['support', 'joint'], of)?.reaction();
        return reaction && [...reaction.force, ...reaction.moment];
      }
      case 'contact':
      case 'contactStress': {
        const a = names.piecesOf(data.a, [...this.#field, 'a']);
        const b = data.b === undefined ? undefined : names.piecesOf(data.b, [...this.#field, 'b']);
        if (a.length === 0 || b?.length === 0) return undefined;
        return (data.type === 'contact' ? totalOf : stressOf)(world.contacts(), a, b);
      }
      default: {
        const spot = names.locate(data.at, [...this.#field, 'at']);
        return spot && this.#readAt(spot, data.type);
      }
    }
  }

  #readAt(spot: Spot, type: Extract<ProbeData, { at: Place }>['type']): readonly number[] {
    if (type === 'position') return positionOf(spot);
    if ('s' in spot) {
      if (type === 'velocity') return spot.of.velocityAt(spot.s);
      if (type === 'rotation') return spot.of.rotationAt(spot.s);
      if (type === 'sectionAxes') return Object.values(spot.of.sectionAxesAt(spot.s)).flat();
      if (type === 'plasticStrain') return [spot.of.plasticStrainAt(spot.s)];
      const { axial, shear, torsion, bending } = spot.of.forcesAt(spot.s);
      return [axial, ...shear, torsion, ...bending];
    }
    const { of, point } = spot;
    if (type === 'rotation') return of.rotation;
    if (type !== 'velocity' || of.kind === 'obstacle')
      throw this.#source.fault([...this.#field, 'at'], `no ${type} can be read there, so use a place on a beam`);
    const spin = cross(vector(), vector(...of.angularVelocity), armOf(of, point));
    return toVec3(add(spin, spin, vector(...of.velocity)));
  }
}

export function positionOf(spot: Spot): Vec3 {
  if ('s' in spot) return spot.of.positionAt(spot.s);
  return toVec3(add(vector(), vector(...spot.of.position), armOf(spot.of, spot.point)));
}

function armOf(part: Body | Obstacle, point: Vec3): Vector {
  return rotate(vector(), Float64Array.from(part.rotation), vector(...point));
}

type Parts = readonly (Beam | Body | Obstacle)[];

/** Whether a is one of `own` and touches one of `others`, or anything; and the same for b. */
function sidesOf({ a, b }: Contact, own: Parts, others: Parts | undefined): boolean[] {
  return [
    [a, b],
    [b, a],
  ].map(([one, other]) => own.includes(one) && (others?.includes(other) ?? true));
}

/** Of the contact with the highest pressure. */
function stressOf(contacts: readonly Contact[], own: Parts, others: Parts | undefined): number[] {
  const { patch, skipped } = worstPatch(contacts.filter((contact) => sidesOf(contact, own, others).includes(true)));
  if (!patch) return [0, 0, 0, 0, 0, 0, skipped];
  const warns = (code: string): number => Number(patch.warnings.some((warning) => warning.code === code));
  return [patch.peakPressure, patch.vonMises.stress, ...patch.semiAxes, warns('large-patch'), warns('yield'), skipped];
}

/** Of the contacts between `own` and `others`, or anything. The force is on `own`, so that within it cancels. */
function totalOf(contacts: readonly Contact[], own: Parts, others: Parts | undefined): number[] {
  let [count, normalForce, penetration] = [0, 0, 0];
  const force = [0, 0, 0];
  for (const contact of contacts) {
    const [onA, onB] = sidesOf(contact, own, others);
    if (!onA && !onB) continue;
    count++;
    normalForce += contact.normalForce;
    penetration = Math.max(penetration, contact.penetration);
    for (let axis = 0; axis < 3; axis++) force[axis] += (Number(onA) - Number(onB)) * contact.force[axis];
  }
  return [count, normalForce, penetration, ...force];
}
