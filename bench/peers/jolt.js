// Jolt. 'rod': soft-body Cosserat rod constraints. 'chain': capsules on swing-twist joints with spring motors.
// Settings: substeps (collision steps), iterations (rod: XPBD substeps; chain: velocity steps), positionSteps,
// slop (m), speculative (m), inertia (factor on the physical segment inertia; unset, the rod keeps Jolt's own).
import initJolt from 'jolt-physics/wasm';
import { range, scale, segmentOfPose, segmentPoses, segmentsOfNodes } from '../lib/geometry.js';
import { FRAME, heldNodes, nodeMasses, segmentInertia } from '../lib/scenes.js';

const STATIC = 0;
const MOVING = 1;
const GHOST = 2;
const xyz = (v) => [v.GetX(), v.GetY(), v.GetZ()];

function rod(J, system, world, rope, _k, settings) {
  const shared = new J.SoftBodySharedSettings();
  const masses = nodeMasses(rope);
  const vertex = new J.SoftBodySharedSettingsVertex();
  rope.points.forEach((p, i) => {
    vertex.mPosition = new J.Float3(...p);
    vertex.mInvMass = i < heldNodes(rope) ? 0 : 1 / masses[i];
    shared.mVertices.push_back(vertex);
  });
  for (let i = 0; i < rope.n; i++) {
    shared.mRodStretchShearConstraints.push_back(
      new J.SoftBodySharedSettingsRodStretchShear(i, i + 1, rope.length / rope.EA),
    );
    // The bend constraint measures half the angle, hence the 4.
    if (i)
      shared.mRodBendTwistConstraints.push_back(
        new J.SoftBodySharedSettingsRodBendTwist(i - 1, i, rope.length / (4 * rope.EI)),
      );
  }
  shared.CalculateRodProperties(); // the initial shape becomes the rest shape
  for (let i = 0; i < rope.n; i++) {
    const constraint = shared.mRodStretchShearConstraints.at(i);
    if (i === 0 && rope.start === 'clamped') constraint.mInvMass = 0;
    else if (settings.inertia) constraint.mInvMass = 1 / (4 * segmentInertia(rope, settings.inertia));
  }
  shared.Optimize();
  const desc = new J.SoftBodyCreationSettings(
    shared,
    new J.RVec3(0, 0, 0),
    new J.Quat(0, 0, 0, 1),
    world.contact ? MOVING : GHOST,
  );
  Object.assign(desc, {
    mLinearDamping: world.drag,
    mFriction: world.friction,
    mVertexRadius: rope.radius,
    mUpdatePosition: false,
    mAllowSleeping: false,
  });
  if (settings.iterations) desc.mNumIterations = settings.iterations;
  const body = system.GetBodyInterface().CreateSoftBody(desc);
  const scratch = new J.Vec3();
  system.GetBodyInterface().AddBody(body.GetID(), J.EActivation_Activate);
  const motion = J.castObject(body.GetMotionProperties(), J.SoftBodyMotionProperties);
  return {
    // There is no force on one vertex. AddForce gives each vertex an equal share (here 2F), and an opposing
    // gravity cancels it on all but the half-mass tip, which keeps F. Valid in weightless scenes only.
    pull(load) {
      scratch.Set(...scale(rope.force, 2 * load * (rope.n + 1)));
      body.AddForce(scratch);
      scratch.Set(...scale(rope.force, (-2 * load) / rope.mass));
      system.SetGravity(scratch);
    },
    segments: () => segmentsOfNodes(range(rope.n + 1, (i) => xyz(motion.GetVertex(i).mPosition))),
  };
}

