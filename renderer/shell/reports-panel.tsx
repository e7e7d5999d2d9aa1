import { PanelBottomClose, PanelBottomOpen } from 'lucide-react';
import { useState } from 'react';
import { Panel, usePanelRef } from 'react-resizable-panels';
import { IconButton } from '../controls/buttons.tsx';
import { TabbedPane } from '../controls/tabbed-pane.tsx';
import { MeshReport } from '../inspection/mesh-report.tsx';
import { Probes } from '../inspection/probes.tsx';
import { ProblemList } from '../problems/problem-list.tsx';
import { useProblems, useWarnings } from '../problems/use-problems.ts';
import { Convergence } from '../runs/convergence.tsx';
import { Monitors } from '../runs/monitors.tsx';
import { RunList } from '../runs/run-list.tsx';
import { SweepPanel } from '../runs/sweep/sweep-panel.tsx';
import { useLayout } from './layout-store.ts';

/** The shares of the window's height that the reports take, at first and when enlarged. */
const PERCENT = { usual: 25, large: 55 };

function ProblemCount() {
  const [errors, warnings] = [useProblems().length, useWarnings().length];
  if (errors > 0) return <span className="badge error">{errors}</span>;
  return warnings > 0 ? <span className="badge warning">{warnings}</span> : null;
}

const TABS = [
  { id: 'mesh', label: 'Mesh report', content: <MeshReport /> },
  { id: 'monitors', label: 'Monitors', content: <Monitors /> },
  { id: 'probes', label: 'Probes', content: <Probes /> },
  { id: 'runs', label: 'Runs', content: <RunList /> },
  { id: 'convergence', label: 'Convergence', content: <Convergence /> },
  { id: 'sweep', label: 'Sweep', content: <SweepPanel /> },
  {
    id: 'problems',
    label: (
      <>
        Problems
        <ProblemCount />
      </>
    ),
    content: <ProblemList />,
  },
] as const;

export function ReportsPanel() {
  const panel = usePanelRef();
  const [isLarge, setIsLarge] = useState(false);
  const sizer = (
    <IconButton
      icon={isLarge ? PanelBottomClose : PanelBottomOpen}
      label={isLarge ? 'Shrink the reports' : 'Enlarge the reports'}
      onPress={() => panel.current?.resize(`${isLarge ? PERCENT.usual : PERCENT.large}%`)}
    />
  );
  return (
    <Panel
      id="reports"
      defaultSize={`${PERCENT.usual}%`}
      minSize={36}
      panelRef={panel}
      onResize={({ asPercentage }) =>
        setIsLarge(asPercentage > (PERCENT.usual + PERCENT.large) / 2)
      }
    >
      <TabbedPane
        label="Reports"
        selected={useLayout(({ bottom }) => bottom)}
        onSelect={(bottom) => useLayout.setState({ bottom })}
        tabs={TABS}
        tool={sizer}
      />
    </Panel>
  );
}
