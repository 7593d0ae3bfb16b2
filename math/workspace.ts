import { kernelsBase64 } from './kernels.generated.ts';

/** What kernels/index.ts exports. Its comments describe the arguments. */
interface Kernels {
  describe(panels: number, panelCount: number, rows: number, panelOf: number, lower: number, upperShift: number): void;
  scatter(moves: number, moveCount: number, values: number, factorBytes: number): void;
  factor(scratch: number, offsets: number): number;
  solve(x: number): void;
  factorGroup(plan: number, group: number): number;
  factorTop(plan: number, panel: number): number;
  updateTop(plan: number, from: number, to: number, share: number): void;
  addLowRank(values: number, footprint: number, left: number, right: number, rank: number, scratch: number): void;
  addSprings(
    springs: number,
    count: number,
    values: number,
    loads: number,
    scratch: number,
    low: number,
    high: number,
  ): void;
  stretchSprings(springs: number, from: number, to: number, x: number): void;
}

export interface Memory {
  readonly buffer: ArrayBufferLike;
  grow(pages: number): number;
}

/** A compiled module. Its exports are replaced when the memory grows, and its globals then start afresh. */
export interface Program<Exports> {
  readonly code: Uint8Array;
  module: object;
  exports: Exports;
}

// Only the DOM's types declare this global, and the engine must not depend on those.
declare const WebAssembly: {
  Memory: new (size: { initial: number }) => Memory;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: unknown };
};

/** An export that a batch calls, with up to `ARGUMENTS` integers. */
export type Routine = (...integers: number[]) => number | undefined;
export type Routines = Record<string, Routine>;

export const ARGUMENTS = 7;
export const MAX_CALLS = 64;

/** Other threads that work in the workspace's memory. */
export interface Helpers {
  readonly count: number;
  /** As `runBatch`, with their help. */
  run(program: Program<Routines>, name: string, calls: Int32Array, count: number): number;
}

const PAGE_BYTES = 65536;
/** Pages cost nothing until they are written. */
const FIRST_PAGES = 64;
const MOST_PAGES = 65536;
const MEMORY_GROWTH = 1.5;
/** A region grows by this much more than it is asked to, so that it seldom has to. */
const ROOM_TO_GROW = 1.125;

/** The first address from this one on at which a SIMD vector is aligned. */
export function aligned(address: number): number {
  return 16 * Math.ceil(address / 16);
}

/** A stretch of the workspace that one user at a time may hold. It moves, with its contents, when an earlier one grows. */
class Region {
  address = 0;
  bytes = 0;
  /** Counts the takings. The region is still a taker's while this equals the number that `take` gave it. */
  lease = 0;

  take(): number {
    return ++this.lease;
  }
}

/**
 * The memory of all WebAssembly kernels: first the regions, and above them what is staged for one call. There is only
 * one, since a process can hold only some thousands of memories.
 */
class Workspace {
  /** Views of the whole memory, replaced when it grows. */
  floats: Float64Array;
  integers: Int32Array;
  private memory = new WebAssembly.Memory({ initial: FIRST_PAGES });
  private readonly programs: Program<unknown>[] = [];
  readonly main: Program<Kernels>;
  /** Set only while batches may be shared out, and after `share`. */
  helpers: Helpers | null = null;
  /** Once the memory is shared: makes a module import that kind. */
  private adapt: ((code: Uint8Array) => Uint8Array) | null = null;
  private readonly calls = new Int32Array(ARGUMENTS * MAX_CALLS);
  private queued = 0;
  private readonly regions: Region[] = [];
  private regionsEnd = 0;
  private stagedEnd = 0;

  /** The solver's structure and factor. It comes first, so it never moves. */
  readonly factor: Region = this.addRegion();
  /** The values of the matrix being assembled, and a copy of them. */
  readonly matrix: Region = this.addRegion();
  readonly savedMatrix: Region = this.addRegion();
  readonly springs: Region = this.addRegion();

  constructor() {
    this.floats = new Float64Array(this.memory.buffer);
    this.integers = new Int32Array(this.memory.buffer);
    this.main = this.compile(Uint8Array.from(atob(kernelsBase64), (character) => character.charCodeAt(0)));
  }

  /** Like the views, they are replaced when the memory grows. */
  get kernels(): Kernels {
    return this.main.exports;
  }

  /** Compiles a module that imports the memory. */
  compile<Exports>(code: Uint8Array): Program<Exports> {
    const module = new WebAssembly.Module(this.adapt?.(code) ?? code);
    const program = { code, module, exports: this.instantiate(module) as Exports };
    this.programs.push(program);
    return program;
  }

