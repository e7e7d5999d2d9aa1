import type { Benchmark } from './benchmark.ts';
import { aroundSphere } from './cases.ts';
import { bandwidthRow, memoryRow, timeRow } from './figures.ts';
import { inScratchFolder, meshIn } from './programs.ts';

export const benchmark: Benchmark = {
  name: 'cutting',
  title: 'The cut cells of a sphere at 256³, with start-up and the report, on one thread',
  run() {
    const mesh = inScratchFolder((folder) => meshIn(folder, aroundSphere(256)));
    const { processSeconds, report, stages } = mesh;
    return [
      ['cells', String(report.cells), `${report.cutCells} of them cut`],
      timeRow('whole process', processSeconds, stages),
      memoryRow(mesh.peakMemoryBytes, report.cells),
      bandwidthRow(mesh.tableBytes, stages.cutting, 'the tables, written once'),
    ];
  },
};
