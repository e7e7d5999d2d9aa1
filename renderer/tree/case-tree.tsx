import { ChevronRight, CircleX } from 'lucide-react';
import { type Key, type KeyboardEvent, type MouseEvent, useEffect, useRef, useState } from 'react';
import { Button, Tree, TreeItem, TreeItemContent } from 'react-aria-components';
import { formatKey } from '../../solver/case/source.ts';
import { select, useCase } from '../case/case-store.ts';
import { useProblems } from '../problems/use-problems.ts';
import { showEditor } from '../shell/layout-store.ts';
import { caseEntries, entryOf, selectedEntry } from './entries.ts';
import { entryActions } from './entry-actions.ts';
import { AddButton, EntryMenu, HideButton } from './entry-buttons.tsx';
import { type Entry, withDescendants } from './entry.ts';
import { useItemDrag } from './use-item-drag.ts';
import './tree.css';

const idOf = ({ key }: Entry): string => `/${formatKey(key)}`;

function choose({ key }: Entry): void {
  select(key);
  showEditor();
}

function openMenu(event: MouseEvent): void {
  event.preventDefault();
  event.currentTarget.querySelector<HTMLElement>('.tools [aria-haspopup]')?.click();
}

function Line({ entry, isFaulty }: { entry: Entry; isFaulty: boolean }) {
  const { label, detail, colour, icon: Icon } = entry;
  return (
    <div className="line" onContextMenu={openMenu} {...useItemDrag(entry)}>
      <Button slot="chevron">
        <ChevronRight />
      </Button>
      {isFaulty ? (
        <CircleX className="error" aria-label="Has a problem" />
      ) : (
        <Icon style={{ color: colour }} />
      )}
      <span className="clipped name">{label}</span>
      <span className="clipped muted spacer detail">{detail}</span>
      <span className="tools">
        <HideButton entry={entry} />
        <EntryMenu entry={entry} />
      </span>
      <AddButton entry={entry} />
    </div>
  );
}

function Branch({ entry, faulty }: { entry: Entry; faulty: ReadonlySet<Entry | undefined> }) {
  return (
    <TreeItem id={idOf(entry)} textValue={entry.label}>
      <TreeItemContent>
        <Line entry={entry} isFaulty={faulty.has(entry)} />
      </TreeItemContent>
      {entry.children?.map((child) => (
        <Branch key={idOf(child)} entry={child} faulty={faulty} />
      ))}
    </TreeItem>
  );
}

/** The entry whose row has the focus. Typing a name moves that without selecting. */
function focusedEntry({ target }: KeyboardEvent): Entry | undefined {
  const id = target instanceof HTMLElement && target.role === 'row' && target.dataset.key;
  return withDescendants(caseEntries(useCase.getState().data)).find((entry) => idOf(entry) === id);
}

function selectTyped(event: KeyboardEvent): void {
  const entry = event.key.length === 1 && !event.ctrlKey && !event.metaKey && focusedEntry(event);
  if (entry) choose(entry);
}

function onShortcut(event: KeyboardEvent): void {
  const entry = focusedEntry(event);
  if (!entry) return;
  const pressed = (event.altKey ? 'Alt+' : '') + event.key.replace('Backspace', 'Delete');
  const actions = entryActions(useCase.getState().data, entry);
  const action = actions.find(({ shortcut }) => shortcut === pressed);
  if (!action && !event.altKey) return;
  event.stopPropagation();
  action?.act();
}

/** Keeps the selected row in sight, and gives it the focus if that is on another row. */
function useSelectionInSight(id: string) {
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const request = requestAnimationFrame(() => {
      const row = frame.current?.querySelector<HTMLElement>('[data-selected]');
      row?.scrollIntoView({ block: 'nearest' });
      if (document.activeElement?.matches('.case-tree [role=row]')) row?.focus();
    });
    return () => cancelAnimationFrame(request);
  }, [id]);
  return frame;
}

export function CaseTree() {
  const { data, selection } = useCase();
  const [folded, setFolded] = useState<readonly Key[]>([]);
  const entries = caseEntries(data);
  const all = withDescendants(entries);
  const selected = selectedEntry(entries, selection);
  const faulty = new Set(useProblems().map((problem) => entryOf(entries, problem)));
  const frame = useSelectionInSight(idOf(selected));
  return (
    <div className="tree-frame" ref={frame} onKeyDownCapture={onShortcut} onKeyUp={selectTyped}>
      <Tree
        className="case-tree"
        aria-label="Case"
        selectionMode="single"
        selectionBehavior="replace"
        disallowEmptySelection
        selectedKeys={[idOf(selected)]}
        onSelectionChange={(ids) => {
          const chosen = all.find((entry) => ids !== 'all' && ids.has(idOf(entry)));
          if (chosen) choose(chosen);
        }}
        expandedKeys={all.map(idOf).filter((id) => !folded.includes(id))}
        onExpandedChange={(ids) => setFolded(all.map(idOf).filter((id) => !ids.has(id)))}
      >
        {entries.map((entry) => (
          <Branch key={idOf(entry)} entry={entry} faulty={faulty} />
        ))}
      </Tree>
    </div>
  );
}
