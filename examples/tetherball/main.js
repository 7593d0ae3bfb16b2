/** Draws the game, and sounds each hit. Serve it with `npm run tetherball`. */

import { WorldMeshes } from 'hawser/three';
import { Color, HemisphereLight, PerspectiveCamera, Scene, WebGLRenderer } from 'three';
import { tetherball } from './game.js';

const { world, ball, strike, hits$ } = tetherball();

// A browser keeps this silent until the first click.
const audio = new AudioContext();
const counter = document.querySelector('output');

function knock(frequency, loudness) {
  counter.value++;
  if (audio.state !== 'running') return;
  const tone = new OscillatorNode(audio, { frequency });
  const volume = new GainNode(audio, { gain: Math.min(loudness, 1) });
  volume.gain.setTargetAtTime(0, audio.currentTime, 0.04);
  tone.connect(volume).connect(audio.destination);
  tone.start();
  tone.stop(audio.currentTime + 0.3);
}

hits$.subscribe(({ a, approachSpeed }) => knock(a === ball ? 520 : 260, approachSpeed / 3));
addEventListener('pointerdown', async ({ clientX }) => {
  strike(clientX < innerWidth / 2 ? -1 : 1);
  await audio.resume();
  knock(130, 0.8);
});

const meshes = new WorldMeshes(world, { planeSize: 6 });
const scene = new Scene().add(meshes.group, new HemisphereLight(0xffffff, 0x555555, 3));
scene.background = new Color(0xdcebf7);
const camera = new PerspectiveCamera(45);
camera.position.set(0, 1.5, 5);
const renderer = new WebGLRenderer({ antialias: true });
document.body.append(renderer.domElement);

function fit() {
  renderer.setSize(innerWidth, innerHeight);
  camera.aspect = innerWidth / innerHeight;
  camera.updateProjectionMatrix();
}
fit();
addEventListener('resize', fit);

let last;
renderer.setAnimationLoop((now) => {
  meshes.update(world.advance((now - (last ?? now)) / 1000));
  last = now;
  renderer.render(scene, camera);
});
