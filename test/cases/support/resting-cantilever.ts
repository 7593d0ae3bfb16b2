/** A linear Timoshenko cantilever under uniform load, whose far part rests on a rigid flat. */

import { CANTILEVER } from './line-contact.ts';
import { bisect } from './theory.ts';

/** An infinite `shear` gives the Euler–Bernoulli beam. */
export function restingCantilever({ bending, shear }: { bending: number; shear: number }) {
  const { length, clearance, load } = CANTILEVER;
  // Past the touchdown the sections' rotation dies away over this length, and with it a peak of pressure.
  const decay = Math.sqrt(bending / shear);
  const peakForce = (span: number) => (load * span ** 3) / (3 * span ** 2 + 6 * decay * span + 6 * decay ** 2);

  const rootOf = (span: number) => [
    load * span - peakForce(span),
    (load * span ** 2) / 2 - peakForce(span) * (span + decay),
  ];

  function sagOfSpan(span: number, s: number): number {
    const [rootForce, rootMoment] = rootOf(span);
    const bent = (rootMoment * s ** 2) / 2 - (rootForce * s ** 3) / 6 + (load * s ** 4) / 24;
    return bent / bending + (rootForce * s - (load * s ** 2) / 2) / shear;
  }

  const touchdown = bisect(0, length, (span) => sagOfSpan(span, span) > clearance);
  return {
    touchdown,
    force: load * (length - touchdown) + peakForce(touchdown),
    sag: (s: number) => (s < touchdown ? sagOfSpan(touchdown, s) : clearance),
    /** The sagging moment. */
    moment(s: number): number {
      const [rootForce, rootMoment] = rootOf(touchdown);
      if (s < touchdown) return rootForce * s - rootMoment - (load * s ** 2) / 2;
      return decay && peakForce(touchdown) * decay * Math.exp((touchdown - s) / decay);
    },
    pressure: (s: number) =>
      s < touchdown ? 0 : load + (peakForce(touchdown) / decay) * Math.exp((touchdown - s) / decay),
  };
}
