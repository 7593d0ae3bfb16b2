/** The script inside a report. */
import { objectsOf } from '../tape/actor.ts';
import { addPicture } from './controls.ts';
import { byId, element, showNumber } from './dom.ts';
import { Player } from './player.ts';
import { addPlots } from './plots.ts';
import { columnOf, type Replay, readReplay } from './replay.ts';

const replay = readReplay();
const { frames, shots } = replay;
const lastFrame = shots[shots.length - 1].frame;

summarise(replay);
const showPicture = addPicture(replay);
const showPlots = addPlots(replay, (index) => player.seek(index));
const player: Player = new Player(
  frames.map(({ clock }) => clock),
  (index) => {
    const frame = frames[index];
    const time = element('b', { className: 'now' }, `t = ${showNumber(frame.readings[columnOf('time')], 5)}`);
    byId('clock').replaceChildren(time, ` frame ${shots[index].frame} of ${lastFrame}`);
    byId('scrubber').ariaValueText = byId('clock').textContent;
    showPicture(frame);
    showPlots(frame);
  },
);

function summarise({ actors, series, planned }: Replay): void {
  const most = (column: number): number => series[column].reduce((a: number, b) => Math.max(a, b ?? 0), 0);
  const facts = {
    'End time': showNumber(frames[frames.length - 1].readings[columnOf('time')]),
    Frames: String(lastFrame),
    Objects: String(objectsOf(actors).length),
    'Most contacts': String(most(columnOf('contacts'))),
    'Peak pressure': showNumber(most(columnOf('pressure'))),
  };
  for (const [name, value] of Object.entries(facts))
    byId('facts').append(element('div', {}, element('dt', {}, name), element('dd', {}, value)));

  const notes = [
    planned !== null && lastFrame < planned && `The run had reached frame ${lastFrame} of ${planned}.`,
    shots.length <= lastFrame && `The replay shows one frame in ${shots[1].frame}. The plots keep the peaks of all.`,
  ].filter(Boolean);
  byId('notes').textContent = notes.join(' ');
  byId('notes').hidden = notes.length === 0;
}
