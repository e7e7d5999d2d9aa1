import { z } from 'zod';
import { pathSchema } from '../../solver/messages/case-text.ts';
import { parsedSetting, storeSetting, useSettings } from '../shell/settings.ts';

const MOST_RECENT = 8;

const recentSchema = z.array(z.object({ file: pathSchema, folder: pathSchema }));

export type CasePlace = z.output<typeof recentSchema>[number];

export const pathOf = ({ folder, file }: CasePlace): string => `${folder}/${file}`;

/** The cases that were last opened or saved, the newest first. */
export const recentCases = (text: string | undefined): CasePlace[] =>
  parsedSetting(text, recentSchema) ?? [];

function storeRecent(leading: CasePlace[], left: CasePlace): void {
  const others = recentCases(useSettings.getState().recent).filter(
    (place) => pathOf(place) !== pathOf(left),
  );
  void storeSetting('recent', JSON.stringify([...leading, ...others].slice(0, MOST_RECENT)));
}

export const noteRecent = ({ file, folder }: CasePlace): void =>
  storeRecent([{ file, folder }], { file, folder });

export const forgetRecent = (place: CasePlace): void => storeRecent([], place);
