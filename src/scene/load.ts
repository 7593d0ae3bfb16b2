import * as z from 'zod/mini';
import { fields, parse } from '../parse.ts';
import { Builder } from './builder.ts';
import { GROUPS } from './format.ts';
import { Paths } from './paths.ts';
import { Probe } from './probes.ts';
import { Source } from './read/source.ts';
import { StagedScene } from './staged-scene.ts';
import { requireLimits, type Stage, stagesOf } from './timeline.ts';
import type { Scene, SceneOptions } from './types.ts';

const content = z.custom(
  (value) => typeof value === 'string' || value instanceof Uint8Array,
  "use a scene file's text, or its bytes in a Uint8Array",
);
const settings = fields({
  file: z.optional(z.string('use a string')),
  readFile: z.optional(z.custom((value) => typeof value === 'function', 'use a function')),
  set: z.optional(
    z.custom((value) => value?.constructor === Object, "use an object such as { 'ropes.line.friction': 0.2 }"),
  ),
});

/**
 * Reads a scene in YAML or JSON, and builds its world. The changes of every stage are checked now, so that a run is
 * not lost to a misspelt name. Nothing in a scene is run as code.
 */
export function loadScene(text: string | Uint8Array, options: SceneOptions = {}): Scene {
  parse(content, text, 'loadScene', 'text');
  parse(settings, options, 'loadScene');
  const source = new Source(text, options);
  requireLimits(source);
  const paths = new Paths(source, options.readFile);
  const probes = [...(source.data.probes ?? [])].map(([name, data]) => new Probe(name, data, source));
  requireDistinct(source, probes);

  const builder = new Builder(source, paths, false);
  const stages = stagesOf(source, builder.world.gravity);
  const rehearsal = stages.some(({ changes }) => changes) ? new Builder(source, paths, true) : builder;
  rehearse(source, rehearsal, stages, probes);
  if (rehearsal !== builder) builder.apply(source.data, [], stages[0]);
  return new StagedScene(source.data.title, builder, stages, probes);
}

/** Makes all the changes, and sees that each probe reads something at some time. */
function rehearse(source: Source, builder: Builder, stages: readonly Stage[], probes: readonly Probe[]): void {
  const { world, names } = builder;
  const unread = new Set(probes);
  const read = (): void => {
    for (const probe of probes) if (probe.read(world, names)) unread.delete(probe);
  };
  builder.apply(source.data, [], stages[0]);
  read();
  for (const stage of stages) {
    if (!stage.changes) continue;
    builder.apply(stage.changes, stage.field, stage);
    read();
  }

  const [probe] = unread;
  if (!probe) return;
  const known = [source.data, ...stages.map(({ data }) => data)].flatMap((changes) =>
    GROUPS.flatMap((group) => [...(changes[group]?.keys() ?? [])]),
  );
  const { targets } = probe;
  const [place, field] = targets.find(([name]) => !known.includes(name as string)) ?? targets[0];
  names.missing(place, field, new Set(known));
}

function requireDistinct(source: Source, probes: readonly Probe[]): void {
  const seen = new Set<string>();
  for (const { name, columns } of probes) {
    const taken = columns.find((column) => seen.has(column));
    if (taken) throw source.fault(['probes', name], `another probe has a column '${taken}', so use another name`);
    for (const column of columns) seen.add(column);
  }
}
