import { MAX_CALLS, type Program, sharedWorkspace } from '../workspace.ts';
import { range, type Vector } from './algebra.ts';
import { assemble, type Load, SPARE_LANE, type Store } from './assembler.ts';
import { Op, type Real, startTrace, Term } from './scalar.ts';

/** The fewest items that are worth handing to another thread. */
const CHUNK = 256;

/** What the kernel being traced has used so far. */
let trace: { readonly operands: Operand[]; readonly loads: Map<number, Load>; readonly stores: Store[] };

/** An array in the workspace, of which each item of a kernel has a stretch. */
export class Operand {
  /** From one item's numbers to the next one's. With 0, all items have the same. */
  readonly stride: number;
  /** Where it is in `floats`, for the next run. */
  at = 0;

  constructor(stride: number) {
    this.stride = stride;
  }

  /** While tracing: some of the item's numbers, as they were before it wrote any. They may reach into the next item's. */
  read(count = this.stride, from = 0): Vector {
    const operand = this.place();
    return range(count, (i) => {
      const key = (from + i) * 64 + operand;
      if (!trace.loads.has(key)) trace.loads.set(key, { operand, index: from + i, term: new Term(Op.load, []) });
      return (trace.loads.get(key) as Load).term;
    });
  }

  write(values: Vector, from = 0): void {
    values.forEach((value, i) => void this.store(value, from + i, false));
  }

  /** Neighbouring items may add to the same numbers. */
  add(values: Vector, from = 0): void {
    values.forEach((value, i) => void (value !== 0 && this.store(value, from + i, true)));
  }

  /** Before a run: gives it a copy of an array. */
  stage(values: Float64Array): void {
    const workspace = sharedWorkspace();
    this.at = workspace.stage(values.length);
    workspace.floats.set(values, this.at);
  }

  /** The same for a part of one. A subarray would be garbage. */
  stagePart(values: Float64Array, from: number, count: number): void {
    const floats = this.stageRoom(count);
    for (let i = 0, { at } = this; i < count; i++) floats[at + i] = values[from + i];
  }

  stageZeros(count: number): void {
    this.stageRoom(count).fill(0, this.at, this.at + count);
  }

  /** Gives it room, and returns the array in which that starts at `at`. */
  stageRoom(count: number): Float64Array {
    const workspace = sharedWorkspace();
    this.at = workspace.stage(count);
    return workspace.floats;
  }

  /** After a run: fills an array with what it holds. */
  fetch(out: Float64Array, count = out.length): void {
    const { floats } = sharedWorkspace();
    for (let i = 0, { at } = this; i < count; i++) out[i] = floats[at + i];
  }

  /** After a run: adds what it holds to a part of an array. */
  addTo(out: Float64Array, to: number, count: number): void {
    const { floats } = sharedWorkspace();
    for (let i = 0, { at } = this; i < count; i++) out[to + i] += floats[at + i];
  }

  private store(value: Real, index: number, adds: boolean): void {
    trace.stores.push({ operand: this.place(), index, value, adds });
  }

  private place(): number {
    const { operands } = trace;
    if (!operands.includes(this)) operands.push(this);
    return operands.indexOf(this);
  }
}

interface Compiled {
  readonly operands: readonly Operand[];
  readonly program: Program<{ run(from: number, to: number, addresses: number, spare: number): void }>;
  /** Whether an item writes no further than the next one's numbers, and reads none that another writes. */
  readonly isLocal: boolean;
}

/**
 * A formula for one item, such as an element, that reads and writes operands. On first use it is traced, and compiled
 * to WebAssembly that keeps every number in a register and does two items at a time.
 */
export class Kernel {
  private readonly formula: () => void;
  private compiled: Compiled | null = null;

  constructor(formula: () => void) {
    this.formula = formula;
  }

  /** Runs it for so many items, on the operands as they were staged, and unstages them. Returns the workspace's `floats`. */
  run(count: number): Float64Array {
    const workspace = sharedWorkspace();
    this.compiled ??= compile(this.formula);
    const { operands, program, isLocal } = this.compiled;
    const addresses = workspace.stage(operands.length);
    const spare = workspace.stage(SPARE_LANE);
    const { integers } = workspace;
    for (let i = 0; i < operands.length; i++) integers[2 * addresses + i] = 8 * operands[i].at;
    if (isLocal && count >= 2 * CHUNK) runChunks(program, count, 8 * addresses, 8 * spare);
    else program.exports.run(0, count, 8 * addresses, 8 * spare);
    workspace.unstage();
    return workspace.floats;
  }
}

/**
 * The first two items of each chunk go before all others, so that no two chunks add to the same number. The chunks
 * depend on the count alone, and so the order of every sum is the same with any number of threads.
 */
function runChunks(program: Compiled['program'], count: number, addresses: number, spare: number): void {
  const workspace = sharedWorkspace();
  const size = Math.max(CHUNK, 2 * Math.ceil(count / (2 * MAX_CALLS)));
  for (let from = 0; from < count; from += size) {
    program.exports.run(from, Math.min(from + 2, count), addresses, spare);
    workspace.queue(from + 2, Math.min(from + size, count), addresses, spare);
  }
  workspace.runBatch(program, 'run');
}

function compile(formula: () => void): Compiled {
  startTrace();
  trace = { operands: [], loads: new Map(), stores: [] };
  formula();
  const { operands, loads, stores } = trace;
  const strides = operands.map(({ stride }) => stride);
  const program: Compiled['program'] = sharedWorkspace().compile(assemble(strides, [...loads.values()], stores));
  const written = new Set(stores.map(({ operand }) => operand));
  const isLocal =
    stores.every(({ operand, index }) => index < 2 * strides[operand]) &&
    [...loads.values()].every(({ operand, index }) => !written.has(operand) || index < strides[operand]);
  trace = { operands: [], loads: new Map(), stores: [] };
  startTrace();
  return { operands, program, isLocal };
}
