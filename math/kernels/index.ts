// The numerical work on sparse matrices, in AssemblyScript. It uses no relaxed SIMD, so every machine gets the same bits.
export { factor } from './factor';
export { describe } from './layout';
export { addLowRank } from './outer-products';
export { scatter } from './scatter';
export { factorGroup, factorTop, updateTop } from './shared-factor';
export { solve } from './solve';
export { addSprings, stretchSprings } from './springs';
