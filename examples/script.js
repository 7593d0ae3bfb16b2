// A steel cable hangs between two masts with a lamp on it. How far does it sag, and what do the masts carry?
import { World } from 'hawser';

const world = new World();
const cable = world.addRope({
  // Any rough guess of the right length will do.
  path: [
    [0, 6, 0],
    [10, 5, 0],
    [20, 6, 0],
  ],
  radius: 0.004,
  material: 'wire-rope',
});
const masts = { left: world.pin(cable.start), right: world.pin(cable.end) };
const lampAt = cable.length / 4;
world.addMass(cable.at(lampAt), 10);

world.solveStatic();

console.log(`length: ${cable.length.toFixed(3)} m`);
const [x, y] = cable.positionAt(lampAt);
console.log(`lamp: ${x.toFixed(3)} m along, ${y.toFixed(3)} m up`);
for (const [side, mast] of Object.entries(masts)) {
  const [across, up] = mast.reaction().force;
  console.log(`${side} mast: ${across.toFixed(1)} N across, ${up.toFixed(1)} N up`);
}
