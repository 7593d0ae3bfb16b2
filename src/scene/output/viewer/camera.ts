import * as THREE from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';

const FIELD_OF_VIEW = 28;
/** The share of the picture that a framed box fills. */
const FILL = 0.96;

/** A camera that keeps a box in the picture. The user's turn, pan and zoom count from there, and so outlast a move. */
export class Camera {
  readonly lens = new THREE.PerspectiveCamera(FIELD_OF_VIEW);
  readonly #controls: OrbitControls;
  /** From the box towards the camera, before the user turns it. */
  readonly #home: THREE.Vector3;
  readonly #centre = new THREE.Vector3();
  #distance = 1;

  /** It looks at the broadest upright side of `whole`, from a little above and to the right. */
  constructor(canvas: HTMLCanvasElement, up: THREE.Vector3, whole: THREE.Box3, onChange: () => void) {
    const size = whole.getSize(new THREE.Vector3());
    const level = [2, 1, 0].filter((axis) => Math.abs(up.getComponent(axis)) < 0.7);
    const thinnest = level.reduce((a, b) => (size.getComponent(b) < 0.5 * size.getComponent(a) ? b : a));
    const front = new THREE.Vector3().setComponent(thinnest, thinnest === 1 ? -1 : 1);
    this.#home = front.projectOnPlane(up).normalize().applyAxisAngle(up, 0.4).addScaledVector(up, 0.42).normalize();
    this.lens.up.copy(up);
    this.#controls = new OrbitControls(this.lens, canvas);
    this.#controls.zoomToCursor = true;
    this.#controls.addEventListener('change', onChange);
    this.reset();
  }

  reset(): void {
    this.#controls.target.copy(this.#centre);
    this.lens.position.copy(this.#centre).addScaledVector(this.#home, this.#distance);
  }

  /** `depth` is how far from the box anything can be. */
  frame(box: THREE.Box3, aspect: number, depth: number): void {
    const { lens } = this;
    const { target } = this.#controls;
    const centre = box.getCenter(new THREE.Vector3());
    const distance = this.#distanceFor(box, aspect);
    for (const point of [lens.position, target])
      point
        .sub(this.#centre)
        .multiplyScalar(distance / this.#distance)
        .add(centre);
    this.#centre.copy(centre);
    this.#distance = distance;
    const range = lens.position.distanceTo(target);
    Object.assign(lens, { aspect, near: range / 50, far: 2 * (range + depth) });
    lens.lookAt(target);
    lens.updateProjectionMatrix();
  }

  #distanceFor(box: THREE.Box3, aspect: number): number {
    const right = new THREE.Vector3().crossVectors(this.lens.up, this.#home).normalize();
    const above = new THREE.Vector3().crossVectors(this.#home, right);
    const slope = FILL * Math.tan(THREE.MathUtils.degToRad(FIELD_OF_VIEW / 2));
    const half = box.getSize(new THREE.Vector3()).multiplyScalar(0.5);
    const distances = Array.from({ length: 8 }, (_, i) => {
      const corner = new THREE.Vector3(i & 1 ? 1 : -1, i & 2 ? 1 : -1, i & 4 ? 1 : -1).multiply(half);
      return (
        corner.dot(this.#home) + Math.max(Math.abs(corner.dot(right)) / aspect, Math.abs(corner.dot(above))) / slope
      );
    });
    return Math.max(...distances);
  }
}
