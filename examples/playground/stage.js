import * as THREE from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { grid, studio } from './textures.js';

const BACKDROP = 0x141b26;
/** In distances from the camera to its target. */
const GROUND_SIZE = 24;
/** A narrower canvas than this widens the lens, so that nothing is cropped. */
const ASPECT = 1.3;
const FIELD_OF_VIEW = 32;

/** The camera, lights and ground, which are all scaled to the scene. */
export class Stage {
  scene = new THREE.Scene();
  camera = new THREE.PerspectiveCamera(FIELD_OF_VIEW);
  /** Whether what was last drawn is out of date. */
  isStale = true;
  #renderer;
  #key = new THREE.DirectionalLight(0xfff1e0, 2.6);
  #ground = new THREE.Mesh(
    new THREE.PlaneGeometry().rotateX(-Math.PI / 2),
    new THREE.MeshLambertMaterial({ color: 0x3b4a61, map: grid(10 * GROUND_SIZE) }),
  );

  constructor(canvas) {
    const renderer = new THREE.WebGLRenderer({ canvas, antialias: true });
    renderer.shadowMap.enabled = true;
    renderer.toneMapping = THREE.NeutralToneMapping;
    this.#renderer = renderer;
    this.canvas = canvas;
    this.controls = new OrbitControls(this.camera, canvas);
    this.controls.maxPolarAngle = 0.52 * Math.PI;
    this.controls.addEventListener('change', () => this.invalidate());

    const rim = new THREE.DirectionalLight(0x8fbaff, 1.1);
    rim.position.set(1, 0.5, -1.2);
    this.#key.castShadow = true;
    this.#key.shadow.mapSize.setScalar(2048);
    this.#key.shadow.radius = 4;
    this.#ground.receiveShadow = true;
    this.scene.add(this.#key, this.#key.target, rim, this.#ground);
    this.scene.background = new THREE.Color(BACKDROP);
    this.scene.environment = studio();
    this.scene.environmentIntensity = 1.6;
    new ResizeObserver(() => this.#resize()).observe(canvas);
    this.#resize();
  }

  /** Sets everything up for a scene's `view`. With a `ground` of null there is none. */
  frame({ target, from, ground = 0 }) {
    const { camera, controls } = this;
    camera.position.fromArray(from);
    controls.target.fromArray(target);
    const size = camera.position.distanceTo(controls.target);
    Object.assign(camera, { near: size / 50, far: 30 * size }).updateProjectionMatrix();
    Object.assign(controls, { minDistance: size / 8, maxDistance: 2.5 * size }).update();

    this.#ground.visible = ground !== null;
    this.#ground.position.set(target[0], ground ?? 0, target[2]);
    this.#ground.scale.setScalar(GROUND_SIZE * size);
    this.#key.target.position.copy(controls.target);
    this.#key.position.set(-0.7, 2, 1).multiplyScalar(size).add(controls.target);
    const { shadow } = this.#key;
    Object.assign(shadow.camera, { left: -size, right: size, top: size, bottom: -size, near: size / 2, far: 5 * size });
    shadow.camera.updateProjectionMatrix();
    shadow.normalBias = size / 300;
    this.size = size;
    this.scene.fog = new THREE.Fog(BACKDROP);
    this.invalidate();
  }

  invalidate() {
    this.isStale = true;
  }

  draw() {
    const distance = this.controls.getDistance();
    Object.assign(this.scene.fog, { near: distance, far: distance + 1.5 * this.size });
    this.#renderer.render(this.scene, this.camera);
    this.isStale = false;
  }

  #resize() {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    this.#renderer.setPixelRatio(Math.min(devicePixelRatio, 2));
    this.#renderer.setSize(width, height, false);
    this.camera.aspect = width / height;
    this.camera.zoom = Math.min(1, this.camera.aspect / ASPECT);
    this.camera.updateProjectionMatrix();
    this.invalidate();
  }
}
