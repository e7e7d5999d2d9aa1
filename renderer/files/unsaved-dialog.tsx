import { Button } from '../controls/buttons.tsx';
import { Dialog } from '../controls/dialog.tsx';
import { unsavedQuestion } from './case-files.ts';

const useAsked = unsavedQuestion.useAsked;

export function UnsavedDialog() {
  const { asked } = useAsked();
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
