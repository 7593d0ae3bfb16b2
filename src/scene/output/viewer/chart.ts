import uPlot from 'uplot';
import { colourOf } from '../tape/actor.ts';
import { byId, element, showNumber, themed } from './dom.ts';

const HEIGHT = 132;
const FONT = '11px system-ui, sans-serif';
const CHARACTER_WIDTH = 6.5;

export interface ChartOptions {
  title: string;
  note: string;
  labels: string[];
  /** Replaces the labels while the legend shows what is under the pointer. */
  pointedLabel?: string;
  /** The abscissae, and then one list for each label. */
  data: uPlot.AlignedData;
  /** Called with the abscissa of a click. */
  onPick?: (x: number) => void;
}

/** A card with a plot, a mark at the present frame, and a legend that reads out values and hides lines. */
export class Chart {
  readonly card: HTMLElement;
  readonly plot: uPlot;
  readonly #playhead = element('div', { className: 'playhead', hidden: true });
  readonly #keys: { label: string; name: HTMLElement; readout: HTMLElement }[];
  readonly #pointedLabel: string | undefined;
  #x = Number.NaN;
  #values: number[] = [];

  constructor({ title, note, labels, pointedLabel, data, onPick }: ChartOptions) {
    const frame = element('div');
    this.#keys = labels.map((label) => ({ label, name: element('span'), readout: element('b') }));
    this.#pointedLabel = pointedLabel;
    const legend = element('div', { className: 'legend' }, ...labels.map((_, i) => this.#button(i)));
    const heading = element('h2', {}, title, element('small', {}, note));
    this.card = element('section', { className: 'card' }, heading, frame, legend);
    byId('plots').append(this.card);

    const options: uPlot.Options = {
      width: frame.clientWidth,
      height: HEIGHT,
      padding: [10, 20, 0, 0],
      legend: { show: false },
      cursor: { y: false, drag: { dist: 5 } },
      scales: { x: { time: false }, y: { range: (_, low, high) => padded(low, high) } },
      axes: [
        { ...axis(), size: 24, space: 60 },
        { ...axis(), size: widthOfLabels, space: 24 },
      ],
      series: [
        {},
        ...labels.map((_, i) => ({
          stroke: colourOf(i),
          width: 1.5,
          pxAlign: 0,
          points: { show: data[0].length === 1 },
        })),
      ],
      hooks: { draw: [(plot) => this.#refresh(plot)], setCursor: [(plot) => this.#refresh(plot)] },
    };
    this.plot = new uPlot(options, data, frame);
    this.plot.over.append(this.#playhead);
    this.plot.over.addEventListener('click', (event) => onPick?.(this.plot.posToVal(event.offsetX, 'x')));
    new ResizeObserver(() => this.plot.setSize({ width: frame.clientWidth, height: HEIGHT })).observe(frame);
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => this.plot.redraw(false));
  }

  /** Moves the mark, and gives the values that the legend shows while the pointer is elsewhere. */
  mark(x: number, values: number[]): void {
    [this.#x, this.#values] = [x, values];
    this.#refresh(this.plot);
  }

  #refresh(plot: uPlot): void {
    const { min = 0, max = 0 } = plot.scales.x;
    this.#playhead.hidden = !(this.#x >= min && this.#x <= max);
    this.#playhead.style.left = `${(100 * (this.#x - min)) / (max - min)}%`;
    const { idx } = plot.cursor;
    const isPointed = typeof idx === 'number';
    for (const [i, { label, name, readout }] of this.#keys.entries()) {
      name.textContent = (isPointed && this.#pointedLabel) || label;
      readout.textContent = showNumber(isPointed ? plot.data[i + 1][idx] : this.#values[i]);
    }
  }

  #button(index: number): HTMLElement {
    const swatch = element('i');
    swatch.style.background = colourOf(index);
    const { name, readout } = this.#keys[index];
    const key = element('button', { ariaPressed: 'true' }, swatch, name, readout);
    key.onclick = () => {
      const show = key.ariaPressed !== 'true';
      key.ariaPressed = String(show);
      this.plot.setSeries(index + 1, { show });
    };
    return key;
  }
}

function padded(low: number | null, high: number | null): uPlot.Range.MinMax {
  return low || high ? uPlot.rangeNum(low ?? 0, high ?? 0, 0.1, true) : [-1, 1];
}

function axis(): uPlot.Axis {
  return {
    font: FONT,
    stroke: () => themed('muted'),
    grid: { stroke: () => themed('line'), width: 1 },
    ticks: { show: false },
    values: (_, ticks) => ticks.map((tick) => showNumber(tick, 10)),
  };
}

function widthOfLabels(_: uPlot, labels: string[] | null): number {
  return 10 + CHARACTER_WIDTH * Math.max(6, ...(labels ?? []).map((label) => label.length));
}
