import type uPlot from 'uplot';
import { ENERGIES, READINGS } from '../report/data.ts';
import { type BeamActor, objectsOf } from '../tape/actor.ts';
import { Chart } from './chart.ts';
import { element } from './dom.ts';
import { columnOf, type Field, type Frame, type Replay, rangeOf } from './replay.ts';

type Show = (frame: Frame) => void;

/** Makes the plots, and returns what brings them to a frame. `seek` takes the index of one of the replay's frames. */
export function addPlots(replay: Replay, seek: (index: number) => void): Show {
  const { series, frames } = replay;
  const times = series[columnOf('time')] as number[];
  // A world that was rewound has no one value for each time.
  const axis = times.every((time, i) => i === 0 || time > times[i - 1]) ? 'time' : 'frame';
  const x = columnOf(axis);
  const onPick = (place: number): void => {
    const distances = frames.map(({ readings }) => Math.abs(readings[x] - place));
    seek(distances.indexOf(Math.min(...distances)));
  };
  const history = (title: string, note: string, lines: [label: string, column: number][]): Show => {
    const data = [series[x], ...lines.map(([, column]) => series[column])] as uPlot.AlignedData;
    const labels = lines.map(([label]) => label);
    const chart = new Chart({ title, note: `${note} against ${axis}`.trim(), labels, data, onPick });
    return ({ readings }) =>
      chart.mark(
        readings[x],
        lines.map(([, column]) => readings[column]),
      );
  };

  const shows = [
    history(
      'Energy',
      '',
      ENERGIES.map((name) => [name, columnOf(name)]),
    ),
    history('Contact pressure', 'on a unit length,', [['highest', columnOf('pressure')]]),
    ...[...groupsOf(replay.columns)].map(([title, lines]) => history(title, '', lines)),
    ...alongBeams(replay),
    history('Contact force', 'of all contacts,', [['normal', columnOf('normalForce')]]),
  ];
  return (frame) => {
    for (const show of shows) show(frame);
  };
}

/** The parts of a vector, such as 'tip.x' and 'tip.y', share a plot. Other columns need not share a unit. */
function groupsOf(columns: readonly string[]): Map<string, [string, number][]> {
  const groups = new Map<string, [string, number][]>();
  for (const [i, column] of columns.entries()) {
    const [, title = column, label = 'value'] = column.match(/^(.+)\.([xyzw])$/s) ?? [];
    groups.set(title, [...(groups.get(title) ?? []), [label, READINGS.length + i]]);
  }
  return groups;
}

/** Pressure and tension along one beam in the present frame. Another stands in while it is not in the world. */
function alongBeams({ actors, frames }: Replay): Show[] {
  const objects = new Map(objectsOf(actors).map((indices) => [indices[0], indices]));
  const beams = [...objects.keys()].filter((index) => actors[index].kind === 'beam');
  if (beams.length === 0) return [];
  let present = frames[frames.length - 1];
  const actorOf = (beam: number): number => objects.get(beam)?.find((index) => present.states.has(index)) ?? beam;
  const hardestPressed = (): number => {
    const ranks = beams.map((index) => {
      const state = present.states.get(actorOf(index));
      if (!state) return -2;
      return actors[index].fixed ? -1 : rangeOf([state], 'pressure')[1];
    });
    return beams[ranks.indexOf(Math.max(...ranks))];
  };
  let chosen = hardestPressed();

  const profile = (title: string, field: Field): Show => {
    const chart = new Chart({ title, note: 'in this frame', labels: ['peak'], pointedLabel: 'here', data: [[], []] });
    const options = beams.map((index) => element('option', { value: String(index) }, actors[index].name));
    const choice = element('select', { ariaLabel: 'Beam', hidden: beams.length === 1 }, ...options);
    choice.onchange = () => {
      chosen = Number(choice.value);
      for (const show of shows) show(present);
    };
    chart.card.firstElementChild?.after(choice);
    return (frame) => {
      present = frame;
      const beam = frame.states.has(actorOf(chosen)) ? chosen : hardestPressed();
      for (const [i, option] of options.entries()) option.disabled = !frame.states.has(actorOf(beams[i]));
      choice.value = String(beam);
      const { s } = actors[actorOf(beam)] as BeamActor;
      const state = frame.states.get(actorOf(beam));
      const [low, high] = rangeOf([state], field);
      chart.plot.setData([s, state?.[field] ?? s.map(() => null)]);
      chart.mark(Number.NaN, state ? [high >= -low ? high : low] : []);
    };
  };
  const shows = [profile('Pressure along the beam', 'pressure'), profile('Tension along the beam', 'tension')];
  return shows;
}
