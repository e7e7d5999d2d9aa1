import { Menu, type MenuItemConstructorOptions } from 'electron';
import { commandLabel, type CommandName, MENUS } from '../../solver/messages/commands.ts';

type Item = MenuItemConstructorOptions;

const SEPARATOR: Item = { type: 'separator' };

const roles = (...names: Item['role'][]): Item[] => names.map((role) => ({ role }));

export function applicationMenu(send: (name: CommandName) => void): Menu {
  const isMac = process.platform === 'darwin';
  const systemItems = new Map([
    ['File', roles(isMac ? 'close' : 'quit')],
    ['Edit', roles('cut', 'copy', 'paste', 'selectAll')],
    ['View', roles('resetZoom', 'zoomIn', 'zoomOut', 'togglefullscreen')],
  ]);
  const itemOf = (name: CommandName): Item => {
    const { label, shortcut } = commandLabel(name);
    return { label, accelerator: shortcut && `CmdOrCtrl+${shortcut}`, click: () => send(name) };
  };
  const menus = Object.entries(MENUS).map(([label, groups]) => {
    const items = [...groups.map((names) => names.map(itemOf)), systemItems.get(label) ?? []];
    const parted = items.flatMap((group) => (group.length > 0 ? [SEPARATOR, ...group] : []));
    return { label: `&${label}`, submenu: parted.slice(1) };
  });
  return Menu.buildFromTemplate([
    ...(isMac ? roles('appMenu') : []),
    ...menus,
    ...roles('windowMenu'),
  ]);
}
