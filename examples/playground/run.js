import { World } from 'hawser';

const FRAME = 1 / 60;
/** A hard moment plays in slow motion, and does not stall the page. */
const PACE = { step: FRAME, maxSteps: 3, budget: 60 };

/** One run of a scene. It knows nothing of the page. */
export class Run {
  /** Where to draw between the last two steps. */
  blend = 1;
  #script;

  constructor(scene, { formulation, friction = scene.friction } = {}) {
    this.scene = scene;
    this.world = new World({ ...scene.options, contact: { friction, ...(formulation && { formulation }) } });
    this.#script = scene.build(this.world);
    this.world.steps$.subscribe(() => this.#script?.());
  }

  advance(elapsed) {
    this.blend = this.world.advance(elapsed, PACE);
  }

  step() {
    this.world.step(FRAME);
    this.blend = 1;
  }

  /** Whether an object is still in the world. No scene removes what the hand may hold. */
  has() {
    return true;
  }

  /** The scene's script ends here, since it may hold the beam that is no more. */
  cut(beam, s) {
    const pieces = beam.cut(s);
    this.#script = undefined;
    return pieces;
  }
}
