// The scenes, described once for all peers (SI units, z up), and what is measured on each.
import {
  add,
  closestPoints,
  dist,
  knotDeterminant,
  lerp,
  nodesOfSegments,
  penetration,
  polylineLength,
  range,
  resample,
} from './geometry.js';

export const FRAME = 1 / 60;
const G = 9.81;
const RADIUS = 0.005;
const DENSITY = 1100;
const AREA = Math.PI * RADIUS ** 2;

/** start: 'free', 'pinned' (first node held) or 'clamped' (first segment held). force acts on the last node. */
function rope(points, options) {
  const length = dist(points[0], points[1]);
  return {
    points,
    n: points.length - 1,
    length,
    mass: DENSITY * AREA * length,
    radius: RADIUS,
    EA: 1e5,
    EI: 1e-3,
    start: 'free',
    startMass: 0,
    endMass: 0,
    force: null,
    ...options,
  };
}
/** drag is mass-proportional damping in 1/s; cylinder is the radius of a fixed post along y. */
const world = (options) => ({
  gravity: G,
  friction: 0,
  drag: 0,
  contact: false,
  selfContact: false,
  floor: false,
  cylinder: 0,
  ...options,
});
const line = (a, b, n) => range(n + 1, (i) => lerp(a, b, i / n));

export const nodeMasses = (r) =>
  range(r.n + 1, (i) => (i === 0 ? r.mass / 2 + r.startMass : i === r.n ? r.mass / 2 + r.endMass : r.mass));
export const heldNodes = (r) => ({ free: 0, pinned: 1, clamped: 2 })[r.start];
/** Isotropic segment inertia; a factor above 1 is the usual game-engine trick to steady a chain. */
export const segmentInertia = (r, factor = 1) => factor * r.mass * (r.length ** 2 / 12 + r.radius ** 2 / 4);

// Each scene gets simulate(world, frames, onFrame, load): onFrame(ropes, frame) may return true to stop,
// and load(time) scales gravity and forces.
function swing(simulate) {
  let stretchPct = 0;
  let top = -2;
  simulate(
    world({ ropes: [rope(line([0, 0, 0], [2, 0, 0], 64), { start: 'pinned', endMass: 1 })] }),
    180,
    ([segments]) => {
      const nodes = nodesOfSegments(segments);
      const tip = nodes.at(-1);
      stretchPct = Math.max(stretchPct, 100 * (polylineLength([[0, 0, 0], ...nodes.slice(1)]) / 2 - 1));
      if (tip[0] < 0) top = Math.max(top, tip[2]);
    },
  );
  return { stretchPct, reboundPct: 100 * (1 + top / 2) }; // height regained on the far side
}

const cantilever = (n) => (simulate) => {
  const EI = (1e9 * Math.PI * RADIUS ** 4) / 4;
  const exact = [1 - 0.16064, 0, -0.49346];
  const tips = [];
  // The held segment straddles x = 0, which makes the clamp second-order accurate; n segments are free.
  const points = line([-0.5 / (n + 0.5), 0, 0], [1, 0, 0], n + 1);
  const beam = rope(points, { start: 'clamped', EI, EA: 1e9 * AREA, force: [0, 0, -2 * EI] });
  let settled = false; // the tip stayed within 0.1 mm for a quarter of a second
  const { wallMs, solved } = simulate(world({ gravity: 0, drag: 17, ropes: [beam] }), 600, ([segments]) => {
    tips.push(segments.at(-1)[1]);
    settled = tips.length > 15 && tips.slice(-16).every((p) => dist(p, tips.at(-1)) < 1e-4);
    return settled;
  });
  return {
    settled: settled || solved,
    msToSettle: wallMs,
    tipErrorPct: (100 * dist(tips.at(-1), exact)) / dist(exact, [1, 0, 0]),
  };
};

