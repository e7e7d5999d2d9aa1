// The build's last step: the files that ship beside the programs.
import { writeFileSync } from 'node:fs';
import { caseJsonSchema } from '../../solver/case/reference/json-schema.ts';
import { appPath } from '../host/app-files.ts';
import { thirdPartyLicences } from './licences.ts';

writeFileSync(appPath('dist/case.schema.json'), JSON.stringify(caseJsonSchema()));
writeFileSync(appPath('dist/third-party-licences.txt'), thirdPartyLicences());
