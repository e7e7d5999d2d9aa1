import { PenLine } from 'lucide-react';
import { useMemo } from 'react';
import type { Vector } from '../../solver/common/vector.ts';
import type { Trace } from '../../solver/view/inspection/probes.ts';
import type { Scene } from '../../solver/view/scene.ts';
import { Button } from '../controls/buttons.tsx';
import { Segments } from '../controls/choices.tsx';
import { host } from '../host/connection.ts';
import { useFetched } from '../host/use-fetched.ts';
import type { Axis, Chart } from '../plots/chart.ts';
import { Plot } from '../plots/plot.tsx';
import { momentOf, nameOf, type Results, useCompared, useResults } from '../runs/results-store.ts';
import { goToTime } from '../runs/timeline.tsx';
import { labelOf, unitOfField } from '../viewport/field-names.ts';
import { useView } from '../viewport/view-store.ts';
import { useInspection } from './inspection-store.ts';
import { PlaceBoxes } from './place-boxes.tsx';
import { useProbeLine } from './probe-line.ts';

const MIDDLE: Vector = [0.5, 0.5, 0.5];

type Line = readonly [Vector, Vector];
type Source = Pick<Results, 'lane' | 'run' | 'frame'>;

async function chartOf(
  x: Axis,
  sources: readonly Source[],
  fetch: (source: Source) => Promise<Trace> | undefined,
): Promise<Chart> {
  const traces = await Promise.all(sources.map(async (source) => fetch(source)));
  const field = traces[0]?.field ?? '';
  const curves = sources.flatMap(({ run }, index) => {
    const trace = traces[index];
    if (!run || trace?.field !== field) return [];
    const name = traces[1] ? nameOf(run) : labelOf(field);
    return [
      {
        name,
        x: trace.along,
        y: trace.values,
        style: x.unit === 's' ? ('dots' as const) : undefined,
      },
    ];
  });
  return { x, y: { label: labelOf(field), unit: unitOfField(field) }, curves };
}

function useLineChart(line: Line | undefined) {
  const [main, other] = [
    useResults(({ picture }) => picture),
    useCompared(({ picture }) => picture),
  ];
  const load = useMemo(() => {
    if (!line || !main) return undefined;
    const sources = [useResults.getState(), ...(other ? [useCompared.getState()] : [])];
    return () =>
      chartOf({ label: 'distance', unit: 'm' }, sources, (source) => {
        const moment = momentOf(source);
        return moment && host.runLine({ ...moment, field: main.field, from: line[0], to: line[1] });
      });
  }, [line, main, other]);
  return useFetched(load);
}

function useHistoryChart(place: Vector | undefined) {
  const [run, other] = [
    useResults((results) => results.run),
    useCompared((results) => results.run),
  ];
  const field = useResults(({ picture }) => picture?.field);
  const frames = useResults(({ record }) => record?.frameTimes.length);
  const load = useMemo(() => {
    if (!place || !field || !frames) return undefined;
    const sources: Source[] = [
      { lane: 'results', run },
      { lane: 'compared', run: other },
    ];
    return () =>
      chartOf(
        { label: 'time', unit: 's' },
        sources,
        (source) =>
          source.run && host.runHistory({ ...source.run, lane: source.lane, field, place }),
      );
  }, [place, field, frames, run, other]);
  return useFetched(load);
}

function LineControls({ line: [from, to], scene }: { line: Line; scene: Scene }) {
  const isDrawing = useInspection((inspection) => inspection.isDrawing);
  function toggle(): void {
    useView.setState({ mode: 'results' });
    useInspection.setState({ isDrawing: !isDrawing });
  }
  return (
    <>
      <PlaceBoxes
        label="From"
        scene={scene}
        place={from}
        onChange={(end) => useInspection.setState({ line: [end, to] })}
      />
      <PlaceBoxes
        label="To"
        scene={scene}
        place={to}
        onChange={(end) => useInspection.setState({ line: [from, end] })}
      />
      <Button look={isDrawing ? 'primary' : 'plain'} onPress={toggle}>
        <PenLine />
        {isDrawing ? 'Drag across the slice' : 'Draw in the view'}
      </Button>
    </>
  );
}

export function Probes() {
  const picture = useResults((results) => results.picture);
  const { plot, place = MIDDLE } = useInspection();
  const line = useProbeLine();
  const charts = {
    line: useLineChart(line),
    history: useHistoryChart(plot === 'history' ? place : undefined),
  };
  if (!picture)
    return (
      <p className="empty">
        Once a run is shown, its field is plotted here along a line, or over time at a point.
      </p>
    );
  const { value: chart, failure } = charts[plot];
  const { scene } = picture;
  return (
    <div className="beside-plot">
      <div className="plot-controls">
        <Segments
          label="Plot"
          choices={[
            { value: 'line' as const, label: 'Along a line' },
            { value: 'history' as const, label: 'Over time' },
          ]}
          value={plot}
          onChange={(chosen) => useInspection.setState({ plot: chosen, isDrawing: false })}
        />
        {line ? (
          <LineControls line={line} scene={scene} />
        ) : (
          <>
            <PlaceBoxes
              label="At"
              scene={scene}
              place={place}
              onChange={(at) => useInspection.setState({ place: at })}
            />
            <p className="muted">Or click the slice. There is a point for each saved frame.</p>
          </>
        )}
      </div>
      {chart && line && <Plot name={`${chart.y.label} along a line`} chart={chart} />}
      {chart && !line && (
        <Plot
          name={`${chart.y.label} at a point`}
          chart={chart}
          cursor={picture.time}
          onPick={goToTime}
        />
      )}
      {failure && <p className="empty error">{failure}</p>}
    </div>
  );
}
