import { Plus, X } from 'lucide-react';
import { useId } from 'react';
import { create } from 'zustand';
import { valueAt } from '../../../solver/case/editing/edit-yaml.ts';
import { itemsOf } from '../../../solver/common/list.ts';
import { useCase } from '../../case/case-store.ts';
import { namesAt } from '../../case/plain-values.ts';
import { Button, IconButton } from '../../controls/buttons.tsx';
import { TextBox } from '../../controls/text-box.tsx';
import { host } from '../../host/connection.ts';
import { showFailure } from '../../shell/notices.ts';
import { isActive, useRun } from '../run-store.ts';
import { startStudy } from '../study-store.ts';
import { valuesAround } from './sweep-chart.ts';

/** A parameter or any key of the case, and its values, as they are typed. */
interface Row {
  readonly key: string;
  readonly list: string;
}

const BLANK: Row = { key: '', list: '' };

/** The next sweep of the case that has this serial number. */
const useRows = create<{ serial?: number; rows: readonly Row[] }>(() => ({ rows: [] }));

function VariedKey({ row, change }: { row: Row; change: (row: Row) => void }) {
  const data = useCase((state) => state.data);
  const suggestions = useId();
  const offerFor = (key: string): string =>
    valuesAround(valueAt(data, ['parameters', key]) ?? valueAt(data, key.split('.')));
  const isOffered = row.list === '' || row.list === offerFor(row.key);
  return (
    <>
      <TextBox
        label="Varied parameter"
        placeholder="parameter"
        list={suggestions}
        text={row.key}
        canonical={(typed) => typed.trim()}
        onType={(typed) =>
          change({ key: typed.trim(), list: isOffered ? offerFor(typed.trim()) : row.list })
        }
      />
      <datalist id={suggestions}>
        {namesAt(data, ['parameters']).map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
      <TextBox
        label={`Values of ${row.key || 'the parameter'}`}
        placeholder="values, with commas"
        text={row.list}
        canonical={String}
        onType={(list) => change({ ...row, list })}
      />
    </>
  );
}

export function SweepStarter() {
  const serial = useCase((state) => state.serial);
  const kept = useRows();
  const rows = kept.serial === serial ? kept.rows : [BLANK];
  const setRows = (changed: readonly Row[]): void => useRows.setState({ serial, rows: changed });
  const isRunning = useRun(({ state }) => isActive(state));
  const variations = rows.map(({ key, list }) => ({ key, values: itemsOf(list).filter(Boolean) }));
  const count = variations.reduce((all, { key, values }) => (key ? all * values.length : 0), 1);
  const start = () => startStudy((source) => host.startSweep({ source, variations }));
  return (
    <>
      {rows.map((row, index) => (
        <div key={index} className="varied">
          <VariedKey row={row} change={(changed) => setRows(rows.with(index, changed))} />
          {index === 0 ? (
            <IconButton
              icon={Plus}
              label="Vary another too"
              onPress={() => setRows([...rows, BLANK])}
            />
          ) : (
            <IconButton
              icon={X}
              label="Do not vary this"
              onPress={() => setRows(rows.toSpliced(index, 1))}
            />
          )}
        </div>
      ))}
      <div className="cluster">
        <Button
          isDisabled={isRunning || count === 0}
          onPress={() => void start().catch(showFailure)}
        >
          Start sweep
        </Button>
        {count > 0 && <span className="muted">{count === 1 ? '1 run' : `${count} runs`}</span>}
      </div>
    </>
  );
}
