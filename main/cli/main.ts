import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { InputError, RunError } from '../../solver/common/errors.ts';
import { addExportCommand } from './export.ts';
import { addInspectCommand } from './inspect.ts';
import { addMeshCommand } from './mesh.ts';
import { addNewCommand } from './new.ts';
import { addResumeCommand, addRunCommand } from './run.ts';
import { addOpenCommand } from './open.ts';
import { addServeCommand } from './serve.ts';
import { addConvergeCommand, addSweepCommand } from './studies.ts';

const FAILED = 1;
const BAD_INPUT = 2;

const program = new Command('kerf')
  .description(manifest.description)
  .version(manifest.version)
  .exitOverride();

addNewCommand(program);
addInspectCommand(program);
addMeshCommand(program);
addRunCommand(program);
addResumeCommand(program);
addConvergeCommand(program);
addSweepCommand(program);
addExportCommand(program);
addOpenCommand(program);
addServeCommand(program);

function exitStatusOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  const isExplained = error instanceof InputError || error instanceof RunError;
  console.error(isExplained ? error.message : error);
  return error instanceof InputError ? BAD_INPUT : FAILED;
}

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = exitStatusOf(error);
}
