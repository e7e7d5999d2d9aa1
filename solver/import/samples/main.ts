// `npm run samples -- FOLDER`
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { straitGrid } from './strait.ts';
import { writeSamples } from './write-samples.ts';

const [folder] = process.argv.slice(2);
if (!folder) {
  console.error('Name a folder to write the samples to.');
  process.exit(2);
}
for (const { path } of Object.values(writeSamples(folder))) console.log(path);
writeFileSync(join(folder, 'strait.asc'), straitGrid());
console.log(join(folder, 'strait.asc'));
