// Imports and meshes one case, in a process of its own so that its peak memory can be measured.
import { loadCase } from '../case/load-case.ts';
import { loadImports } from '../import/load-imports.ts';
import { buildMesh } from '../mesh/build-mesh.ts';
import { SOLO } from '../parallel/communicator.ts';

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

const setup = loadCase(process.argv[2]);
const imports = await loadImports(setup);
const importSeconds = cpuSeconds();
const { fluidVolume } = buildMesh(setup, imports, SOLO).report;
const megabytes = (1024 * process.resourceUsage().maxRSS) / 1e6;
const measures = { importSeconds, totalSeconds: cpuSeconds(), megabytes, fluidVolume };
console.log(JSON.stringify(measures));

export type Measures = typeof measures;
