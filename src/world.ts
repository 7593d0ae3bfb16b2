import type { Observable } from 'rxjs';
import type { BeamModel } from '../beams/model.ts';
import type { RegionEvent, StepListener } from '../contact/regions/tracker.ts';
import { Contents, type Item } from './contents.ts';
import { cutBeam } from './cutting.ts';
import type { SimulationSettings } from './engine/simulation.ts';
import type { Stepping, Work } from './engine/stepping.ts';
import { invalid } from './errors.ts';
import { Events } from './events.ts';
import { createHandle } from './handles/create.ts';
import type {
  Anchor,
  Beam,
  Body,
  Contact,
  ContactEvent,
  Energy,
  Joint,
  Load,
  Mass,
  Obstacle,
  StepReport,
  Support,
} from './handles.ts';
import { Loop } from './loop.ts';
import type {
  AdvanceOptions,
  BeamOptions,
  BodyOptions,
  ClampOptions,
  ContactOptions,
  JointOptions,
  LineLoadOptions,
  LoadOptions,
  Named,
  ObstacleOptions,
  PinOptions,
  RopeOptions,
  StaticOptions,
  WorldOptions,
} from './options.ts';
import { parse } from './parse.ts';
import type { Recipe } from './recipes.ts';
import { backstages, type Handle, Registry, registries } from './registry.ts';
import {
  jointRecipe,
  loadRecipe,
  obstacleRecipe,
  pairSettings,
  placeOf,
  requireSense,
  supportRecipe,
} from './requests.ts';
import * as schemas from './schemas.ts';
import { Lineage } from './snapshot/lineage.ts';
import { restoreScene, takeSnapshot } from './snapshot/snapshot.ts';
import { buildBeam, ropeAsBeam } from './specs/beam.ts';
import { Crew } from './threads/crew.ts';
import { hireWorkers } from './threads/pool.ts';
import { toVec3, VECTOR, type Vec3, type Vec3Like } from './values.ts';

/** A recipe. That of a beam comes with its model, and with the number of elements if the user chose one. */
type Request = Recipe | { readonly recipe: Recipe; readonly model: BeamModel; readonly elements?: number };

const CLOCKS_DIFFER =
  "use a finite number, 0 or more. A frame's timestamp can be earlier than performance.now(), so use only one of the two";

/** Beams and bodies, what holds, loads and obstructs them, and their clock. A call that throws changes nothing. */
export class World {
  readonly #registry: Registry;
  readonly #lineage: Lineage;
  readonly #loop = new Loop();
  readonly #events = new Events((id) => this.#registry.handleOf(this.#scene.items.get(id) as Item) as Contact['b']);
  readonly #threads: number;

  /**
   * Contact events, delivered synchronously and in time order once each step is complete. A subscriber
   * may change the world, or step it. One that throws disturbs neither the world nor other subscribers:
   * RxJS reports the error later, as uncaught or to its `config.onUnhandledError`.
   */
  readonly contacts$: Observable<ContactEvent> = this.#events.contacts$;
  /** The report of each `step` and `solveStatic`, after its contact events. */
  readonly steps$: Observable<StepReport> = this.#events.steps$;

  constructor(options: WorldOptions = {}) {
    const { gravity, drag, integrator, contact, sleep, threads } = parse(schemas.world, options, 'world');
    if (integrator.spectralRadius !== undefined && integrator.method !== 'generalized-alpha') {
      const remedy = "leave it out, or use method 'generalized-alpha'";
      throw invalid('world', 'integrator.spectralRadius', integrator.spectralRadius, remedy);
    }
    requireSense(contact, integrator, 'world', 'contact.');
    if (threads > 1) hireWorkers(threads);
    this.#threads = threads;
    const settings = { drag, sleep, ...integrator, contact };
    const cut = (beam: Beam, s: number): [Beam, Beam] => this.#cut(beam, s);
    this.#registry = new Registry(this.#emptyScene(settings), (ref) => createHandle(ref, cut));
    registries.set(this, this.#registry);
    backstages.set(this, {
      emptyScene: () => this.#emptyScene(this.#scene.simulation.settings),
      adopt: (scene, work, events) => {
        this.#replace(scene);
        return this.#conclude(work, events);
      },
    });
    this.#lineage = new Lineage(settings);
    this.#scene.simulation.gravity.set(gravity);
  }

  get #scene(): Contents {
    return this.#registry.scene;
  }

  get time(): number {
    return this.#scene.simulation.time;
  }

