// MuJoCo. 'flex': its native 1D elastic rod with edge-length constraints. 'chain': capsules on ball joints.
// Settings: substeps, integrator, solver, cone, impratio, noslip, speculative,
// imp (constraint impedance; also shortens the time constant to two steps), contactImp and contactTau (the same for
// contacts only); chain: inertia (joint armature as a factor on the segment inertia).
import loadMujoco from '@mujoco/mujoco';
import { conj, qmul, range, segmentPoses, segmentsOfNodes } from '../lib/geometry.js';
import { FRAME, heldNodes, nodeMasses, segmentInertia } from '../lib/scenes.js';

const attrs = (o) =>
  Object.entries(o)
    .filter(([, v]) => v !== undefined)
    .map(([k, v]) => `${k}="${[v].flat().join(' ')}"`)
    .join(' ');
const tag = (name, o = {}, ...children) => `<${name} ${attrs(o)}>${children.flat().filter(Boolean).join('')}</${name}>`;
const wxyz = (q) => [q[3], q[0], q[1], q[2]];

// Ropes are declared straight (their rest shape) and then posed through qpos.
function flex(world, rope, k, { contact, soft }) {
  const held = heldNodes(rope);
  const name = (i) => `r${k}_${i}`;
  const masses = nodeMasses(rope);
  const [a, b] = rope.points;
  const rest = range(rope.n + 1, (i) => a.map((x, c) => x + i * (b[c] - x)));
  return {
    bodies: rest.map((pos, i) =>
      tag(
        'body',
        { name: name(i), pos },
        tag('inertial', {
          pos: [0, 0, 0],
          mass: masses[i],
          diaginertia: range(3, () => (masses[i] * (2 * rope.radius) ** 2) / 6),
        }),
        i >= held && ['1 0 0', '0 1 0', '0 0 1'].map((axis) => tag('joint', { type: 'slide', axis })),
      ),
    ),
    flex: tag(
      'flex',
      {
        name: `r${k}`,
        dim: 1,
        radius: rope.radius,
        body: range(rope.n + 1, name),
        element: range(rope.n, (i) => [i, i + 1]).flat(),
      },
      tag('contact', { ...contact, selfcollide: world.selfContact ? 'auto' : 'none' }),
      tag('elasticity', { young: rope.EI / ((Math.PI * rope.radius ** 4) / 4) }),
    ),
    equality: tag('flex', { flex: `r${k}`, ...soft }),
    qpos: rope.points.slice(held).flatMap((p, i) => p.map((x, c) => x - rest[i + held][c])),
    bodyCount: rope.n + 1,
    segments: (data, first) =>
      segmentsOfNodes(range(rope.n + 1, (i) => [...data.xpos.subarray(3 * (first + i), 3 * (first + i + 1))])),
  };
}

function chain(world, rope, _k, { contact }, settings) {
  const { n, length } = rope;
  const poses = segmentPoses(rope.points);
  const stiffness = rope.EI / length;
  const weight = (mass, y) =>
    mass > 0 && tag('geom', { type: 'sphere', size: rope.radius, pos: [0, y, 0], mass, contype: 0, conaffinity: 0 });
  // Without contact the motion is damped in the joints (implicitly); with contact, by drag forces.
  const joint = tag('joint', {
    type: 'ball',
    stiffness,
    damping: world.drag && !world.contact ? (4 / world.drag) * stiffness : 0,
    armature: settings.inertia && segmentInertia(rope, settings.inertia),
  });
  const root = { free: tag('freejoint'), pinned: tag('joint', { type: 'ball' }), clamped: '' }[rope.start];
  const tip = tag(
    'body',
    { pos: [0, length, 0] },
    tag('inertial', { pos: [0, 0, 0], mass: 1e-12, diaginertia: [1e-14, 1e-14, 1e-14] }),
  );
  let xml = '';
  for (let i = n - 1; i >= 0; i--) {
    xml = tag(
      'body',
      i ? { pos: [0, length, 0] } : { pos: rope.points[0], quat: wxyz(poses[0].rotation) },
      i ? joint : root,
      tag('geom', { type: 'capsule', size: rope.radius, fromto: [0, 0, 0, 0, length, 0], mass: rope.mass, ...contact }),
      i === 0 && weight(rope.startMass, 0),
      i === n - 1 ? [weight(rope.endMass, length), tip] : xml,
    );
  }
  const rootQpos = { free: [...rope.points[0], ...wxyz(poses[0].rotation)], pinned: [1, 0, 0, 0], clamped: [] }[
    rope.start
  ];
  return {
    bodies: [xml],
    qpos: [...rootQpos, ...range(n - 1, (i) => wxyz(qmul(conj(poses[i].rotation), poses[i + 1].rotation))).flat()],
    bodyCount: n + 1,
    segments: (data, first) =>
      segmentsOfNodes(range(n + 1, (i) => [...data.xpos.subarray(3 * (first + i), 3 * (first + i + 1))])),
  };
}