function pile(simulate) {
  const layer = (k) => Math.floor(k / 4);
  const ropes = range(16, (k) => {
    const offset = ((k % 4) - 1.5) * 0.1;
    const z = 0.05 + 0.03 * layer(k);
    return rope(
      layer(k) % 2 ? line([offset, -0.5, z], [offset, 0.5, z], 32) : line([-0.5, offset, z], [0.5, offset, z], 32),
    );
  });
  let worstPenPct = 0;
  let last;
  simulate(world({ ropes, friction: 0.4, contact: true, floor: true }), 180, (state) => {
    last = state;
    worstPenPct = Math.max(worstPenPct, penetration(state, RADIUS));
  });
  let swappedOf64 = 0; // crossings at which the rope dropped from higher up did not end on top
  for (let upper = 0; upper < 16; upper++)
    for (let lower = 0; lower < upper; lower++) {
      if ((layer(upper) - layer(lower)) % 2 === 0) continue;
      const [a, b] = last[upper]
        .flatMap((s) => last[lower].map((t) => closestPoints(s, t)))
        .reduce((x, y) => (dist(y[0], y[1]) < dist(x[0], x[1]) ? y : x));
      if (a[2] < b[2] + 0.1 * RADIUS) swappedOf64++;
    }
  return { worstPenPct, finalPenPct: penetration(last, RADIUS), swappedOf64 };
}

// Theory: 2.566 kg for a weightless rope, 2.625 kg with this rope's own weight.
const capstan = (search) => (simulate) => {
  const wrapped = 22;
  const hanging = 21;
  const turn = Math.PI / wrapped;
  const R = (0.1 + RADIUS) / Math.cos(turn / 2);
  const h = 2 * R * Math.sin(turn / 2);
  const points = [
    ...range(hanging, (i) => [-R, 0, (i - hanging) * h]),
    ...range(wrapped + 1, (i) => [-R * Math.cos(i * turn), 0, R * Math.sin(i * turn)]),
    ...range(hanging, (i) => [R, 0, -(i + 1) * h]),
  ];
  /** Gravity rises over 0.5 s and rests 0.5 s; returns the middle node's travel in mm over the next 2 s. */
  function travel(endMass) {
    let from = 0;
    let at = 0;
    let off = false;
    simulate(
      world({ friction: 0.3, contact: true, cylinder: 0.1, ropes: [rope(points, { startMass: 1, endMass })] }),
      180,
      ([segments], frame) => {
        const [x, , z] = segments[segments.length / 2][0];
        at = 1000 * R * Math.atan2(x, z);
        if (frame === 60) from = at;
        off = Math.abs(at) > 120 || Math.abs(Math.hypot(x, z) - R) > 0.02;
        return off;
      },
      (t) => Math.min(1, t / 0.5),
    );
    return off ? Infinity : Math.abs(at - from);
  }
  const slips = (mm) => mm > 20;
  const creep = travel(2);
  const creepMm = creep === Infinity ? 'runs off' : creep;
  if (!search) return { creepMm };
  let [low, high] = slips(creep) ? [1, 2] : [2, 4];
  while (high - low > 0.04) {
    const mid = (low + high) / 2;
    if (slips(travel(mid))) high = mid;
    else low = mid;
  }
  return { slipKg: low === 1 ? '<1.04' : high === 4 ? '>3.96' : (low + high) / 2, creepMm };
};

