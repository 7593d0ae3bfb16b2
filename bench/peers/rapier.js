// Rapier. 'chain': capsules on spherical joints with force-based spring motors. 'soft': its soft-body rope.
// Settings: substeps (world steps a frame), iterations (solver substeps), pgs, lengthUnit, slop (m), prediction (m),
// contactHz, simd; chain: inertia (factor); soft: edgeHz.
import { range, segmentOfPose, segmentPoses, segmentsOfNodes } from '../lib/geometry.js';
import { FRAME, heldNodes, nodeMasses, segmentInertia } from '../lib/scenes.js';

const vec = ([x, y, z], s = 1) => ({ x: x * s, y: y * s, z: z * s });
const quat = ([x, y, z, w]) => ({ x, y, z, w });
const array = ({ x, y, z, w }) => (w === undefined ? [x, y, z] : [x, y, z, w]);
const ZERO = vec([0, 0, 0]);
const IDENTITY = quat([0, 0, 0, 1]);

function chain(R, sim, world, rope, settings) {
  const { length, n } = rope;
  const head = vec([0, length / 2, 0]);
  const tail = vec([0, -length / 2, 0]);
  const dynamic = (mass, inertia) =>
    R.RigidBodyDesc.dynamic()
      .setCanSleep(false)
      .setLinearDamping(world.drag)
      .setAngularDamping(world.drag)
      .setAdditionalMassProperties(mass, ZERO, vec([1, 1, 1], inertia), IDENTITY);
  const join = (a, b, anchorA, anchorB) => {
    const joint = sim.createImpulseJoint(R.JointData.spherical(anchorA, anchorB), a, b, true);
    joint.setContactsEnabled(false);
    return joint;
  };
  const bodies = segmentPoses(rope.points).map(({ centre, rotation }, i) => {
    const desc =
      i === 0 && rope.start === 'clamped'
        ? R.RigidBodyDesc.fixed()
        : dynamic(rope.mass, segmentInertia(rope, settings.inertia));
    const body = sim.createRigidBody(desc.setTranslation(...centre).setRotation(quat(rotation)));
    if (world.contact)
      sim.createCollider(
        R.ColliderDesc.capsule(length / 2, rope.radius)
          .setDensity(0)
          .setFriction(world.friction),
        body,
      );
    return body;
  });
  for (let i = 1; i < n; i++) {
    const { handle } = join(bodies[i - 1], bodies[i], head, tail);
    const joint = new R.SphericalImpulseJoint(sim.impulseJoints.raw, sim.bodies, handle); // createImpulseJoint types it as generic
    for (const axis of [R.JointAxis.AngX, R.JointAxis.AngY, R.JointAxis.AngZ]) {
      joint.configureMotorModel(axis, R.MotorModel.ForceBased);
      joint.configureMotorPosition(axis, 0, rope.EI / length, 0);
    }
  }
  const attach = (desc, end) =>
    join(
      sim.createRigidBody(desc.setTranslation(...rope.points[end ? n : 0])),
      bodies[end ? n - 1 : 0],
      ZERO,
      end ? head : tail,
    );
  if (rope.start === 'pinned') attach(R.RigidBodyDesc.fixed(), 0);
  for (const [end, mass] of [rope.startMass, rope.endMass].entries()) if (mass) attach(dynamic(mass, mass * 1e-3), end);
  const segment = (body) => segmentOfPose(array(body.translation()), array(body.rotation()), length);
  const last = bodies.at(-1);
  return {
    pull(load) {
      last.resetForces(true);
      last.resetTorques(true);
      last.addForceAtPoint(vec(rope.force, load), vec(segment(last)[1]), true);
    },
    segments: () => bodies.map(segment),
  };
}

// Stiffness is given as natural frequencies and bending as springs between second neighbours: there is no EI.
function soft(R, sim, world, rope, settings) {
  const edges = range(rope.n, (i) => [i, i + 1]).flat();
  const material = new R.SoftBodyMaterial();
  if (settings.edgeHz) material.edgeSoftness = { naturalFrequency: settings.edgeHz, dampingRatio: 1 };
  const desc = new R.SoftBodyDesc(rope.points.flat())
    .setEdges(edges)
    .setWire(edges)
    .setBendEdges(range(rope.n - 1, (i) => [i, i + 2]).flat())
    .setMaterial(material)
    .setMasses(nodeMasses(rope))
    .setPinnedParticles(range(heldNodes(rope)))
    .setParticleRadius(rope.radius)
    .setSelfContacts(world.selfContact)
    .setLinearDamping(world.drag)
    .setCanSleep(false);
  if (world.contact) desc.setSurfaceCollider(R.ColliderDesc.ball(rope.radius).setFriction(world.friction));
  else desc.setNoSurfaceCollider();
  const body = sim.createSoftBody(desc);
  return {
    pull(load) {
      body.resetForces(true);
      body.addParticleForce(rope.n, vec(rope.force, load), true);
    },
    segments: () => segmentsOfNodes(range(rope.n + 1, (i) => array(body.particlePosition(i)))),
  };
}

export async function load(modelName, { simd }) {
  const { default: R } = await import(simd ? '@dimforge/rapier3d-simd-compat' : '@dimforge/rapier3d-compat');
  await R.init();
  return (world, settings) => {
    const { substeps = 1, iterations, pgs, lengthUnit, prediction, contactHz } = settings;
    const sim = new R.World(ZERO);
    const parameters = sim.integrationParameters;
    parameters.dt = FRAME / substeps;
    if (iterations) parameters.numSolverIterations = iterations;
    if (pgs) parameters.numInternalPgsIterations = pgs;
    if (lengthUnit) parameters.lengthUnit = lengthUnit;
    if (settings.slop) parameters.normalizedAllowedLinearError = settings.slop / parameters.lengthUnit;
    if (prediction) parameters.normalizedPredictionDistance = prediction / parameters.lengthUnit;
    if (contactHz) parameters.contact_natural_frequency = contactHz;
    if (world.floor)
      sim.createCollider(R.ColliderDesc.cuboid(2, 2, 0.5).setTranslation(0, 0, -0.5).setFriction(world.friction));
    if (world.cylinder) sim.createCollider(R.ColliderDesc.capsule(0.5, world.cylinder).setFriction(world.friction));
    const ropes = world.ropes.map((rope) => ({ chain, soft })[modelName](R, sim, world, rope, settings));
    return {
      step(load) {
        sim.gravity = vec([0, 0, -world.gravity], load);
        for (let i = 0; i < substeps; i++) {
          for (let k = 0; k < ropes.length; k++) if (world.ropes[k].force) ropes[k].pull(load);
          sim.step();
        }
      },
      segments: () => ropes.map((rope) => rope.segments()),
      dispose: () => sim.free(),
    };
  };
}
