import { expect, keepScreenshot, test } from './launch.ts';
import { bar, strip, yieldStress } from './nonlinear-models.ts';
import {
  cellIn,
  choose,
  expectNear,
  expectSolved,
  importModel,
  legendOf,
  press,
  readout,
  sliderOf,
  turnTo,
  typePlace,
  typePoint,
} from './result-controls.ts';
import { writeFile } from './shell-models.ts';

const hardening = { type: 'bilinear', plasticModulus: 1e4 };
/** Of the bar at 300 MPa: L (σ/E + (σ − σy)/H). */
const elongation = 100 * (300 / 2e5 + 100 / 1e4);

test('a run of 2,000 increments is watched, cancelled and resumed', async ({ start }) => {
  test.setTimeout(300_000);
  const app = await start();
  const { page } = app;
  const graphs = page.getByRole('region', { name: 'Ask' });
  const count = async () => Number(await sliderOf(page).getAttribute('max')) + 1;
  const increments = { type: 'fixed', count: 2000 };
  await importModel(app, bar(hardening, [{ type: 'static', name: 'Pull', increments }]));
  await press(page, 'Run');

  await test.step('the graphs grow, and the picture follows until the slider is moved', async () => {
    await expect(page.getByRole('button', { name: 'Follow' })).toHaveAttribute(
      'aria-pressed',
      'true',
    );
    await expect(
      graphs.getByRole('img', { name: 'Force (N) against Mean displacement (mm)' }),
    ).toBeVisible();
    await expect(graphs.getByRole('img', { name: /^Residual against/ })).toBeVisible();
    await expect(readout(graphs, 'Force')).not.toHaveText(
      await readout(graphs, 'Force').innerText(),
    );
    await sliderOf(page).press('Home');
    await expect.poll(count).toBeGreaterThan(await count());
    await expect(readout(page, 'Maximum value')).toHaveText('0.15 MPa');
    await press(page, 'Follow');
    await keepScreenshot(page, 'live');
  });

  await press(page, 'Cancel');
  await expect(page.getByRole('status', { name: 'State of run 1' })).toContainText(
    /was cancelled.*It reached factor 0\.\d+ of "Pull"/s,
  );
  await keepScreenshot(page, 'cancelled');
  await press(page, 'Resume');
  await expect(page.getByText(/^Solved in/)).toBeVisible({ timeout: 240_000 });
  await expectSolved(page, 'Run 1 · Pull');
  expect(await count()).toBe(2000);
  await expectNear(readout(graphs, 'Mean displacement'), elongation, 1e-5);

  await test.step('a slider that is dragged ends on the right picture', async () => {
    const { x, y, width, height } = (await sliderOf(page).boundingBox())!;
    await page.mouse.move(x + width - 8, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + width / 3, y + height / 2, { steps: 40 });
    await page.mouse.up();
    const place = Number(await sliderOf(page).inputValue());
    await expectNear(readout(page, 'Maximum value'), 0.15 * (place + 1), 2e-4);
  });

  await test.step('an animation runs until it is paused', async () => {
    await press(page, 'Play');
    await expect(sliderOf(page)).not.toHaveValue(await sliderOf(page).inputValue());
    await press(page, 'Pause');
    await sliderOf(page).press('End');
  });

  await test.step('a click on the model gives the history there', async () => {
    await choose(page, 'Field', 'Equivalent plastic strain');
    await page.getByRole('img', { name: 'Result view' }).click();
    await expectNear(readout(graphs, 'Equivalent plastic strain'), 0.01, 1e-5);
    await choose(page, 'Abscissa quantity', 'Pull');
    await expect(readout(graphs, 'Pull, force')).toHaveText('3000 N');
    await keepScreenshot(page, 'long-history');
  });
});

test('a load above collapse keeps what converged, and says how far it got', async ({ start }) => {
  const app = await start();
  const { page } = app;
  await importModel(app, bar({ type: 'perfect' }, [{ type: 'static', name: 'Pull' }]));
  await press(page, 'Run');
  const notice = page.getByRole('status', { name: 'State of run 1' });
  await expect(notice).toContainText(/Run 1 failed.*It reached factor 0\.66\d* of "Pull"/s);
  await expect(notice.getByRole('listitem')).toContainText(/collapse/i);
  await expectNear(readout(page, 'Maximum value'), 200, 0.005);
  await expect(page.getByRole('figure', { name: 'Residuals' })).toContainText('Given up');
  await expect(page.getByRole('button', { name: 'Resume' })).toBeHidden();
  await keepScreenshot(page, 'above-collapse');
});