function knot(simulate) {
  const loop = range(8001, (i) => {
    // a trefoil cut open at an outer lobe
    const t = Math.PI + 0.3 + (i / 8000) * (2 * Math.PI - 0.6);
    return [Math.sin(t) + 2 * Math.sin(2 * t), Math.cos(t) - 2 * Math.cos(2 * t), -Math.sin(3 * t)].map(
      (x) => 0.015 * x,
    );
  });
  const points = resample(
    [
      ...line(add(loop[0], [-0.3, 0, 0]), loop[0], 6000),
      ...loop,
      ...line(loop.at(-1), add(loop.at(-1), [0.5, 0, 0]), 10000),
    ],
    100,
    0.01,
  );
  if (knotDeterminant(points) !== 3) throw new Error('the initial shape is not an overhand knot');
  const load = (t) => Math.min(1, t / 2) ** 3; // 50 N is reached after 2 s and held for 1 s
  let worstPenPct = 0;
  let finalPenPct;
  let stretchPct = 0;
  let lostAtN = null;
  let lostFrames = 0;
  const ropes = [rope(points, { start: 'pinned', force: [50, 0, 0] })];
  simulate(
    world({ gravity: 0, drag: 20, friction: 0.4, contact: true, selfContact: true, ropes }),
    180,
    (state, frame) => {
      const nodes = nodesOfSegments(state[0]);
      finalPenPct = penetration(state, RADIUS);
      worstPenPct = Math.max(worstPenPct, finalPenPct);
      stretchPct = Math.max(stretchPct, 100 * (polylineLength(nodes) - 1));
      if (knotDeterminant(nodes) === 3) [lostFrames, lostAtN] = [0, null];
      else if (!lostFrames++) lostAtN = 50 * load(frame * FRAME);
      return lostFrames >= 5;
    },
    load,
  );
  return { survives: lostAtN === null, lostAtN, worstPenPct, finalPenPct, stretchPct };
}

// The last two scenes are held out: Hawser is never profiled or tuned on them.

/** An upright rope with a slight corkscrew falls on its end, and coils up on the floor. */
function coil(simulate) {
  const corkscrew = range(8001, (i) => [0.004 * Math.cos(i / 400), 0.004 * Math.sin(i / 400), 0.02 + i / 5000]);
  const ropes = [rope(resample(corkscrew, 100, 0.015))];
  let stretchPct = 0;
  let worstPenPct = 0;
  let finalPenPct;
  simulate(world({ friction: 0.4, contact: true, selfContact: true, floor: true, ropes }), 120, (state) => {
    const nodes = nodesOfSegments(state[0]);
    const lowest = Math.min(...nodes.map(([, , z]) => z));
    finalPenPct = Math.max(penetration(state, RADIUS), 100 * (1 - lowest / RADIUS));
    worstPenPct = Math.max(worstPenPct, finalPenPct);
    stretchPct = Math.max(stretchPct, 100 * Math.abs(polylineLength(nodes) / 1.5 - 1));
  });
  return { worstPenPct, finalPenPct, stretchPct };
}

/** A weighted rope swings down against a pole, 0.7 of its length below the pin, and winds round it. */
function whip(simulate) {
  const pole = 0.03;
  const ropes = [rope(line([0, 0, 0.7], [0.96, 0.28, 0.7], 64), { start: 'pinned', endMass: 0.1 })];
  let turns = 0;
  let stretchPct = 0;
  let worstPenPct = 0;
  simulate(world({ friction: 0.3, contact: true, selfContact: true, cylinder: pole, ropes }), 90, (state) => {
    const nodes = nodesOfSegments(state[0]);
    let angle = 0; // about the pole, from the pin to the tip
    for (let i = 1; i < nodes.length; i++) {
      const [[x0, , z0], [x, , z]] = [nodes[i - 1], nodes[i]];
      angle += Math.atan2(z0 * x - x0 * z, x0 * x + z0 * z);
      worstPenPct = Math.max(worstPenPct, (100 * (pole + RADIUS - Math.hypot(x, z))) / RADIUS);
    }
    turns = Math.max(turns, angle / (2 * Math.PI) - 0.5); // the first half turn only brings it to the pole
    stretchPct = Math.max(stretchPct, 100 * (polylineLength(nodes) - 1));
  });
  return { turns, worstPenPct, stretchPct };
}

export const scenes = {
  swing,
  cantilever16: cantilever(16),
  cantilever64: cantilever(64),
  pile,
  creep: capstan(false),
  capstan: capstan(true),
  knot,
  coil,
  whip,
};
