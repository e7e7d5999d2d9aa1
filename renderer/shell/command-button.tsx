import type { LucideIcon } from 'lucide-react';
import { commandLabel, type CommandName } from '../../solver/messages/commands.ts';
import { Button, IconButton } from '../controls/buttons.tsx';
import { commandHint, perform } from './commands.ts';

interface Props {
  readonly name: CommandName;
  readonly icon: LucideIcon;
  /** How the button looks. By default it has only its icon. */
  readonly look?: 'quiet' | 'primary' | 'plain';
  readonly isDisabled?: boolean;
}

export function CommandButton({ name, icon: Icon, look, isDisabled }: Props) {
  const label = commandLabel(name).label.replace('…', '');
  const shared = { hint: commandHint(name), isDisabled, onPress: () => perform(name) };
  if (!look) return <IconButton icon={Icon} label={label} {...shared} />;
  return (
    <Button look={look} {...shared}>
      <Icon />
      {label}
    </Button>
  );
}
