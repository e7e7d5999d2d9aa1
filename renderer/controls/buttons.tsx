import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import * as Aria from 'react-aria-components';

const HINT_DELAY_MS = 600;

interface ButtonProps extends Omit<Aria.ButtonProps, 'className'> {
  readonly look?: 'plain' | 'quiet' | 'primary' | 'icon';
  readonly hint?: string;
}

export function Button({ look = 'plain', hint, ...props }: ButtonProps) {
  const button = <Aria.Button className={`button ${look}`} {...props} />;
  if (!hint) return button;
  return (
    <Aria.TooltipTrigger delay={HINT_DELAY_MS} closeDelay={0}>
      {button}
      <Aria.Tooltip className="tooltip" placement="bottom" offset={6}>
        {hint}
      </Aria.Tooltip>
    </Aria.TooltipTrigger>
  );
}

interface IconButtonProps extends Omit<ButtonProps, 'look' | 'children'> {
  readonly icon: LucideIcon;
  readonly label: string;
}

export function IconButton({ icon: Icon, label, ...props }: IconButtonProps) {
  return (
    <Button look="icon" aria-label={label} hint={label} {...props}>
      <Icon />
    </Button>
  );
}

export interface Action {
  readonly label: string;
  /** The keys that do the same, such as `Alt+ArrowUp`. */
  readonly shortcut?: string;
  /** Whether a line parts it from the actions above. */
  readonly startsGroup?: boolean;
  readonly act: () => void;
}

export function ActionList({ actions }: { actions: readonly Action[] }) {
  return (
    <Aria.Menu className="menu">
      {actions.map(({ label, shortcut, startsGroup, act }, index) => (
        <Aria.MenuItem key={index} textValue={label} data-parted={startsGroup} onAction={act}>
          <Aria.Text slot="label">{label}</Aria.Text>
          {shortcut && <Aria.Keyboard>{shortcut.replace('Arrow', '')}</Aria.Keyboard>}
        </Aria.MenuItem>
      ))}
    </Aria.Menu>
  );
}

/** A menu of actions, opened by the button that is its child. */
export function ActionMenu({
  actions,
  children,
}: {
  actions: readonly Action[];
  children: ReactNode;
}) {
  return (
    <Aria.MenuTrigger>
      {children}
      <Aria.Popover className="popover" placement="bottom start" offset={4}>
        <ActionList actions={actions} />
      </Aria.Popover>
    </Aria.MenuTrigger>
  );
}
