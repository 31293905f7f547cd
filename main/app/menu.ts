import { basename, dirname } from 'node:path';
import { app, Menu, type MenuItemConstructorOptions as Item } from 'electron';
import { commandList, isEnabled, ownShortcuts } from './commands.ts';
import type { Command, MenuCommand, WindowState } from './commands.ts';
import { projectExtension } from './file-names.ts';
import type { Theme } from './preferences.ts';

export interface MenuActions {
  command(command: MenuCommand): void;
  newWindow(): void;
  openRecent(path: string): void;
  chooseTheme(theme: Theme): void;
}

/** What the menus list besides their commands. */
export interface MenuContent {
  readonly theme: Theme;
  /** The paths of projects, newest first. */
  readonly recent: readonly string[];
}

const isMac = process.platform === 'darwin';
const separator: Item = { type: 'separator' };
const themeLabels: Record<Theme, string> = {
  system: 'As the &System',
  light: '&Light',
  dark: '&Dark',
};

/** A menu's commands, group by group. `extras` join the group of their name, or follow. */
function itemsOf(
  menu: Command['menu'],
  actions: MenuActions,
  extras: Record<string, Item[]> = {},
): Item[] {
  const groups = new Map<string, Item[]>();
  const add = (group: string, items: Item[]): void => {
    groups.set(group, [...(groups.get(group) ?? []), ...items]);
  };
  for (const [id, command] of commandList.filter(([, own]) => own.menu === menu)) {
    const { group, under, label, keys } = command;
    const item: Item = { id, label, accelerator: keys, click: () => actions.command(id) };
    const holder = under && groups.get(group)?.find((other) => other.label === under);
    if (holder) {
      (holder.submenu as Item[]).push(item);
    } else {
      add(group, [under ? { label: under, submenu: [item] } : item]);
    }
  }
  Object.entries(extras).forEach(([group, items]) => add(group, items));
  return [...groups.values()].flatMap((items) => [separator, ...items]).slice(1);
}

function recentItem(paths: readonly string[], actions: MenuActions): Item {
  const projects = paths.map((path, place): Item => ({
    id: `recent-${place + 1}`,
    // A single & would mark a letter for Alt.
    label: `${basename(path, projectExtension)}  –  ${dirname(path)}`.replaceAll('&', '&&'),
    click: () => actions.openRecent(path),
  }));
  return { label: 'Open &Recent', enabled: paths.length > 0, submenu: projects };
}

function ownItem(name: keyof typeof ownShortcuts): Item {
  return { label: ownShortcuts[name].label, accelerator: ownShortcuts[name].keys };
}

export function installMenu(actions: MenuActions, content: MenuContent): void {
  const file = itemsOf('file', actions, {
    open: [
      recentItem(content.recent, actions),
      { ...ownItem('newWindow'), id: 'new-window', click: () => actions.newWindow() },
    ],
    close: [isMac ? { role: 'close', accelerator: 'Cmd+Shift+W' } : { id: 'quit', role: 'quit' }],
  });
  const edit = itemsOf('edit', actions, {
    clipboard: [{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }, { role: 'selectAll' }],
  });
  const themes = (Object.keys(themeLabels) as Theme[]).map((theme): Item => ({
    id: `theme-${theme}`,
    type: 'radio',
    label: themeLabels[theme],
    checked: theme === content.theme,
    click: () => actions.chooseTheme(theme),
  }));
  const view = itemsOf('view', actions, {
    text: (['zoomIn', 'zoomOut', 'resetZoom'] as const).map((role) => ({
      ...ownItem(role),
      id: role,
      role,
    })),
    window: [
      { label: '&Theme', submenu: themes },
      { role: 'togglefullscreen' },
      ...(app.isPackaged ? [] : [{ role: 'toggleDevTools' } as const]),
    ],
  });
  const menus: Item[] = [
    ...(isMac ? [{ role: 'appMenu' } as const] : []),
    { label: '&File', submenu: file },
    { label: '&Edit', submenu: edit },
    { label: '&View', submenu: view },
    { label: '&Run', submenu: itemsOf('run', actions) },
    { label: 'Re&sults', submenu: itemsOf('results', actions) },
    ...(isMac ? [{ role: 'windowMenu' } as const] : []),
    {
      label: '&Help',
      role: 'help',
      submenu: itemsOf('help', actions),
    },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(menus));
}

export function updateMenu(state: WindowState): void {
  for (const [id] of commandList) {
    const item = Menu.getApplicationMenu()?.getMenuItemById(id);
    if (item) {
      item.enabled = isEnabled(id, state);
    }
  }
}
