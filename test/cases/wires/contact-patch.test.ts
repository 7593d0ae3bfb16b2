import { contactPatch } from 'hawser/analysis';
import { describe } from 'vitest';
import { atMost, exactly, test, withinPercent } from '../support/case.ts';

const WIRES = {
  radii: [0.001, 0.001],
  angle: Math.PI / 2,
  force: 100,
  material: { youngsModulus: 210e9, poissonRatio: 0.3 },
} as const;

describe('W1 patch of crossed wires', () => {
  test.for([
    { degrees: 90, major: 0.086624, minor: 0.086624, pressure: 6363 },
    { degrees: 30, major: 0.23654, minor: 0.042711, pressure: 4726 },
  ])("is Hertz's at $degrees°", ({ degrees, major, minor, pressure }, { check }) => {
    const { semiAxes, peakPressure, approach } = contactPatch({ ...WIRES, angle: (degrees * Math.PI) / 180 });
    check('major semi-axis (mm)', 1e3 * semiAxes[0], withinPercent(major, 1));
    check('minor semi-axis (mm)', 1e3 * semiAxes[1], withinPercent(minor, 1));
    check('peak pressure (MPa)', peakPressure / 1e6, withinPercent(pressure, 1));
    if (degrees === 90) check('approach (µm)', 1e6 * approach, withinPercent(7.504, 1));
  });
});

describe('W2 adaptive quadtree', () => {
  test("gives the uniform mesh's pressure on far fewer cells", ({ check }) => {
    const [adaptive, uniform] = [3, 6].map((coarsest) =>
      contactPatch(WIRES, { rootSize: 0.0004, levels: [coarsest, 6], threshold: 0 }),
    );
    const differences = uniform.cells.map(({ x, y, pressure }) => {
      const over = adaptive.cells.find((c) => Math.abs(x - c.x) < c.width / 2 && Math.abs(y - c.y) < c.height / 2);
      return Math.abs(over.pressure - pressure) / uniform.peakPressure;
    });
    check('uniform cells', uniform.cells.length, exactly(4096));
    check('adaptive cells', adaptive.cells.length, atMost(999));
    check('greatest difference in pressure, over the peak', Math.max(...differences), atMost(1e-9));
    check('peak pressure (MPa)', adaptive.peakPressure / 1e6, withinPercent(6363, 1));
  });
});
