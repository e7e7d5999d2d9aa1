// `npm run samples -- FOLDER`
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beadScan } from './beads.ts';
import { straitGrid } from './strait.ts';
import { writeSamples } from './write-samples.ts';

const [folder] = process.argv.slice(2);
if (!folder) {
  console.error('Name a folder to write the samples to.');
  process.exit(2);
}
for (const { path } of Object.values(writeSamples(folder))) console.log(path);
for (const [name, content] of Object.entries({
  'strait.asc': straitGrid(),
  'beads.nrrd': beadScan(),
})) {
  writeFileSync(join(folder, name), content);
  console.log(join(folder, name));
}
