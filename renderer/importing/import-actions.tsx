import type { Proposal } from '../../solver/import/inspection.ts';
import { useCase } from '../case/case-store.ts';
import { dimensionOf } from '../case/plain-values.ts';
import { Button } from '../controls/buttons.tsx';
import { showFailure } from '../shell/notices.ts';
import { addToCase, startCaseFrom } from './finish-import.ts';
import { cancelImport } from './import-store.ts';

export function ImportActions({ proposal, path }: { proposal?: Proposal; path: string }) {
  const { isYaml, data } = useCase();
  const fits = dimensionOf(data) === proposal?.domain.cells.length;
  return (
    <>
      <Button onPress={cancelImport}>Cancel</Button>
      <span className="spacer" />
      {proposal && !fits && <span className="note">The open case is {dimensionOf(data)}D.</span>}
      <Button isDisabled={!fits || !isYaml} onPress={() => proposal && addToCase(proposal, path)}>
        Add to this case
      </Button>
      <Button
        look="primary"
        isDisabled={!proposal}
        onPress={() => proposal && void startCaseFrom(proposal, path).catch(showFailure)}
      >
        New case
      </Button>
    </>
  );
}
