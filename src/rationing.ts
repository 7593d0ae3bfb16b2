import type { Archive } from '../math/archive.ts';

/** A step is halved at most this often. */
const MAX_HALVINGS = 10;

/**
 * Chooses work that a call's budget of iterations can finish. Each call that gets nowhere halves the piece of a step
 * that is tried next. If even the shortest is too much, the budget is doubled instead, so that the world never stops.
 */
export class Rationing {
  private setbacks = 0;

  /** The share of a step to try at once. */
  get piece(): number {
    return 2 ** -Math.min(this.setbacks, MAX_HALVINGS);
  }

  /** The iterations that a call may spend. */
  allowance(budget: number): number {
    return budget * 2 ** Math.max(0, this.setbacks - MAX_HALVINGS);
  }

  /** A piece had the whole allowance, and that was too little. */
  setBack(): void {
    this.setbacks++;
  }

  /** A piece was finished, for a share of the budget. */
  succeed(cost: number): void {
    this.setbacks = Math.min(this.setbacks, MAX_HALVINGS);
    if (cost <= 0.5 && this.setbacks > 0) this.setbacks--;
  }

  reset(): void {
    this.setbacks = 0;
  }

  persist(archive: Archive): void {
    this.setbacks = archive.number(this.setbacks);
  }
}
