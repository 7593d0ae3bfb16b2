import { byId } from './dom.ts';

/** A run is replayed in real time, unless that would take fewer or more seconds than these. */
const SHORTEST = 2;
const LONGEST = 60;

/** The play button, the scrubber and the keys. It starts at the last frame, which is the result. */
export class Player {
  readonly #button = byId<HTMLButtonElement>('play');
  readonly #scrubber = byId<HTMLInputElement>('scrubber');
  readonly #clocks: number[];
  readonly #show: (index: number) => void;
  #request: number | undefined;

  /** `clocks` says when each frame is due, from 0. */
  constructor(clocks: number[], show: (index: number) => void) {
    this.#clocks = clocks;
    this.#show = show;
    this.#scrubber.max = String(clocks.length - 1);
    this.#scrubber.oninput = () => this.seek(this.#index);
    this.#button.onclick = () => this.#toggle();
    addEventListener('keydown', (event) => this.#press(event));
    this.seek(clocks.length - 1);
  }

  seek(index: number): void {
    this.#pause();
    this.#go(index);
  }

  get #index(): number {
    return this.#scrubber.valueAsNumber;
  }

  #go(index: number): void {
    this.#scrubber.valueAsNumber = index;
    this.#show(this.#index);
  }

  #toggle(): void {
    if (this.#request === undefined) this.#play();
    else this.#pause();
  }

  #play(): void {
    const clocks = this.#clocks;
    const last = clocks.length - 1;
    if (this.#index === last) this.#go(0);
    const pace = clocks[last] / Math.min(Math.max(clocks[last], SHORTEST), LONGEST);
    let clock = clocks[this.#index];
    let before: number | undefined;
    const tick = (now: number): void => {
      clock += (pace * Number(byId<HTMLSelectElement>('speed').value) * (now - (before ?? now))) / 1000;
      before = now;
      const due = clocks.findLastIndex((time) => time <= clock);
      if (due !== this.#index) this.#go(due);
      if (due === last) this.#pause();
      else this.#request = requestAnimationFrame(tick);
    };
    this.#request = requestAnimationFrame(tick);
    this.#button.ariaLabel = 'Pause';
  }

  #pause(): void {
    if (this.#request !== undefined) cancelAnimationFrame(this.#request);
    this.#request = undefined;
    this.#button.ariaLabel = 'Play';
  }

  #press(event: KeyboardEvent): void {
    // Controls keep the keys that they use themselves.
    const isFree = (controls: string): boolean => !(event.target as Element).matches(controls);
    if (event.key === ' ' && isFree('button, select, summary, [type=checkbox]')) this.#toggle();
    else if (event.key === 'ArrowLeft' && isFree('select')) this.seek(this.#index - 1);
    else if (event.key === 'ArrowRight' && isFree('select')) this.seek(this.#index + 1);
    else return;
    event.preventDefault();
  }
}
