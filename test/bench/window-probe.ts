// What the window's benchmark puts into the page. These functions run there, and import nothing.

/** Notes every task of over 50 ms, and every frame's callback that draws with WebGL. */
export function installProbe() {
  const probe = { tasks: [], draws: [], since: 0 };
  new PerformanceObserver((list) => probe.tasks.push(...list.getEntries())).observe({
    type: 'longtask',
  });
  let canvas;
  for (const name of ['drawArrays', 'drawElements']) {
    const draw = WebGL2RenderingContext.prototype[name];
    WebGL2RenderingContext.prototype[name] = function (...parameters) {
      canvas = this.canvas;
      return draw.apply(this, parameters);
    };
  }
  const requestFrame = window.requestAnimationFrame.bind(window);
  window.requestAnimationFrame = (callback) =>
    requestFrame((time) => {
      const start = performance.now();
      canvas = undefined;
      callback(time);
      if (canvas !== undefined) {
        probe.draws.push({ start, end: performance.now(), view: canvas.ariaLabel });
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
  const button = await once(() => named('button', 'Open'));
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
