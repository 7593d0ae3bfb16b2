/** The commands' arguments and help. */
import { availableParallelism } from 'node:os';
import { Command, InvalidArgumentError, Option } from 'commander';
import { suggest } from '../parse.ts';
import { FORMAT_NAMES } from '../scene/output/formats.ts';
import type { FormatName } from '../scene/output/recording.ts';
import { check, init, type RunFlags, run } from './commands.ts';
import { CHECKPOINT_SECONDS } from './run.ts';
import type { SweepFlags, WorkerFlags } from './sweep-commands.ts';
import type { Outcome } from './terminal.ts';

const OVERVIEW = `
To begin:
  hawser init                     write scene.yaml
  hawser run scene.yaml           then open out/scene/report.html`;

const RUN_NOTES = `
Writes:
  report.html    report   a 3D replay and plots, for any browser, offline
  scene.pvd      vtk      for ParaView, with its frames in vtk/
  scene.glb      gltf     an animation, for Blender
  probes.csv     csv      the scene's probes, a row for each frame
  events.jsonl   events   contact events, a line for each
  run.json       always   how far the run has come

After Ctrl-C, a kill or a full disk, the same command with --resume carries on,
and gives the same files as a run that was never stopped.`;

const SWEEP_NOTES = `
Values:
  --vary ropes.line.friction=0.1,0.2,0.4     a list
  --vary seed=1..50                          a range
  --vary bodies.weight.mass=0.5..2:0.25      a range with a step
  --vary "world.gravity=[0,-9.8,0],[0,-1.6,0]"

Writes:
  sweep.csv       a row for each case, with the last, least and greatest value of each probe
  sweep.svg       plots against the first field
  sweep.journal   the finished cases, for --resume`;

const QUEUE_NOTES = `
A queue is redis://[USER:PASSWORD@]HOST[:PORT][/DATABASE], or rediss:// for TLS.
The password may be in HAWSER_QUEUE_PASSWORD instead.`;

const MOST_JOBS = 1024;
const PATIENCE_SECONDS = 20;
const MOST_PATIENCE = 86_400;

const EXIT_NOTES = `
Exit codes:
  0    success
  1    a step had no solution, or a case of a sweep failed
  2    a bad argument, scene or output folder
  3    a file could not be written
  4    the queue could not be used
  70   a fault in Hawser
  130  stopped by Ctrl-C (143 by SIGTERM)`;

