// `npm run bench`, or `npm run bench -- NAME` for one group.
import { cpus } from 'node:os';
import { formatTable } from '../common/table.ts';
import type { Benchmark } from './benchmark.ts';

const BENCHMARKS = Object.values(
  import.meta.glob<Benchmark>('./*.benchmark.ts', { eager: true, import: 'benchmark' }),
);

const names = process.argv.slice(2);
const chosen = BENCHMARKS.filter(({ name }) => names.length === 0 || names.includes(name));
if (chosen.length === 0) {
  console.error(`Name a benchmark: ${BENCHMARKS.map(({ name }) => name).join(', ')}`);
  process.exit(2);
}

console.log(`Node ${process.versions.node} on ${cpus()[0].model}`);
for (const benchmark of chosen) {
  console.log(`\n${benchmark.title}\n${formatTable(await benchmark.run())}`);
}