export async function load(modelName) {
  const mj = await loadMujoco({ print() {}, printErr() {} });
  return (world, settings) => {
    const { substeps = 8, integrator, solver, cone, impratio, noslip, speculative, imp } = settings;
    const dt = FRAME / substeps;
    const softness = (d, tau = 2 * dt) => (d ? { solimp: [d, d, 0.001], solref: [tau, 1] } : {});
    const soft = softness(imp);
    const contact = {
      contype: +world.contact,
      conaffinity: +world.contact,
      condim: 3,
      friction: [world.friction || 1, 0.005, 0.0001],
      ...softness(settings.contactImp ?? imp, settings.contactTau),
    };
    const ropes = world.ropes.map((rope, k) =>
      ({ flex, chain })[modelName](world, rope, k, { contact, soft }, settings),
    );
    // Drag: the fluid model's Stokes term, 3 pi d viscosity, with d about one rope diameter.
    const [{ mass, radius }] = world.ropes;
    const viscosity = modelName === 'flex' || world.contact ? (world.drag * mass) / (6 * Math.PI * radius) : 0;
    const model = mj.MjModel.from_xml_string(
      tag(
        'mujoco',
        {},
        tag('size', { memory: '200M' }),
        tag(
          'option',
          { timestep: dt, integrator, solver, cone, impratio, viscosity, noslip_iterations: noslip },
          tag('flag', { autoreset: 'disable', speculative: speculative ? 'enable' : undefined }),
        ),
        tag(
          'worldbody',
          {},
          world.floor && tag('geom', { type: 'plane', size: [5, 5, 1], ...contact }),
          world.cylinder &&
            tag('geom', { type: 'capsule', size: world.cylinder, fromto: [0, -0.5, 0, 0, 0.5, 0], ...contact }),
          ropes.flatMap((r) => r.bodies),
        ),
        tag(
          'deformable',
          {},
          ropes.map((r) => r.flex),
        ),
        tag(
          'equality',
          {},
          ropes.map((r) => r.equality),
        ),
      ),
    );
    const data = new mj.MjData(model);
    data.qpos.set(ropes.flatMap((r) => r.qpos));
    let bodies = 1;
    const first = ropes.map((r) => {
      bodies += r.bodyCount;
      return bodies - r.bodyCount;
    });
    return {
      step(load) {
        model.opt.gravity[2] = -world.gravity * load;
        for (const [k, { force, n }] of world.ropes.entries()) {
          if (force)
            data.xfrc_applied.set(
              force.map((f) => f * load),
              6 * (first[k] + n),
            );
        }
        for (let i = 0; i < substeps; i++) mj.mj_step(model, data);
      },
      segments() {
        mj.mj_kinematics(model, data);
        return ropes.map((r, k) => r.segments(data, first[k]));
      },
      dispose() {
        data.delete();
        model.delete();
      },
    };
  };
}
