import { useState } from 'react';
import { type Key, plainData, withEntry } from '../../solver/case/editing/edit-yaml.ts';
import { describeProblem } from '../../solver/common/errors.ts';
import { showCase, useCase } from '../case/case-store.ts';
import { textAt } from '../case/plain-values.ts';
import { Button } from '../controls/buttons.tsx';
import { Dialog } from '../controls/dialog.tsx';
import { mayLeaveCase } from '../files/case-files.ts';
import { faultyField, Form } from '../forms/form.tsx';
import { host } from '../host/connection.ts';
import { useImporter } from '../importing/use-importer.ts';
import { showFailure } from '../shell/notices.ts';
import type { Guide } from './guide.ts';
import { showGuide, useGuide } from './guides.ts';
import './guides.css';

async function openBuilt(guide: Guide, text: string, folder: string): Promise<void> {
  if (!(await mayLeaveCase())) return;
  const title = textAt(plainData(text), ['title']).replaceAll(/[^\p{L}\p{N}_-]+/gu, '-');
  const source = { text, file: `${title || guide.template}.yaml`, folder };
  showCase({ source, cleanText: '', isOnDisk: false }, ['domain']);
  showGuide();
  guide.onOpen?.();
}

function GuideForm({ guide }: { guide: Guide }) {
  const { template, Panel } = guide;
  const folder = useCase(({ source }) => source.folder);
  const [options, setOptions] = useState(guide.defaults);
  const edit = (key: Key, value: unknown): void => {
    const entry = value === '' ? undefined : value;
    setOptions((given) => Object(plainData(withEntry(JSON.stringify(given), key, entry))));
  };
  const isReady = guide.isReady?.(options) ?? true;
  const { result, problems, isBusy } = useImporter(
    async (request) => (request.isReady ? host.buildCase(request) : undefined),
    { folder, file: template, keys: options, isReady },
  );
  const built = problems.length === 0 ? result : undefined;
  const groups = guide.groups(options);
  const fields = groups.flatMap((group) => group.fields);
  const footer = (
    <>
      <Button onPress={() => showGuide()}>Cancel</Button>
      <span className="spacer" />
      <Button
        look="primary"
        isDisabled={!built || isBusy}
        onPress={() => built && void openBuilt(guide, built.text, folder).catch(showFailure)}
      >
        Create case
      </Button>
    </>
  );
  return (
    <Dialog title={guide.label} size="wide" onClose={() => showGuide()} footer={footer}>
      <div className="guide">
        <div className="guide-outcome">
          {Panel ? <Panel data={options} edit={edit} /> : <p className="muted">{guide.detail}</p>}
          <div role="status" aria-label="What the case will be" aria-busy={isBusy}>
            {built?.notes.map((note) => (
              <p key={note} className="note">
                {note}
              </p>
            ))}
          </div>
          {problems
            .filter((problem) => !faultyField(fields, problem))
            .map((problem, index) => (
              <p key={index} className="note error" role="alert">
                {describeProblem(problem)}
              </p>
            ))}
        </div>
        <div className="rows">
          <Form groups={groups} problems={problems} data={options} edit={edit} />
        </div>
      </div>
    </Dialog>
  );
}

export function GuideDialog() {
  const { guide } = useGuide();
  return guide ? <GuideForm key={guide.template} guide={guide} /> : null;
}
