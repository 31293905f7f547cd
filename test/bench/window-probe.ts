// What the window's benchmark puts into the page. These functions run there, and import nothing.

/** Notes every task of over 50 ms, and every frame's callback that draws with WebGL. */
export function installProbe() {
  const probe = { tasks: [], draws: [], since: 0 };
  new PerformanceObserver((list) => probe.tasks.push(...list.getEntries())).observe({
    type: 'longtask',
  });
  for (const name of ['drawArrays', 'drawElements']) {
    const draw = WebGL2RenderingContext.prototype[name];
    WebGL2RenderingContext.prototype[name] = function (...parameters) {
      probe.context = this;
      return draw.apply(this, parameters);
    };
  }
  const requestFrame = window.requestAnimationFrame.bind(window);
  window.requestAnimationFrame = (callback) =>
    requestFrame((time) => {
      const start = performance.now();
      probe.context = undefined;
      callback(time);
      const { context } = probe;
      if (context !== undefined) {
        // Without a GPU the frame waits for the drawing to end. This makes it wait here.
        context.readPixels(0, 0, 1, 1, context.RGBA, context.UNSIGNED_BYTE, new Uint8Array(4));
        probe.draws.push({ start, end: performance.now(), view: context.canvas.ariaLabel });
      }
    });
  window.probe = probe;
}

/** Opens a project by the start page's button, and gives the time until its results are drawn. */
export async function timeFirstPicture() {
  const named = (selector, name) =>
    [...document.querySelectorAll(selector)].find((own) => own.textContent.trim().startsWith(name));
  const once = async (find) => {
    while (!find()) {
      await new Promise((done) => setTimeout(done, 2));
    }
    return find();
  };
  const button = await once(() => named('button', 'Open project'));
  const start = performance.now();
  button.click();
  (await once(() => named('[role=tab]', 'Results'))).click();
  const draw = await once(() => window.probe.draws.find(({ view }) => view === 'Result view'));
  return draw.end - start;
}

/** The longest task since the last call less the drawing in it, and the longest drawing, in ms. */
export async function takeLongest() {
  // The observer hears of a task only after it.
  await new Promise((done) => setTimeout(done, 200));
  const { tasks, draws, since } = window.probe;
  window.probe.since = performance.now();
  const rests = tasks.splice(0).map(({ startTime, duration }) => {
    const within = draws.filter(({ start }) => start >= startTime && start < startTime + duration);
    return within.reduce((rest, { start, end }) => rest - (end - start), duration);
  });
  const drawings = draws.filter(({ start }) => start >= since).map(({ start, end }) => end - start);
  return { task: Math.max(0, ...rests), drawing: Math.max(0, ...drawings) };
}

/** Waits for a text. Playwright's own searches of the page would be long tasks themselves. */
export async function awaitRest({ shown = '', gone = [] }) {
  const isAtRest = () => {
    const text = document.querySelector('[role=tabpanel]:not([inert])')?.textContent ?? '';
    const isBusy = document.querySelector('[aria-busy=true]') !== null;
    return text.includes(shown) && !gone.some((words) => text.includes(words)) && !isBusy;
  };
  do {
    await new Promise((done) => setTimeout(done, 100));
  } while (!isAtRest());
  // The picture is drawn in the next frame.
  await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
}

/** Holds the thread in a task of the page's own, which the probe must then report. */
export function holdThread(milliseconds) {
  return new Promise((done) => {
    setTimeout(() => {
      const end = performance.now() + milliseconds;
      while (performance.now() < end);
      done();
    });
  });
}
