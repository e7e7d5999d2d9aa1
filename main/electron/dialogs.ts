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
  purpose: z.enum(['open', 'save', 'importFile', 'importFolder']),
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

export function confirmsClosing(window: BrowserWindow): boolean {
  const answer = dialog.showMessageBoxSync(window, {
    type: 'question',
    message: 'Close Kerf?',
    detail: 'Changes that are not saved will be lost, and a run that is under way will stop.',
    buttons: ['Close', 'Cancel'],
    defaultId: 1,
    cancelId: 1,
  });
  return answer === 0;
}
