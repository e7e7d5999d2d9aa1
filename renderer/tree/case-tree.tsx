import { ChevronRight, CircleX } from 'lucide-react';
import { type Key, useState } from 'react';
import { Button, Tree, TreeItem, TreeItemContent } from 'react-aria-components';
import { formatKey } from '../../solver/case/source.ts';
import { select, useCase } from '../case/case-store.ts';
import { useProblems } from '../problems/use-problems.ts';
import { revealLine, useLayout } from '../shell/layout-store.ts';
import { AddButton } from './add-button.tsx';
import { caseEntries, entryOf, selectedEntry } from './entries.ts';
import { type Entry, withDescendants } from './entry.ts';
import './tree.css';

const idOf = ({ key }: Entry): string => `/${formatKey(key)}`;

function choose(entry: Entry): void {
  select(entry.key);
  const line = useCase.getState().setup?.source.lines.get(formatKey(entry.key));
  if (line && useLayout.getState().side === 'yaml') revealLine(line);
}

function Branch({ entry, faulty }: { entry: Entry; faulty: ReadonlySet<Entry | undefined> }) {
  const { label, detail, icon: Icon, children = [] } = entry;
  return (
    <TreeItem id={idOf(entry)} textValue={label}>
      <TreeItemContent>
        <Button slot="chevron">
          <ChevronRight />
        </Button>
        {faulty.has(entry) ? <CircleX className="error" aria-label="Has a problem" /> : <Icon />}
        <span className="clipped name">{label}</span>
        <span className="clipped muted spacer detail">{detail}</span>
        <AddButton entry={entry} />
      </TreeItemContent>
      {children.map((child) => (
        <Branch key={idOf(child)} entry={child} faulty={faulty} />
      ))}
    </TreeItem>
  );
}

export function CaseTree() {
  const { data, selection } = useCase();
  const [folded, setFolded] = useState<readonly Key[]>([]);
  const entries = caseEntries(data);
  const all = withDescendants(entries);
  const faulty = new Set(useProblems().map((problem) => entryOf(entries, problem)));
  return (
    <Tree
      className="case-tree"
      aria-label="Case"
      selectionMode="single"
      selectionBehavior="replace"
      disallowEmptySelection
      selectedKeys={[idOf(selectedEntry(entries, selection))]}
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
  );
}
