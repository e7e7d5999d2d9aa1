import { ChevronRight, Menu as MenuIcon } from 'lucide-react';
import { Menu, MenuItem, MenuTrigger, Popover, SubmenuTrigger } from 'react-aria-components';
import { commandLabel, type CommandName, MENUS } from '../../solver/messages/commands.ts';
import { type Action, ActionList, IconButton } from '../controls/buttons.tsx';
import { perform, shortcutOf } from './commands.ts';

const actionsOf = (groups: readonly (readonly CommandName[])[]): Action[] =>
  groups.flatMap((names, group) =>
    names.map((name, index) => ({
      label: commandLabel(name).label,
      shortcut: shortcutOf(name),
      startsGroup: group > 0 && index === 0,
      act: () => perform(name),
    })),
  );

/** The desktop's menus, for a browser. */
export function MainMenu() {
  return (
    <MenuTrigger>
      <IconButton icon={MenuIcon} label="Menu" />
      <Popover className="popover" placement="bottom start" offset={4}>
        <Menu className="menu">
          {Object.entries(MENUS).map(([label, groups]) => (
            <SubmenuTrigger key={label} delay={80}>
              <MenuItem textValue={label}>
                {label} <ChevronRight />
              </MenuItem>
              <Popover className="popover" offset={2} crossOffset={-5}>
                <ActionList actions={actionsOf(groups)} />
              </Popover>
            </SubmenuTrigger>
          ))}
        </Menu>
      </Popover>
    </MenuTrigger>
  );
}
