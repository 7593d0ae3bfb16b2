/** From what the user asked for to a recipe, with the checks that a schema alone cannot make. */

import { findMisfit } from '../contact/formulations/table.ts';
import { type ContactSettings, enforcementOf, findConflict } from '../contact/settings.ts';
import type { DynamicsSettings } from '../integrators/dynamics.ts';
import type { PairSettings } from './contents.ts';
import { invalid } from './errors.ts';
import { AnchorHandle } from './handles/anchor.ts';
import { BeamHandle } from './handles/beam.ts';
import type { Beam, Body, Obstacle } from './handles.ts';
import { parse } from './parse.ts';
import type { Place, Recipe } from './recipes.ts';
import type { Registry } from './registry.ts';
import * as schemas from './schemas.ts';
import { checkMesh } from './specs/mesh.ts';

export function requireSense(
  settings: ContactSettings | false,
  { method }: DynamicsSettings,
  object: string,
  path: string,
): void {
  const conflict = settings && findConflict(settings);
  if (conflict) throw invalid(object, path + conflict.field, settings[conflict.field], conflict.remedy);
  if (!settings || method !== 'central-difference' || enforcementOf(settings) === 'penalty') return;
  const field = settings.enforcement ? 'enforcement' : 'formulation';
  const remedy =
    "integrator.method 'central-difference' takes each force from its overlap, and only a penalty gives that: " +
    "use enforcement 'penalty', or an implicit method";
  throw invalid(object, path + field, settings[field], remedy);
}

const isFixed = (recipe?: Recipe): boolean => recipe?.kind === 'beam' && recipe.surface.fixed;

function hostOf(registry: Registry, owner: Beam | Body, name: string, field: string, mayBeFixed = false): number {
  const { id, recipe } = registry.find(owner, name, field);
  if (isFixed(recipe) && !mayBeFixed)
    throw invalid(name, field, owner, 'that beam is fixed, so nothing can act on it; leave out fixed');
  return id;
}

export function placeOf(
  registry: Registry,
  anchor: unknown,
  name: string,
  field = 'anchor',
  mayBeFixed = false,
): Place {
  if (!(anchor instanceof AnchorHandle))
    throw invalid(name, field, anchor, 'use beam.start, beam.end, beam.at(s) or body.at(point)');
  const { owner, s, arm } = anchor;
  return { host: hostOf(registry, owner, name, `the anchor's ${owner.kind}`, mayBeFixed), s, arm };
}

export function supportRecipe(
  registry: Registry,
  kind: 'pin' | 'clamp',
  anchor: unknown,
  given: unknown,
  name: string,
): Recipe {
  const options: schemas.ParsedSupport =
    kind === 'pin' ? parse(schemas.pin, given, name) : parse(schemas.clamp, given, name);
  const places = [placeOf(registry, anchor, name)];
  if (schemas.AXES.slice(0, kind === 'pin' ? 3 : 6).every((axis) => options.free?.includes(axis)))
    throw invalid(name, 'free', options.free, 'that holds nothing, so leave at least one axis out');
  return { kind, places, options };
}

export function loadRecipe(registry: Registry, target: unknown, given: unknown, name: string): Recipe {
  if (target instanceof BeamHandle) {
    const places = [{ host: hostOf(registry, target, name, 'beam'), s: 0, arm: null }];
    const options = parse(schemas.lineLoad, given, `${name}, along the whole of ${target.name}`);
    return { kind: 'line load', places, options };
  }
  const places = [placeOf(registry, target, name)];
  const options = parse(schemas.load, given, name);
  if (!options.force && !options.moment) throw invalid(name, 'force', options.force, 'give a force, a moment or both');
  return { kind: 'load', places, options };
}

export function obstacleRecipe(given: unknown, name: string): Recipe {
  const options = parse(schemas.obstacle, given, name);
  if (options.shape.type === 'mesh') checkMesh(options.shape, name);
  return { kind: 'obstacle', options };
}

export function jointRecipe(registry: Registry, a: unknown, b: unknown, given: unknown, name: string): Recipe {
  const second = b === null ? null : placeOf(registry, b, name, 'b', true);
  const bMoves = second !== null && !isFixed(registry.scene.items.get(second.host)?.recipe);
  const first = placeOf(registry, a, name, 'a', bMoves);
  const places = second ? [first, second] : [first];
  if (first.host === second?.host && (first.arm || first.s === second.s))
    throw invalid(name, 'b', b, 'it cannot move against a, so use another anchor, or null for the ground');
  const parsed = parse(schemas.joint, given, name);
  const { motor, ...options } = parsed;
  const { type } = options;
  const slides = type === 'hinge' || type === 'slider';
  for (const field of ['axis', 'motor'] as const) {
    if (parsed[field] && !slides)
      throw invalid(name, field, parsed[field], `a '${type}' has none, so leave it out or use a 'hinge' or a 'slider'`);
  }
  for (const field of ['stiffness', 'damping', 'restLength'] as const) {
    if (parsed[field] !== undefined && type !== 'spring')
      throw invalid(name, field, parsed[field], "leave it out, or use type 'spring'");
  }
  if (slides && !options.axis) throw invalid(name, 'axis', undefined, `give the direction of the ${type}, [x, y, z]`);
  const isCable = (anchor: unknown): boolean => {
    const recipe = anchor instanceof AnchorHandle && registry.find(anchor.owner, name, 'the anchor').recipe;
    return recipe && recipe.kind === 'beam' && recipe.model === 'cable';
  };
  if ((type === 'slider' || motor) && isCable(a) && isCable(b))
    throw invalid(
      name,
      'type',
      type,
      "two beams of model 'cable' have no twist to carry its axis, so make one a 'kirchhoff'",
    );
  if (type === 'spring' && !options.stiffness)
    throw invalid(name, 'stiffness', undefined, 'give the force for a unit of stretch');
  return { kind: 'joint', places, options: { ...options, ...motor } };
}

type Touching = Beam | Body | Obstacle;

export function pairSettings(registry: Registry, a: Touching, b: Touching, given: unknown): PairSettings {
  const { scene } = registry;
  const idOf = (handle: Touching, field: string): number => {
    const { id, part } = registry.find(handle, 'setContact', field);
    if (!part) throw invalid('setContact', field, handle, 'use a beam, a body or an obstacle');
    return id;
  };
  const ids = { a: idOf(a, 'a'), b: idOf(b, 'b') };
  if (a.kind === 'obstacle' && b.kind === 'obstacle')
    throw invalid('setContact', 'b', b, 'two obstacles never touch, so make a or b a beam');
  const name = `contact of ${a.name} and ${b.name}`;
  const own = parse(schemas.contact, given, name);
  const settings = own && scene.simulation.settingsForPair(own);
  requireSense(settings, scene.simulation.settings, name, '');
  const misfit = own && findMisfit(own.formulation, scene.partOf(ids.a), scene.partOf(ids.b));
  if (misfit) throw invalid(name, 'formulation', own.formulation, misfit);
  return { ...ids, settings };
}
