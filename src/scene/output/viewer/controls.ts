/** The 3D picture, with the choices and the keys around it. */
import { coloursOf, objectsOf } from '../tape/actor.ts';
import { byId, element, showNumber } from './dom.ts';
import { MARKER_COLOURS, type Paint, RAMP } from './figures.ts';
import { type Field, type Frame, type Range, type Replay, rangeOf } from './replay.ts';
import { type Framing, Stage } from './stage.ts';

/** Returns what brings the picture to a frame. */
export function addPicture(replay: Replay): (frame: Frame) => void {
  const stage = openStage(replay);
  if (!stage) return () => {};
  const [colour, framing] = ['colour', 'framing'].map(byId<HTMLSelectElement>);
  const [steady, markers] = ['steady', 'markers'].map(byId<HTMLInputElement>);
  const hidden = new Set<number>();
  const ranges: Partial<Record<Field, Range>> = {};
  const objects = objectsOf(replay.actors);
  let present: Frame;

  const paintOf = (frame: Frame): Paint => {
    if (colour.value === 'object') return undefined;
    const field = colour.value as Field;
    if (!steady.checked) return { field, range: rangeOf(frame.states.values(), field) };
    ranges[field] ??= rangeOf(
      replay.frames.flatMap(({ states }) => [...states.values()]),
      field,
    );
    return { field, range: ranges[field] };
  };
  const show = (frame: Frame = present): void => {
    present = frame;
    const paint = paintOf(frame);
    stage.show({ frame, paint, framing: framing.value as Framing, markers: markers.checked, hidden });
    showScale(paint);
    byId('key').hidden = !markers.checked;
    for (const [i, entry] of entries.entries())
      entry.classList.toggle('absent', !objects[i].some((index) => frame.states.has(index)));
  };
  const reset = (): void => {
    stage.camera.reset();
    show();
  };

  const colours = coloursOf(replay.actors);
  const entries = objects.map((indices) => {
    const { name } = replay.actors[indices[0]];
    const box = element('input', { type: 'checkbox', checked: true });
    box.style.accentColor = colours[indices[0]];
    box.onchange = () => {
      for (const index of indices) if (!hidden.delete(index)) hidden.add(index);
      show();
    };
    return byId('cast').appendChild(element('label', {}, box, name));
  });
  byId<HTMLDetailsElement>('cast').open = entries.length <= 8;
  byId('ramp').style.background = `linear-gradient(to right in srgb-linear, ${RAMP})`;
  for (const [state, fill] of Object.entries(MARKER_COLOURS)) {
    const dot = element('b', {}, ' ● ');
    dot.style.color = fill;
    byId('key').append(dot, state);
  }
  if (stage.roams) framing.value = 'objects';
  for (const control of [colour, steady, markers]) control.onchange = () => show();
  framing.onchange = reset;
  byId('reset').onclick = reset;
  return show;
}

function openStage(replay: Replay): Stage | undefined {
  const canvas = document.querySelector('#stage canvas') as HTMLCanvasElement;
  if (canvas.getContext('webgl2', { antialias: true })) return new Stage(canvas, replay);
  byId('stage').previousElementSibling?.remove();
  byId('stage').replaceChildren('The 3D replay needs WebGL, which this browser lacks or has turned off.');
  byId('stage').className = 'trouble';
  return undefined;
}

function showScale(paint: Paint): void {
  byId('scale').hidden = !paint;
  (byId('steady').parentElement as HTMLElement).hidden = !paint;
  if (!paint) return;
  const [low, high] = paint.range;
  byId('quantity').textContent = paint.field === 'tension' ? 'Tension' : 'Contact pressure, mean at nodes';
  byId('ticks').replaceChildren(
    ...[low, (low + high) / 2, high].map((tick) => element('span', {}, showNumber(tick, 3))),
  );
}
