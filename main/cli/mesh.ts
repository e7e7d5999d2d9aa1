import type { Command } from 'commander';
import { loadCase } from '../../solver/case/load-case.ts';
import { loadImports } from '../../solver/import/load-imports.ts';
import { buildMesh } from '../../solver/mesh/build-mesh.ts';
import { SOLO } from '../../solver/parallel/communicator.ts';
import { describeMesh } from './describe-mesh.ts';
import { type CaseOptions, jsonOption, printResult, setOption } from './options.ts';

export function addMeshCommand(program: Command): void {
  program
    .command('mesh')
    .description("build a case's mesh and report on it")
    .argument('<case>', 'the case file')
    .addOption(setOption())
    .addOption(jsonOption())
    .action(async (file: string, options: CaseOptions) => {
      const setup = loadCase(file, options.set);
      const mesh = buildMesh(setup, await loadImports(setup), SOLO);
      printResult(mesh.report, options, () => describeMesh(mesh));
    });
}
