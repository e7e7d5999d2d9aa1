import { Dialog } from '../controls/dialog.tsx';
import { openExample } from '../files/case-files.ts';
import { useLayout } from '../shell/layout-store.ts';
import { showFailure } from '../shell/notices.ts';
import { type Example, EXAMPLES } from './examples.ts';

const close = (): void => useLayout.setState({ showsExamples: false });

function open(example: Example): void {
  close();
  openExample(example).catch(showFailure);
}

export function Gallery() {
  if (!useLayout(({ showsExamples }) => showsExamples)) return null;
  return (
    <Dialog title="Examples" size="wide" onClose={close}>
      <div className="gallery">
        {EXAMPLES.map((example) => (
          <button type="button" key={example.file} onClick={() => open(example)}>
            <img src={example.picture} alt="" />
            <strong>
              {example.title} <span className="badge">{example.dimension}D</span>
            </strong>
            <span className="muted">{example.description}</span>
          </button>
        ))}
      </div>
    </Dialog>
  );
}