test('a collapse step finds the load that yields the net section of a strip', async ({ start }) => {
  const app = await start();
  const { page } = app;
  const plasticity = { type: 'mises', hardening: { type: 'perfect', yieldStress } };
  const materials = [{ ...strip.materials[0], plasticity }];
  await importModel(app, { ...strip, materials, steps: [{ type: 'collapse', name: 'Search' }] });
  await press(page, 'Run');
  await expectSolved(page, 'Run 1 · Search');
  await expectNear(readout(page, 'Collapse factor'), 1 / 0.8, 0.015);
  await expect(page.getByRole('group', { name: 'Collapse' })).toContainText(
    /Tension × 1\.2\d* = 1[12]\d\d/,
  );
  await expect(legendOf(page)).toContainText('Time 1 s');
  await choose(page, 'Field', 'Plastic zone');
  await keepScreenshot(page, 'collapse');
});

test('a state that a scheme without iteration leaves is marked with its residual', async ({
  start,
}) => {
  const app = await start();
  const { page } = app;
  const controls = { increments: { type: 'fixed', count: 2 }, iteration: { type: 'forward' } };
  await importModel(app, bar(hardening, [{ type: 'static', name: 'Pull', ...controls }]));
  await press(page, 'Run');
  await expectSolved(page, 'Run 1 · Pull');
  const mark = page.getByRole('alert', { name: 'Not in equilibrium' });
  await expect(mark).toContainText(/residual 0\.\d+/);
  await expect(page.getByRole('region', { name: 'Balance' })).toContainText('does not iterate');
  await keepScreenshot(page, 'unconverged');
  // The first increment is elastic, and so exact.
  await press(page, 'Previous snapshot');
  await expect(mark).toBeHidden();
});

const springDeck = `*NODE
1, 0, 0, 0
2, 10, 0, 0
*ELEMENT, TYPE=SPRINGA, ELSET=COIL
1, 1, 2
*BOUNDARY
1, 1, 3
2, 2, 3
*SPRING, ELSET=COIL

4.
*STEP
*STATIC
*CLOAD
2, 1, 10.
*END STEP
`;

test('a model of springs alone shows its nodes, and how far they move', async ({ start, home }) => {
  const { page } = await start({ files: [writeFile(home, 'spring.inp', springDeck)] });
  await expect(page.getByRole('tabpanel', { name: 'Model' }).getByText('Node 2')).toBeVisible();
  await press(page, 'Run');
  await expectSolved(page, 'Run 1');
  await expectNear(readout(page, 'Maximum value'), 10 / 4, 1e-6);
  await expectNear(readout(page, 'Value at Node 2'), 10 / 4, 1e-6);
  await keepScreenshot(page, 'springs');
});

const heatLoads = [
  { type: 'fixed-temperature', name: 'Hot end', regions: ['left'], temperature: 120 },
  { type: 'film', name: 'Air', regions: ['right'], coefficient: 0.5, ambient: 20 },
];

