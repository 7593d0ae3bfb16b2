/** VTK's XML format for points, lines and polygons. Arrays are inline, in base 64, each after its length in bytes. */
import { base64 } from '../base64.ts';

export type Values = Float32Array | Float64Array | Int32Array;

export interface Field {
  readonly values: Values;
  readonly components?: number;
}

export interface PolyData {
  /** [points][3] */
  readonly points: Values;
  readonly pointData: Readonly<Record<string, Field>>;
  readonly cells: 'Verts' | 'Lines' | 'Polys';
  /** The points of all cells, and where each cell ends among them. */
  readonly connectivity: Int32Array;
  readonly offsets: Int32Array;
}

/** What every file of a frame says about it. */
export interface Legend {
  readonly time: number;
  readonly objects: readonly { readonly id: number; readonly name: string }[];
}

export const XML = '<?xml version="1.0" encoding="UTF-8"?>\n';

export function* vtp(data: PolyData, { time, objects }: Legend): Generator<string> {
  const { points, pointData, cells, connectivity, offsets } = data;
  yield `${XML}<VTKFile type="PolyData" version="1.0" byte_order="LittleEndian" header_type="UInt64">\n<PolyData>\n`;
  yield '<FieldData>\n';
  yield array('TimeValue', { values: Float64Array.of(time) });
  yield array('ids', { values: Int32Array.from(objects, ({ id }) => id) });
  // Each ends in a zero byte. Encoded like this, no name can be taken for markup.
  const names = new TextEncoder().encode(objects.map(({ name }) => `${name.replaceAll('\0', '\uFFFD')}\0`).join(''));
  yield `<Array type="String" Name="names" NumberOfTuples="${objects.length}" format="binary">${encode(names)}</Array>\n`;
  yield `</FieldData>\n<Piece NumberOfPoints="${points.length / 3}" NumberOf${cells}="${offsets.length}">\n`;
  yield `<PointData${'Normals' in pointData ? ' Normals="Normals"' : ''}>\n`;
  for (const [name, field] of Object.entries(pointData)) yield array(name, field);
  yield `</PointData>\n<Points>\n${array('Points', { values: points, components: 3 })}</Points>\n`;
  yield `<${cells}>\n${array('connectivity', { values: connectivity })}${array('offsets', { values: offsets })}`;
  yield `</${cells}>\n</Piece>\n</PolyData>\n</VTKFile>\n`;
}

function array(name: string, { values, components = 1 }: Field): string {
  const type = values instanceof Int32Array ? 'Int32' : `Float${8 * values.BYTES_PER_ELEMENT}`;
  const shape = `NumberOfComponents="${components}" NumberOfTuples="${values.length / components}"`;
  return `<DataArray type="${type}" Name="${name}" ${shape} format="binary">${encode(values)}</DataArray>\n`;
}

function encode({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  const bytes = new Uint8Array(8 + byteLength);
  new DataView(bytes.buffer).setBigUint64(0, BigInt(byteLength), true);
  bytes.set(new Uint8Array(buffer, byteOffset, byteLength), 8);
  return base64(bytes);
}
