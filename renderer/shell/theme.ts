import { create } from 'zustand';

export type Theme = 'light' | 'dark';

const STORAGE_KEY = 'kerf.theme';
const prefersDark = matchMedia('(prefers-color-scheme: dark)');

/** The user's choice, or else the system's. */
function applyTheme(): { theme: Theme } {
  const chosen = localStorage.getItem(STORAGE_KEY);
  const theme = (chosen ? chosen === 'dark' : prefersDark.matches) ? 'dark' : 'light';
  document.documentElement.dataset.theme = theme;
  return { theme };
}

export const useTheme = create(applyTheme);

prefersDark.addEventListener('change', () => useTheme.setState(applyTheme));

export function switchTheme(): void {
  localStorage.setItem(STORAGE_KEY, useTheme.getState().theme === 'dark' ? 'light' : 'dark');
  useTheme.setState(applyTheme);
}
