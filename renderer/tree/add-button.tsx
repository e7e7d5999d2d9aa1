import { Plus } from 'lucide-react';
import { editCase, select, useCase } from '../case/case-store.ts';
import { ActionMenu, IconButton } from '../controls/buttons.tsx';
import type { Entry } from './entry.ts';

export function AddButton({ entry: { label, additions = [] } }: { entry: Entry }) {
  const isYaml = useCase((state) => state.isYaml);
  if (additions.length === 0) return null;
  const actions = additions.map((addition) => ({
    label: addition.label,
    act() {
      editCase(addition.key, addition.value);
      select(addition.key);
    },
  }));
  return (
    <ActionMenu actions={actions}>
      <IconButton icon={Plus} label={`Add to ${label}`} isDisabled={!isYaml} />
    </ActionMenu>
  );
}
