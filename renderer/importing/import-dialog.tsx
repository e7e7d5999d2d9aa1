import { useState } from 'react';
import { type Key, plainData, withEntry } from '../../solver/case/editing/edit-yaml.ts';
import { describeProblem, type Problem } from '../../solver/common/errors.ts';
import type { Inspection, Proposal } from '../../solver/import/inspection.ts';
import { useCase } from '../case/case-store.ts';
import { Dialog } from '../controls/dialog.tsx';
import { Facts } from '../controls/facts.tsx';
import { formatQuantity } from '../controls/format.ts';
import { fileNameOf } from '../files/choose-path.ts';
import { Form } from '../forms/form.tsx';
import { host, useActivity } from '../host/connection.ts';
import { CaseChoices } from './case-choices.tsx';
import { fileFacts } from './file-facts.ts';
import { FilePanel } from './file-panel.tsx';
import type { Choices } from './finish-import.ts';
import { ImportActions } from './import-actions.tsx';
import { importGroups, lacksUnit, rescueGroups, suggestedKeys } from './import-fields.ts';
import { cancelImport, useImport } from './import-store.ts';
import { isSea } from './terrain-case.ts';
import { readingKeys, useImporter } from './use-importer.ts';

/** The importer names a file by its whole path, which is more than a dialog about it needs. */
const shortened = (message: string, path: string): string =>
  message.replaceAll(path, () => fileNameOf(path));

function Reading({ path }: { path: string }) {
  const activity = useActivity((lanes) => lanes.import);
  return (
    <>
      <p className="muted">{shortened(activity?.stage ?? 'Opening', path)}…</p>
      <progress aria-label="Import progress" value={activity?.fraction} />
    </>
  );
}

function Findings(props: { path: string; inspection?: Inspection; problems: readonly Problem[] }) {
  const { path, inspection, problems } = props;
  return (
    <>
      {inspection && <Facts facts={fileFacts(inspection)} />}
      {inspection?.warnings.map((warning, index) => (
        <p key={index} className="note warning">
          {shortened(warning, path)}
        </p>
      ))}
      {problems.map((problem, index) => (
        <p key={index} className="note error" role="alert">
          {shortened(describeProblem(problem), path)}
        </p>
      ))}
    </>
  );
}

function describeDomain(proposal: Proposal | undefined): string {
  if (!proposal) return 'Fitting a domain…';
  const { min, max, cells } = proposal.domain;
  const sides = max.map((high, axis) => formatQuantity(high - min[axis], 'm', 3));
  const domain = `${sides.join(' × ')} in ${cells.join(' × ')} cells`;
  const overGround = isSea(proposal) ? 'a current of dense water' : 'a wind';
  const flow = proposal.shape.type === 'terrain' ? overGround : 'a shock in air';
  return `A new case gets a domain of ${domain}, and ${flow} to try it with.`;
}

/** What the importer makes of a file, with the user's choices so far. */
function useImportOf(path: string, choices: Choices) {
  const folder = useCase(({ source }) => source.folder);
  const file = { folder, file: path, keys: readingKeys(choices.keys) };
  const opened = useImporter(host.inspect, file);
  const proposed = useImporter(host.propose, { ...file, choices });
  const { inspection, histogram } = opened.result ?? {};
  const problems = opened.problems.length > 0 ? opened.problems : proposed.problems;
  const isSettled =
    inspection !== undefined && problems.length === 0 && !lacksUnit(inspection, choices);
  const proposal = isSettled && !proposed.isBusy ? proposed.result : undefined;
  return { file, inspection, histogram, problems, isSettled, proposal };
}

function ImportForm({ path }: { path: string }) {
  const [choices, setChoices] = useState<Choices>({ keys: {}, role: 'solid', dimension: 3 });
  const { file, inspection, histogram, problems, isSettled, proposal } = useImportOf(path, choices);
  const { keys, dimension } = choices;
  const edit = (key: Key, value: unknown): void =>
    setChoices({
      ...choices,
      keys: Object(plainData(withEntry(JSON.stringify(keys), key, value))),
    });
  const binding = { data: { ...suggestedKeys(inspection), ...keys }, edit };
  const groups = inspection ? importGroups(inspection, choices) : rescueGroups(problems);
  return (
    <Dialog
      title={`Import ${fileNameOf(path)}`}
      size={inspection && inspection.kind !== 'surface' ? 'wide' : 'medium'}
      onClose={cancelImport}
      footer={<ImportActions proposal={proposal} path={path} />}
    >
      {!inspection && problems.length === 0 ? (
        <Reading path={path} />
      ) : (
        <div className="import-form">
          {inspection && <FilePanel {...{ file, inspection, histogram, dimension }} {...binding} />}
          <div className="rows">
            <Findings {...{ path, inspection, problems }} />
            {inspection && <CaseChoices {...{ inspection, choices }} onChange={setChoices} />}
            <Form groups={groups} problems={[]} {...binding} />
            <p className="note proposal" role="status" aria-label="Proposed domain">
              {isSettled && describeDomain(proposal)}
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
