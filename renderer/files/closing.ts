import { isModified, useCase } from '../case/case-store.ts';
import { desktop } from '../host/connection.ts';
import { isActive, useRun } from '../runs/run-store.ts';
import { useStudy } from '../runs/study-store.ts';
import { showFailure } from '../shell/notices.ts';
import { saveCase } from './case-files.ts';
import { storeDraft } from './drafts.ts';

async function saveAndClose(): Promise<void> {
  if (!(await saveCase())) return;
  await storeDraft();
  close();
}

/** Has the browser or the desktop ask before the window closes on unsaved edits. */
export function guardClosing(): void {
  addEventListener('beforeunload', (event) => {
    // A served run outlives its page, but one on the desktop ends with the window.
    const tasks = [useRun.getState().state, useStudy.getState().state];
    const endsRun = desktop !== undefined && tasks.some(isActive);
    if (!endsRun && !isModified(useCase.getState())) return;
    void storeDraft();
    event.preventDefault();
    // Electron goes by this rather than by the call above.
    event.returnValue = false;
  });
  useCase.subscribe((state, earlier) => {
    if (isModified(state) !== isModified(earlier)) desktop?.setEdited(isModified(state));
  });
  desktop?.onSaveAndClose(() => void saveAndClose().catch(showFailure));
}
