// Judges the results of run.js against the targets.
import { listMisses } from './docs.js';
import { show } from './table.js';

const CAPSTAN_KG = 2.625;
/** No frame may cost more than this many of the peer's mean frames, nor a model more than this many times `cable`. */
const WORST_FRAME = 2;
const MODEL_COST = 2;

/** What it takes to get a scene right, and how many times faster Hawser is to be. A held-out scene has no target. */
const criteria = {
  swing: { target: 4, isRight: (run) => run.stretchPct < 1 },
  pile: { target: 3, isRight: (run) => run.swappedOf64 === 0 && run.finalPenPct < 10 },
  capstan: { target: 5, isRight: (run) => Math.abs(run.slipKg / CAPSTAN_KG - 1) < 0.05 },
  knot: { target: 3, isRight: (run) => run.survives === true },
  cantilever64: { target: 20, isRight: (run) => run.settled === true && run.tipErrorPct < 1 },
  coil: { isRight: (run) => run.worstPenPct < 100 && run.finalPenPct < 10 && run.stretchPct < 1 },
  whip: { isRight: (run) => run.turns >= 1 && run.worstPenPct < 100 && run.stretchPct < 1 },
};

const HEADINGS = {
  msPerFrame: 'ms',
  cpuMsPerFrame: 'CPU ms',
  msToSettle: 'ms to settle',
  settled: 'Settled',
  tipErrorPct: 'Tip error %',
  stretchPct: 'Stretch %',
  reboundPct: 'Rebound %',
  worstPenPct: 'Worst overlap %',
  finalPenPct: 'Final overlap %',
  swappedOf64: 'Lost of 64',
  slipKg: 'Slips at kg',
  creepMm: 'Creep mm',
  survives: 'Survives',
  lostAtN: 'Lost at N',
  turns: 'Turns',
  failed: 'failed',
};

const isHawser = (run) => run.peer.startsWith('hawser/');
const isRight = (run) => criteria[run.scene]?.isRight(run);
const costOf = (run) => run?.msToSettle ?? run?.msPerFrame;
const find = (runs, peer, sleep = 1) => runs.find((run) => run.peer === peer && (run.settings.sleep ?? 1) === sleep);
const byScene = (results) =>
  Object.keys(criteria).map((scene) => [scene, results.filter((run) => run.scene === scene)]);

export function detailsOf(run) {
  const settings = Object.entries(run.settings).map((entry) => entry.join('='));
  const measured = Object.entries(HEADINGS).filter(([key]) => (run[key] ?? null) !== null);
  return {
    Engine: run.peer,
    Settings: settings.join(', ') || 'default',
    Right: isRight(run),
    ...Object.fromEntries(measured.map(([key, heading]) => [heading, run[key]])),
  };
}

/** In each scene, Hawser's `cable` and the fastest peer that got it right. A wrong result earns no ratio. */
export function races(results) {
  return byScene(results).flatMap(([scene, runs]) => {
    const [own, awake] = [find(runs, 'hawser/cable'), find(runs, 'hawser/cable', 0)];
    if (!own) return [];
    const [best] = runs.filter((run) => !isHawser(run) && isRight(run)).sort((a, b) => costOf(a) - costOf(b));
    const { target } = criteria[scene];
    const [ms, peerMs] = [costOf(own), costOf(best)];
    const ratio = best && isRight(own) ? peerMs / ms : undefined;
    const isLessExact = own.tipErrorPct >= best?.tipErrorPct;
    return [{ scene, own, awake, best, ms, peerMs, ratio, target, met: ratio >= (target ?? 1) && !isLessExact }];
  });
}

export function raceRows(raced) {
  const withError = (ms, run) => (run?.tipErrorPct ? `${show(ms)} (error ${show(run.tipErrorPct)}%)` : ms);
  return raced.map(({ scene, own, best, ms, peerMs, ratio, target, met }) => ({
    Scene: scene,
    'Fastest right peer': best?.peer ?? 'none',
    'Peer ms': withError(peerMs, best),
    'Hawser ms': withError(ms, own),
    Right: isRight(own),
    'Times faster': ratio,
    Target: target ?? 'held out',
    Met: target && met,
  }));
}

export function frameRows(raced) {
  return raced.flatMap(({ scene, own, awake, best }) => {
    const limit = best && WORST_FRAME * best.msPerFrame;
    return (awake ? [own, awake] : []).map((run) => ({
      Scene: scene,
      Sleeping: run === own ? 'on' : 'off',
      Mean: run.msPerFrame,
      Median: run.medianMs,
      '99th percentile': run.p99Ms,
      Worst: run.worstMs,
      Limit: limit,
      Met: limit && run.worstMs <= limit,
    }));
  });
}

export function modelRows(results) {
  return byScene(results).flatMap(([scene, runs]) =>
    ['kirchhoff', 'se3'].flatMap((model) => {
      const [run, cable] = [find(runs, `hawser/${model}`), find(runs, 'hawser/cable')];
      if (!run || !cable) return [];
      const ratio = costOf(run) / costOf(cable);
      const met = !run.failed && ratio <= MODEL_COST;
      return [{ Scene: scene, Model: model, ms: costOf(run), Right: isRight(run), 'Times cable': ratio, Met: met }];
    }),
  );
}

export function losses(results) {
  const raced = races(results);
  const lostRace = ({ scene, own, ratio, target }) => {
    if (!isRight(own)) return `\`${scene}\`: Hawser gets it wrong.`;
    const pace = ratio < 1 ? `${show(1 / ratio)} times slower` : `${show(ratio)} times faster`;
    const aim =
      ratio >= target ? ', but at a larger error' : target ? `, against a target of ${target} times faster` : '';
    return `\`${scene}\`: ${pace} than the peer${aim}.`;
  };
  const lostFrame = (row) =>
    `\`${row.Scene}\`, sleeping ${row.Sleeping}: the worst frame takes ${show(row.Worst)} ms, against ${show(row.Limit)}.`;
  const lostModel = (row) =>
    `\`${row.Scene}\`: \`${row.Model}\` costs ${show(row['Times cable'])} times \`cable\`${row.Right ? '' : ', and gets it wrong'}.`;
  return listMisses([
    ...raced.filter(({ own, best, met }) => !isRight(own) || (best && !met)).map(lostRace),
    ...frameRows(raced)
      .filter((row) => row.Met === false)
      .map(lostFrame),
    ...modelRows(results)
      .filter((row) => !row.Met || !row.Right)
      .map(lostModel),
  ]);
}
