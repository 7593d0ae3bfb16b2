// Times the import and the first step of a rope on a floor, and prints one line of JSON. It must import nothing else.
const start = performance.now();
const { World } = await import('../../dist/index.js');
const imported = performance.now();
const world = new World();
world.addObstacle({ shape: { type: 'plane', normal: [0, 1, 0], point: [0, 0, 0] } });
const rope = world.addRope({ path: (u) => [u, 0.005, 0], radius: 0.005 });
world.pin(rope.start);
const built = performance.now();
world.step(1 / 60);
const end = performance.now();
console.log(
  JSON.stringify({ importMs: imported - start, setUpMs: built - imported, stepMs: end - built, ms: end - start }),
);
