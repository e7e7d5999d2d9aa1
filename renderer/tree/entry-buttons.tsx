import { Ellipsis, Eye, EyeOff, Plus } from 'lucide-react';
import { addToCase } from '../case/case-actions.ts';
import { select, useCase } from '../case/case-store.ts';
import { type Action, ActionMenu, IconButton } from '../controls/buttons.tsx';
import { chooseImport } from '../importing/import-store.ts';
import { showEditor } from '../shell/layout-store.ts';
import { showFailure } from '../shell/notices.ts';
import { entryActions } from './entry-actions.ts';
import type { Entry } from './entry.ts';
import { toggleHidden, useHidden } from './hidden-store.ts';

const FROM_FILE: Action = {
  label: 'From a file…',
  startsGroup: true,
  act: () => void chooseImport('importFile').catch(showFailure),
};

export function AddButton({ entry: { key, label, additions = [] } }: { entry: Entry }) {
  const isYaml = useCase((state) => state.isYaml);
  if (additions.length === 0) return null;
  const actions = additions.map((addition) => ({
    label: addition.label,
    act() {
      addToCase(addition);
      select(addition.key);
      showEditor();
    },
  }));
  const isRole = key[0] === 'geometry' && key.length === 2;
  return (
    <ActionMenu actions={isRole ? [...actions, FROM_FILE] : actions}>
      <IconButton icon={Plus} label={`Add to ${label}`} isDisabled={!isYaml} />
    </ActionMenu>
  );
}

export function EntryMenu({ entry }: { entry: Entry }) {
  const { data, isYaml } = useCase();
  const actions = entryActions(data, entry);
  if (actions.length === 0) return null;
  return (
    <ActionMenu actions={actions}>
      <IconButton icon={Ellipsis} label={`Actions on ${entry.label}`} isDisabled={!isYaml} />
    </ActionMenu>
  );
}

export function HideButton({ entry: { wallName } }: { entry: Entry }) {
  const isHidden = useHidden(({ names }) => names.includes(wallName ?? ''));
  if (!wallName) return null;
  return (
    <IconButton
      icon={isHidden ? EyeOff : Eye}
      label={`${isHidden ? 'Show' : 'Hide'} ${wallName}`}
      data-hidden={isHidden}
      onPress={() => toggleHidden(wallName)}
    />
  );
}
