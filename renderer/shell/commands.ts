import { commandLabel, type CommandName, COMMANDS } from '../../solver/messages/commands.ts';
import { redo, undo } from '../case/case-store.ts';
import { chooseCase, openCase, saveCase, saveCaseAs } from '../files/case-files.ts';
import { desktop } from '../host/connection.ts';
import { chooseImport } from '../importing/import-store.ts';
import { startRun, stopRun } from '../runs/run-store.ts';
import { savePicture } from '../viewport/drawing.ts';
import { fitView } from '../viewport/view-store.ts';
import { useLayout } from './layout-store.ts';
import { showFailure } from './notices.ts';
import { switchTheme } from './theme.ts';

const ACTIONS: Record<CommandName, () => unknown> = {
  examples: () => useLayout.setState({ showsExamples: true }),
  open: chooseCase,
  save: saveCase,
  saveAs: saveCaseAs,
  importFile: () => chooseImport('importFile'),
  importFolder: () => chooseImport('importFolder'),
  savePicture,
  undo,
  redo,
  run: startRun,
  stop: stopRun,
  fitView,
  switchTheme,
};

const isCommand = (name: string): name is CommandName => Object.hasOwn(COMMANDS, name);

const hasDialog = (): boolean => document.querySelector('.modal') !== null;

export function perform(name: CommandName): void {
  if (!hasDialog()) Promise.resolve().then(ACTIONS[name]).catch(showFailure);
}

/** A command's label with its shortcut. */
export function commandHint(name: CommandName): string {
  const { label, shortcut } = commandLabel(name);
  const modifier = navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl+';
  return shortcut ? `${label} (${modifier}${shortcut})` : label;
}

function onKey(event: KeyboardEvent): void {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || hasDialog()) return;
  const pressed = `${event.shiftKey ? 'shift+' : ''}${event.key.toLowerCase()}`;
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
  desktop?.onCommand(perform);
  desktop?.onOpen((path) => void openCase(path).catch(showFailure));
}
