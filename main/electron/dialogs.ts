import { join } from 'node:path';
import { type BrowserWindow, dialog } from 'electron';
import { z } from 'zod';
import { pathSchema } from '../../solver/messages/case-text.ts';
import type { PathChoice } from './bridge.ts';

const CASE_FILTERS = [
  { name: 'Kerf cases', extensions: ['yaml', 'yml', 'json'] },
  { name: 'All files', extensions: ['*'] },
];

export const pathChoiceSchema: z.ZodType<PathChoice> = z.object({
  purpose: z.enum(['open', 'save', 'importFile', 'importFolder', 'named']),
  folder: pathSchema,
  file: pathSchema.optional(),
});

export async function choosePath(window: BrowserWindow, choice: PathChoice) {
  const { purpose, folder, file = '' } = choice;
  if (purpose === 'save') {
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      defaultPath: join(folder, file),
      filters: CASE_FILTERS,
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    return canceled ? undefined : filePath;
  }
  // Imports have no filter: they are known by their content, and DICOM files often have no ending.
  const { filePaths } = await dialog.showOpenDialog(window, {
    defaultPath: folder,
    filters: purpose === 'open' ? CASE_FILTERS : [],
    properties: [purpose === 'importFolder' ? 'openDirectory' : 'openFile'],
  });
  return filePaths.at(0);
}

/** Asks about closing on edits that are not saved, or else on a run that is under way. */
export function askAboutClosing(window: BrowserWindow, isEdited: boolean) {
  const answers = isEdited ? (['save', 'close', 'stay'] as const) : (['close', 'stay'] as const);
  const labels = {
    save: 'Save',
    close: isEdited ? "Don't save" : 'Stop and close',
    stay: 'Cancel',
  };
  const chosen = dialog.showMessageBoxSync(window, {
    type: 'question',
    message: isEdited ? 'Save your changes before closing?' : 'Stop the run and close?',
    detail: 'A run that is under way stops after its step, and keeps its results.',
    buttons: answers.map((answer) => labels[answer]),
    defaultId: isEdited ? 0 : answers.length - 1,
    cancelId: answers.length - 1,
    noLink: true,
  });
  return answers[chosen];
}
