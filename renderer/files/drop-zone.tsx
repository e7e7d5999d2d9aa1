import { type DragEvent, type ReactNode, useState } from 'react';
import { Button } from '../controls/buttons.tsx';
import { Dialog } from '../controls/dialog.tsx';
import { desktop } from '../host/connection.ts';
import { beginImport } from '../importing/import-store.ts';
import { hideStart } from '../shell/layout-store.ts';
import { showFailure } from '../shell/notices.ts';
import { openCase } from './case-files.ts';
import { isCaseFile } from './choose-path.ts';
import {
  cancelUpload,
  droppedFiles,
  mainFile,
  pickedFiles,
  uploadFiles,
  useUpload,
} from './upload.ts';
import './files.css';

async function pathOfDrop(transfer: DataTransfer): Promise<string | undefined> {
  if (!desktop) return uploadFiles(await droppedFiles(transfer));
  const files = pickedFiles(transfer.files);
  const main = mainFile(files);
  const path = await desktop.pathOfDropped((main ?? files[0]).file);
  // Several slices stand for the folder that holds them.
  return main ? path : path?.replace(/[\\/][^\\/]*$/, '');
}

async function openDrop(transfer: DataTransfer): Promise<void> {
  const path = await pathOfDrop(transfer);
  if (path) await (isCaseFile(path) ? openCase(path) : beginImport(path));
}

function UploadDialog() {
  const { fraction } = useUpload();
  if (fraction === undefined) return null;
  const footer = <Button onPress={cancelUpload}>Cancel</Button>;
  return (
    <Dialog title="Copying to Kerf" size="narrow" onClose={cancelUpload} footer={footer}>
      <progress aria-label="Copying" value={fraction} />
    </Dialog>
  );
}

/** The whole window, which takes a case, a geometry file or a folder of slices. */
export function DropZone({ children }: { children: ReactNode }) {
  const [isOver, setIsOver] = useState(false);
  const withFiles = (handle: (event: DragEvent) => void) => (event: DragEvent) => {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    handle(event);
  };
  const onOver = withFiles(() => setIsOver(true));
  const onDrop = withFiles(({ dataTransfer }) => {
    setIsOver(false);
    hideStart();
    openDrop(dataTransfer).catch(showFailure);
  });
  return (
    <div
      className="workbench stack"
      onDragEnterCapture={onOver}
      onDragOverCapture={onOver}
      onDragLeaveCapture={({ relatedTarget }) => relatedTarget ?? setIsOver(false)}
      onDropCapture={onDrop}
    >
      {children}
      <UploadDialog />
      {isOver && (
        <div className="drop-target">Drop a case, a geometry file or a folder of slices</div>
      )}
    </div>
  );
}
