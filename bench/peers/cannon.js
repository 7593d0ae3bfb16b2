// cannon-es. 'chain': point-to-point joints. It has neither capsules nor angular springs, so a segment is
// a row of spheres and bending is an explicit torque.
// Settings: substeps, iterations, inertia (factor), stiffness (N/m of joints and contacts).
import * as C from 'cannon-es';
import { rotate, scale, segmentOfPose, segmentPoses } from '../lib/geometry.js';
import { FRAME, segmentInertia } from '../lib/scenes.js';

const vec = (v) => new C.Vec3(...v);

function chain(sim, world, rope, settings, dt) {
  const { length, n } = rope;
  const head = [0, length / 2, 0];
  const tail = [0, -length / 2, 0];
  const damping = 1 - Math.exp(-world.drag);
  function create(mass, inertia, centre, rotation = [0, 0, 0, 1], spheres = 0) {
    const body = new C.Body({
      mass,
      position: vec(centre),
      quaternion: new C.Quaternion(...rotation),
      linearDamping: damping,
      angularDamping: damping,
    });
    for (let i = 0; i < spheres; i++)
      body.addShape(new C.Sphere(rope.radius), vec([0, ((i + 0.5) / spheres - 0.5) * length, 0]));
    if (mass) {
      body.inertia.set(inertia, inertia, inertia);
      body.invInertia.set(1 / inertia, 1 / inertia, 1 / inertia);
      body.updateInertiaWorld(true);
    }
    if (!spheres) body.collisionFilterMask = 0;
    sim.addBody(body);
    return body;
  }
  function join(a, pivotA, b, pivotB) {
    const joint = new C.PointToPointConstraint(a, vec(pivotA), b, vec(pivotB));
    joint.collideConnected = false;
    for (const equation of joint.equations) equation.setSpookParams(settings.stiffness ?? 1e7, 4, dt);
    sim.addConstraint(joint);
  }
  const bodies = segmentPoses(rope.points).map(({ centre, rotation }, i) =>
    create(
      i === 0 && rope.start === 'clamped' ? 0 : rope.mass,
      segmentInertia(rope, settings.inertia),
      centre,
      rotation,
      world.contact ? Math.ceil(length / (2 * rope.radius) - 1e-6) : 0,
    ),
  );
  for (let i = 1; i < n; i++) join(bodies[i - 1], head, bodies[i], tail);
  const attach = (mass, end) =>
    join(create(mass, mass * 1e-3, rope.points[end ? n : 0]), [0, 0, 0], bodies[end ? n - 1 : 0], end ? head : tail);
  if (rope.start === 'pinned') attach(0, 0);
  if (rope.startMass) attach(rope.startMass, 0);
  if (rope.endMass) attach(rope.endMass, 1);
  const inverse = new C.Quaternion();
  const relative = new C.Quaternion();
  const torque = new C.Vec3();
  return {
    applyForces(load) {
      for (let i = 1; i < n; i++) {
        const a = bodies[i - 1];
        const b = bodies[i];
        b.quaternion.mult(a.quaternion.conjugate(inverse), relative);
        const k = (2 * Math.sign(relative.w) * rope.EI) / length;
        torque.set(k * relative.x, k * relative.y, k * relative.z);
        a.torque.vadd(torque, a.torque);
        b.torque.vsub(torque, b.torque);
      }
      if (rope.force)
        bodies.at(-1).applyForce(vec(scale(rope.force, load)), vec(rotate(bodies.at(-1).quaternion.toArray(), head)));
    },
    segments: () => bodies.map((body) => segmentOfPose(body.position.toArray(), body.quaternion.toArray(), length)),
  };
}

export async function load() {
  return (world, settings) => {
    const { substeps = 1, iterations = 10, stiffness = 1e7 } = settings;
    const dt = FRAME / substeps;
    const sim = new C.World();
    Object.assign(sim.solver, { iterations }, settings.iterations && { tolerance: 0 });
    sim.broadphase = new C.SAPBroadphase(sim);
    Object.assign(sim.defaultContactMaterial, {
      friction: world.friction,
      restitution: 0,
      contactEquationStiffness: stiffness,
    });
    if (world.floor) sim.addBody(new C.Body({ shape: new C.Plane() }));
    // Its cylinder is a polyhedron; a sphere has the exact section in the rope's plane.
    if (world.cylinder) sim.addBody(new C.Body({ shape: new C.Sphere(world.cylinder) }));
    const ropes = world.ropes.map((rope) => chain(sim, world, rope, settings, dt));
    return {
      step(load) {
        sim.gravity.set(0, 0, -world.gravity * load);
        for (let i = 0; i < substeps; i++) {
          for (const rope of ropes) rope.applyForces(load);
          sim.step(dt);
        }
      },
      segments: () => ropes.map((rope) => rope.segments()),
      dispose() {},
    };
  };
}