function chain(J, system, world, rope, k, settings) {
  const { length, n } = rope;
  const api = system.GetBodyInterface();
  const filter = new J.GroupFilterTable(n);
  for (let i = 1; i < n; i++) filter.DisableCollision(i - 1, i);
  function create(shape, centre, rotation, { mass, inertia, layer, index }) {
    const desc = new J.BodyCreationSettings(
      shape,
      new J.RVec3(...centre),
      new J.Quat(...rotation),
      mass ? J.EMotionType_Dynamic : J.EMotionType_Static,
      layer,
    );
    Object.assign(desc, {
      mFriction: world.friction,
      mLinearDamping: world.drag,
      mAngularDamping: world.drag,
      mAllowSleeping: false,
      mMaxAngularVelocity: 1e4,
    });
    if (mass) {
      desc.mOverrideMassProperties = J.EOverrideMassProperties_MassAndInertiaProvided;
      desc.mMassPropertiesOverride.mMass = mass;
      desc.mMassPropertiesOverride.mInertia = J.Mat44.prototype.sScale(inertia);
    }
    if (index !== undefined) desc.mCollisionGroup = new J.CollisionGroup(filter, k, index);
    const body = api.CreateBody(desc);
    // Set directly as well, so that Jolt cannot treat so small a tensor as zero.
    if (mass)
      body
        .GetMotionProperties()
        .SetInverseInertia(new J.Vec3(1 / inertia, 1 / inertia, 1 / inertia), new J.Quat(0, 0, 0, 1));
    api.AddBody(body.GetID(), J.EActivation_Activate);
    return body;
  }
  const capsule = new J.CapsuleShape(length / 2, rope.radius);
  const bodies = segmentPoses(rope.points).map(({ centre, rotation }, index) =>
    create(capsule, centre, rotation, {
      mass: index === 0 && rope.start === 'clamped' ? 0 : rope.mass,
      inertia: segmentInertia(rope, settings.inertia),
      layer: world.contact ? MOVING : GHOST,
      index,
    }),
  );
  const joint = new J.SwingTwistConstraintSettings();
  const X = new J.Vec3(1, 0, 0);
  const Y = new J.Vec3(0, 1, 0);
  Object.assign(joint, {
    mSpace: J.EConstraintSpace_LocalToBodyCOM,
    mPosition1: new J.RVec3(0, length / 2, 0),
    mPosition2: new J.RVec3(0, -length / 2, 0),
    mTwistAxis1: Y,
    mTwistAxis2: Y,
    mPlaneAxis1: X,
    mPlaneAxis2: X,
    mNormalHalfConeAngle: Math.PI,
    mPlaneHalfConeAngle: Math.PI,
    mTwistMinAngle: -Math.PI,
    mTwistMaxAngle: Math.PI,
  });
  for (const motor of [joint.mSwingMotorSettings, joint.mTwistMotorSettings]) {
    Object.assign(motor.mSpringSettings, {
      mMode: J.ESpringMode_StiffnessAndDamping,
      mStiffness: rope.EI / length,
      mDamping: 0,
    });
  }
  for (let i = 1; i < n; i++) {
    const constraint = J.castObject(joint.Create(bodies[i - 1], bodies[i]), J.SwingTwistConstraint);
    constraint.SetSwingMotorState(J.EMotorState_Position);
    constraint.SetTwistMotorState(J.EMotorState_Position);
    system.AddConstraint(constraint);
  }
  function attach(mass, end) {
    const at = rope.points[end ? n : 0];
    const body = create(new J.SphereShape(0.05), at, [0, 0, 0, 1], { mass, inertia: mass * 1e-3, layer: GHOST });
    const point = Object.assign(new J.PointConstraintSettings(), {
      mPoint1: new J.RVec3(...at),
      mPoint2: new J.RVec3(...at),
    });
    system.AddConstraint(point.Create(body, bodies[end ? n - 1 : 0]));
  }
  if (rope.start === 'pinned') attach(0, 0);
  if (rope.startMass) attach(rope.startMass, 0);
  if (rope.endMass) attach(rope.endMass, 1);
  const force = new J.Vec3();
  const point = new J.RVec3();
  function segment(body) {
    const q = body.GetRotation();
    return segmentOfPose(xyz(body.GetPosition()), [...xyz(q), q.GetW()], length);
  }
  return {
    pull(load) {
      force.Set(...scale(rope.force, load));
      point.Set(...segment(bodies.at(-1))[1]);
      bodies.at(-1).AddForce(force, point);
    },
    segments: () => bodies.map(segment),
  };
}

// Set-up objects are not freed one by one: each case has a process of its own.
export async function load(modelName) {
  const J = await initJolt();
  return (world, settings) => {
    const pairs = new J.ObjectLayerPairFilterTable(3);
    const layers = new J.BroadPhaseLayerInterfaceTable(3, 3);
    pairs.EnableCollision(STATIC, MOVING);
    pairs.EnableCollision(MOVING, MOVING);
    for (const layer of [STATIC, MOVING, GHOST]) layers.MapObjectToBroadPhaseLayer(layer, new J.BroadPhaseLayer(layer));
    const jolt = new J.JoltInterface(
      Object.assign(new J.JoltSettings(), {
        mObjectLayerPairFilter: pairs,
        mBroadPhaseLayerInterface: layers,
        mObjectVsBroadPhaseLayerFilter: new J.ObjectVsBroadPhaseLayerFilterTable(layers, 3, pairs, 3),
      }),
    );
    const system = jolt.GetPhysicsSystem();
    const physics = system.GetPhysicsSettings();
    const { substeps = 1 } = settings;
    if (modelName === 'chain' && settings.iterations) physics.mNumVelocitySteps = settings.iterations;
    if (settings.positionSteps) physics.mNumPositionSteps = settings.positionSteps;
    if (settings.speculative) physics.mSpeculativeContactDistance = settings.speculative;
    if (settings.slop) {
      // scale the other length tolerances, made for metre-sized bodies, along with it
      Object.assign(physics, {
        mPenetrationSlop: settings.slop,
        mBodyPairCacheMaxDeltaPositionSq: settings.slop ** 2,
        mManifoldTolerance: settings.slop,
      });
    }
    system.SetPhysicsSettings(physics);
    function fixture(shape, z) {
      const desc = new J.BodyCreationSettings(
        shape,
        new J.RVec3(0, 0, z),
        new J.Quat(0, 0, 0, 1),
        J.EMotionType_Static,
        STATIC,
      );
      desc.mFriction = world.friction;
      system.GetBodyInterface().CreateAndAddBody(desc, J.EActivation_DontActivate);
    }
    if (world.floor) fixture(new J.BoxShape(new J.Vec3(2, 2, 0.5)), -0.5);
    if (world.cylinder) fixture(new J.CapsuleShape(0.5, world.cylinder), 0);
    const ropes = world.ropes.map((rope, k) => ({ rod, chain })[modelName](J, system, world, rope, k, settings));
    system.OptimizeBroadPhase();
    const gravity = new J.Vec3();
    return {
      step(load) {
        gravity.Set(0, 0, -world.gravity * load);
        system.SetGravity(gravity);
        for (let i = 0; i < substeps; i++) {
          for (let k = 0; k < ropes.length; k++) if (world.ropes[k].force) ropes[k].pull(load);
          jolt.Step(FRAME / substeps, 1);
        }
      },
      segments: () => ropes.map((rope) => rope.segments()),
      dispose: () => J.destroy(jolt),
    };
  };
}
