import * as THREE from 'three';
import { POSE } from '../../../view/triangles.ts';
import { CONTACT, coloursOf, enclose, surfaceOf, widen } from '../tape/actor.ts';
import { Camera } from './camera.ts';
import { beamFigure, contactMarkers, type Figure, type Paint, solidFigure } from './figures.ts';
import type { Frame, Replay, State } from './replay.ts';
import { partsFor } from './smoothing.ts';

export type Framing = 'run' | 'objects' | 'contacts';

export interface Look {
  readonly frame: Frame;
  readonly paint: Paint;
  readonly framing: Framing;
  readonly markers: boolean;
  /** The numbers of the actors that the user has hidden. */
  readonly hidden: ReadonlySet<number>;
}

/** The margin around contacts, in the reach of the thickest beam. */
const CONTACT_MARGIN = 5;
/** A scene with more stations than this is drawn with no more, to keep it quick. */
const MAX_SMOOTHED = 5000;

/** The 3D picture. It is drawn only when something has changed. */
export class Stage {
  readonly camera: Camera;
  readonly #replay: Replay;
  readonly #renderer: THREE.WebGLRenderer;
  readonly #scene = new THREE.Scene();
  readonly #sun = new THREE.DirectionalLight(0xffffff, 1.5);
  readonly #figures = new Map<number, Figure>();
  readonly #markers = contactMarkers();
  /** How far each actor reaches from its poses. */
  readonly #reaches: number[];
  readonly #whole = new THREE.Box3();
  readonly #depth: number;
  #look: Look | undefined;
  #isDue = false;

