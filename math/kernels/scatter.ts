import { lower, Move, NUMBER } from './layout';

/** Zeroes the factor and copies the matrix's values to their places in it. */
export function scatter(moves: usize, moveCount: u32, values: usize, factorBytes: usize): void {
  memory.fill(lower, 0, factorBytes);
  for (let i: u32 = 0; i < moveCount; i++) {
    const move = changetype<Move>(moves + offsetof<Move>() * i);
    const rowStep = NUMBER * move.rowStep;
    const columnStep = NUMBER * move.columnStep;
    const rowBytes = NUMBER * move.columns;
    let from = values + NUMBER * move.from;
    const end = from + rowBytes * move.rows;
    for (let row = lower + NUMBER * move.to; from < end; row += rowStep) {
      const rowEnd = from + rowBytes;
      for (let to = row; from < rowEnd; from += NUMBER, to += columnStep) store<f64>(to, load<f64>(from));
    }
  }
}
