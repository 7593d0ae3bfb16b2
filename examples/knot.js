// Ties an overhand knot in a straight rope, pulls it tight, draws it and writes a report.
import { World } from 'hawser';
import { FolderSink } from 'hawser/node';
import { Recording } from 'hawser/scene';
import { distinct, take } from 'rxjs';
import { knotDeterminant, penetration, range, segmentsOfNodes } from '../bench/lib/geometry.js';
import { overhandTrack } from './lib/overhand.js';
import { drawPanels } from './lib/picture.js';
import { writePng } from './lib/png.js';
import { createProgress } from './lib/progress.js';

const PICTURE = 'out/knot.png';
const REPORT_FOLDER = 'out/knot';
const FRAME = 1 / 60;
const RADIUS = 0.005;
const LENGTH = 0.9;
const TENSION = 50;
const SECONDS = { threading: 3, tightening: 3, holding: 1 };
const DURATION = SECONDS.threading + SECONDS.tightening + SECONDS.holding;

const world = new World();
const track = overhandTrack(4 * RADIUS);
// A tight knot needs elements about as long as the rope is thick.
const rope = world.addRope({ name: 'rope', path: [track.at(-LENGTH), track.at(0)], radius: RADIUS, elements: 90 });

const progress = createProgress();
const eventCounts = { begin: 0, end: 0, slip: 0, stick: 0 };
world.contacts$.subscribe(({ type }) => eventCounts[type]++);
// A contact may slip and stick many times, so only the first of each is printed.
world.contacts$
  .pipe(
    distinct(({ id, type }) => `${id} ${type}`),
    take(30),
  )
  .subscribe((event) => progress.log(describe(event)));

let steppingMs = 0;
const determinantBefore = knotDeterminant(centreline());

// The end is led through the knot, and fingers behind it keep the rope on the same track.
const standingEnd = leadAlongTrack(0);
const fingers = range(10, (i) => leadAlongTrack(LENGTH - 0.075 * i));
const recording = new Recording(world, new FolderSink(REPORT_FOLDER), {
  formats: ['report'],
  title: 'An overhand knot is tied and pulled tight',
  probes: { 'Pull on the standing end': () => Math.hypot(...standingEnd.reaction().force) },
});
run('threading');
const loose = centreline();

for (const finger of fingers) world.remove(finger);
world.pin(rope.end, { free: ['x'] });
world.addLoad(rope.end, { force: (time) => [pullAt(time), 0, 0] });
run('tightening');
run('holding');
progress.finish();
recording.close();

const tight = centreline();
const determinant = knotDeterminant(tight);
const tally = Object.entries(eventCounts).map(([type, count]) => `${count} ${type}`);
writePng(PICTURE, drawPanels([loose, tight], RADIUS));
console.log(`
knotted       ${determinant === 3 ? 'yes' : 'no'}: the knot determinant went from ${determinantBefore} to ${determinant}, and an overhand's is 3
tension       ${Math.hypot(...standingEnd.reaction().force).toFixed(1)} N
penetration   ${penetration([segmentsOfNodes(tight)], RADIUS).toFixed(1)}% of the radius
events        ${tally.join(', ')}
time a frame  ${(steppingMs / (DURATION / FRAME)).toFixed(1)} ms
picture       ${PICTURE}, as threaded and as tightened
report        ${REPORT_FOLDER}/report.html, to replay in a browser`);
if (determinant !== 3) process.exitCode = 1;

/** Pins the rope at s and moves it on until the knot lies in the middle of the rope. */
function leadAlongTrack(s) {
  const travel = (LENGTH + track.length) / 2;
  const share = (time) => Math.sin((Math.PI / 2) * Math.min(1, time / SECONDS.threading)) ** 2;
  return world.pin(rope.at(s), { position: (time) => track.at(s - LENGTH + travel * share(time)) });
}

/** Starts at about the rope's weight and grows by the same factor in each frame, so that nothing is jerked. */
function pullAt(time) {
  const share = Math.min(1, (time - SECONDS.threading) / SECONDS.tightening);
  return TENSION * 100 ** (share - 1);
}

function run(stage) {
  for (let frame = 0; frame < Math.round(SECONDS[stage] / FRAME); frame++) {
    const start = performance.now();
    world.step(FRAME);
    steppingMs += performance.now() - start;
    recording.record();
    progress.update(Math.round(world.time / FRAME) / Math.round(DURATION / FRAME), stage);
  }
}

function centreline() {
  return range(901, (i) => rope.positionAt((rope.length * i) / 900));
}

function describe({ time, id, type, rangeA, rangeB, normalForce }) {
  const place = ([from, to]) => `${(500 * (from + to)).toFixed(0)} mm`;
  const what = `contact ${id} ${type}`.padEnd(18);
  return `      ${time.toFixed(2)} s  ${what} ${place(rangeA)} against ${place(rangeB)}, ${normalForce.toFixed(2)} N`;
}
