// Settings run per peer and scene, in the syntax of --set. 'default' leaves the engine's solver settings alone
// (one step a frame; MuJoCo eight, about its default 2 ms). The others came from coarse hand sweeps.
const mjRod = 'integrator=discrete,imp=0.9999';
const joltContact = 'slop=0.0001,speculative=0.003';
const rapierContact = 'simd=1,slop=0.0001';
// For the held-out scenes. Of all the settings tried, only these of the chain get one right, `coil`.
const rapierChain = `${rapierContact},prediction=0.005,substeps=16,iterations=16,contactHz=4000,inertia=10`;
const rapierSoft = `${rapierContact},lengthUnit=0.05,prediction=0.005,edgeHz=100000,substeps=4,iterations=8,contactHz=2000`;

/** Hawser's models all get the same elements. A last setting of `sleep=1|0` runs it with sleeping on, then off. */
const hawser = (sleep) => ({
  swing: [`coarsen=2${sleep}`],
  cantilever16: ['coarsen=2,statics=1'],
  cantilever64: ['coarsen=2,statics=1'],
  pile: [`coarsen=2${sleep}`],
  capstan: [`coarsen=2${sleep}`],
  knot: [`refine=4${sleep}`],
  coil: [`coarsen=2,refine=2${sleep}`],
  whip: [`coarsen=2,refine=2${sleep}`],
});

/**
 * What runs unless --all, --scene or --peer says otherwise: Hawser, and the peers that come near the fastest right
 * one, each on the last of its settings.
 */
export const contenders = {
  swing: ['hawser/cable', 'hawser/kirchhoff', 'hawser/se3', 'jolt/rod', 'mujoco/flex'],
  pile: ['hawser/cable', 'hawser/kirchhoff', 'hawser/se3', 'rapier/chain', 'rapier/soft'],
  capstan: ['hawser/cable', 'rapier/soft'],
  knot: ['hawser/cable', 'hawser/kirchhoff', 'hawser/se3', 'rapier/soft'],
  cantilever64: ['hawser/cable', 'jolt/rod', 'mujoco/flex'],
  coil: ['hawser/cable', 'mujoco/flex', 'jolt/rod', 'rapier/soft'],
  whip: ['hawser/cable', 'mujoco/flex', 'jolt/rod', 'rapier/soft'],
};

export const cases = {
  'hawser/cable': hawser(',sleep=1|0'),
  'hawser/kirchhoff': hawser(''),
  'hawser/se3': hawser(''),
  'mujoco/flex': {
    swing: ['default', `${mjRod},substeps=12`, 'imp=0.9999,substeps=14'],
    cantilever16: [`${mjRod},substeps=1`],
    cantilever64: [`${mjRod},substeps=4`, `${mjRod},substeps=1`],
    pile: ['integrator=discrete,imp=0.99,substeps=8', 'imp=0.99,substeps=16'],
    capstan: [`${mjRod},contactImp=0.99,substeps=16,cone=elliptic,impratio=100`],
    knot: [`${mjRod},contactImp=0.99,substeps=16|32`],
    coil: [16, 24].map((n) => `${mjRod},contactImp=0.99,substeps=${n}`),
    whip: [`${mjRod},contactImp=0.99,substeps=16`, 'imp=0.9999,contactImp=0.99,substeps=32'],
  },
  'mujoco/chain': {
    swing: ['default', 'substeps=4,inertia=100'],
    cantilever16: ['integrator=discrete,substeps=1'],
    cantilever64: ['integrator=discrete,substeps=1'],
    pile: ['integrator=discrete,imp=0.99,substeps=4,speculative=1,solver=CG,inertia=1'],
    capstan: ['integrator=discrete,imp=0.99,substeps=8,inertia=100,cone=elliptic,impratio=100'],
  },
  'jolt/rod': {
    swing: ['default', 'iterations=130'],
    cantilever16: ['iterations=100,inertia=100'],
    cantilever64: ['iterations=100,inertia=10000'],
    pile: ['default'],
    capstan: ['substeps=64,iterations=10,inertia=100'],
    knot: ['iterations=200'],
    coil: ['substeps=4,iterations=20,inertia=10'],
    whip: ['substeps=4,iterations=45,inertia=300'],
  },
  'jolt/chain': {
    swing: ['default', 'substeps=24,iterations=100,inertia=100'],
    cantilever16: ['substeps=32,iterations=10,inertia=100'],
    cantilever64: ['substeps=16,iterations=50,inertia=100'],
    pile: ['default', 'slop=0.0001,substeps=4,inertia=100'],
    capstan: [`${joltContact},substeps=16,iterations=50,inertia=100`],
    knot: [`${joltContact},substeps=16,iterations=50,inertia=100`],
  },
  'rapier/chain': {
    swing: ['default', 'simd=1,iterations=192'],
    cantilever16: ['simd=1,iterations=32,inertia=100'],
    cantilever64: ['simd=1,iterations=128,inertia=100'],
    pile: ['default', 'simd=1,lengthUnit=0.1,prediction=0.02,substeps=2,contactHz=480,inertia=10'],
    capstan: [`${rapierContact},prediction=0.003,substeps=4,iterations=32,contactHz=2000,inertia=100`],
    knot: [`${rapierContact},prediction=0.003,substeps=8,iterations=32,contactHz=2000,inertia=10`],
    coil: [rapierChain],
    whip: [rapierChain],
  },
  'rapier/soft': {
    swing: ['default', 'simd=1,edgeHz=100000,iterations=96'],
    cantilever16: ['default'],
    pile: ['default', ...[2, 1].map((n) => `${rapierContact},edgeHz=1000,substeps=${n},iterations=8,contactHz=240`)],
    capstan: [`${rapierContact},edgeHz=100000,substeps=2,iterations=32,contactHz=1000`],
    knot: [`${rapierContact},lengthUnit=0.05,prediction=0.003,edgeHz=100000,substeps=4,iterations=48,contactHz=2000`],
    coil: [rapierSoft],
    whip: [rapierSoft],
  },
  'cannon/chain': {
    swing: ['default', 'substeps=64,iterations=30,inertia=100,stiffness=1e9'],
    cantilever16: ['substeps=32,iterations=20,inertia=100,stiffness=1e9'],
    cantilever64: ['substeps=64,iterations=20,inertia=10000,stiffness=1e9'],
    pile: ['substeps=8,inertia=100'],
    capstan: ['substeps=16,iterations=30,inertia=100,stiffness=1e9'],
    knot: ['substeps=32,iterations=20,inertia=100,stiffness=1e9'],
  },
};
