import { MODEL_NAMES } from '../../solver/case/schema/fields.ts';
import { MODEL_LABELS } from '../case/convert-model.ts';
import { type Example, EXAMPLES } from './examples.ts';

interface Props {
  readonly onOpen: (example: Example) => void;
}

function Card({ example, onOpen }: Props & { example: Example }) {
  const { title, description, picture, space } = example;
  return (
    <button type="button" title={description} onClick={() => onOpen(example)}>
      <span className="thumbnail">
        <img src={picture} alt="" loading="lazy" />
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
