// Unsaved edits are kept twice: by the tab, for a reload, and by the host, for a crash.
import { z } from 'zod';
import { caseTextSchema } from '../../solver/messages/case-text.ts';
import { isModified, type OpenCase, useCase } from '../case/case-store.ts';
import { showFailure } from '../shell/notices.ts';
import { parsedSetting, storeSetting } from '../shell/settings.ts';

const TAB_KEY = 'kerf.draft';
const PREFIX = 'draft-';
const PAUSE_MS = 800;

const draftSchema = z.object({
  version: z.literal(1),
  source: caseTextSchema,
  cleanText: z.string(),
  isOnDisk: z.boolean(),
  /** The setting in which the host keeps it. */
  name: z.string().regex(/^draft-[\w-]+$/),
  time: z.number(),
});

export type Draft = z.output<typeof draftSchema>;

/** The case that this tab had open before it was loaded again. */
export const tabDraft: (OpenCase & Pick<Draft, 'name'>) | undefined = parsedSetting(
  sessionStorage.getItem(TAB_KEY),
  draftSchema,
);

const ownName = tabDraft?.name ?? `${PREFIX}${crypto.randomUUID()}`;

/** The edits that other windows have left unsaved, the newest first. */
export const otherDrafts = (settings: Partial<Record<string, string>>): Draft[] =>
  Object.entries(settings)
    .flatMap(([name, text]) => {
      const draft = name.startsWith(PREFIX) && name !== ownName && parsedSetting(text, draftSchema);
      return draft ? [{ ...draft, name }] : [];
    })
    .sort((first, second) => second.time - first.time);

function draftText(): string {
  const { source, cleanText, isOnDisk } = useCase.getState();
  return JSON.stringify({
    version: 1,
    source,
    cleanText,
    isOnDisk,
    name: ownName,
    time: Date.now(),
  });
}

let hasWarned = false;

/** Gives the host the unsaved edits, or tells it that there are none. */
export async function storeDraft(): Promise<boolean> {
  const isStored = await storeSetting(
    ownName,
    isModified(useCase.getState()) ? draftText() : undefined,
  );
  if (!isStored && !hasWarned)
    showFailure('No copy of unsaved edits can be kept. Save them often.');
  hasWarned ||= !isStored;
  return isStored;
}

export function keepDrafts(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  useCase.subscribe((state, earlier) => {
    if (state.source === earlier.source && state.cleanText === earlier.cleanText) return;
    clearTimeout(timer);
    timer = setTimeout(() => void storeDraft(), isModified(state) ? PAUSE_MS : 0);
    try {
      sessionStorage.setItem(TAB_KEY, draftText());
    } catch {
      // The case is too large for the tab. The host's copy is offered after a reload instead.
      sessionStorage.removeItem(TAB_KEY);
    }
  });
}
