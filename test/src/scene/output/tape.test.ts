import { expect, test } from 'vitest';
import { loadScene } from '../../../../src/scene/load.ts';
import { Outputs } from '../../../../src/scene/output/outputs.ts';
import { MemorySink } from '../../../../src/scene/output/sink.ts';

const FORMATS = ['report', 'gltf'] as const;
const SCENE = `
version: 1
ropes:
  line: { path: [[0, 0, 0], [1, 0, 0]], radius: 0.01, elements: 4 }
bodies:
  ball: { shape: { type: sphere, radius: 0.1 }, mass: 1, position: [0, 1, 0] }
pins:
  hook: { at: line.start }
stages:
  - { type: dynamic, duration: 0.02, step: 0.01 }
  - { type: dynamic, duration: 0.02, step: 0.01, cut: [{ of: line, s: 0.5 }], remove: [ball] }
`;

function finish(scene, sink, outputs, atFrame = () => {}) {
  while (scene.frame < scene.frames) {
    atFrame();
    scene.step();
    outputs.record();
  }
  outputs.publish();
  return ['report.html', 'scene.glb'].map((file) => Buffer.from(sink.read(file)).toString('latin1'));
}

test('a run that is taken up at any frame, before or after objects come and go, writes the same files', () => {
  const [scene, sink] = [loadScene(SCENE), new MemorySink()];
  const outputs = new Outputs(scene, sink, FORMATS);
  const checkpoints = [];
  outputs.record();
  const whole = finish(scene, sink, outputs, () => {
    checkpoints.push({ frame: scene.frame, snapshot: scene.world.snapshot(), mark: JSON.stringify(outputs.mark) });
    outputs.publish();
  });
  expect(checkpoints).toHaveLength(4);
  for (const { frame, snapshot, mark } of checkpoints) {
    const again = loadScene(SCENE);
    again.restore(frame, snapshot);
    const files = finish(again, sink, new Outputs(again, sink, FORMATS, JSON.parse(mark)));
    expect(files.map((file, i) => file === whole[i])).toEqual([true, true]);
  }
});
