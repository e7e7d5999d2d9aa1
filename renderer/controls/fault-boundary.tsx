import { Component, type ReactNode } from 'react';
import { messageOf } from '../../solver/common/errors.ts';
import { Button } from './buttons.tsx';

/** Keeps a fault in one pane from blanking the window, so that the case can still be saved. */
export class FaultBoundary extends Component<{ children: ReactNode }, { fault?: string }> {
  override state: { fault?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { fault: messageOf(error) };
  }

  override render() {
    if (this.state.fault === undefined) return this.props.children;
    return (
      <div className="empty" role="alert">
        <p>This pane failed: {this.state.fault}</p>
        <Button onPress={() => this.setState({ fault: undefined })}>Try again</Button>
      </div>
    );
  }
}
