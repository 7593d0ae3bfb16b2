/** A short run with one of everything that a replay must show, and the means to read a report without its viewer. */
import { World } from 'hawser';
import { MemorySink, Recording } from 'hawser/scene';

export const FRAMES = 24;
export const CUT_AT = 16;
export const RADIUS = 0.02;
export const HOSTILE = '</script><img src=x onerror="window.hacked=1"><!-- &amp; $& ünï';

/** `watch` is called at each frame with the ropes, or their pieces, and the ball. */
export function recordYard(format, { x = 0, watch = (_) => {} } = {}) {
  const world = new World();
  const across = (y, z) => [-0.4, 0.4].map((end) => [x + end, y, z]);
  world.addObstacle({ name: 'floor', shape: { type: 'plane', normal: [0, 1, 0], point: [0, 0, 0] } });
  const positions = [0, 0, 0, 0.1, 0, 0, 0, 0.1, 0];
  world.addObstacle({ name: 'sail', shape: { type: 'mesh', positions, indices: [0, 1, 2] }, position: [x, 0, -0.5] });
  const pipe = { shape: 'circle', radius: 0.03, innerRadius: 0.025 };
  world.addBeam({ name: 'pipe', path: across(0.05, -0.3), section: pipe, material: 'steel', fixed: true });
  const ball = world.addBody({
    name: 'ball',
    shape: { type: 'sphere', radius: 0.05 },
    mass: 1,
    position: [x, 0.4, 0.3],
  });
  const section = { shape: 'rectangle', width: 0.04, height: 0.01 };
  const strip = world.addBeam({ name: 'strip', path: across(0.5, -0.15), section, material: 'steel', elements: 4 });
  world.clamp(strip.start, { rotation: (time) => [Math.sin(5 * time), 0, 0, Math.cos(5 * time)] });
  const rope = world.addRope({ name: HOSTILE, path: across(0.15, 0), radius: RADIUS, elements: 8 });

  let ropes = [rope];
  const sink = new MemorySink();
  const probes = {
    'ball.y': () => ball.position[1],
    [HOSTILE]: () => (ropes.length === 1 ? rope.positionAt(0)[1] : null),
  };
  const recording = new Recording(world, sink, { formats: [format], title: HOSTILE, probes, frames: FRAMES + 6 });
  watch({ world, beams: [strip, ...ropes], ball });
  for (let frame = 1; frame <= FRAMES; frame++) {
    if (frame === CUT_AT) ropes = rope.cut(0.3);
    world.step(1 / 60);
    recording.record();
    watch({ world, beams: [strip, ...ropes], ball });
  }
  recording.close();
  return sink;
}

/** Two frames in which nothing is solved for, so that they stay the same as the engine changes. */
export function recordStill(format) {
  const world = new World({ gravity: [0, 0, 0] });
  const section = { shape: 'rectangle', width: 0.25, height: 0.125 };
  const path = [0, 1].map((x) => [x, 0, 0]);
  world.addBeam({ name: 'bar', path, section, material: 'steel', elements: 1, fixed: true });
  world.addObstacle({ name: 'lift', shape: { type: 'box', size: [1, 1, 1] }, position: (time) => [0, 2 + time, 0] });
  const sink = new MemorySink();
  const recording = new Recording(world, sink, { formats: [format], title: 'Still', probes: { two: () => 2 } });
  world.step(0.5);
  recording.record();
  recording.close();
  return sink;
}

export function readReport(sink) {
  const html = new TextDecoder().decode(sink.read('report.html'));
  const blocks = (kind) =>
    [...html.matchAll(new RegExp(`<script class="${kind}" type="text/plain">(.*?)</script>`, 'g'))].map(
      ([, text]) => new Uint8Array(Buffer.from(text, 'base64')).buffer,
    );
  const run = JSON.parse(html.match(/<script id="run" type="application\/json">(.*?)<\/script>/)?.[1] ?? '');
  const width = 10 + run.columns.length;
  const values = blocks('rows').flatMap((block) => [...new Float64Array(block)]);
  return {
    html,
    run,
    rows: Array.from({ length: values.length / width }, (_, i) => values.slice(i * width, (i + 1) * width)),
    shots: blocks('shot').map((block) => ({
      readings: [...new Float64Array(block, 0, width)],
      values: [...new Float32Array(block, 8 * width)],
    })),
  };
}
