import { type Command, Option } from 'commander';
import { Document, isSeq, visit } from 'yaml';
import { CASE_VERSION } from '../../solver/case/schema/case.ts';
import type { Proposal } from '../../solver/import/inspection.ts';
import { describeInspection } from './describe-inspection.ts';
import { type CaseOptions, jsonOption, keysOf, printResult, setOption } from './options.ts';

interface InspectOptions extends CaseOptions {
  readonly propose?: Proposal['role'];
  readonly dimension: '2' | '3';
}

function caseText(keys: object): string {
  const document = new Document(keys);
  visit(document, (_, node) => {
    if (isSeq(node)) node.flow = node.toJSON().every((item) => typeof item !== 'object');
  });
  return document.toString({ flowCollectionPadding: false }).trimEnd();
}

async function inspectOrPropose(file: string, options: InspectOptions): Promise<void> {
  const { checkKeys, fileKeysSchema, openFile } = await import('../../solver/import/open-file.ts');
  const keys = keysOf(options.set);
  if (!options.propose) {
    const { inspectFile } = await import('../../solver/import/inspect.ts');
    checkKeys(fileKeysSchema, keys, file);
    return printResult(await inspectFile(file, keys), options, describeInspection);
  }
  const { proposeImport } = await import('../../solver/import/propose.ts');
  const opened = await openFile(file, keys);
  const dimension = options.dimension === '2' ? 2 : 3;
  const { role, shape, domain } = await proposeImport(opened, {
    keys,
    role: options.propose,
    dimension,
  });
  for (const warning of opened.warnings) console.error(`Warning: ${warning}`);
  printResult({ kerf: CASE_VERSION, domain, geometry: { [role]: [shape] } }, options, caseText);
}

export function addInspectCommand(program: Command): void {
  const propose = new Option(
    '--propose <role>',
    'print a case that fits, with the shape in this role',
  );
  const dimension = new Option('--dimension <n>', 'of the proposed case');
  program
    .command('inspect')
    .description('describe a CAD, surface, image or terrain file')
    .argument('<file>', 'the file, or a folder of slices')
    .addOption(setOption('set a key of the shape, such as dataType=uint8; may be repeated'))
    .addOption(propose.choices(['solid', 'fluid']))
    .addOption(dimension.choices(['2', '3']).default('3'))
    .addOption(jsonOption())
    .action(inspectOrPropose);
}
