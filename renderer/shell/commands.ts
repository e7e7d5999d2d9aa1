import { commandLabel, type CommandName, COMMANDS } from '../../solver/messages/commands.ts';
import { redo, undo, useCase } from '../case/case-store.ts';
import { modelOf } from '../case/plain-values.ts';
import { showExport } from '../export/export-store.ts';
import { savePicture } from '../export/pictures.ts';
import { chooseCase, openBlank, openCase, saveCase, saveCaseAs } from '../files/case-files.ts';
import { desktop, host } from '../host/connection.ts';
import { chooseImport } from '../importing/import-store.ts';
import { startRun, togglePause } from '../runs/run-store.ts';
import { fitView } from '../viewport/view-store.ts';
import { hideStart, showStart, useLayout } from './layout-store.ts';
import { showFailure } from './notices.ts';
import { focusNextPane } from './pane-focus.ts';
import { switchTheme } from './theme.ts';

const ACTIONS: Record<CommandName, () => unknown> = {
  newCase: () => openBlank(modelOf(useCase.getState().data)),
  examples: showStart,
  open: chooseCase,
  save: saveCase,
  saveAs: saveCaseAs,
  importFile: () => chooseImport('importFile'),
  importFolder: () => chooseImport('importFolder'),
  savePicture,
  export: () => showExport('picture'),
  undo,
  redo,
  run: startRun,
  pause: togglePause,
  stop: () => Promise.all([host.stopRun(), host.stopStudy()]),
  showConvergence: () => useLayout.setState({ bottom: 'convergence' }),
  showSweep: () => useLayout.setState({ bottom: 'sweep' }),
  fitView,
  switchEditor: () =>
    useLayout.setState(({ side }) => ({ side: side === 'yaml' ? 'properties' : 'yaml' })),
  showProblems: () => useLayout.setState({ bottom: 'problems' }),
  switchTheme,
};

const isCommand = (name: string): name is CommandName => Object.hasOwn(COMMANDS, name);

/** Any dialog but the start, which gives way to a command. */
const hasDialog = (): boolean => document.querySelector('.modal:not(:has(.start))') !== null;

export function perform(name: CommandName): void {
  if (hasDialog()) return;
  hideStart();
  // A name that is being typed counts once its box is left.
  document.querySelector<HTMLElement>('.name-box :focus')?.blur();
  Promise.resolve().then(ACTIONS[name]).catch(showFailure);
}

/** A command's keys, as this system writes them. A browser keeps that of a new window for itself. */
export function shortcutOf(name: CommandName): string | undefined {
  const { shortcut } = commandLabel(name);
  const modifier = navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl+';
  return shortcut && (desktop || shortcut !== 'N') ? modifier + shortcut : undefined;
}

export function commandHint(name: CommandName): string {
  const [{ label }, keys] = [commandLabel(name), shortcutOf(name)];
  return keys ? `${label} (${keys})` : label;
}

function onPaneKey(event: KeyboardEvent): void {
  if (event.key !== 'F6' || document.querySelector('.modal')) return;
  event.preventDefault();
  focusNextPane(event.shiftKey ? -1 : 1);
}

function onKey(event: KeyboardEvent): void {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || hasDialog()) return;
  const keys = `${event.shiftKey ? 'shift+' : ''}${event.key.toLowerCase()}`;
  const pressed = keys === 'y' ? 'shift+z' : keys;
  const name = Object.keys(COMMANDS)
    .filter(isCommand)
    .find((candidate) => commandLabel(candidate).shortcut?.toLowerCase() === pressed);
  if (!name) return;
  // A key that the page has handled reaches neither the browser nor the desktop's menu.
  event.preventDefault();
  event.stopPropagation();
  perform(name);
}

export function listenForCommands(): void {
  addEventListener('keydown', onKey, { capture: true });
  addEventListener('keydown', onPaneKey, { capture: true });
  desktop?.onCommand(perform);
  desktop?.onOpen((path) => {
    hideStart();
    openCase(path).catch(showFailure);
  });
}
