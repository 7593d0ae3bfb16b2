export { SceneError } from './error.ts';
export { sceneSchema } from './json-schema.ts';
export { loadScene } from './load.ts';
export { type FormatName, Recording, type RecordingOptions } from './output/recording.ts';
export { type Chunk, MemorySink, type Sink } from './output/sink.ts';
export type * from './types.ts';
