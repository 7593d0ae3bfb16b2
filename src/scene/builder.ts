/** Makes in a world the changes that a scene's entries ask for. */

import type { Anchor } from '../handles.ts';
import { World } from '../world.ts';
import { type Changes, type Entry, GROUPS, type Group, type PathData, type Place } from './format.ts';
import { jittered } from './jitter.ts';
import { Names, PARTS, type Spot } from './names.ts';
import type { Paths } from './paths.ts';
import { positionOf } from './probes.ts';
import type { Source } from './read/source.ts';
import type { Path } from './read/tree.ts';
import { requireElements, type Stage } from './timeline.ts';
import type { SceneObject } from './types.ts';

const KINDS = [...PARTS, 'support', 'joint', 'mass', 'load'] as const;

export class Builder {
  readonly world: World;
  readonly names: Names;
  readonly #source: Source;
  readonly #paths: Paths;
  readonly #isRehearsal: boolean;
  #elements = 0;

  /** A rehearsal makes every stage's changes without stepping, to find their faults before any time is spent. */
  constructor(source: Source, paths: Paths, isRehearsal: boolean) {
    const options = { ...source.data.world, ...(isRehearsal && { threads: 1 }) };
    this.world = source.within(['world'], () => new World(options));
    this.names = new Names(this.world, source);
    this.#source = source;
    this.#paths = paths;
    this.#isRehearsal = isRehearsal;
  }

  /** `stage` is the one that comes next. */
  apply(changes: Changes, field: Path, stage: Stage | undefined): void {
    const { world, names } = this;
    const source = this.#source;
    const leaving = (changes.remove ?? []).map((name, i) => names.require(name, KINDS, [...field, 'remove', i]));
    // Parts go last, since they take what is attached with them.
    leaving.sort((one, other) => KINDS.indexOf(other.kind) - KINDS.indexOf(one.kind));
    for (const object of new Set(leaving)) world.remove(object);

    for (const [i, { of, s }] of (changes.cut ?? []).entries()) {
      const at = [...field, 'cut', i];
      const beam = names.require(of, ['beam'], [...at, 'of']);
      const taken = [1, 2].map((piece) => `${beam.name}.${piece}`).find((name) => names.objects.has(name));
      if (taken) throw source.fault(at, `a piece would be called '${taken}', so rename the object that is`);
      source.within(at, () => beam.cut(s));
      names.cuts.set(of.toLowerCase(), s);
    }

    // A rehearsal's beams are not where they will be, so whether later ones fit in their tubes is left to the run.
    if (this.#isRehearsal && stage?.first) names.registry.scene.simulation.checksFit = false;
    for (const group of GROUPS) {
      for (const [name, entry] of changes[group] ?? []) {
        const at = [...field, group, name];
        const make = (): SceneObject => this.#make(group, { ...entry, name }, at, stage);
        this.#count(
          names.add(name, at, () => source.within(at, make)),
          at,
        );
      }
    }

    for (const [i, pair] of (changes.pairs ?? []).entries()) {
      const at = [...field, 'pairs', i];
      const [a, b] = (['a', 'b'] as const).map((key) => names.require(pair[key], PARTS, [...at, key]));
      source.within([...at, 'contact'], () => world.setContact(a, b, pair.contact));
    }
  }

  /** The entries have passed the API's own schemas, so their types are not checked again. */
  #make(group: Group, entry: Entry, field: Path, stage: Stage | undefined): SceneObject {
    const { world } = this;
    const { at, a, b, along, path, jitter, ...options } = entry;
    const anchor = (key: 'at' | 'a' | 'b'): Anchor => anchorOf(this.#spot(entry[key] as Place, [...field, key]));
    const loading = (): never => ramped(options, { force: ZERO, moment: ZERO, lineForce: ZERO }, stage) as never;
    switch (group) {
      case 'obstacles':
        return world.addObstacle(options as never);
      case 'beams':
      case 'ropes': {
        const drawn = this.#paths.resolve(path as PathData, [...field, 'path']);
        const { seed = 0 } = this.#source.data;
        const beam = {
          ...options,
          path: jitter ? jittered(drawn, jitter, seed, options.name as string) : drawn,
        } as never;
        return group === 'beams' ? world.addBeam(beam) : world.addRope(beam);
      }
      case 'bodies':
        return world.addBody(options as never);
      case 'pins':
      case 'clamps': {
        const spot = this.#spot(at as Place, [...field, 'at']);
        const targets = ramped(options, { position: positionOf(spot), rotation: [0, 0, 0, 1] }, stage);
        return group === 'pins' ? world.pin(anchorOf(spot), targets) : world.clamp(anchorOf(spot), targets);
      }
      case 'joints':
        return world.addJoint(anchor('a'), b === undefined ? null : anchor('b'), options as never);
      case 'masses':
        return world.addMass(anchor('at'), options.mass as number, { name: options.name as string });
      case 'loads':
        return world.addLoad(anchor('at'), loading());
      case 'lineLoads':
        return world.addLoad(this.names.require(along as string, ['beam'], [...field, 'along']), loading());
    }
  }

  #spot(place: Place, field: Path): Spot {
    const spot = this.names.locate(place, field) ?? this.names.missing(place, field);
    if (spot.of.kind === 'obstacle')
      throw this.#source.fault(field, 'nothing can be attached to an obstacle, so use a beam or a body');
    return spot;
  }

  #count(object: SceneObject, field: Path): void {
    const { recipe } = this.names.registry.find(object, 'scene', 'object');
    if (recipe.kind !== 'beam' || !(this.#isRehearsal || field[0] !== 'stages')) return;
    this.#elements += recipe.spec.knots.length - 1;
    requireElements(this.#source, this.#elements, field);
  }
}

const ZERO = [0, 0, 0];

function anchorOf(spot: Spot): Anchor {
  return 's' in spot ? spot.of.at(spot.s) : (spot.of as Extract<SceneObject, { kind: 'body' }>).at(spot.point);
}

/**
 * `solveStatic` ramps new constants over one call, and a static stage makes a call for each frame. So its constants
 * become keyframes, which rise from `before` over the whole stage.
 */
function ramped(options: Entry, before: Record<string, readonly number[]>, stage: Stage | undefined): object {
  if (stage?.data.type !== 'static' || stage.frames === 1) return options;
  const { start, frames, step } = stage;
  const ramps = Object.entries(before).flatMap(([key, from]) => {
    const value = options[key];
    const isConstant = Array.isArray(value) && typeof value[0] === 'number';
    const keyframes = [
      { time: start, value: from },
      { time: start + frames * step, value },
    ];
    return isConstant ? [[key, keyframes]] : [];
  });
  return { ...options, ...Object.fromEntries(ramps) };
}
