import type { RunState } from '../../main/host/protocol.ts';
import { Button } from '../controls/buttons.tsx';
import { host } from '../host/connection.ts';

export function StudyProgress({ study: { progress, status } }: { study: RunState }) {
  return (
    <div className="cluster">
      <output aria-label="Study status" className="muted nowrap">
        {progress?.run ? `Run ${progress.run} of ${progress.runs}` : 'Starting…'}
      </output>
      <progress aria-label="Study progress" value={progress?.fraction} />
      <Button onPress={() => void host.stopStudy()}>
        {status === 'stopping' ? 'Force stop' : 'Stop study'}
      </Button>
    </div>
  );
}
