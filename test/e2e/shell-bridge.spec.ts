import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, test } from './launch.ts';
import { cube, solvedCube } from './shell-models.ts';

const refusedAs = (code: string) => ({ ok: false, faults: [expect.objectContaining({ code })] });

test('the bridge refuses malformed requests, and changes nothing', async ({ start, home }) => {
  const stranger = solvedCube(home, 'Stranger');
  const { request } = await start();
  expect(await request('startRun')).toEqual(refusedAs('no-project'));
  const { path } = (await request('createProject', cube('Mine'))).value;
  const before = readFileSync(path);

  const malformed = [
    ['noSuchRequest'],
    ['constructor'],
    ['openFile', stranger],
    [{ name: 'examples' }],
    ['examples', 'one too many'],
    ['openProject'],
    ['openProject', stranger],
    ['saveDocument', null],
    ['readRunMesh', { run: '1' }],
    ['readRunMesh', { run: 0.5 }],
    ['readField', { run: 1 }],
    ['exportFile', { format: 'exe' }],
    ['exportFile', { format: 'json', path: join(home, 'chosen.json') }],
  ];
  for (const [name, ...parameters] of malformed) {
    const answer = await request(name, ...parameters);
    expect(answer, JSON.stringify([name, parameters])).toEqual(refusedAs('bad-request'));
  }
  expect(await request('saveDocument', { parts: 'none' })).toMatchObject({ ok: false });
  expect(await request('readRunMesh', { run: 7 })).toEqual(refusedAs('no-such-run'));

  expect((await request('currentProject')).value.model.document.title).toBe('Mine');
  expect(readFileSync(path).equals(before)).toBe(true);
});

test('the page has no Node, inline script, network, navigation, windows or permissions', async ({
  start,
}) => {
  let connections = 0;
  const server = createServer((_request, response) => response.end());
  server.on('connection', () => connections++);
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const address = `http://127.0.0.1:${server.address().port}/`;
  const { app, page, errors } = await start();

  const seen = await page.evaluate(async (address) => {
    const outcome = (work) =>
      work.then(
        () => 'allowed',
        () => 'refused',
      );
    const script = document.createElement('script');
    script.textContent = 'window.hasRunInline = true';
    document.head.append(script);
    return {
      node: [typeof require, typeof process],
      bridge: Object.keys(window.strainbook),
      hasRunInline: 'hasRunInline' in window,
      fetch: await outcome(fetch(address, { mode: 'no-cors' })),
      window: window.open(address),
      notifications: await Notification.requestPermission(),
    };
  }, address);
  expect(seen).toEqual({
    node: ['undefined', 'undefined'],
    bridge: ['request', 'subscribe'],
    hasRunInline: false,
    fetch: 'refused',
    window: null,
    notifications: 'denied',
  });

  const fromMain = await app.evaluate(async ({ BrowserWindow, net }, address) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    const isPrevented = new Promise((resolve) =>
      webContents.once('will-frame-navigate', (event) => resolve(event.defaultPrevented)),
    );
    await webContents.executeJavaScript(`location.href = ${JSON.stringify(address)}`);
    return {
      navigationPrevented: await isPrevented,
      url: webContents.getURL(),
      fetch: await net.fetch(address).catch((error) => error.message),
      dictionaries: webContents.session.getSpellCheckerLanguages(),
    };
  }, address);
  expect(fromMain).toEqual({
    navigationPrevented: true,
    url: 'strainbook://app/index.html',
    fetch: 'net::ERR_BLOCKED_BY_CLIENT',
    dictionaries: [],
  });
  expect(connections).toBe(0);
  server.close();
  // The policy reports each refusal on the console.
  expect(errors.splice(0).filter((error) => !/Content Security Policy/.test(error))).toEqual([]);
});

test('edits sent just before quitting are saved in their order', async ({ start }) => {
  const first = await start();
  const { path } = (await first.request('createProject', cube('Draft'))).value;
  await first.page.evaluate((model) => {
    addEventListener('beforeunload', () => {
      for (let edit = 1; edit <= 30; edit++) {
        void window.strainbook.request('saveDocument', { ...model, title: `Edit ${edit}` });
      }
    });
  }, cube('Draft'));
  await first.close();

  const { request } = await start();
  expect((await request('recentProjects')).value).toMatchObject([{ path, title: 'Edit 30' }]);
  expect((await request('openProject', path)).value.model.document.title).toBe('Edit 30');
});
