import { create } from 'zustand';
import type { DesktopBridge } from '../../main/electron/bridge.ts';
import type { HostCalls } from '../../main/host/calls.ts';
import type { Lane, WindowEvents } from '../../main/host/protocol.ts';
import { RunError } from '../../solver/common/errors.ts';
import { type Channel, connect } from '../../solver/messages/link.ts';
import type { Activity } from '../../solver/process/solver-calls.ts';

declare global {
  var kerfDesktop: DesktopBridge | undefined;
}

/** The desktop shell, if the page is in one. */
export const desktop = globalThis.kerfDesktop;

export const useConnection = create(() => ({ isLost: false }));

/** What each of the host's child processes last said it was doing. */
export const useActivity = create<Partial<Record<Lane, Activity>>>(() => ({}));

export const LOST_CONNECTION = 'The connection to Kerf is lost.';

function socketChannel(): Channel {
  // The cookie carries the token from here on, so it need not show in the address bar.
  history.replaceState(null, '', '/');
  const socket = new WebSocket(`ws://${location.host}/`);
  socket.binaryType = 'arraybuffer';
  const opened = new Promise((resolve) => socket.addEventListener('open', resolve));
  socket.addEventListener('close', () => {
    useConnection.setState({ isLost: true });
    host.$close(new RunError(LOST_CONNECTION));
  });
  return {
    send: (frame) => void opened.then(() => socket.send(frame)),
    onFrame: (listener) =>
      socket.addEventListener('message', ({ data }) => listener(new Uint8Array(data))),
  };
}

const events: WindowEvents = {
  onActivity: ({ lane, activity }) => useActivity.setState({ [lane]: activity }),
};

export const host = connect<HostCalls>(events, desktop ?? socketChannel());
