import {
  FileClock,
  FileText,
  Flame,
  FolderOpen,
  Import,
  type LucideIcon,
  Sigma,
  Waves,
  Wind,
  X,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { MODEL_NAMES, type ModelName } from '../../solver/case/schema/fields.ts';
import { MODEL_LABELS } from '../case/convert-model.ts';
import { IconButton } from '../controls/buttons.tsx';
import { Dialog } from '../controls/dialog.tsx';
import { chooseCase, openBlank, openCase, openDraft, openExample } from '../files/case-files.ts';
import { otherDrafts } from '../files/drafts.ts';
import { forgetRecent, pathOf, recentCases } from '../files/recent.ts';
import { GUIDES, showGuide } from '../guides/guides.ts';
import { chooseImport } from '../importing/import-store.ts';
import { hideStart, useLayout } from '../shell/layout-store.ts';
import { showFailure } from '../shell/notices.ts';
import { storeSetting, useSettings } from '../shell/settings.ts';
import { Gallery } from './gallery.tsx';
import './start.css';

const MODEL_ICONS: Record<ModelName, LucideIcon> = {
  compressible: Wind,
  incompressible: Waves,
  heat: Flame,
  poisson: Sigma,
};

function leaveFor(act: () => Promise<void>): void {
  hideStart();
  act().catch(showFailure);
}

interface LinkProps {
  readonly icon: LucideIcon;
  readonly label: string;
  readonly detail?: string;
  readonly act: () => Promise<void>;
  /** A button beside it. */
  readonly children?: ReactNode;
}

function Link({ icon: Icon, label, detail, act, children }: LinkProps) {
  return (
    <li>
      <button type="button" title={detail} onClick={() => leaveFor(act)}>
        <Icon />
        <span className="clipped">{label}</span>
        {detail && <span className="clipped note">{detail}</span>}
      </button>
      {children}
    </li>
  );
}

function Links({ title, children }: { title: string; children: readonly ReactNode[] }) {
  if (children.length === 0) return null;
  return (
    <section aria-label={title}>
      <h3>{title}</h3>
      <ul>{children}</ul>
    </section>
  );
}

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

function Places() {
  const settings = useSettings();
  return (
    <nav>
      <Links title="Unsaved edits">
        {otherDrafts(settings).map((draft) => (
          <Link
            key={draft.name}
            icon={FileClock}
            label={`Recover ${draft.source.file}`}
            detail={WHEN.format(draft.time)}
            act={() => openDraft(draft)}
          >
            <IconButton
              icon={X}
              label={`Discard the edits of ${draft.source.file}`}
              onPress={() => void storeSetting(draft.name, undefined)}
            />
          </Link>
        ))}
      </Links>
      <Links title="Guided">
        {GUIDES.map((guide) => (
          <Link
            key={guide.template}
            icon={guide.icon}
            label={guide.label}
            detail={guide.detail}
            act={async () => showGuide(guide)}
          />
        ))}
      </Links>
      <Links title="New case">
        {MODEL_NAMES.map((model) => (
          <Link
            key={model}
            icon={MODEL_ICONS[model]}
            label={MODEL_LABELS[model]}
            act={() => openBlank(model)}
          />
        ))}
      </Links>
      <Links title="From a file">
        <Link icon={FolderOpen} label="Open a case…" act={chooseCase} />
        <Link icon={Import} label="Import geometry…" act={() => chooseImport('importFile')} />
      </Links>
      <p className="note">Or drop a case, CAD, a scan or a terrain anywhere on the window.</p>
      <Links title="Recent">
        {recentCases(settings.recent).map((place) => (
          <Link
            key={pathOf(place)}
            icon={FileText}
            label={place.file}
            detail={place.folder}
            act={() => openCase(pathOf(place))}
          >
            <IconButton
              icon={X}
              label={`Forget ${place.file}`}
              onPress={() => forgetRecent(place)}
            />
          </Link>
        ))}
      </Links>
    </nav>
  );
}

/** The ways to begin: an example, an empty case, a file, or work that was left. */
export function StartDialog() {
  if (!useLayout(({ showsStart }) => showsStart)) return null;
  return (
    <Dialog title="Start" size="full" onClose={hideStart}>
      <div className="start">
        <Places />
        <div className="examples">
          <Gallery onOpen={(example) => leaveFor(() => openExample(example))} />
        </div>
      </div>
    </Dialog>
  );
}
