import { readFileSync } from 'node:fs';
import vtkXMLPolyDataReader from '@kitware/vtk.js/IO/XML/XMLPolyDataReader.js';
import { create } from 'xmlbuilder2';

/** A data set as Kitware's reader sees it. */
export function readVtp(source: string | Uint8Array) {
  const reader = vtkXMLPolyDataReader.newInstance();
  reader.parseAsArrayBuffer(new Uint8Array(typeof source === 'string' ? readFileSync(source) : source).buffer);
  return reader.getOutputData(0);
}

export function readPvd(bytes: Uint8Array) {
  const root = create(new TextDecoder().decode(bytes)).root().node;
  return [...root.getElementsByTagName('DataSet')].map((entry) => ({
    time: Number(entry.getAttribute('timestep')),
    name: entry.getAttribute('name'),
    file: entry.getAttribute('file'),
  }));
}
