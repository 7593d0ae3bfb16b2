import { csv, PROBES_FILE } from './csv.ts';
import { EVENTS_FILE, events } from './events.ts';
import { GLTF_FILE, gltf } from './gltf.ts';
import type { Format } from './recorder.ts';
import type { FormatName } from './recording.ts';
import { REPORT_FILE, report } from './report.ts';
import { COLLECTION_FILE, vtk } from './vtk.ts';

export const FORMATS: Readonly<Record<FormatName, Format>> = {
  report: { start: report, files: [REPORT_FILE] },
  vtk: { start: vtk, files: [COLLECTION_FILE] },
  gltf: { start: gltf, files: [GLTF_FILE] },
  csv: { start: csv, files: [PROBES_FILE] },
  events: { start: events, files: [EVENTS_FILE] },
};

export const FORMAT_NAMES = Object.keys(FORMATS) as FormatName[];
