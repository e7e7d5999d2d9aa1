import { Menu, type MenuItemConstructorOptions } from 'electron';
import { commandLabel, type CommandName } from '../../solver/messages/commands.ts';

const SEPARATOR: MenuItemConstructorOptions = { type: 'separator' };

const roles = (...names: MenuItemConstructorOptions['role'][]): MenuItemConstructorOptions[] =>
  names.map((role) => ({ role }));

export function applicationMenu(send: (name: CommandName) => void): Menu {
  const commands = (...names: CommandName[]): MenuItemConstructorOptions[] =>
    names.map((name) => {
      const { label, shortcut } = commandLabel(name);
      return { label, accelerator: shortcut && `CmdOrCtrl+${shortcut}`, click: () => send(name) };
    });
  const menu = (label: string, ...groups: MenuItemConstructorOptions[][]) => ({
    label,
    submenu: groups.flatMap((group) => [SEPARATOR, ...group]).slice(1),
  });
  const isMac = process.platform === 'darwin';
  return Menu.buildFromTemplate([
    ...(isMac ? roles('appMenu') : []),
    menu(
      '&File',
      commands('examples', 'open', 'save', 'saveAs'),
      commands('importFile', 'importFolder', 'savePicture'),
      roles(isMac ? 'close' : 'quit'),
    ),
    menu('&Edit', commands('undo', 'redo'), roles('cut', 'copy', 'paste', 'selectAll')),
    menu(
      '&View',
      commands('fitView', 'switchTheme'),
      roles('resetZoom', 'zoomIn', 'zoomOut', 'togglefullscreen'),
    ),
    menu('&Run', commands('run', 'stop')),
    ...roles('windowMenu'),
  ]);
}
