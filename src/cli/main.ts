#!/usr/bin/env node
import { type Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { HawserError } from '../errors.ts';
import { QueueError } from '../sweep/address.ts';
import { faultOf } from './fault.ts';
import { createProgram } from './program.ts';
import { failure, type Outcome, print } from './terminal.ts';

function outcomeOf(error: unknown, program: Command): Outcome {
  if (error instanceof HawserError || error instanceof QueueError) return failure(faultOf(error));
  if (!(error instanceof CommanderError))
    return failure({ code: 'internal', message: `A fault in Hawser: ${error instanceof Error ? error.stack : error}` });
  const message = error.code === 'commander.help' ? 'name a command' : error.message.replace(/^error: /, '');
  const command = program.commands.find((known) => known.name() === program.args[0]);
  const help = command ? `hawser ${command.name()} --help` : 'hawser --help';
  return failure({ code: 'invalid-input', message: `hawser: ${message}\nSee ${help}.` });
}

// It is looked up here so that it holds also for arguments that cannot be parsed.
const asJson = process.argv.includes('--json');
// A terminal that has been closed must not end a run before its checkpoint.
process.stderr.on('error', () => {});
// Nor is it a fault if a reader such as `head` has seen enough.
process.stdout.on('error', () => {});

const program = createProgram(manifest.version, (outcome) => print(outcome, asJson));
try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError && error.exitCode === 0)) print(outcomeOf(error, program), asJson);
}
