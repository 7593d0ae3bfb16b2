import type { Contents } from '../../contents.ts';
import { invalid } from '../../errors.ts';
import type { Beam, StepReport } from '../../handles.ts';
import type { StaticOptions } from '../../options.ts';
import { parse } from '../../parse.ts';
import { type Backstage, backstages, type Registry, registries } from '../../registry.ts';
import type { World } from '../../world.ts';
import { type Estimate, estimatesOf, relativeError, scaleOf } from './estimate.ts';
import { CALL, Refiner } from './refiner.ts';
import { remesh } from './remesh.ts';
import * as schemas from './schemas.ts';

export interface BeamError {
  readonly beam: Beam;
  /** Relative to this beam's own energy norm. */
  readonly error: number;
  /** The arc length at each node. */
  readonly nodes: Float64Array;
  /** One for each element, relative to the energy norm of all beams. Their squares add up to that of the whole error. */
  readonly errors: Float64Array;
}

export interface ErrorEstimate {
  /** The error of the section forces, relative to the forces themselves, both in the energy norm. */
  readonly error: number;
  /** Of all beams that move. */
  readonly elements: number;
  readonly beams: readonly BeamError[];
}

export interface AdaptiveOptions extends StaticOptions {
  /** The largest `error` to accept, between 0 and 1. */
  accuracy: number;
  /** The most elements that the moving beams may have in all. Default 10,000. */
  maxElements?: number;
}

/** The report of the last solve, with its estimate. */
export interface AdaptiveReport extends StepReport, ErrorEstimate {
  /** Each solve in turn, the last included. */
  readonly passes: readonly { readonly elements: number; readonly error: number; readonly iterations: number }[];
}

/** How far the beams' section forces are from those of an endlessly fine mesh, element by element. */
export function estimateError(world: World): ErrorEstimate {
  const registry = registryOf(world, 'estimateError');
  return summarize(estimatesOf(registry.scene), registry);
}

/**
 * Like `world.solveStatic`, but refines the beams until their estimated error is within `accuracy`. Each pass starts
 * again from the world as it is now, so that friction and yield take their course on the mesh that is kept.
 */
export function solveAdaptive(world: World, options: AdaptiveOptions): AdaptiveReport {
  const registry = registryOf(world, CALL);
  const backstage = backstages.get(world) as Backstage;
  const { accuracy, maxElements, steps, duration } = parse(schemas.adaptive, options, CALL);
  const passes: AdaptiveReport['passes'][number][] = [];
  let scene: Contents | undefined;
  const last = registry.exclusively(CALL, () => {
    const refiner = new Refiner(registry.scene, accuracy, maxElements);
    try {
      for (;;) {
        scene?.simulation.stepping.team.disband();
        scene = backstage.emptyScene();
        remesh(scene, registry.scene, refiner.meshes);
        const work = scene.simulation.stepping.solveStatic(steps, duration, scene.tracker);
        const events = scene.tracker.commit();
        const estimates = estimatesOf(scene);
        const estimate = summarize(estimates, registry);
        const { elements, error } = estimate;
        passes.push({ elements, error, iterations: work.iterations });
        if (error <= accuracy) return { scene, work, events, estimate };
        refiner.refine(scene, estimates, elements, error);
      }
    } catch (error) {
      scene?.simulation.stepping.team.disband();
      throw error;
    }
  });
  return Object.freeze({ ...backstage.adopt(last.scene, last.work, last.events), ...last.estimate, passes });
}

function registryOf(world: World, call: string): Registry {
  const registry = registries.get(world);
  if (!registry) throw invalid(call, 'world', world, "use a World from this copy of 'hawser'");
  return registry;
}

function summarize(estimates: readonly Estimate[], registry: Registry): ErrorEstimate {
  const scale = scaleOf(estimates);
  return {
    error: relativeError(estimates),
    elements: estimates.reduce((sum, { squares }) => sum + squares.length, 0),
    beams: estimates.map((each) => ({
      beam: registry.handleOf(each.item) as Beam,
      error: relativeError([each]),
      nodes: each.knots.slice(),
      errors: each.squares.map((square) => Math.sqrt(square / scale)),
    })),
  };
}
