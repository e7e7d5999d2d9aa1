import { useState } from 'react';
import { describeProblem } from '../../solver/common/errors.ts';
import { type Key, plainData, withEntry } from '../../solver/case/editing/edit-yaml.ts';
import type { Inspection, Proposal } from '../../solver/import/inspection.ts';
import { useCase } from '../case/case-store.ts';
import { dimensionOf } from '../case/plain-values.ts';
import { Button } from '../controls/buttons.tsx';
import { Dialog } from '../controls/dialog.tsx';
import { Facts } from '../controls/facts.tsx';
import { formatQuantity } from '../controls/format.ts';
import { fileNameOf } from '../files/choose-path.ts';
import { Form } from '../forms/form.tsx';
import { host, useActivity } from '../host/connection.ts';
import { showFailure } from '../shell/notices.ts';
import { CaseChoices } from './case-choices.tsx';
import { fileFacts } from './file-facts.ts';
import { FilePanel } from './file-panel.tsx';
import { addToCase, type Choices, startCaseFrom } from './finish-import.ts';
import { importGroups } from './import-fields.ts';
import { cancelImport, useImport } from './import-store.ts';
import { readingKeys, useImporter } from './use-importer.ts';

function Reading() {
  const activity = useActivity((lanes) => lanes.import);
  return (
    <>
      <p className="muted">{activity?.stage ?? 'Opening'}…</p>
      <progress aria-label="Import progress" value={activity?.fraction} />
    </>
  );
}

function describeDomain({ domain: { min, max, cells } }: Proposal): string {
  const sides = max.map((high, axis) => formatQuantity(high - min[axis], 'm', 3));
  const domain = `${sides.join(' × ')} in ${cells.join(' × ')} cells`;
  return `A new case gets a domain of ${domain}, and a shock in air to try it with.`;
}

function Actions({ proposal, path }: { proposal?: Proposal; path: string }) {
  const fits = useCase(
    ({ isYaml, data }) => isYaml && dimensionOf(data) === proposal?.domain.cells.length,
  );
  return (
    <>
      <Button onPress={cancelImport}>Cancel</Button>
      <span className="spacer" />
      <Button isDisabled={!fits} onPress={() => proposal && addToCase(proposal, path)}>
        Add to this case
      </Button>
      <Button
        look="primary"
        isDisabled={!proposal}
        onPress={() => proposal && void startCaseFrom(proposal, path).catch(showFailure)}
      >
        New case
      </Button>
    </>
  );
}

/** The keys that the form shows before the user has set them. */
function suggestedKeys(inspection: Inspection | undefined): Choices['keys'] {
  if (inspection?.kind !== 'image') return {};
  return { threshold: inspection.threshold, series: inspection.series?.chosen };
}

function ImportForm({ path }: { path: string }) {
  const folder = useCase(({ source }) => source.folder);
  const [choices, setChoices] = useState<Choices>({ keys: {}, role: 'solid', dimension: 3 });
  const { keys } = choices;
  const file = { folder, file: path, keys: readingKeys(keys) };
  const opened = useImporter(host.inspect, file);
  const proposed = useImporter(host.propose, { ...file, choices });
  const inspection = opened.result?.inspection;
  const hasAnswer = 'unit' in keys || 'spacing' in keys;
  const asksUnit = inspection?.kind !== 'terrain' && (hasAnswer || inspection?.unit === null);
  const problems = opened.problems.length > 0 ? opened.problems : proposed.problems;
  const isSettled = problems.length === 0 && (hasAnswer || !asksUnit) && inspection !== undefined;
  const proposal = isSettled && !proposed.isBusy ? proposed.result : undefined;
  const edit = (key: Key, value: unknown): void =>
    setChoices({
      ...choices,
      keys: Object(plainData(withEntry(JSON.stringify(keys), key, value))),
    });
  const binding = { data: { ...suggestedKeys(inspection), ...keys }, edit };
  const hasPictures = inspection !== undefined && inspection.kind !== 'surface';
  return (
    <Dialog
      title={`Import ${fileNameOf(path)}`}
      size={hasPictures ? 'wide' : 'medium'}
      onClose={cancelImport}
      footer={<Actions proposal={proposal} path={path} />}
    >
      {!inspection && problems.length === 0 ? (
        <Reading />
      ) : (
        <div className="import-form">
          {opened.result && (
            <FilePanel {...opened.result} {...binding} file={file} dimension={choices.dimension} />
          )}
          <div className="rows">
            {inspection && <Facts facts={fileFacts(inspection)} />}
            {inspection?.warnings.map((warning) => (
              <p key={warning} className="note warning">
                {warning}
              </p>
            ))}
            {problems.map((problem, index) => (
              <p key={index} className="note error" role="alert">
                {describeProblem(problem)}
              </p>
            ))}
            {inspection && (
              <CaseChoices inspection={inspection} choices={choices} onChange={setChoices} />
            )}
            <Form groups={importGroups(inspection, choices, asksUnit)} problems={[]} {...binding} />
            <p className="note proposal" role="status" aria-label="Proposed domain">
              {proposal ? describeDomain(proposal) : isSettled && 'Fitting a domain…'}
            </p>
          </div>
        </div>
      )}
    </Dialog>
  );
}

export function ImportDialog() {
  const { path } = useImport();
  return path ? <ImportForm key={path} path={path} /> : null;
}
