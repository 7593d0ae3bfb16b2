/** Writes traced terms as a WebAssembly module. Each number is a SIMD pair, with one item in each lane. */

import { asTerm, Op, type Real, type Term } from './scalar.ts';

/** `operand` is a place in the kernel's list of addresses, and `index` counts numbers from the item's first. */
export interface Load {
  readonly operand: number;
  readonly index: number;
  readonly term: Term;
}

export interface Store {
  readonly operand: number;
  readonly index: number;
  readonly value: Real;
  readonly adds: boolean;
}

/** The most numbers that an item may write to one operand. An item without a partner writes its second lane to so many. */
export const SPARE_LANE = 512;

const I32 = 0x7f;
const V128 = 0x7b;
const [LOOP, IF, END, BRANCH, CALL, SELECT] = [0x03, 0x04, 0x0b, 0x0c, 0x10, 0x1b];
const [GET, SET, TEE] = [0x20, 0x21, 0x22];
const [I32_LOAD, I32_CONST, I32_LESS, I32_ADD, I32_MULTIPLY] = [0x28, 0x41, 0x48, 0x6a, 0x6c];
const [F64_LOAD, F64_STORE, F64_ADD] = [0x2b, 0x39, 0xa0];
/** These follow the prefix of SIMD. */
const SIMD = 0xfd;
const [LOAD, LOAD_SPLAT, STORE, CONST, SHUFFLE, EXTRACT, LOAD_LANE] = [0x00, 0x0a, 0x0b, 0x0c, 0x0d, 0x21, 0x57];
const OPCODES: Readonly<Record<number, number>> = {
  [Op.negate]: 0xed,
  [Op.sqrt]: 0xef,
  [Op.add]: 0xf0,
  [Op.subtract]: 0xf1,
  [Op.multiply]: 0xf2,
  [Op.divide]: 0xf3,
  [Op.max]: 0xf7,
  [Op.round]: 0x94,
  [Op.less]: 0x49,
  [Op.select]: 0x52,
};
const NO_RESULT = 0x40;

/** Both functions have these four parameters. */
const [ITEM, LAST, ADDRESSES, SPARE] = [0, 1, 2, 3];
const PARAMETERS = 4;

/** A module that imports `env.memory` and exports `run(from, to, addresses, spare)`. */
export function assemble(strides: readonly number[], loads: readonly Load[], stores: readonly Store[]): Uint8Array {
  // The loop has a function of its own: around thousands of variables it would be slow to compile.
  const loop = [0, LOOP, NO_RESULT, GET, ITEM, GET, LAST, I32_LESS, IF, NO_RESULT];
  loop.push(GET, ITEM, GET, LAST, GET, ADDRESSES, GET, SPARE, CALL, 1);
  loop.push(GET, ITEM, I32_CONST, 2, I32_ADD, SET, ITEM, BRANCH, 1, END, END, END);
  const pair = new PairWriter(strides).write(loads, stores);
  const section = (id: number, bytes: number[]): number[] => [id].concat(sized(bytes));
  const name = (text: string): number[] => sized([...text].map((character) => character.charCodeAt(0)));
  return new Uint8Array(
    [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0].concat(
      section(1, [1, 0x60, PARAMETERS, I32, I32, I32, I32, 0]),
      section(2, [1, ...name('env'), ...name('memory'), 2, 0, 0]),
      section(3, [2, 0, 0]),
      section(7, [1, ...name('run'), 0, 0]),
      section(10, [2].concat(sized(loop), sized(pair))),
    ),
  );
}

function sized(bytes: number[]): number[] {
  return pushInteger([], bytes.length).concat(bytes);
}

/** LEB128, which for numbers that are not negative serves as the signed form too. */
function pushInteger(bytes: number[], value: number): number[] {
  let rest = value;
  for (; rest >= 0x40; rest >>>= 7) bytes.push((rest & 0x7f) | 0x80);
  bytes.push(rest);
  return bytes;
}

/** Writes the function for one item and the next. */
class PairWriter {
  private readonly code: number[] = [];
  private readonly strides: readonly number[];
  /** By a term's id: how often it is needed, and the variable that holds it once it has been worked out. */
  private readonly uses: number[] = [];
  private readonly variables: number[] = [];
  private readonly firstVector: number;
  private nextVariable: number;

  constructor(strides: readonly number[]) {
    this.strides = strides;
    this.nextVariable = this.firstVector = PARAMETERS + 3 * strides.length;
  }

