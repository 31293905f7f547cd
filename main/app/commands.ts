/** What the front window can do just now. */
export interface WindowState {
  readonly hasProject: boolean;
  readonly isWritable: boolean;
  readonly isRunning: boolean;
  /** The commands that its page has offered to obey. */
  readonly offered: readonly string[];
}

export interface Command {
  readonly menu: 'file' | 'edit' | 'view' | 'run' | 'results' | 'help';
  /** A line parts the groups of a menu. */
  readonly group: string;
  /** `&` marks the letter that Alt reaches. */
  readonly label: string;
  /** An accelerator of Electron's. */
  readonly keys?: string;
  /** Left out, it applies while the page offers it through `offerCommand`. */
  readonly applies?: (state: WindowState) => boolean;
}

const always = (): boolean => true;
const withProject = ({ hasProject }: WindowState): boolean => hasProject;
const whenWritable = ({ isWritable }: WindowState): boolean => isWritable;
const redoKeys = process.platform === 'win32' ? 'Ctrl+Y' : 'CmdOrCtrl+Shift+Z';

/** The items of the menus that the page obeys, in their order. */
// prettier-ignore
export const commands = {
  new: { menu: 'file', group: 'open', label: '&New Project', keys: 'CmdOrCtrl+N', applies: always },
  open: { menu: 'file', group: 'open', label: '&Open Project…', keys: 'CmdOrCtrl+O', applies: always },
  import: { menu: 'file', group: 'import', label: '&Import Mesh, Deck or Model…', keys: 'CmdOrCtrl+I', applies: always },
  'add-mesh': { menu: 'file', group: 'import', label: 'Add Mesh as &Part…', applies: whenWritable },
  'save-as': { menu: 'file', group: 'save', label: 'Save &As…', keys: 'CmdOrCtrl+Shift+S', applies: (state) => state.hasProject && !state.isRunning },
  'export-json': { menu: 'file', group: 'save', label: 'Export &Model (.json)…', applies: withProject },
  'export-inp': { menu: 'file', group: 'save', label: 'Export &Deck (.inp)…', keys: 'CmdOrCtrl+E', applies: withProject },

  close: { menu: 'file', group: 'close', label: '&Close Project', keys: 'CmdOrCtrl+W', applies: withProject },

  undo: { menu: 'edit', group: 'history', label: '&Undo', keys: 'CmdOrCtrl+Z', applies: whenWritable },
  redo: { menu: 'edit', group: 'history', label: '&Redo', keys: redoKeys, applies: whenWritable },

  'show-model': { menu: 'view', group: 'tabs', label: '&Model', keys: 'CmdOrCtrl+1' },
  'show-results': { menu: 'view', group: 'tabs', label: '&Results', keys: 'CmdOrCtrl+2' },
  'show-studies': { menu: 'view', group: 'tabs', label: '&Studies', keys: 'CmdOrCtrl+3' },
  'show-runs': { menu: 'view', group: 'tabs', label: 'R&uns', keys: 'CmdOrCtrl+4' },

  run: { menu: 'run', group: 'run', label: '&Run', keys: 'F5', applies: (state) => state.isWritable && !state.isRunning },
  cancel: { menu: 'run', group: 'run', label: '&Cancel Run', keys: 'Shift+F5', applies: (state) => state.isRunning },

  verification: { menu: 'help', group: 'trust', label: '&Verification', applies: always },
} satisfies Record<string, Command>;

export type MenuCommand = keyof typeof commands;

export const commandList = Object.entries(commands) as [MenuCommand, Command][];

export function isEnabled(id: MenuCommand, state: WindowState): boolean {
  const { applies }: Command = commands[id];
  return applies?.(state) ?? state.offered.includes(id);
}
