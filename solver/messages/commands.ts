interface CommandLabel {
  readonly label: string;
  /** The key to press with Ctrl, or with Command on a Mac. */
  readonly shortcut?: string;
}

/** What the workbench can be told to do, from its own toolbar or from the desktop's menus. */
export const COMMANDS = {
  newCase: { label: 'New', shortcut: 'N' },
  examples: { label: 'Examples…', shortcut: 'E' },
  open: { label: 'Open…', shortcut: 'O' },
  save: { label: 'Save', shortcut: 'S' },
  saveAs: { label: 'Save as…', shortcut: 'Shift+S' },
  importFile: { label: 'Import…', shortcut: 'I' },
  importFolder: { label: 'Import a folder of slices…', shortcut: 'Shift+O' },
  savePicture: { label: 'Save PNG', shortcut: 'P' },
  export: { label: 'Export…', shortcut: 'Shift+E' },
  undo: { label: 'Undo', shortcut: 'Z' },
  redo: { label: 'Redo', shortcut: 'Shift+Z' },
  run: { label: 'Run', shortcut: 'Enter' },
  pause: { label: 'Pause or continue', shortcut: 'Shift+Enter' },
  showConvergence: { label: 'Convergence study' },
  showSweep: { label: 'Parameter sweep' },
  stop: { label: 'Stop', shortcut: '.' },
  fitView: { label: 'Fit the view' },
  switchEditor: { label: 'Switch forms and YAML', shortcut: 'U' },
  showProblems: { label: 'Problems', shortcut: 'Shift+M' },
  switchTheme: { label: 'Switch light and dark' },
} satisfies Record<string, CommandLabel>;

export type CommandName = keyof typeof COMMANDS;

/** The menus of the desktop and of the page, each as its groups of commands. */
export const MENUS: Record<string, readonly (readonly CommandName[])[]> = {
  File: [
    ['newCase', 'examples', 'open'],
    ['save', 'saveAs'],
    ['importFile', 'importFolder'],
    ['savePicture', 'export'],
  ],
  Edit: [['undo', 'redo']],
  View: [['fitView'], ['switchEditor', 'showProblems', 'switchTheme']],
  Run: [
    ['run', 'pause', 'stop'],
    ['showConvergence', 'showSweep'],
  ],
};

export const commandLabel = (name: CommandName): CommandLabel => COMMANDS[name];
