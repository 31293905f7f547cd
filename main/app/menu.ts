import { app, Menu, type MenuItemConstructorOptions as Item } from 'electron';
import { commandList, isEnabled } from './commands.ts';
import type { Command, MenuCommand, WindowState } from './commands.ts';
import type { Theme } from './preferences.ts';

export interface MenuActions {
  command(command: MenuCommand): void;
  newWindow(): void;
  chooseTheme(theme: Theme): void;
}

/** What the menus list besides their commands. */
export interface MenuContent {
  readonly theme: Theme;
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
  for (const [id, { group, label, keys }] of commandList.filter(([, own]) => own.menu === menu)) {
    add(group, [{ id, label, accelerator: keys, click: () => actions.command(id) }]);
  }
  Object.entries(extras).forEach(([group, items]) => add(group, items));
  return [...groups.values()].flatMap((items) => [separator, ...items]).slice(1);
}

export function installMenu(actions: MenuActions, content: MenuContent): void {
  const file = itemsOf('file', actions, {
    open: [
      {
        id: 'new-window',
        label: 'New &Window',
        accelerator: 'CmdOrCtrl+Shift+N',
        click: () => actions.newWindow(),
      },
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
    text: [
      { role: 'zoomIn', label: 'Larger Text', accelerator: 'CmdOrCtrl+=' },
      { role: 'zoomOut', label: 'Smaller Text' },
      { role: 'resetZoom', label: 'Normal Text' },
    ],
    window: [
      { label: '&Theme', submenu: themes },
      { role: 'togglefullscreen' },
      ...(app.isPackaged ? [] : [{ role: 'toggleDevTools' } as const]),
    ],
  });
  const about: Item = { role: 'about', label: '&About Strainbook' };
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
      submenu: itemsOf('help', actions, isMac ? {} : { about: [about] }),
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
