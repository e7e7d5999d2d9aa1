import { create } from 'zustand';
import { storeSetting, useSettings } from './settings.ts';

export type Theme = 'light' | 'dark';

const prefersDark = matchMedia('(prefers-color-scheme: dark)');

/** The user's choice, or else the system's. */
function applyTheme(): { theme: Theme } {
  const chosen = useSettings.getState().theme;
  const theme = (chosen ? chosen === 'dark' : prefersDark.matches) ? 'dark' : 'light';
  document.documentElement.dataset.theme = theme;
  return { theme };
}

export const useTheme = create(applyTheme);

prefersDark.addEventListener('change', () => useTheme.setState(applyTheme));
useSettings.subscribe(
  ({ theme }, earlier) => theme !== earlier.theme && useTheme.setState(applyTheme),
);

export function switchTheme(): void {
  void storeSetting('theme', useTheme.getState().theme === 'dark' ? 'light' : 'dark');
}
