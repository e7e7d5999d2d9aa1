import { FolderOpen, Import, LayoutGrid, Redo2, Save, SaveAll, SunMoon, Undo2 } from 'lucide-react';
import logo from '../../assets/icons/kerf.svg';
import { isModified, useCase } from '../case/case-store.ts';
import { desktop } from '../host/connection.ts';
import { RunControls } from '../runs/run-controls.tsx';
import { CommandButton } from './command-button.tsx';
import { MainMenu } from './main-menu.tsx';

export function TopBar() {
  const { file, folder } = useCase(({ source }) => source);
  const { past, future } = useCase(({ history }) => history);
  const modified = useCase(isModified);
  return (
    <header className="top-bar">
      <title>{`${file}${modified ? ' •' : ''} – Kerf`}</title>
      <div className="cluster">
        <img src={logo} alt="Kerf" width={24} height={24} />
        {!desktop && <MainMenu />}
        <CommandButton name="examples" icon={LayoutGrid} look="quiet" />
        <CommandButton name="open" icon={FolderOpen} look="quiet" />
        <CommandButton name="importFile" icon={Import} look="quiet" />
        <span className="divider" />
        <CommandButton name="save" icon={Save} />
        <CommandButton name="saveAs" icon={SaveAll} />
        <CommandButton name="undo" icon={Undo2} isDisabled={past.length === 0} />
        <CommandButton name="redo" icon={Redo2} isDisabled={future.length === 0} />
      </div>
      <h1 title={`In ${folder}`}>
        {file}
        {modified && <span className="muted"> (edited)</span>}
      </h1>
      <div className="cluster end">
        <RunControls />
        <span className="divider" />
        <CommandButton name="switchTheme" icon={SunMoon} />
      </div>
    </header>
  );
}
