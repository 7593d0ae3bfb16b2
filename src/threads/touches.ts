/** An island's substeps as numbers, so that the tracker can hear of them later and on another thread. */

import type { Part } from '../../contact/pairing.ts';
import { Body } from '../../contact/parts/body.ts';
import type { Strand } from '../../contact/parts/strand.ts';
import type { Touch, TouchSide } from '../../contact/regions/touch.ts';
import type { StepListener } from '../../contact/regions/tracker.ts';
import { ZERO } from '../../math/real.ts';
import { read, vector, write } from '../../math/vector.ts';
import type { Reader, Writer } from './tape.ts';

/** The fields of a touch's row. */
const PART_A = 0;
const PART_B = 1;
const S_A = 2;
const S_B = 3;
const GAP = 4;
const NORMAL_FORCE = 5;
const SLIPPING = 6;
const SLIP = 7;
const APPROACH_SPEED = 8;
const SPAN = 9;
const LINE = 10;
const POSITION = 11;
const NORMAL = 14;
const FRICTION = 17;
const ROW = 20;

const LINES = [undefined, 'a', 'b'] as const;
const END = -1;

/** A body that is met as an obstacle has its strand's id. */
const codeOf = (part: TouchSide['part']): number => (part instanceof Body ? ~part.id : part.id);

export class Recorder implements StepListener {
  private readonly out: Writer;

  constructor(out: Writer) {
    this.out = out;
  }

  accept(time: number, duration: number, _parts: readonly number[], touches: readonly Touch[], count: number): void {
    const { out } = this;
    out.number(count);
    out.number(time);
    out.number(duration);
    let at = out.claim(ROW * count);
    const { numbers } = out;
    for (let i = 0; i < count; i++, at += ROW) {
      const touch = touches[i];
      numbers[at + PART_A] = codeOf(touch.a.part);
      numbers[at + PART_B] = codeOf(touch.b.part);
      numbers[at + S_A] = touch.a.s;
      numbers[at + S_B] = touch.b.s;
      numbers[at + GAP] = touch.gap;
      numbers[at + NORMAL_FORCE] = touch.normalForce;
      numbers[at + SLIPPING] = touch.slipping ? 1 : 0;
      numbers[at + SLIP] = touch.slip;
      numbers[at + APPROACH_SPEED] = touch.approachSpeed;
      numbers[at + SPAN] = touch.span;
      numbers[at + LINE] = LINES.indexOf(touch.line);
      write(numbers, at + POSITION, touch.position);
      write(numbers, at + NORMAL, touch.normal);
      write(numbers, at + FRICTION, touch.friction);
    }
  }

  /** Call it after an island's last substep. */
  end(): void {
    this.out.number(END);
  }

  /** A recording that is not wanted is never played. */
  rewind(): void {}
}

class RecordedTouch implements Touch {
  readonly a: { part: Part; s: number };
  readonly b: { part: Part; s: number };
  gap = ZERO;
  normalForce = ZERO;
  slipping = false;
  slip = ZERO;
  approachSpeed = ZERO;
  span = ZERO;
  line: 'a' | 'b' | undefined = undefined;
  readonly position = vector();
  readonly normal = vector();
  readonly friction = vector();

  constructor(part: Part) {
    this.a = { part, s: ZERO };
    this.b = { part, s: ZERO };
  }

  load(numbers: Float64Array, at: number, a: Part, b: Part): void {
    this.a.part = a;
    this.b.part = b;
    this.a.s = numbers[at + S_A];
    this.b.s = numbers[at + S_B];
    this.gap = numbers[at + GAP];
    this.normalForce = numbers[at + NORMAL_FORCE];
    this.slipping = numbers[at + SLIPPING] === 1;
    this.slip = numbers[at + SLIP];
    this.approachSpeed = numbers[at + APPROACH_SPEED];
    this.span = numbers[at + SPAN];
    this.line = LINES[numbers[at + LINE]];
    read(this.position, numbers, at + POSITION);
    read(this.normal, numbers, at + NORMAL);
    read(this.friction, numbers, at + FRICTION);
  }
}

export class Player {
  private readonly touches: RecordedTouch[] = [];
  private readonly partOf: (id: number) => Part;

  constructor(partOf: (id: number) => Part) {
    this.partOf = partOf;
  }

  /** Tells a listener of one island's substeps. `parts` are the ids of its members. */
  play(from: Reader, parts: readonly number[], listener: StepListener): void {
    const { touches } = this;
    const { numbers } = from;
    for (let count = from.number(); count !== END; count = from.number()) {
      const time = from.number();
      const duration = from.number();
      for (let i = 0, at = from.skip(ROW * count); i < count; i++, at += ROW) {
        const isSameA = i > 0 && numbers[at + PART_A] === numbers[at + PART_A - ROW];
        const isSameB = i > 0 && numbers[at + PART_B] === numbers[at + PART_B - ROW];
        const a = isSameA ? touches[i - 1].a.part : this.decode(numbers[at + PART_A]);
        const b = isSameB ? touches[i - 1].b.part : this.decode(numbers[at + PART_B]);
        if (i === touches.length) touches.push(new RecordedTouch(a));
        touches[i].load(numbers, at, a, b);
      }
      listener.accept(time, duration, parts, touches, count);
    }
  }

  private decode(code: number): Part {
    return code < 0 ? ((this.partOf(~code) as Strand).body as Body) : this.partOf(code);
  }
}
