import { Plane, Raycaster, Vector2, Vector3 } from 'three';

/** How far the pointer may miss a rope, in pixels. */
const SLACK = 12;
/** No piece is cut shorter than this share of its beam. */
const STUB = 0.02;
/** How many points of a swipe stay on the screen. */
const TRAIL = 14;

/** The mouse, or a finger: it grabs ropes and bodies, and cuts ropes. What it leaves alone turns the camera. */
export class Hand {
  tool = 'grab';
  #stage;
  #marks;
  #raycaster = new Raycaster();
  #run;
  #meshes;
  /** While grabbing: the support, and the plane facing the camera in which it moves. */
  #hold = null;
  /** While cutting: where the pointer has been, and the pieces that this swipe has made. */
  #swipe = null;

  /** `marks` are the SVG `ring` and `stroke`. `guard` runs an action, and shows its error. */
  constructor(stage, marks, guard) {
    this.#stage = stage;
    this.#marks = marks;
    const listen = (type, act) =>
      // In the capturing phase, so as to come before the camera's controls.
      stage.canvas.addEventListener(type, (event) => event.isPrimary && guard(() => act(event)), { capture: true });
    const spotOf = (event) => new Vector2(event.offsetX, event.offsetY);
    listen('pointerdown', (event) => {
      if (event.button === 0 && this.#press(spotOf(event))) stage.canvas.setPointerCapture(event.pointerId);
    });
    listen('pointermove', (event) => this.#move(spotOf(event), event.buttons));
    listen('pointerup', () => this.#release());
    listen('pointercancel', () => this.#release());
  }

  follow(run, meshes) {
    this.#release();
    this.#run = run;
    this.#meshes = meshes;
  }

  /** Returns whether it has taken the pointer. */
  #press(spot) {
    const { camera, controls } = this.#stage;
    if (this.tool === 'cut') {
      this.#swipe = { trail: [spot], pieces: new Set() };
      this.#cutAt(spot);
    } else {
      const picked = this.#pick(spot);
      if (!picked?.anchor) return false;
      // With a limit to its force, it cannot drag one thing through another.
      const support = this.#run.world.pin(picked.anchor, { maxForce: this.#run.scene.grip });
      const plane = new Plane().setFromNormalAndCoplanarPoint(camera.getWorldDirection(new Vector3()), picked.point);
      this.#hold = { support, plane };
      this.#stage.canvas.style.cursor = 'grabbing';
      this.#ringAt(spot);
    }
    controls.enabled = false;
    return true;
  }

  #move(spot, buttons) {
    if (this.#hold && !this.#run.has(this.#hold.support)) this.#release();
    if (this.#hold) {
      const target = this.#aim(spot).ray.intersectPlane(this.#hold.plane, new Vector3());
      if (target) this.#hold.support.moveTo(target.toArray());
      this.#ringAt(spot);
    } else if (this.#swipe) {
      const { trail } = this.#swipe;
      const last = trail.at(-1);
      const steps = Math.ceil(last.distanceTo(spot) / (SLACK / 2));
      for (let i = 1; i <= steps; i++) this.#cutAt(last.clone().lerp(spot, i / steps));
      if (trail.push(spot) > TRAIL) trail.shift();
      this.#marks.stroke.setAttribute('points', trail.map(({ x, y }) => `${x},${y}`).join(' '));
    } else if (!buttons) {
      this.#stage.canvas.style.cursor = this.tool === 'cut' ? 'crosshair' : this.#pick(spot)?.anchor ? 'grab' : '';
    }
  }

  #release() {
    if (this.#hold && this.#run.has(this.#hold.support)) this.#run.world.remove(this.#hold.support);
    this.#hold = null;
    this.#swipe = null;
    this.#stage.controls.enabled = true;
    this.#stage.canvas.style.cursor = '';
    this.#marks.ring.style.visibility = '';
    this.#marks.stroke.removeAttribute('points');
  }

  #cutAt(spot) {
    const { object, s } = this.#pick(spot, SLACK / 2) ?? {};
    const { pieces } = this.#swipe;
    if (s === undefined || pieces.has(object) || Math.min(s, object.length - s) < STUB * object.length) return;
    for (const piece of this.#run.cut(object, s)) pieces.add(piece);
    this.#meshes.update();
    this.#stage.invalidate();
  }

  #pick(spot, slack = SLACK) {
    const { camera, canvas } = this.#stage;
    const pixel = (camera.getEffectiveFOV() * Math.PI) / 180 / canvas.clientHeight;
    return this.#meshes.pick(this.#aim(spot), slack * pixel);
  }

  #aim({ x, y }) {
    const { camera, canvas } = this.#stage;
    this.#raycaster.setFromCamera(
      new Vector2((2 * x) / canvas.clientWidth - 1, 1 - (2 * y) / canvas.clientHeight),
      camera,
    );
    return this.#raycaster;
  }

  #ringAt({ x, y }) {
    Object.assign(this.#marks.ring.style, { visibility: 'visible', translate: `${x}px ${y}px` });
  }
}
