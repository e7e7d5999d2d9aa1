import type { ModelName } from '../../solver/case/schema/fields.ts';
import type { Key } from '../../solver/case/editing/edit-yaml.ts';
import { blankCase } from '../case/blank-case.ts';
import { isModified, markSaved, setText, showCase, useCase } from '../case/case-store.ts';
import { createQuestion } from '../controls/question.ts';
import { type Example, FIRST_EXAMPLE } from '../examples/examples.ts';
import { host } from '../host/connection.ts';
import { showStart } from '../shell/layout-store.ts';
import { showNotice } from '../shell/notices.ts';
import { storeSetting, useSettings } from '../shell/settings.ts';
import { choosePath, useFolders } from './choose-path.ts';
import { type Draft, otherDrafts, storeDraft, tabDraft } from './drafts.ts';
import { noteRecent, pathOf } from './recent.ts';

export const unsavedQuestion = createQuestion<string, 'save' | 'discard'>();
export const changedQuestion = createQuestion<string, 'overwrite' | 'load' | 'saveAs'>();

/** Whether the open case may be replaced. It asks first if that would lose edits. */
export async function mayLeaveCase(): Promise<boolean> {
  const current = useCase.getState();
  if (!isModified(current)) return true;
  const answer = await unsavedQuestion.ask(current.source.file);
  return answer === 'save' ? saveCase() : answer === 'discard';
}

function showUnsaved({ file, text, selection }: { file: string; text: string; selection: Key }) {
  const [folder = '.'] = useFolders.getState().folders;
  showCase({ source: { text, file, folder }, cleanText: text, isOnDisk: false }, selection);
}

async function showFile(path: string): Promise<void> {
  const source = await host.openCase({ path });
  showCase({ source, cleanText: source.text, isOnDisk: true });
  noteRecent(source);
}

export async function openExample(example: Example): Promise<void> {
  if (!(await mayLeaveCase())) return;
  for (const [, name] of example.text.matchAll(/file: samples\/([\w.-]+)/g))
    await host.copySample({ name });
  showUnsaved(example);
}

export async function openBlank(model: ModelName): Promise<void> {
  if (!(await mayLeaveCase())) return;
  showUnsaved({ file: 'untitled.yaml', text: blankCase(model), selection: ['domain'] });
}

export async function openCase(path: string): Promise<void> {
  if (await mayLeaveCase()) await showFile(path);
}

export async function openDraft({ source, cleanText, isOnDisk, name }: Draft): Promise<void> {
  if (!(await mayLeaveCase())) return;
  showCase({ source, cleanText, isOnDisk });
  if (await storeDraft()) await storeSetting(name, undefined);
}

export async function chooseCase(): Promise<void> {
  const path = await choosePath({ purpose: 'open', folder: useCase.getState().source.folder });
  if (path) await openCase(path);
}

async function saveTo(file: string): Promise<true> {
  const { source } = useCase.getState();
  const saved = await host.saveCase({ source, file });
  markSaved(source, saved);
  noteRecent(saved);
  showNotice(`Saved ${saved.file} in ${saved.folder}`);
  return true;
}

export async function saveCaseAs(): Promise<boolean> {
  const { folder, file } = useCase.getState().source;
  const path = await choosePath({ purpose: 'save', folder, file });
  return path !== undefined && saveTo(path);
}

/** The text of the open case's file, if something else has changed it since it was read or saved. */
async function textChangedOnDisk(): Promise<string | undefined> {
  const { source, isOnDisk, cleanText } = useCase.getState();
  if (!isOnDisk) return undefined;
  const found = await host.openCase({ path: pathOf(source) }).catch(() => undefined);
  const now = useCase.getState();
  const isSameFile = now.cleanText === cleanText && pathOf(now.source) === pathOf(source);
  return isSameFile && found?.text !== cleanText ? found?.text : undefined;
}

/** As an edit, so that Undo brings back what the window had. */
function takeFromDisk(text: string): void {
  setText(text);
  useCase.setState({ cleanText: text });
  showNotice(`Loaded ${useCase.getState().source.file}, which had changed on disk.`);
}

export async function saveCase(): Promise<boolean> {
  const { source, isOnDisk } = useCase.getState();
  if (!isOnDisk) return saveCaseAs();
  const changed = await textChangedOnDisk();
  if (changed === undefined || changed === source.text) return saveTo(source.file);
  const answer = await changedQuestion.ask(source.file);
  if (answer === 'load') takeFromDisk(changed);
  return answer === 'saveAs' ? saveCaseAs() : answer === 'overwrite' && saveTo(source.file);
}

/** Follows a file that another program has edited, unless the window has edits of its own. */
export async function followFile(): Promise<void> {
  const changed = await textChangedOnDisk();
  if (changed !== undefined && !isModified(useCase.getState())) takeFromDisk(changed);
}

export async function openFirstCase(): Promise<void> {
  const { folders, casePath } = await host.welcome();
  useFolders.setState({ folders });
  if (tabDraft) {
    const { source, cleanText, isOnDisk } = tabDraft;
    return showCase({ source, cleanText, isOnDisk });
  }
  showUnsaved(FIRST_EXAMPLE);
  const drafts = otherDrafts(useSettings.getState());
  if (!casePath || drafts.some(({ source }) => casePath.endsWith(source.file))) showStart();
  if (casePath) await showFile(casePath);
}
