import { type Ball, WorldView } from '../../view/index.ts';
import { type Recorder, SPOOL, type Subject } from './recorder.ts';
import { type Chunk, chunksOf, type Sink } from './sink.ts';
import { centrelines, contacts, surfaces } from './vtk/parts.ts';
import { vtp, XML } from './vtk/polydata.ts';

export const COLLECTION_FILE = 'scene.pvd';
export const VTK_FOLDER = 'vtk';
const PARTS = ['surfaces', 'centrelines', 'contacts'] as const;
const ENTRIES = `${SPOOL}/vtk.entries`;
/** ParaView takes frames with one time for one frame, so the later is put off by this share of the time. */
const NUDGE = 1e-9;

interface State {
  /** What planes are drawn under. */
  readonly stage: Ball;
  /** That of the last frame. */
  readonly timestep: number | null;
}

/** One for each part. */
export function frameFiles(frame: number): string[] {
  return PARTS.map((part) => `${VTK_FOLDER}/${part}-${String(frame).padStart(6, '0')}.vtp`);
}

export function isFrameFile(file: string): boolean {
  return new RegExp(`^${VTK_FOLDER}/(${PARTS.join('|')})-\\d{6,}\\.vtp$`).test(file);
}

/** Three files for each frame, and the collection that makes an animation of them. */
export function vtk(subject: Subject, sink: Sink, saved?: State): Recorder<State> {
  const { world } = subject;
  const view = new WorldView(world);
  let { stage, timestep } = saved ?? { stage: view.stage(), timestep: null };

  function* collection(): Generator<Chunk> {
    yield `${XML}<VTKFile type="Collection" version="1.0" byte_order="LittleEndian">\n<Collection>\n`;
    yield* chunksOf(sink, ENTRIES);
    yield '</Collection>\n</VTKFile>\n';
  }

  return {
    record(): void {
      view.update();
      const { things } = view;
      const { time } = world;
      timestep = timestep === null || time > timestep ? time : timestep + NUDGE * (timestep || 1);
      const parts = {
        surfaces: surfaces(things, stage),
        centrelines: centrelines(things.filter((thing) => thing.kind === 'beam')),
        contacts: contacts(world.contacts(), things),
      };
      const entries = frameFiles(subject.frame).map((file, part) => {
        const name = PARTS[part];
        sink.replace(file, vtp(parts[name], { time, objects: things }));
        return `<DataSet timestep="${timestep}" part="${part}" name="${name}" file="${file}"/>\n`;
      });
      sink.append(ENTRIES, entries.join(''));
    },
    publish: () => sink.replace(COLLECTION_FILE, collection()),
    save: () => ({ stage, timestep }),
  };
}