/** Bad usage is thrown as a `CommanderError`, and so are --help and --version once they have been printed. */
export function createProgram(version: string, end: (outcome: Outcome) => void): Command {
  const program = new Command('hawser')
    .description('Simulates ropes, cables and beams in frictional contact, from a YAML or JSON scene.')
    .version(version)
    .option('--json', 'print the result or the error as one line of JSON')
    .exitOverride()
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ outputError: () => {} })
    .addHelpText('after', OVERVIEW)
    .addHelpText('afterAll', EXIT_NOTES);
  const withQuiet = <Flags extends { quiet?: boolean }>(flags: Flags): Flags => ({
    ...flags,
    quiet: flags.quiet ?? program.opts().json,
  });

  program
    .command('run')
    .description('run a scene, and write its results to a folder')
    .argument('<scene>', 'a scene file')
    .option('-o, --out <folder>', "where results go (default: out/ and the scene file's name)", folder)
    .option('-f, --formats <list>', `which to write (default: ${FORMAT_NAMES.join(',')})`, formats)
    .option('-r, --resume', "carry on from the folder's checkpoint, if it has one")
    .addOption(new Option('--force', 'replace the results that the folder holds').conflicts('resume'))
    .option('--checkpoint <seconds>', `time between checkpoints (default: ${CHECKPOINT_SECONDS} or more)`, seconds)
    .option('-q, --quiet', 'print nothing unless the run stops early')
    .addHelpText('after', RUN_NOTES)
    .action(async (file: string, flags: RunFlags) => end(await run(file, withQuiet(flags))));

  program
    .command('sweep')
    .description('run a scene for every combination of values, and write one table and a plot')
    .argument('<scene>', 'a scene file')
    .requiredOption('--vary <field=values>', 'a field of the scene and its values; repeat it for a grid', collect)
    .option('-o, --out <folder>', 'where results go (default: out/NAME-sweep for NAME.yaml)', folder)
    .option('--plot <column>', 'a column of the table to plot; repeat it for more (default: those that vary)', collect)
    .option('-r, --resume', 'run only the cases that the folder does not hold yet')
    .addOption(new Option('--force', 'replace the results that the folder holds').conflicts('resume'))
    .option('--queue <url>', 'share the cases with the workers of this Redis server')
    .addOption(jobs(0))
    .addOption(patience())
    .option('-q, --quiet', 'print nothing unless a case fails or the sweep stops early')
    .addHelpText('after', `${SWEEP_NOTES}\n${QUEUE_NOTES}`)
    .action(async (file: string, flags: SweepFlags) => end(await (await sweeps()).sweep(file, withQuiet(flags))));

  program
    .command('worker')
    .description("run the cases of a queue's sweeps, until it is stopped")
    .requiredOption('--queue <url>', 'the Redis server that the sweeps use')
    .addOption(jobs(1))
    .addOption(patience())
    .option('-q, --quiet', 'print nothing unless it fails')
    .addHelpText('after', QUEUE_NOTES)
    .action(async (flags: WorkerFlags) => end(await (await sweeps()).worker(withQuiet(flags))));

  program
    .command('check')
    .description('read scenes and build their worlds, without running them')
    .argument('<scenes...>', 'scene files')
    .action((files: string[]) => end(check(files)));

  program
    .command('init')
    .description('write a starter scene')
    .argument('[file]', 'a name that ends in .yaml or .json', 'scene.yaml')
    .option('--force', 'replace the file if it exists')
    .action((file: string, flags: { force?: boolean }) => end(init(file, flags)));

  return program;
}

/** Loaded on demand, so that the other commands do not wait for the worker pool's library. */
function sweeps(): Promise<typeof import('./sweep-commands.ts')> {
  return import('./sweep-commands.ts');
}

function jobs(least: number): Option {
  return new Option('-j, --jobs <count>', 'how many cases this machine runs at once')
    .default(availableParallelism(), 'one for each core')
    .argParser(wholeNumber(least, MOST_JOBS));
}

function patience(): Option {
  return new Option('--patience <seconds>', 'how long the queue or a worker may be silent before it counts as lost')
    .default(PATIENCE_SECONDS)
    .argParser(wholeNumber(1, MOST_PATIENCE));
}

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Use a whole number from ${least} to ${most}.`);
  };
}

function collect(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

function folder(text: string): string {
  if (text === '') throw new InvalidArgumentError('Name a folder.');
  // Otherwise `--out $UNSET --resume` would start afresh in a folder called --resume.
  if (text.startsWith('-')) throw new InvalidArgumentError(`Name a folder, or write ./${text} if that is its name.`);
  return text;
}

function formats(text: string, earlier: readonly FormatName[] = []): FormatName[] {
  const names = [...earlier, ...text.split(',').map((name) => name.trim().toLowerCase())];
  const unknown = names.find((name) => !FORMAT_NAMES.includes(name as FormatName));
  if (unknown !== undefined)
    throw new InvalidArgumentError(`There is no format '${unknown}', so ${suggest(unknown, FORMAT_NAMES)}.`);
  return FORMAT_NAMES.filter((name) => names.includes(name));
}

function seconds(text: string): number {
  const value = text.trim() === '' ? Number.NaN : Number(text);
  if (!(Number.isFinite(value) && value >= 0)) throw new InvalidArgumentError('Use a number, 0 or more.');
  return value;
}
