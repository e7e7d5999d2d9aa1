import type { ReactNode } from 'react';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';
import { FaultBoundary } from './fault-boundary.tsx';

interface Props<Id extends string> {
  readonly label: string;
  readonly tabs: readonly { id: Id; label: ReactNode; content: ReactNode }[];
  readonly selected: Id;
  readonly onSelect: (id: Id) => void;
}

export function TabbedPane<Id extends string>({ label, tabs, selected, onSelect }: Props<Id>) {
  return (
    <Tabs
      className="tabs stack"
      selectedKey={selected}
      onSelectionChange={(key) => onSelect(tabs.find(({ id }) => id === key)?.id ?? selected)}
    >
      <TabList aria-label={label}>
        {tabs.map((tab) => (
          <Tab key={tab.id} id={tab.id}>
            {tab.label}
          </Tab>
        ))}
      </TabList>
      {tabs.map(({ id, content }) => (
        <TabPanel key={id} id={id}>
          <FaultBoundary>{content}</FaultBoundary>
        </TabPanel>
      ))}
    </Tabs>
  );
}