  /** A copy: assign a whole vector to change it. */
  get gravity(): Vec3 {
    return toVec3(this.#scene.simulation.gravity);
  }

  set gravity(value: Vec3Like) {
    this.#registry.requireIdle('gravity');
    if (!VECTOR.accepts(value)) throw invalid('world', 'gravity', value, `use ${VECTOR.expected}`);
    VECTOR.store(this.#scene.simulation.gravity, value);
  }

  /** The time that the last `advance` left out, because of `maxSteps` or `budget`. */
  get dropped(): number {
    return this.#loop.dropped;
  }

  /** How many threads shared the last step. It is less than `threads` while workers start, or have nothing to take. */
  get threadsUsed(): number {
    return this.#scene.simulation.stepping.team.threadsUsed;
  }

  /** Advances by exactly `dt`, in as many substeps as it takes. A `dt` of 0 does nothing. */
  step(dt: number): StepReport {
    this.#registry.requireIdle('step');
    requireDuration(dt, 'step', 'dt');
    if (dt === 0) return { time: this.time, substeps: 0, iterations: 0, maxPenetration: 0 };
    return this.#run('step', (stepping, listener) => stepping.step(dt, listener)) as StepReport;
  }

  /**
   * Takes as many fixed steps as the elapsed seconds call for, and keeps the rest for the next call. Returns that rest
   * as a share of a step: the `blend` at which to draw.
   */
  advance(elapsed: number, options?: AdvanceOptions): number {
    this.#registry.requireIdle('advance');
    if (elapsed < 0) throw invalid('advance', 'elapsed', elapsed, CLOCKS_DIFFER);
    requireDuration(elapsed, 'advance', 'elapsed');
    return this.#loop.advance(
      elapsed,
      options === undefined ? {} : parse(schemas.advance, options, 'advance'),
      (dt, run) => {
        this.#scene.keepPoses(this.time + dt);
        this.#run('advance', run);
      },
    );
  }

  /**
   * Finds equilibrium, without inertia. Gravity and constant loads that have not acted yet are ramped;
   * functions and keyframes follow the clock. `step` may follow it.
   */
  solveStatic(options: StaticOptions = {}): StepReport {
    const { steps, duration } = parse(schemas.statics, options, 'solveStatic');
    return this.#run('solveStatic', (stepping, listener) =>
      stepping.solveStatic(steps, duration, listener),
    ) as StepReport;
  }

  energy(): Energy {
    return { ...this.#scene.simulation.energy() };
  }

  /** The angular momentum is about the origin. */
  momentum(): { linear: Vec3; angular: Vec3 } {
    const { linear, angular } = this.#scene.simulation.momentum();
    return { linear: toVec3(linear), angular: toVec3(angular) };
  }

  /** What touches as of the last step, in order of id. */
  contacts(): Contact[] {
    return this.#scene.tracker.regions().map((region) => this.#events.toContact(region));
  }

  addBeam(options: BeamOptions): Beam {
    return this.#create('beam', options, (name) => beamRequest(parse(schemas.beam, options, name), name));
  }

  /** A preset of `addBeam`: a limp, lightly damped fibre rope that is straight at rest. */
  addRope(options: RopeOptions): Beam {
    return this.#create('rope', options, (name) =>
      beamRequest(ropeAsBeam(parse(schemas.rope, options, name), name), name),
    );
  }

  /** A rigid shape that moves only as it is told to. */
  addObstacle(options: ObstacleOptions): Obstacle {
    return this.#create('obstacle', options, (name) => obstacleRecipe(options, name));
  }

  /** A rigid shape that moves freely. */
  addBody(options: BodyOptions): Body {
    return this.#create('body', options, (name) => ({ kind: 'body', options: parse(schemas.body, options, name) }));
  }

  /** Holds a point of a beam or a body, and lets it turn. */
  pin(anchor: Anchor, options: PinOptions = {}): Support {
    return this.#create('pin', options, (name) => supportRecipe(this.#registry, 'pin', anchor, options, name));
  }

  /** Holds a section of a beam, or a body, in position and rotation. */
  clamp(anchor: Anchor, options: ClampOptions = {}): Support {
    return this.#create('clamp', options, (name) => supportRecipe(this.#registry, 'clamp', anchor, options, name));
  }

  /** A force, a moment or both, at a point. */
  addLoad(anchor: Anchor, options: LoadOptions): Load;
  /** A force spread evenly along a whole beam. */
  addLoad(beam: Beam, options: LineLoadOptions): Load;
  addLoad(target: Anchor | Beam, options: LoadOptions | LineLoadOptions): Load {
    return this.#create('load', options, (name) => loadRecipe(this.#registry, target, options, name));
  }

  /** A point mass that moves with the anchor. */
  addMass(anchor: Anchor, mass: number, options: Named = {}): Mass {
    return this.#create('mass', options, (name) => {
      parse(schemas.named, options, name);
      const places = [placeOf(this.#registry, anchor, name)];
      return { kind: 'mass', places, options: { mass: parse(schemas.positive, mass, name, 'mass') } };
    });
  }

  /** Joins two anchors as they are now, or one to the ground if `b` is null. */
  addJoint(a: Anchor, b: Anchor | null, options: JointOptions): Joint {
    return this.#create('joint', options, (name) => jointRecipe(this.#registry, a, b, options, name));
  }

