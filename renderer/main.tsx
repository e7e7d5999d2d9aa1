import './host/no-eval.ts';
import '@fontsource-variable/inter';
import '@fontsource-variable/jetbrains-mono';
import './shell/theme.css';
import './controls/controls.css';
import { createRoot } from 'react-dom/client';
import { followFile, openFirstCase } from './files/case-files.ts';
import { guardClosing } from './files/closing.ts';
import { keepDrafts } from './files/drafts.ts';
import { followCase } from './preview/preview-store.ts';
import { followResults } from './runs/follow-results.ts';
import { rejoinRun } from './runs/run-store.ts';
import { listenForCommands } from './shell/commands.ts';
import { showFailure } from './shell/notices.ts';
import { loadSettings } from './shell/settings.ts';
import { Workbench } from './shell/workbench.tsx';

keepDrafts();
guardClosing();
await loadSettings().catch(showFailure);
await openFirstCase().catch(showFailure);
addEventListener('focus', () => void followFile());
followCase();
followResults();
listenForCommands();
rejoinRun().catch(showFailure);

const root = document.querySelector('#root');
if (root) createRoot(root).render(<Workbench />);
