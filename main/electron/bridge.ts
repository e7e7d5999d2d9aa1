// What the preload script gives the page. Its presence tells the page that it is on the desktop.
import type { CommandName } from '../../solver/messages/commands.ts';
import type { Channel } from '../../solver/messages/link.ts';

export const CHANNELS = {
  frame: 'kerf:frame',
  choose: 'kerf:choose',
  drop: 'kerf:drop',
  command: 'kerf:command',
  open: 'kerf:open',
  edited: 'kerf:edited',
  saveAndClose: 'kerf:save-and-close',
} as const;

export interface PathChoice {
  /** A `named` file is one that a key of the case will name. */
  readonly purpose: 'open' | 'save' | 'importFile' | 'importFolder' | 'named';
  readonly folder: string;
  /** The name to suggest when saving. */
  readonly file?: string;
}

export interface DesktopBridge extends Channel {
  /** Shows the system's file dialog, and brings what is chosen within the host's reach. */
  choosePath(choice: PathChoice): Promise<string | undefined>;
  /** The path of a dropped file or folder, which the drop brings within the host's reach. */
  pathOfDropped(file: File): Promise<string | undefined>;
  onCommand(listener: (name: CommandName) => void): void;
  /** The system asks for a file to be opened. */
  onOpen(listener: (path: string) => void): void;
  /** Tells the shell whether there are edits that are not saved. */
  setEdited(isEdited: boolean): void;
  /** The user has chosen to save before the window closes. */
  onSaveAndClose(listener: () => void): void;
}
