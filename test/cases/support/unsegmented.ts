import { GaussPoint } from '../../../contact/formulations/gauss-point.ts';
import { FORMULATIONS } from '../../../contact/formulations/table.ts';

/** Runs with 'gauss-point' contact integrating straight across the master's ends, which no public option offers. */
export function withoutSegmentation<T>(run: () => T): T {
  const segmented = FORMULATIONS['gauss-point'];
  FORMULATIONS['gauss-point'] = new GaussPoint(false);
  try {
    return run();
  } finally {
    FORMULATIONS['gauss-point'] = segmented;
  }
}
