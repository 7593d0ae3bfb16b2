import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';

const SECONDS = 10;
const HEIGHT = 130;
const COLORS = { total: '#e8edf4', gravity: '#a78bfa', elastic: '#ff7a3d', kinetic: '#6cb8ff' };
const AXIS = {
  stroke: '#93a1b5',
  font: '11px Arial, sans-serif',
  grid: { stroke: '#222b39', width: 1 },
  ticks: { show: false },
};

/** Short enough for the axis, which has room for seven characters. */
export function tickLabel(value) {
  const rounded = +value.toPrecision(3);
  return String(rounded).length > 6 ? rounded.toExponential() : String(rounded);
}

/** The last seconds of a world's energy. Gravity's counts from the start, and contact's is with the elastic. */
export class EnergyPlot {
  #plot;
  #columns;
  #datum;

  constructor(element) {
    const series = Object.entries(COLORS).map(([label, stroke]) => ({
      label,
      stroke,
      width: label === 'total' ? 3 : 1.5,
      points: { show: false },
    }));
    const options = {
      width: element.clientWidth,
      height: HEIGHT,
      padding: [6, 8, 0, 0],
      cursor: { show: false },
      legend: { live: false, markers: { width: 0, fill: (_, i) => series[i - 1]?.stroke } },
      scales: { x: { time: false, range: (_, __, now) => [Math.max(0, now - SECONDS), Math.max(now, 2)] } },
      axes: [
        { ...AXIS, size: 20, gap: 3, values: (_, times) => times.map((time) => `${time} s`) },
        { ...AXIS, size: 44, gap: 3, space: 24, values: (_, values) => values.map(tickLabel) },
      ],
      series: [{}, ...series],
    };
    this.#plot = new uPlot(options, [], element);
    new ResizeObserver(() => this.#plot.setSize({ width: element.clientWidth, height: HEIGHT })).observe(element);
  }

  follow(world) {
    this.#columns = this.#plot.series.map(() => []);
    this.#datum = world.energy().gravity;
    this.#record(world);
    world.steps$.subscribe(() => this.#record(world));
  }

  draw() {
    this.#plot.setData(this.#columns);
  }

  #record(world) {
    const { kinetic, elastic, contact, gravity, total } = world.energy();
    const row = [world.time, total - this.#datum, gravity - this.#datum, elastic + contact, kinetic];
    const isFull = this.#columns[0][0] < world.time - SECONDS;
    for (const [i, column] of this.#columns.entries()) {
      column.push(row[i]);
      if (isFull) column.shift();
    }
  }
}
