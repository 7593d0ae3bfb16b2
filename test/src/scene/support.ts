import { readFileSync } from 'node:fs';
import { loadScene } from 'hawser/scene';

export const read = (path) => readFileSync(new URL(path, import.meta.url));
export const load = (data, options?) => loadScene(JSON.stringify({ version: 1, ...data }, null, 2), options);
export const loadFixture = (options?) =>
  loadScene(read('version-1.yaml'), { file: 'version-1.yaml', readFile: read, ...options });

export const LINE = [
  [0, 0, 0],
  [1, 0, 0],
];
export const ROPE = { path: LINE, radius: 0.005, elements: 4 };

export function run(scene, until = scene.frames) {
  while (scene.frame < until) scene.step();
  return readings(scene);
}

export function readings(scene) {
  return Object.fromEntries(scene.readProbes().map((value, i) => [scene.columns[i], value]));
}

export function errorOf(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error('nothing was thrown');
}