  constructor(canvas: HTMLCanvasElement, replay: Replay) {
    const { actors, frames, setting } = replay;
    this.#replay = replay;
    this.#renderer = new THREE.WebGLRenderer({ canvas, antialias: true, alpha: true });
    this.#renderer.shadowMap.enabled = true;
    this.#reaches = actors.map((actor) => {
      if (actor.kind === 'beam') return actor.extent;
      const { positions } = surfaceOf(actor, Float32Array.of(0, 0, 0, 0, 0, 0, 1), setting.stage);
      return positions.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
    });
    for (const frame of frames) this.#whole.union(this.#boxOf(frame));
    const stage = widen(setting.stage, [...this.#whole.min, ...this.#whole.max]);
    this.#depth = 3 * stage.radius;

    const colours = coloursOf(actors);
    const isSmall = actors.reduce((sum, { stations }) => sum + stations, 0) <= MAX_SMOOTHED;
    for (const [index, actor] of actors.entries()) {
      const states = frames.flatMap((frame) => frame.states.get(index) ?? []);
      if (states.length === 0) continue;
      const figure =
        actor.kind === 'beam'
          ? beamFigure(actor, colours[index], isSmall ? partsFor(states.map(({ poses }) => poses)) : 1)
          : solidFigure(actor, colours[index], states[0], stage);
      this.#figures.set(index, figure);
      this.#scene.add(figure.mesh);
    }

    const up = new THREE.Vector3(...setting.up);
    this.camera = new Camera(canvas, up, this.#whole, () => this.redraw());
    const sky = new THREE.HemisphereLight(0xffffff, 0x6a6560, 1.25);
    sky.position.copy(up);
    const headlamp = new THREE.DirectionalLight(0xffffff, 1.25);
    headlamp.position.set(-0.4, 0.3, 0);
    headlamp.target.position.set(0, 0, -1);
    this.camera.lens.add(headlamp, headlamp.target);
    this.#sun.castShadow = true;
    this.#sun.shadow.mapSize.setScalar(2048);
    this.#scene.add(sky, this.#sun, this.#sun.target, this.camera.lens, this.#markers.points);
    new ResizeObserver(() => {
      this.#renderer.setDrawingBufferSize(canvas.clientWidth, canvas.clientHeight, Math.min(devicePixelRatio, 2));
      this.redraw();
    }).observe(canvas);
  }

  /** Whether the objects travel so far that it is better to follow them. That comes sooner if nothing stays put. */
  get roams(): boolean {
    const { frames } = this.#replay;
    const largest = Math.max(...frames.map((frame) => diagonalOf(this.#boxOf(frame))));
    const hasLandmark = [...frames[0].states].some(([index, { poses }]) => {
      const last = frames[frames.length - 1].states.get(index)?.poses ?? [];
      const stays = (at: number): boolean =>
        Math.hypot(...[0, 1, 2].map((k) => poses[at + k] - last[at + k])) < largest / 100;
      return stays(0) || stays(poses.length - POSE);
    });
    return diagonalOf(this.#whole) > (hasLandmark ? 4 : 1.4) * largest;
  }

  show(look: Look): void {
    this.#look = look;
    this.redraw();
  }

  redraw(): void {
    if (this.#isDue) return;
    this.#isDue = true;
    requestAnimationFrame(() => {
      this.#isDue = false;
      if (this.#look) this.#draw(this.#look);
    });
  }

  #draw({ frame, paint, framing, markers, hidden }: Look): void {
    for (const [index, { mesh, show }] of this.#figures) {
      mesh.visible = frame.states.has(index) && !hidden.has(index);
      if (mesh.visible) show(frame.states.get(index) as State, paint);
    }
    this.#markers.points.visible = markers;
    if (markers) this.#markers.show(frame.contacts);

    const objects = this.#boxOf(frame);
    const near = framing === 'contacts' && frame.contacts.length > 0 ? this.#boxOfContacts(frame) : objects;
    const { clientWidth, clientHeight } = this.#renderer.domElement;
    this.camera.frame(framing === 'run' ? this.#whole : near, clientWidth / clientHeight || 1, this.#depth);
    this.#light(objects);
    this.#renderer.render(this.#scene, this.camera.lens);
  }

  /** Spends the shadow map on the box. */
  #light(box: THREE.Box3): void {
    const { position, target, shadow } = this.#sun;
    const radius = diagonalOf(box) / 2;
    box.getCenter(target.position);
    position
      .set(0.2, 0.15, 0.25)
      .add(this.camera.lens.up)
      .setLength(2 * radius)
      .add(target.position);
    const sides = { left: -radius, right: radius, bottom: -radius, top: radius };
    Object.assign(shadow.camera, sides, { near: 0, far: 2 * radius + this.#depth }).updateProjectionMatrix();
    Object.assign(shadow, { normalBias: radius / 300, radius: 2, intensity: 0.8 });
  }

  /** Around the beams and bodies, and the obstacles that are no larger than they are. */
  #boxOf({ states }: Frame): THREE.Box3 {
    const { actors, setting } = this.#replay;
    const [box, obstacles] = [new THREE.Box3(), [] as THREE.Box3[]];
    for (const [index, { poses }] of states) {
      const sides: number[] = [];
      enclose(sides, poses);
      const own = new THREE.Box3().setFromArray(sides).expandByScalar(this.#reaches[index]);
      const actor = actors[index];
      if (actor.kind !== 'obstacle') box.union(own);
      else if (actor.shape.type !== 'plane') obstacles.push(own);
    }
    const size = diagonalOf(box) || Infinity;
    for (const obstacle of obstacles) if (diagonalOf(obstacle) <= 1.5 * size) box.union(obstacle);
    const { centre, radius } = setting.stage;
    return box.isEmpty() ? box.setFromArray(centre).expandByScalar(radius / 2) : box;
  }

  #boxOfContacts({ contacts }: Frame): THREE.Box3 {
    const { actors } = this.#replay;
    const box = new THREE.Box3().setFromArray(contacts.filter((_, i) => i % CONTACT < 3));
    const thickest = Math.max(0, ...actors.map((actor) => (actor.kind === 'beam' ? actor.extent : 0)));
    return box.expandByScalar(CONTACT_MARGIN * thickest || diagonalOf(this.#whole) / 10);
  }
}

function diagonalOf(box: THREE.Box3): number {
  return box.getSize(new THREE.Vector3()).length();
}