test('a run of heat alone shows temperature, flux and their balance', async ({ start }) => {
  const app = await start();
  const { page } = app;
  const steps = [{ type: 'heat', name: 'Warm up', conduction: 'transient', duration: 1e4 }];
  await importModel(app, bar(hardening, steps, { loads: heatLoads, constraints: [] }));
  await press(page, 'Run');
  await expectSolved(page, 'Run 1 · Warm up');

  // After 50 time constants it is steady: q = ΔT / (L/k + 1/h) = 25, through 10 mm².
  await expect(legendOf(page)).toContainText(/Temperature.*Undeformed/s);
  await expectNear(readout(page, 'Minimum value'), 70, 1e-3);
  const balance = page.getByRole('region', { name: 'Heat balance' });
  await expect(balance).toContainText('In balance');
  await expectNear(balance.getByRole('row', { name: /^Hot end/ }).getByRole('cell'), 250, 1e-3);
  await expectNear(balance.getByRole('row', { name: /^Air/ }).getByRole('cell'), -250, 1e-3);
  await typePoint(page, 33, 4);
  await expectNear(readout(page, 'Temperature'), 120 - 0.5 * 33, 1e-3);
  await keepScreenshot(page, 'heat');

  await test.step('the temperature falls evenly along the bar, and its curve can be held', async () => {
    await turnTo(page, 'Path');
    await page.getByRole('img', { name: 'Result view' }).click();
    const start = page.getByRole('textbox', { name: 'Point 1 X' });
    await expect(start).toHaveValue(/^\d+$/);
    await typePlace(page, 'Point 2', 93, 1);
    const valueAt = (place: string) => cellIn(page, 'Temperature', place, 2);
    await expectNear(valueAt('Start'), 120 - 0.5 * Number(await start.inputValue()), 1e-3);
    await expectNear(valueAt('End'), 120 - 0.5 * 93, 1e-3);
    await press(page, 'Hold the curve');
    await sliderOf(page).press('Home');
    await expectNear(valueAt('End'), 20, 1e-2);
    const graph = page.getByRole('figure', { name: 'Values along the path' });
    await expect(graph.getByRole('listitem')).toHaveCount(2);
    await keepScreenshot(page, 'heat-line');
    await sliderOf(page).press('End');
  });

  await choose(page, 'Field', 'Heat flux');
  await expectNear(readout(page, 'Maximum value'), 25, 1e-3);
});

test('a field that only some steps have is found, and large deformation is true to scale', async ({
  start,
}) => {
  const app = await start();
  const { page } = app;
  const model = bar(hardening, [
    { type: 'heat', name: 'Warm' },
    { type: 'static', name: 'Pull', deformation: 'total-lagrangian' },
  ]);
  await importModel(app, { ...model, loads: [...model.loads, ...heatLoads] });
  await press(page, 'Run');
  await expectSolved(page, 'Run 1 · Pull');
  await expect(legendOf(page)).toContainText(/Deformation × 1$/);
  await sliderOf(page).press('Home');
  await expect(legendOf(page)).toContainText(/Temperature.*Run 1 · Warm/s);
  await choose(page, 'Field', 'Displacement');
  await expect(legendOf(page)).toContainText(/Displacement.*Run 1 · Pull/s);
});

test('creep is plotted over hours, and its first tiny strain is not lost', async ({ start }) => {
  const app = await start();
  const { page } = app;
  const graphs = page.getByRole('region', { name: 'Ask' });
  const snapshots = { type: 'times', rows: [[3.6e-3], [3600]] };
  const model = bar(hardening, [{ type: 'creep', name: 'Hold', duration: '1e5 h', snapshots }]);
  // At the bar's 300 MPa the rate is 1e-7 an hour.
  const creep = {
    type: 'norton',
    coefficient: 1e-7,
    exponent: 5,
    stressUnit: 300,
    timeUnit: '1 h',
  };
  const { name, elasticity } = model.materials[0];
  await importModel(app, { ...model, materials: [{ name, elasticity, creep }] });
  await press(page, 'Run');
  await expectSolved(page, 'Run 1 · Hold');
  await choose(page, 'Field', 'Creep strain');
  await choose(page, 'Component', 'Normal YY');
  for (const values of ['Unaveraged', 'At integration points', 'Averaged at nodes']) {
    await choose(page, 'Values', values);
    await expect(legendOf(page)).toContainText(values.replace(' at nodes', ''));
    await expectNear(readout(page, 'Maximum value'), -0.005, 1e-4);
  }

  await choose(page, 'Field', 'Equivalent creep strain');
  await turnTo(page, 'History');
  await press(page, 'At max');
  await page.getByRole('checkbox', { name: 'Logarithmic' }).check();
  await expect(readout(graphs, 'Time')).toHaveText('100000 h');
  await press(page, 'Previous snapshot');
  await press(page, 'Previous snapshot');
  await expect(readout(graphs, 'Time')).toHaveText('1e-6 h');
  await expectNear(readout(graphs, 'Equivalent creep strain'), 1e-13, 1e-4);
  await expectNear(readout(page, 'Maximum value'), 1e-13, 1e-3);
  await keepScreenshot(page, 'creep');
});
