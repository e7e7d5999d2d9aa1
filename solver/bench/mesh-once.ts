// Imports and meshes one case, in a process of its own so that its peak memory can be measured.
import { loadCase } from '../case/load-case.ts';
import { stage, Stopwatch } from '../common/stopwatch.ts';
import type { CutCells } from '../geometry/cut-cells.ts';
import { loadImports } from '../import/load-imports.ts';
import { Mesher } from '../mesh/mesher.ts';
import { SOLO } from '../parallel/communicator.ts';
import { peakResidentBytes } from '../run/peak-memory.ts';

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

const bytesOf = ({ kinds, volumes, faces, walls }: CutCells): number =>
  [kinds, ...[volumes, faces, walls].flatMap((table): unknown[] => Object.values(table))]
    .filter((column) => ArrayBuffer.isView(column))
    .reduce((sum, column) => sum + column.byteLength, 0);

const setup = loadCase(process.argv[2]);
const imports = await loadImports(setup);
const importSeconds = cpuSeconds();
const stopwatch = new Stopwatch({ whole: { 'start-up and reading': process.uptime() } });
const { levels, report } = stopwatch.time('whole', () => {
  const mesh = stage('cutting', () => new Mesher({ setup, imports, communicator: SOLO }, {}).first);
  return stage('report', () => ({ levels: mesh.levels, report: mesh.report }));
});
const measures = {
  importSeconds,
  totalSeconds: cpuSeconds(),
  stages: stopwatch.stages.whole,
  peakMemoryBytes: peakResidentBytes(),
  tableBytes: levels
    .flatMap(({ cuts }) => [...cuts.values()])
    .reduce((sum, cut) => sum + bytesOf(cut), 0),
  report,
};
console.log(JSON.stringify(measures));

export type Measures = typeof measures;
