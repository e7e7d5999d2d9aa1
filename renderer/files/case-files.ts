import { z } from 'zod';
import { caseTextSchema } from '../../solver/messages/case-text.ts';
import { isModified, markSaved, type OpenCase, showCase, useCase } from '../case/case-store.ts';
import { createQuestion } from '../controls/question.ts';
import { FIRST_EXAMPLE, type Example } from '../examples/examples.ts';
import { desktop, host } from '../host/connection.ts';
import { isActive, useRun } from '../runs/run-store.ts';
import { showFailure, showNotice } from '../shell/notices.ts';
import { choosePath, useFolders } from './choose-path.ts';

/** The tab keeps its case here, so that a reload or a lost connection loses no edit. */
const DRAFT_KEY = 'kerf.draft';

const draftSchema = z.object({
  version: z.literal(1),
  source: caseTextSchema,
  cleanText: z.string(),
  isOnDisk: z.boolean(),
});

export const unsavedQuestion = createQuestion<string, 'save' | 'discard'>();

/** Whether the open case may be replaced. It asks first if that would lose edits. */
export async function mayLeaveCase(): Promise<boolean> {
  const current = useCase.getState();
  if (!isModified(current)) return true;
  const answer = await unsavedQuestion.ask(current.source.file);
  return answer === 'save' ? saveCase() : answer === 'discard';
}

function showExample({ file, text, selection }: Example): void {
  const [folder = '.'] = useFolders.getState().folders;
  showCase({ source: { text, file, folder }, cleanText: text, isOnDisk: false }, selection);
}

async function showFile(path: string): Promise<void> {
  const source = await host.openCase({ path });
  showCase({ source, cleanText: source.text, isOnDisk: true });
}

export async function openExample(example: Example): Promise<void> {
  if (await mayLeaveCase()) showExample(example);
}

export async function openCase(path: string): Promise<void> {
  if (await mayLeaveCase()) await showFile(path);
}

export async function chooseCase(): Promise<void> {
  const path = await choosePath({ purpose: 'open', folder: useCase.getState().source.folder });
  if (path) await openCase(path);
}

async function saveTo(file: string): Promise<true> {
  const { source } = useCase.getState();
  const saved = await host.saveCase({ source, file });
  markSaved(source, saved);
  showNotice(`Saved ${saved.file} in ${saved.folder}`);
  return true;
}

export async function saveCaseAs(): Promise<boolean> {
  const { folder, file } = useCase.getState().source;
  const path = await choosePath({ purpose: 'save', folder, file });
  return path !== undefined && saveTo(path);
}

export function saveCase(): Promise<boolean> {
  const { source, isOnDisk } = useCase.getState();
  return isOnDisk ? saveTo(source.file) : saveCaseAs();
}

function readDraft(): OpenCase | undefined {
  return draftSchema.safeParse(JSON.parse(sessionStorage.getItem(DRAFT_KEY) ?? 'null')).data;
}

export async function openFirstCase(): Promise<void> {
  const { folders, casePath } = await host.welcome();
  useFolders.setState({ folders });
  const draft = readDraft();
  if (draft) return showCase(draft);
  showExample(FIRST_EXAMPLE);
  if (casePath) await showFile(casePath);
}

export function keepUnsavedWork(): void {
  useCase.subscribe(({ source, cleanText, isOnDisk }) => {
    try {
      sessionStorage.setItem(
        DRAFT_KEY,
        JSON.stringify({ version: 1, source, cleanText, isOnDisk }),
      );
    } catch {
      showFailure('This case is too large for the tab to keep a copy. Save it before reloading.');
    }
  });
  addEventListener('beforeunload', (event) => {
    // A served run outlives its page, but one on the desktop ends with the window.
    const endsRun = desktop !== undefined && isActive(useRun.getState().state);
    if (endsRun || isModified(useCase.getState())) event.preventDefault();
  });
}
