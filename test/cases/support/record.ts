/** What a case keeps in `task.meta`, beside its figures, for the verification report. */

import type { TaskMeta } from 'vitest';

export interface Axis {
  label: string;
  log?: boolean;
}

export interface Series {
  label: string;
  points: [x: number, y: number][];
  dashed?: boolean;
}

export interface Plot {
  /** Of the file, without its extension. */
  name: string;
  title: string;
  x: Axis;
  y: Axis;
  series: Series[];
}

declare module 'vitest' {
  interface TaskMeta {
    iterations?: number;
    plots?: Plot[];
  }
}

interface Task {
  meta: TaskMeta;
}

export function recordPlot({ meta }: Task, plot: Plot): void {
  meta.plots = [...(meta.plots ?? []), plot];
}
