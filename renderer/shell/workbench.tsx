import { useEffect } from 'react';
import { Group, Panel, Separator, useDefaultLayout, usePanelRef } from 'react-resizable-panels';
import { FaultBoundary } from '../controls/fault-boundary.tsx';
import { TabbedPane } from '../controls/tabbed-pane.tsx';
import { YamlEditor } from '../editor/yaml-editor.tsx';
import { StartDialog } from '../examples/start-dialog.tsx';
import { ExportDialog } from '../export/export-dialog.tsx';
import { DropZone } from '../files/drop-zone.tsx';
import { PathDialog } from '../files/path-dialog.tsx';
import { ChangedDialog, UnsavedDialog } from '../files/save-dialogs.tsx';
import { ForecastPanel } from '../forecast/forecast-panel.tsx';
import { Properties } from '../forms/properties.tsx';
import { GuideDialog } from '../guides/guide-dialog.tsx';
import { ImportDialog } from '../importing/import-dialog.tsx';
import { Timeline } from '../runs/timeline.tsx';
import { CaseTree } from '../tree/case-tree.tsx';
import { DisplayPanel } from '../viewport/display/display-panel.tsx';
import { Viewport } from '../viewport/viewport.tsx';
import { useLayout } from './layout-store.ts';
import { NoticeBar } from './notice-bar.tsx';
import { ReportsPanel } from './reports-panel.tsx';
import { LAYOUT_STORAGE } from './settings.ts';
import { TopBar } from './top-bar.tsx';
import './workbench.css';

const KEEPS_SIZE = { groupResizeBehavior: 'preserve-pixel-size' } as const;

const REMEMBERED = { storage: LAYOUT_STORAGE, onlySaveAfterUserInteractions: true };

/** Text needs more room than a form: this share of the window. */
const YAML_PERCENT = 36;

function SidePanel() {
  const side = useLayout((layout) => layout.side);
  const panel = usePanelRef();
  useEffect(() => {
    const handle = panel.current;
    if (side !== 'yaml' || !handle) return undefined;
    const before = handle.getSize();
    handle.resize(`${Math.max(before.asPercentage, YAML_PERCENT)}%`);
    return () => handle.resize(before.inPixels);
  }, [side, panel]);
  return (
    <Panel id="side" defaultSize={330} minSize={280} maxSize="55%" panelRef={panel} {...KEEPS_SIZE}>
      <TabbedPane
        label="Editors"
        selected={side}
        onSelect={(chosen) => useLayout.setState({ side: chosen })}
        tabs={[
          { id: 'properties', label: 'Properties', content: <Properties /> },
          { id: 'yaml', label: 'YAML', content: <YamlEditor /> },
          { id: 'display', label: 'Display', content: <DisplayPanel /> },
        ]}
      />
    </Panel>
  );
}

export function Workbench() {
  const columns = useDefaultLayout({ id: 'columns', ...REMEMBERED });
  const rows = useDefaultLayout({ id: 'rows', ...REMEMBERED });
  return (
    <DropZone>
      <TopBar />
      <Group className="columns" {...columns}>
        <Panel
          id="tree"
          defaultSize={232}
          minSize={170}
          maxSize="35%"
          className="stack"
          {...KEEPS_SIZE}
        >
          <FaultBoundary>
            <CaseTree />
            <ForecastPanel />
          </FaultBoundary>
        </Panel>
        <Separator className="sash" />
        <Panel id="middle" minSize={380}>
          <Group orientation="vertical" {...rows}>
            <Panel id="view" minSize={220} className="stack">
              <FaultBoundary>
                <Viewport />
              </FaultBoundary>
              <Timeline />
            </Panel>
            <Separator className="sash" />
            <ReportsPanel />
          </Group>
        </Panel>
        <Separator className="sash" />
        <SidePanel />
      </Group>
      <StartDialog />
      <GuideDialog />
      <ImportDialog />
      <ExportDialog />
      <PathDialog />
      <UnsavedDialog />
      <ChangedDialog />
      <NoticeBar />
    </DropZone>
  );
}
