import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { AppEvent, Bridge } from './bridge.ts';
import { dropChannel, eventChannel, requestChannel } from './channels.ts';

const listeners = new Set<(event: AppEvent) => void>();

/** Events that came before the page subscribed, such as the refusal of a double-clicked file. */
let early: AppEvent[] | undefined = [];

ipcRenderer.on(eventChannel, (_source, event: AppEvent) => {
  early?.push(event);
  listeners.forEach((listener) => listener(event));
});

/** The main process is checked without the types of a page. */
declare function addEventListener(
  type: 'drop',
  listener: (event: Event & { dataTransfer: { files: Iterable<File> } | null }) => void,
  isCapturing: boolean,
): void;

// Only a drop by the user counts, and its paths never reach the page.
addEventListener(
  'drop',
  (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (event.isTrusted && files.length > 0) {
      event.preventDefault();
      const paths = files.map((file) => webUtils.getPathForFile(file));
      void ipcRenderer.invoke(dropChannel, paths);
    }
  },
  true,
);

const bridge: Bridge = {
  request: (name, ...parameters) => ipcRenderer.invoke(requestChannel, name, parameters),
  subscribe(listener) {
    listeners.add(listener);
    const missed = early ?? [];
    early = undefined;
    missed.forEach((event) => listener(event));
    return () => void listeners.delete(listener);
  },
};

contextBridge.exposeInMainWorld('strainbook', bridge);