  write(loads: readonly Load[], stores: readonly Store[]): number[] {
    if (stores.some(({ index }) => index >= SPARE_LANE)) throw new Error('a kernel writes too far');
    for (const { value } of stores) this.count(asTerm(value));
    this.strides.forEach((stride, operand) => void this.findAddresses(operand, stride));
    for (const load of loads) if (this.uses[load.term.id]) this.load(load);
    const held = [this.nextVariable++, this.nextVariable++];
    for (let i = 0; i < stores.length; i++) {
      const [store, next] = [stores[i], stores[i + 1]];
      const adjoin = next?.operand === store.operand && next.index === store.index + 1 && next.adds === store.adds;
      if (adjoin) this.storeTwo(store, stores[++i], held);
      else this.storeOne(store, held[0]);
    }
    const locals = [2, ...pushInteger([], this.firstVector - PARAMETERS), I32];
    return pushInteger(locals, this.nextVariable - this.firstVector).concat(V128, this.code, END);
  }

  /** The variables for where an operand is read or written: by the first lane, and by the second. */
  private address(operand: number, lane: number, writes: boolean): number {
    return PARAMETERS + 3 * operand + (lane === 0 ? 0 : writes ? 2 : 1);
  }

  private findAddresses(operand: number, stride: number): void {
    const first = this.address(operand, 0, false);
    this.emit(GET, ADDRESSES).emit(I32_LOAD, 2, 4 * operand);
    this.emit(GET, ITEM).emit(I32_CONST, 8 * stride);
    this.emit(I32_MULTIPLY).emit(I32_ADD).emit(SET, first);
    for (const writes of [false, true]) {
      this.emit(GET, first).emit(I32_CONST, 8 * stride);
      this.emit(I32_ADD).emit(GET, writes ? SPARE : first);
      this.emit(GET, ITEM).emit(I32_CONST, 1).emit(I32_ADD).emit(GET, LAST).emit(I32_LESS);
      this.emit(SELECT).emit(SET, this.address(operand, 1, writes));
    }
  }

  private count(term: Term): void {
    this.uses[term.id] = (this.uses[term.id] ?? 0) + 1;
    if (this.uses[term.id] === 1) for (const operand of term.operands) this.count(operand);
  }

  private load({ operand, index, term }: Load): void {
    const differs = this.strides[operand] > 0;
    if (differs) this.emit(GET, this.address(operand, 1, false));
    this.emit(GET, this.address(operand, 0, false)).emit(SIMD, LOAD_SPLAT, 3, 8 * index);
    if (differs) this.emit(SIMD, LOAD_LANE, 3, 8 * index).emit(1);
    this.variables[term.id] = this.nextVariable;
    this.emit(SET, this.nextVariable++);
  }

  private push(term: Term): this {
    if (this.variables[term.id]) return this.emit(GET, this.variables[term.id]);
    for (const operand of term.operands) this.push(operand);
    if (term.op !== Op.constant) this.emit(SIMD, OPCODES[term.op]);
    else this.emit(SIMD, CONST).code.push(...new Uint8Array(Float64Array.of(term.value, term.value).buffer));
    if (this.uses[term.id] === 1) return this;
    this.variables[term.id] = this.nextVariable;
    return this.emit(TEE, this.nextVariable++);
  }

  private storeOne({ operand, index, value, adds }: Store, held: number): void {
    this.push(asTerm(value)).emit(SET, held);
    for (let lane = 0; lane < 2; lane++) {
      const address = this.address(operand, lane, true);
      this.emit(GET, address).emit(GET, held).emit(SIMD, EXTRACT).emit(lane);
      if (adds) this.emit(GET, address).emit(F64_LOAD, 3, 8 * index);
      if (adds) this.emit(F64_ADD);
      this.emit(F64_STORE, 3, 8 * index);
    }
  }

  /** Two numbers that lie side by side make one vector for each lane. */
  private storeTwo({ operand, index, value, adds }: Store, next: Store, held: readonly number[]): void {
    this.push(asTerm(value)).emit(SET, held[0]);
    this.push(asTerm(next.value)).emit(SET, held[1]);
    for (let lane = 0; lane < 2; lane++) {
      const address = this.address(operand, lane, true);
      this.emit(GET, address).emit(GET, held[0]).emit(GET, held[1]).emit(SIMD, SHUFFLE);
      for (let byte = 0; byte < 16; byte++) this.code.push(8 * lane + byte + (byte < 8 ? 0 : 8));
      if (adds) this.emit(GET, address).emit(SIMD, LOAD, 3, 8 * index);
      if (adds) this.emit(SIMD, OPCODES[Op.add]);
      this.emit(SIMD, STORE, 3, 8 * index);
    }
  }

  /** An instruction and its integer arguments. */
  private emit(byte: number, first = -1, second = -1, third = -1): this {
    const { code } = this;
    code.push(byte);
    if (first >= 0) pushInteger(code, first);
    if (second >= 0) pushInteger(code, second);
    if (third >= 0) pushInteger(code, third);
    return this;
  }
}
