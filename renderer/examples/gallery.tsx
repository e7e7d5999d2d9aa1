import { Flame, type LucideIcon, Sigma, Waves, Wind } from 'lucide-react';
import { MODEL_NAMES, type ModelName } from '../../solver/case/schema/fields.ts';
import { MODEL_LABELS } from '../case/convert-model.ts';
import { type Example, EXAMPLES } from './examples.ts';

export const MODEL_ICONS: Record<ModelName, LucideIcon> = {
  compressible: Wind,
  incompressible: Waves,
  heat: Flame,
  poisson: Sigma,
};

interface Props {
  readonly onOpen: (example: Example) => void;
}

function Card({ example, onOpen }: Props & { example: Example }) {
  const { title, description, picture, model, space } = example;
  const Icon = MODEL_ICONS[model];
  return (
    <button type="button" title={description} onClick={() => onOpen(example)}>
      <span className="thumbnail" data-model={model}>
        {picture ? <img src={picture} alt="" loading="lazy" /> : <Icon />}
        <span className="badge">{space}</span>
      </span>
      <strong>{title}</strong>
      <span className="muted">{description}</span>
    </button>
  );
}

/** The examples, by their kind of physics. */
export function Gallery({ onOpen }: Props) {
  return MODEL_NAMES.map((model) => {
    const examples = EXAMPLES.filter((example) => example.model === model);
    if (examples.length === 0) return null;
    return (
      <section key={model} aria-label={`Examples: ${MODEL_LABELS[model]}`}>
        <h3>{MODEL_LABELS[model]}</h3>
        <div className="gallery">
          {examples.map((example) => (
            <Card key={example.file} example={example} onOpen={onOpen} />
          ))}
        </div>
      </section>
    );
  });
}
