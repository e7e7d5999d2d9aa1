import type { ReactNode } from 'react';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';
import { FaultBoundary } from './fault-boundary.tsx';

interface Props<Id extends string> {
  readonly label: string;
  readonly tabs: readonly { id: Id; label: ReactNode; content: ReactNode }[];
  readonly selected: Id;
  readonly onSelect: (id: Id) => void;
  /** Stands at the end of the row of tabs. */
  readonly tool?: ReactNode;
}

export function TabbedPane<Id extends string>(props: Props<Id>) {
  const { label, tabs, selected, onSelect, tool } = props;
  return (
    <Tabs
      className="tabs stack"
      selectedKey={selected}
      onSelectionChange={(key) => onSelect(tabs.find(({ id }) => id === key)?.id ?? selected)}
    >
      <div className="tab-row cluster">
        <TabList aria-label={label}>
          {tabs.map((tab) => (
            <Tab key={tab.id} id={tab.id}>
              {tab.label}
            </Tab>
          ))}
        </TabList>
        {tool}
      </div>
      {tabs.map(({ id, content }) => (
        <TabPanel key={id} id={id}>
          <FaultBoundary>{content}</FaultBoundary>
        </TabPanel>
      ))}
    </Tabs>
  );
}
