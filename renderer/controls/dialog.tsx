import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import * as Aria from 'react-aria-components';
import { IconButton } from './buttons.tsx';

interface Props {
  readonly title: string;
  readonly size?: 'narrow' | 'medium' | 'wide' | 'full';
  readonly onClose: () => void;
  readonly footer?: ReactNode;
  readonly children: ReactNode;
}

export function Dialog({ title, size = 'medium', onClose, footer, children }: Props) {
  return (
    <Aria.ModalOverlay className="backdrop" isOpen onOpenChange={onClose}>
      <Aria.Modal className={`modal ${size}`}>
        <Aria.Dialog>
          <header>
            <Aria.Heading slot="title">{title}</Aria.Heading>
            <IconButton icon={X} label="Close" onPress={onClose} />
          </header>
          <div className="modal-body">{children}</div>
          {footer && <footer>{footer}</footer>}
        </Aria.Dialog>
      </Aria.Modal>
    </Aria.ModalOverlay>
  );
}
