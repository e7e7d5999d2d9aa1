import { ArrowUp, File, Folder, Upload } from 'lucide-react';
import { useEffect, useState } from 'react';
import { FileTrigger, ListBox, ListBoxItem } from 'react-aria-components';
import type { PathChoice } from '../../main/electron/bridge.ts';
import type { FolderEntry, FolderListing } from '../../main/host/protocol.ts';
import { messageOf } from '../../solver/common/errors.ts';
import { Button, IconButton } from '../controls/buttons.tsx';
import { choicesOf, Select } from '../controls/choices.tsx';
import { Dialog } from '../controls/dialog.tsx';
import { formatBytes } from '../controls/format.ts';
import { host } from '../host/connection.ts';
import { showFailure } from '../shell/notices.ts';
import { isCaseFile, pathQuestion, useFolders } from './choose-path.ts';
import { pickedFiles, uploadFiles } from './upload.ts';
import './files.css';

const useAsked = pathQuestion.useAsked;

const TITLES: Record<PathChoice['purpose'], string> = {
  open: 'Open a case',
  save: 'Save the case',
  importFile: 'Import geometry',
  importFolder: 'Import a folder of slices',
  named: 'Choose a file',
};

/** While `failure` is set, what the folder holds is not known. */
type Listing = FolderListing & { readonly failure?: string };

type Answer = (path?: string) => void;

function useListing(path: string): Listing {
  const [listing, setListing] = useState<Listing>();
  useEffect(() => {
    let isCurrent = true;
    void host
      .listFolder({ path })
      .catch((error: unknown) => ({ path, entries: [], failure: messageOf(error) }))
      .then((found) => isCurrent && setListing(found));
    return () => void (isCurrent = false);
  }, [path]);
  return listing ?? { path, entries: [], failure: 'Reading…' };
}

function UploadButton({ takesFolder = false, answer }: { takesFolder?: boolean; answer: Answer }) {
  const upload = (list: FileList | null): void => {
    uploadFiles(pickedFiles(list)).then((path) => path && answer(path), showFailure);
  };
  return (
    <FileTrigger allowsMultiple acceptDirectory={takesFolder} onSelect={upload}>
      <Button>
        <Upload />
        {takesFolder ? 'Upload a folder' : 'Upload files'}
      </Button>
    </FileTrigger>
  );
}

interface SaveRowProps {
  readonly listing: Listing;
  readonly name: string;
  readonly setName: (name: string) => void;
  readonly answer: Answer;
}

function SaveRow({ listing, name, setName, answer }: SaveRowProps) {
  const file = isCaseFile(name.trim()) ? name.trim() : `${name.trim()}.yaml`;
  const exists = listing.entries.some((entry) => entry.name.toLowerCase() === file.toLowerCase());
  const isValid = !listing.failure && /^[^./\\][^/\\]*$/.test(file);
  return (
    <form className="cluster spacer" action={() => answer(`${listing.path}/${file}`)}>
      <input
        type="text"
        aria-label="File name"
        autoFocus
        value={name}
        onChange={({ target }) => setName(target.value)}
      />
      {exists && <span className="warning nowrap">This file exists.</span>}
      <Button look="primary" type="submit" isDisabled={!isValid}>
        {exists ? 'Replace' : 'Save'}
      </Button>
    </form>
  );
}

function FolderBrowser({ choice, answer }: { choice: PathChoice; answer: Answer }) {
  const { folders } = useFolders();
  const [folder, setFolder] = useState(choice.folder);
  const [name, setName] = useState(choice.file ?? '');
  const listing = useListing(folder);
  const { purpose } = choice;
  const isImport = purpose === 'importFile' || purpose === 'importFolder';
  const entries = listing.entries.filter(
    (entry) => isImport || purpose === 'named' || entry.isFolder || isCaseFile(entry.name),
  );
  const activate = (entry: FolderEntry): void => {
    if (entry.isFolder) setFolder(entry.path);
    else if (purpose === 'save') setName(entry.name);
    else answer(entry.path);
  };
  const footer =
    purpose === 'save' ? (
      <SaveRow {...{ listing, name, setName, answer }} />
    ) : (
      <>
        <UploadButton answer={answer} />
        {isImport && <UploadButton takesFolder answer={answer} />}
        <span className="spacer" />
        {isImport && (
          <Button onPress={() => answer(listing.path)}>Import this folder of slices</Button>
        )}
      </>
    );
  return (
    <Dialog title={TITLES[purpose]} onClose={() => answer()} footer={footer}>
      <div className="cluster">
        <IconButton
          icon={ArrowUp}
          label="Parent folder"
          isDisabled={!listing.parent}
          onPress={() => setFolder(listing.parent ?? folder)}
        />
        <Select
          label="Folder"
          choices={choicesOf([...new Set([listing.path, ...folders])])}
          value={listing.path}
          onChange={setFolder}
        />
      </div>
      <ListBox
        className="file-list"
        aria-label="Files"
        renderEmptyState={() => (
          <p className="empty">{listing.failure ?? 'Nothing to show here.'}</p>
        )}
      >
        {entries.map((entry) => (
          <ListBoxItem
            key={entry.path}
            id={entry.path}
            textValue={entry.name}
            onAction={() => activate(entry)}
          >
            {entry.isFolder ? <Folder className="accent" /> : <File />}
            <span className="spacer clipped">{entry.name}</span>
            {!entry.isFolder && <span className="muted">{formatBytes(entry.bytes)}</span>}
          </ListBoxItem>
        ))}
      </ListBox>
    </Dialog>
  );
}

/** The browser's stand-in for the system's file dialog. It shows the host's folders. */
export function PathDialog() {
  const { asked } = useAsked();
  return asked ? <FolderBrowser choice={asked.topic} answer={asked.answer} /> : null;
}
