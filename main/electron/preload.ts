import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { CHANNELS, type DesktopBridge } from './bridge.ts';

/** Listeners get the payload alone, since the event would hand the page `ipcRenderer` itself. */
const subscription =
  <Payload>(channel: string) =>
  (listener: (payload: Payload) => void): void => {
    ipcRenderer.on(channel, (_event, payload: Payload) => listener(payload));
  };

const bridge: DesktopBridge = {
  send: (frame) => ipcRenderer.send(CHANNELS.frame, frame),
  onFrame: subscription(CHANNELS.frame),
  choosePath: (choice) => ipcRenderer.invoke(CHANNELS.choose, choice),
  // A file that the page made up has no path, so the page cannot name one of its own choosing.
  pathOfDropped: (file) => ipcRenderer.invoke(CHANNELS.drop, webUtils.getPathForFile(file)),
  onCommand: subscription(CHANNELS.command),
  onOpen: subscription(CHANNELS.open),
  setEdited: (isEdited) => ipcRenderer.send(CHANNELS.edited, isEdited),
  onSaveAndClose: subscription(CHANNELS.saveAndClose),
};

contextBridge.exposeInMainWorld('kerfDesktop', bridge);
