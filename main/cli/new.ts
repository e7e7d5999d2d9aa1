import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Command } from 'commander';
import { loadCaseText } from '../../solver/case/load-case.ts';
import { relocatedText } from '../../solver/case/relocate.ts';
import { InputError } from '../../solver/common/errors.ts';
import { formatTable } from '../../solver/common/table.ts';
import { makeFolder, writeWhole } from '../../solver/output/files.ts';
import { templateNamed, TEMPLATES } from '../../solver/templates/templates.ts';
import { type CaseOptions, jsonOption, keysOf, printResult, setOption } from './options.ts';

interface NewOptions extends CaseOptions {
  readonly out?: string;
  readonly overwrite?: boolean;
}

async function writeCase(name: string, options: NewOptions): Promise<void> {
  const { out = `${name}.yaml`, overwrite } = options;
  const template = templateNamed(name);
  if (existsSync(out) && !overwrite) {
    const cause = 'this file is there already. Choose another with --out, or add --overwrite.';
    throw new InputError({ file: out, cause });
  }
  const folder = resolve();
  const { text, notes } = await template.build(keysOf(options.set), folder);
  loadCaseText(text, { file: out, folder });
  makeFolder(dirname(out));
  writeWhole(out, relocatedText({ text, folder }, dirname(resolve(out))));
  printResult({ file: out, notes }, options, () =>
    [...notes, '', `Wrote ${out}. Run it with: kerf run ${out}`].join('\n'),
  );
}

const describeTemplates = (): string =>
  Object.entries(TEMPLATES)
    .flatMap(([name, { summary, options }]) => [
      `\n${name}: ${summary}`,
      formatTable(Object.entries(options).map(([key, help]) => [`  ${key}`, help])),
    ])
    .join('\n');

export function addNewCommand(program: Command): void {
  program
    .command('new')
    .description('write a case from a template')
    .argument('<template>', Object.keys(TEMPLATES).join(', '))
    .addOption(setOption("set one of the template's options; may be repeated"))
    .option('--out <file>', "the case file to write (default: the template's name and .yaml)")
    .option('--overwrite', 'replace that file')
    .addOption(jsonOption())
    .addHelpText('after', describeTemplates)
    .action(writeCase);
}
