// `npm run bench`, `npm run bench -- all`, or `npm run bench -- NAME…`.
import { availableParallelism, cpus } from 'node:os';
import { formatTable } from '../common/table.ts';
import type { Benchmark } from './benchmark.ts';
import { bandwidth } from './figures.ts';

const BENCHMARKS = new Map(
  Object.values(
    import.meta.glob<Benchmark>('./*.benchmark.ts', { eager: true, import: 'benchmark' }),
  ).map((benchmark) => [benchmark.name, benchmark]),
);

const USUAL = [
  'shock',
  'multigrid',
  'cutting',
  'cylinder',
  'scaling',
  'capillary',
  'examples',
  'start',
];

const given = process.argv.slice(2);
const named = given.length > 0 ? given : USUAL;
const names = new Set(
  named.flatMap((name) => (name === 'all' ? [...USUAL, ...BENCHMARKS.keys()] : name)),
);
if (![...names].every((name) => BENCHMARKS.has(name))) {
  console.error(`Name a benchmark: ${[...BENCHMARKS.keys()].join(', ')}, or all`);
  process.exit(2);
}

console.log(
  `Node ${process.versions.node} on ${availableParallelism()} cores of ${cpus()[0].model}`,
);
console.log(`Bandwidth of one core, in a large copy: ${(bandwidth() / 1e9).toFixed(1)} GB/s`);
for (const name of names) {
  const benchmark = BENCHMARKS.get(name)!;
  console.log(`\n${benchmark.title} (${name})\n${formatTable(await benchmark.run())}`);
}
