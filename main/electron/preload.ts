import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { CHANNELS, type DesktopBridge } from './bridge.ts';

/** Listeners get the payload alone, since the event would hand the page `ipcRenderer` itself. */
const subscription =
  <Payload>(channel: string) =>
  (listener: (payload: Payload) => void): void => {
    ipcRenderer.on(channel, (_event, payload: Payload) => listener(payload));
  };

/** The system may ask for a file while the page is still starting, so that request is kept. */
function openRequests(): DesktopBridge['onOpen'] {
  let waiting: string | undefined;
  let deliver = (path: string): void => void (waiting = path);
  subscription<string>(CHANNELS.open)((path) => deliver(path));
  return (listener) => {
    deliver = listener;
    if (waiting) listener(waiting);
  };
}

const bridge: DesktopBridge = {
  send: (frame) => ipcRenderer.send(CHANNELS.frame, frame),
  onFrame: subscription(CHANNELS.frame),
  choosePath: (choice) => ipcRenderer.invoke(CHANNELS.choose, choice),
  // A file that the page made up has no path, so the page cannot name one of its own choosing.
  pathOfDropped: (file) => ipcRenderer.invoke(CHANNELS.drop, webUtils.getPathForFile(file)),
  onCommand: subscription(CHANNELS.command),
  onOpen: openRequests(),
  setEdited: (isEdited) => ipcRenderer.send(CHANNELS.edited, isEdited),
  onSaveAndClose: subscription(CHANNELS.saveAndClose),
};

contextBridge.exposeInMainWorld('kerfDesktop', bridge);
