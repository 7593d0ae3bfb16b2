// A rope falls across a rail and its ends hit the floor. Contact events are an RxJS stream.
import { World } from 'hawser';
import { filter, groupBy, mergeMap, scan, take } from 'rxjs';

const world = new World();
world.addObstacle({ name: 'floor', shape: { type: 'plane', normal: [0, 1, 0], point: [0, 0, 0] } });
world.addObstacle({
  name: 'rail',
  shape: { type: 'capsule', radius: 0.05, length: 1 },
  position: [0, 0.3, 0],
  rotation: [Math.SQRT1_2, 0, 0, Math.SQRT1_2],
});
world.addRope({
  name: 'rope',
  path: [
    [-0.75, 0.6, 0],
    [0.75, 0.6, 0],
  ],
  radius: 0.005,
});

const impacts$ = world.contacts$.pipe(filter((event) => event.type === 'begin' && event.approachSpeed > 0.5));

// The first impact on each thing: a cue for a sound.
impacts$
  .pipe(
    groupBy((impact) => impact.b),
    mergeMap((impactsOnOne$) => impactsOnOne$.pipe(take(1))),
  )
  .subscribe(({ time, a, b, approachSpeed }) => {
    console.log(`${time.toFixed(2)} s  ${a.name} hits ${b.name} at ${approachSpeed.toFixed(2)} m/s`);
  });

// A running tally: figures for a display.
let tally = {};
world.contacts$
  .pipe(scan((counts, { type }) => ({ ...counts, [type]: (counts[type] ?? 0) + 1 }), {}))
  .subscribe((counts) => {
    tally = counts;
  });

for (let frame = 0; frame < 180; frame++) world.step(1 / 60);

console.log('events:', JSON.stringify(tally));
for (const { a, b, force } of world.contacts())
  console.log(`${b.name} holds up ${a.name} with ${force[1].toFixed(3)} N`);
