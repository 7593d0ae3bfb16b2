export { FolderSink } from './folder-sink.ts';
