import type { Observable } from 'rxjs';
// The same class as the index exports. Node would load every operator with the index, which doubles our import time.
import { Subject } from 'rxjs/internal/Subject';
import type { RegionReport } from '../contact/regions/report.ts';
import type { RegionEvent } from '../contact/regions/tracker.ts';
import type { Contact, ContactEvent, StepReport } from './handles.ts';

/** Turns the tracker's regions into public contacts, and delivers events once the world is at rest between steps. */
export class Events {
  readonly #contacts = new Subject<ContactEvent>();
  readonly #steps = new Subject<StepReport>();
  readonly contacts$: Observable<ContactEvent> = this.#contacts.asObservable();
  readonly steps$: Observable<StepReport> = this.#steps.asObservable();

  readonly #partOf: (id: number) => Contact['b'];
  readonly #queue: (ContactEvent | StepReport)[] = [];
  #delivered = 0;
  #delivering = false;

  constructor(partOf: (id: number) => Contact['b']) {
    this.#partOf = partOf;
  }

  get isHeard(): boolean {
    return this.#contacts.observed;
  }

  /** Takes events in while the parts that they name are still there. */
  enqueue(events: readonly RegionEvent[], report?: StepReport): void {
    for (const event of events) this.#queue.push(this.toContact(event) as ContactEvent);
    if (report && this.#steps.observed) this.#queue.push(report);
  }

  /** Drops what has not been delivered, when a subscriber has gone back to before it happened. */
  discard(): void {
    this.#queue.length = this.#delivered;
  }

  /** A body has no arc length, and so no range. */
  toContact({ rangeA, rangeB, ...report }: RegionReport): Contact {
    const a = this.#partOf(report.a) as Contact['a'];
    const b = this.#partOf(report.b);
    return Object.freeze({
      ...report,
      a,
      b,
      ...(a.kind === 'beam' && { rangeA }),
      ...(b.kind === 'beam' && { rangeB }),
    });
  }

  /** What a subscriber causes joins the end of the queue, so every subscriber sees the same order. */
  deliver(): void {
    if (this.#delivering || this.#queue.length === 0) return;
    this.#delivering = true;
    try {
      while (this.#delivered < this.#queue.length) {
        const next = this.#queue[this.#delivered++];
        if ('type' in next) this.#contacts.next(next);
        else this.#steps.next(next);
      }
    } finally {
      this.#queue.splice(0, this.#delivered);
      this.#delivered = 0;
      this.#delivering = false;
    }
  }
}
