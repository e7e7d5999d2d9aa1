import { CircleX } from 'lucide-react';
import { useMemo } from 'react';
import { useCase } from '../case/case-store.ts';
import { usePreview } from '../preview/preview-store.ts';
import { useProblems } from '../problems/use-problems.ts';
import { perform } from '../shell/commands.ts';
import { figuresOf } from './forecast-facts.ts';
import { useForecast } from './forecast-store.ts';
import './forecast.css';

/** What a run of the case will take, or that it cannot run. */
export function ForecastPanel() {
  const { forecast, text } = useForecast();
  const { setup, source } = useCase();
  const scene = usePreview((preview) => preview.scene);
  const count = useProblems().length;
  const figures = useMemo(
    () => (forecast && setup && scene ? figuresOf(forecast, setup, scene) : []),
    [forecast, setup, scene],
  );
  return (
    <section className="forecast" aria-label="Before a run" aria-busy={text !== source.text}>
      <h3>Before a run</h3>
      {count > 0 ? (
        <button type="button" className="cluster error" onClick={() => perform('showProblems')}>
          <CircleX /> {count === 1 ? '1 problem' : `${count} problems`} to solve
        </button>
      ) : (
        <dl data-waiting={figures.length === 0}>
          {figures.map(({ label, value, hint }) => (
            <div key={label} title={hint}>
              <dt>{label}</dt>
              <dd className="clipped">{value}</dd>
            </div>
          ))}
        </dl>
      )}
    </section>
  );
}
