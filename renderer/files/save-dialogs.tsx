import { Button } from '../controls/buttons.tsx';
import { Dialog } from '../controls/dialog.tsx';
import { changedQuestion, unsavedQuestion } from './case-files.ts';

const useUnsaved = unsavedQuestion.useAsked;
const useChanged = changedQuestion.useAsked;

export function UnsavedDialog() {
  const { asked } = useUnsaved();
  if (!asked) return null;
  const { topic: file, answer } = asked;
  const footer = (
    <>
      <Button onPress={() => answer('discard')}>Discard</Button>
      <span className="spacer" />
      <Button onPress={() => answer()}>Cancel</Button>
      <Button look="primary" autoFocus onPress={() => answer('save')}>
        Save
      </Button>
    </>
  );
  return (
    <Dialog title="Save your changes?" size="narrow" onClose={() => answer()} footer={footer}>
      <p>{file} has changes that are not saved.</p>
    </Dialog>
  );
}

export function ChangedDialog() {
  const { asked } = useChanged();
  if (!asked) return null;
  const { topic: file, answer } = asked;
  const footer = (
    <>
      <Button onPress={() => answer('overwrite')}>Overwrite it</Button>
      <Button onPress={() => answer('load')}>Load it</Button>
      <span className="spacer" />
      <Button onPress={() => answer()}>Cancel</Button>
      <Button look="primary" autoFocus onPress={() => answer('saveAs')}>
        Save under another name
      </Button>
    </>
  );
  return (
    <Dialog title="The file has changed on disk" onClose={() => answer()} footer={footer}>
      <p>
        Something else has changed {file} since Kerf read it. If you load it, Undo brings back your
        own edits.
      </p>
    </Dialog>
  );
}