  /** Goes on, for good, in an empty memory that other threads can reach. */
  share(memory: Memory, adapt: (code: Uint8Array) => Uint8Array): void {
    if (this.adapt) return;
    this.adapt = adapt;
    memory.grow(this.floats.byteLength / PAGE_BYTES);
    for (const program of this.programs) program.module = new WebAssembly.Module(adapt(program.code));
    this.moveTo(memory);
  }

  /** Adds a call to the batch, which holds up to `MAX_CALLS`. None may write what another reads or writes. */
  queue(a: number, b: number, c = 0, d = 0, e = 0, f = 0, g = 0): void {
    const at = ARGUMENTS * this.queued++;
    this.calls[at] = a;
    this.calls[at + 1] = b;
    this.calls[at + 2] = c;
    this.calls[at + 3] = d;
    this.calls[at + 4] = e;
    this.calls[at + 5] = f;
    this.calls[at + 6] = g;
  }

  /** Makes the batch's calls to one export, in any order and on any thread. Returns the greatest result, or 0. */
  runBatch<Exports>(of: Program<Exports>, name: keyof Exports & string): number {
    const { calls, helpers, queued } = this;
    const program = of as Program<Routines>;
    this.queued = 0;
    if (helpers && queued > 1) return helpers.run(program, name, calls, queued);
    let result = 0;
    for (let i = 0; i < queued; i++) result = Math.max(result, callWith(program.exports[name], calls, ARGUMENTS * i));
    return result;
  }

  /** Makes a region at least this large. Nothing may be staged. */
  reserve(region: Region, bytes: number): void {
    if (bytes <= region.bytes) return;
    const growth = aligned(ROOM_TO_GROW * bytes) - region.bytes;
    const end = region.address + region.bytes;
    this.growTo(this.regionsEnd + growth);
    this.floats.copyWithin((end + growth) / 8, end / 8, this.regionsEnd / 8);
    region.bytes += growth;
    for (const later of this.regions.slice(this.regions.indexOf(region) + 1)) later.address += growth;
    this.stagedEnd = this.regionsEnd += growth;
  }

  /** Room for some numbers until `unstage`, as an index of `floats`. Read `floats` only afterwards. */
  stage(count: number): number {
    const at = this.stagedEnd / 8;
    this.stagedEnd += 8 * (count + (count & 1));
    if (at + count > this.floats.length) this.growTo(this.stagedEnd);
    return at;
  }

  stageCopy(values: Float64Array): number {
    const at = this.stage(values.length);
    this.floats.set(values, at);
    return at;
  }

  /** Gives up all that was staged. It can still be read until more is. */
  unstage(): void {
    this.stagedEnd = this.regionsEnd;
  }

  private addRegion(): Region {
    const region = new Region();
    this.regions.push(region);
    return region;
  }

  private instantiate(module: object): unknown {
    return new WebAssembly.Instance(module, { env: { memory: this.memory } }).exports;
  }

  /**
   * Moves to a larger memory. Growing one in place would detach its buffer, and once any buffer has been detached,
   * V8 checks for that at every use of every typed array, which slows all of the engine down. Shared memory
   * is never detached, and other threads hold it, so that does grow in place.
   */
  private growTo(bytes: number): void {
    const { floats } = this;
    if (bytes <= floats.byteLength) return;
    const ample = Math.min(MOST_PAGES, (MEMORY_GROWTH * floats.byteLength) / PAGE_BYTES);
    if (this.adapt) {
      this.memory.grow(Math.ceil((bytes - floats.byteLength) / PAGE_BYTES));
      this.renewViews();
    } else this.moveTo(new WebAssembly.Memory({ initial: Math.ceil(Math.max(bytes / PAGE_BYTES, ample)) }));
  }

  private moveTo(memory: Memory): void {
    const { floats } = this;
    this.memory = memory;
    this.renewViews();
    this.floats.set(floats);
    for (const program of this.programs) program.exports = this.instantiate(program.module);
  }

  private renewViews(): void {
    this.floats = new Float64Array(this.memory.buffer);
    this.integers = new Int32Array(this.memory.buffer);
  }
}

/** Makes the call whose arguments start at `at`. */
export function callWith(routine: Routine, calls: Int32Array, at: number): number {
  return (
    routine(calls[at], calls[at + 1], calls[at + 2], calls[at + 3], calls[at + 4], calls[at + 5], calls[at + 6]) ?? 0
  );
}

export function link(code: Uint8Array, memory: Memory): Routines {
  return new WebAssembly.Instance(new WebAssembly.Module(code), { env: { memory } }).exports as Routines;
}

let shared: Workspace | undefined;

export function sharedWorkspace(): Workspace {
  shared ??= new Workspace();
  return shared;
}
