import { HawserError } from 'hawser';
import { loadScene } from 'hawser/scene';
import { WorldMeshes } from 'hawser/three';
import { Box3, Sphere, Vector3 } from 'three';

/** Where the camera stands, in radii of the sphere round the scene. */
const CAMERA = new Vector3(1.4, 1.4, 3.8);

/** One run through the stages of a scene file, with the members of a `Run`. */
export class FileRun {
  blend = 1;
  #staged;
  /** How far the clock is ahead of the world. */
  #due = 0;

  /** `files` holds the bytes of a scene, and of the CSV files that it names, by name. */
  constructor(files) {
    const names = [...files.keys()];
    const file = names.find((name) => /\.(ya?ml|jsonc?)$/i.test(name)) ?? names[0];
    const readFile = (path) => {
      const bytes = files.get(path.split(/[\\/]/).at(-1));
      if (!bytes) throw new HawserError('invalid-input', 'it was not chosen, so open it together with the scene');
      return bytes;
    };
    this.#staged = loadScene(files.get(file), { file, readFile });
    this.world = this.#staged.world;
    this.scene = { title: this.#staged.title ?? file, about: `${file}, in ${this.#staged.frames} frames`, files };
  }

  get isOver() {
    return this.#staged.frame === this.#staged.frames;
  }

  /** A camera that takes in all but the planes. */
  view() {
    const bounded = [];
    const material = ({ object, form }) => {
      if (form !== 'plane') bounded.push(object);
    };
    const meshes = new WorldMeshes(this.world, { material });
    const box = new Box3();
    for (const object of bounded) box.expandByObject(meshes.meshOf(object));
    meshes.dispose();
    const { center, radius } = box.isEmpty() ? new Sphere(new Vector3(), 1) : box.getBoundingSphere(new Sphere());
    return { target: center.toArray(), from: center.clone().addScaledVector(CAMERA, radius).toArray(), ground: null };
  }

  /** At most one frame, so that an impact of microseconds plays in slow motion. */
  advance(elapsed) {
    this.#due = Math.min(this.#due + elapsed, elapsed);
    if (this.#due >= 0) this.step();
  }

  step() {
    if (this.isOver) return;
    const before = this.world.time;
    this.#staged.step();
    this.#due -= this.world.time - before;
  }

  /** A stage that removes a rope takes the hand's support with it. */
  has(object) {
    return this.#staged.objects.get(object.name) === object;
  }

  cut(beam, s) {
    return beam.cut(s);
  }
}