  /** Ends the object's contacts at once. A beam or a body takes its supports, loads, masses and joints with it. */
  remove(object: Beam | Body | Obstacle | Support | Load | Mass | Joint): void {
    this.#registry.requireIdle('remove');
    const scene = this.#scene;
    const item = this.#registry.find(object, 'remove', 'object');
    if (item.part) this.#events.enqueue(scene.tracker.end(this.time, item.id));
    for (const leaving of [...scene.attachedTo(item), item]) this.#release(leaving);
    scene.remove(item);
    this.#events.deliver();
  }

  /** Sets how one pair touches, or a beam itself. `false` lets them pass, and ends their contacts at once. */
  setContact(a: Beam | Body | Obstacle, b: Beam | Body | Obstacle, options: ContactOptions | false): void {
    this.#registry.requireIdle('setContact');
    const pair = pairSettings(this.#registry, a, b, options);
    this.#scene.setContact(pair);
    if (pair.settings) return;
    this.#events.enqueue(this.#scene.tracker.end(this.time, pair.a, pair.b));
    this.#events.deliver();
  }

  /** All that the world is, but for the functions that it was given. Taking one changes nothing. */
  snapshot(): Uint8Array {
    this.#registry.requireIdle('snapshot');
    return takeSnapshot(this.#scene, this.#lineage, this.#loop);
  }

  /**
   * Goes back to a snapshot of this world, or of another that the same script built. Objects that have been removed
   * or cut since are back, under their old handles, and later ones are gone. It raises no events.
   */
  restore(bytes: Uint8Array): void {
    if (!(bytes instanceof Uint8Array))
      throw invalid('restore', 'bytes', bytes, 'use the Uint8Array that world.snapshot() returned');
    const present = this.#scene;
    const scene = this.#registry.exclusively('restore', () =>
      restoreScene(bytes, present, this.#lineage, this.#loop, (settings) => this.#emptyScene(settings)),
    );
    for (const item of present.items.values()) if (!scene.byKey.has(item.key)) this.#release(item);
    this.#replace(scene);
    this.#events.discard();
  }

  #replace(scene: Contents): void {
    this.#scene.simulation.stepping.team.disband();
    this.#registry.scene = scene;
  }

  #emptyScene(settings: SimulationSettings): Contents {
    const scene = new Contents(settings, () => this.#events.isHeard);
    if (this.#threads > 1) scene.simulation.stepping.team = new Crew(scene, this.#threads);
    return scene;
  }

  #create<Made extends Handle>(noun: string, options: Named | undefined, request: (name: string) => Request): Made {
    const scene = this.#scene;
    const count = (scene.counts.get(noun) ?? 0) + 1;
    const name = typeof options?.name === 'string' ? options.name : `${noun} ${count}`;
    return this.#registry.exclusively(name, () => {
      const asked = request(name);
      const { recipe, model, elements } = 'recipe' in asked ? asked : { recipe: asked, model: undefined, elements: 0 };
      const item = scene.make(this.#lineage.identify(scene.nextId, name, recipe, elements), recipe, model);
      scene.counts.set(noun, count);
      return this.#admit(item) as Made;
    });
  }

  #cut(beam: Beam, s: number): [Beam, Beam] {
    const scene = this.#scene;
    const whole = this.#registry.find(beam, 'cut', 'the beam');
    const [first, second] = this.#registry.exclusively('cut', () =>
      cutBeam(scene, whole, s, (name, recipe) => this.#lineage.identify(scene.nextId, name, recipe)),
    );
    this.#release(whole);
    return [this.#admit(first) as Beam, this.#admit(second) as Beam];
  }

  #admit(item: Item): Handle {
    this.#lineage.record(item);
    return this.#registry.handleOf(item);
  }

  #release(item: Item): void {
    this.#registry.release(item, this.#lineage.release(item));
  }

  /** Runs a stage and delivers its events, unless it was abandoned. */
  #run(call: string, stage: (stepping: Stepping, listener: StepListener) => Work | null): StepReport | null {
    const { simulation, tracker } = this.#scene;
    const work = this.#registry.exclusively(call, () => stage(simulation.stepping, tracker));
    return work && this.#conclude(work, tracker.commit());
  }

  #conclude({ substeps, iterations, maxPenetration }: Work, events: readonly RegionEvent[]): StepReport {
    const report = Object.freeze({ time: this.time, substeps, iterations, maxPenetration });
    this.#lineage.descent.hasStepped = this.#scene.nextId > 0;
    this.#events.enqueue(events, report);
    this.#events.deliver();
    return report;
  }
}

function requireDuration(value: number, call: string, field: string): void {
  if (!Number.isFinite(value) || value < 0) throw invalid(call, field, value, 'use a finite number, 0 or more');
}

function beamRequest(options: schemas.ParsedBeam, name: string): Request {
  const { friction, selfContact, fixed, elements, material } = options;
  const { theory, model, ...surface } = buildBeam(options, name);
  const recipe = {
    kind: 'beam',
    model: theory,
    spec: model.spec,
    surface: { ...surface, friction, selfContact, fixed },
    material,
  } as const;
  return { recipe, model, elements };
}
