/** Drives the built page in real Chromium, with real pointer events. */
import { chromium } from 'playwright-core';
import { project } from '../../../shared/geometry/camera.ts';
import { findTool } from './tools.ts';

const FLICK_STEP_SECONDS = 0.008;

const FLAGS = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--disable-background-networking',
  '--disable-component-update',
  '--no-proxy-server',
  // Without a real GPU, the page around the canvas is far cheaper to paint directly than through SwiftShader.
  '--disable-gpu-compositing',
];
/** Resolves to loopback, but is no secure context: the page finds itself as it would on a LAN. */
const LAN_HOST = 'inksolid.test';
/** Failures that tests bring about on purpose, and that the browser logs whatever the page does about them. */
const NETWORK_NOISE =
  /WebSocket connection|Failed to load resource|Cross-Origin-Opener-Policy|Origin-Agent-Cluster/;
const PATIENCE_MS = 60_000;

/** One person's tab. In the page, `inksolid` is the workspace. */
class Visitor {
  constructor(page) {
    this.page = page;
  }

  /** Runs `read(workspace, argument)` in the page. */
  read(read, argument) {
    return this.page.evaluate(`(${read})(inksolid, ${JSON.stringify(argument)})`);
  }

  /** Waits until `holds(workspace, argument)` is true in the page. */
  async until(holds, argument) {
    const deadline = Date.now() + PATIENCE_MS;
    const check = `globalThis.inksolid && (${holds})(inksolid, ${JSON.stringify(argument)})`;
    while (!(await this.page.evaluate(check))) {
      if (Date.now() > deadline) throw new Error(`Still not true: ${holds}`);
      await this.page.evaluate('new Promise((resolve) => setTimeout(resolve, 25))');
    }
  }

  /** Waits until this page's edits are saved and it shows the model of the server's history. Returns the report. */
  async built() {
    await this.until(async ({ connection, feed, document, api, viewport }) => {
      if (connection.state.value !== 'saved') return false;
      const report = await api.json('/model');
      const isPrivate = feed.draft.value || feed.upTo.value || feed.version.value || document.rollback.value;
      const summary = ({ volume, area, bounds, features }) =>
        JSON.stringify([volume, area, bounds, features]);
      const isCurrent = isPrivate || summary(report) === summary(feed.model.value.report);
      return isCurrent && feed.settled.value && !viewport.rig.gliding.value;
    });
    return this.read(({ model }) => model.value.report);
  }

  features() {
    return this.read(({ document }) => document.history.value.features);
  }

  /** The pixel at which a point of the model shows. */
  async toScreen(point) {
    return project(await this.read(({ viewport }) => viewport.camera.value), point);
  }

  /** Presses, moves through the pixels and lets go. `device` is `mouse`, `pen` or `touch`. */
  async stroke(pixels, { device = 'mouse', button = 'left', lift = true, whileWet } = {}) {
    this.session ??= await this.page.context().newCDPSession(this.page);
    const send = (phase, [x, y]) =>
      device === 'touch'
        ? this.session.send('Input.dispatchTouchEvent', {
            type: ['touchStart', 'touchMove', 'touchEnd'][phase],
            touchPoints: phase === 2 ? [] : [{ x, y }],
          })
        : this.session.send('Input.dispatchMouseEvent', {
            type: ['mousePressed', 'mouseMoved', 'mouseReleased'][phase],
            x,
            y,
            button,
            buttons: phase === 2 ? 0 : { left: 1, right: 2, middle: 4 }[button],
            clickCount: 1,
            pointerType: device,
            force: phase === 2 ? 0 : 0.5,
          });
    await send(0, pixels[0]);
    // One at a time, because a page that is no secure context cannot recover moves that were merged.
    for (const pixel of pixels.slice(1)) await send(1, pixel);
    await whileWet?.();
    if (lift) await send(2, pixels.at(-1));
  }

  /** A finger that is still moving fast as it lifts. The events carry their own times, so a busy machine cannot slow it. */
  async flick(pixels) {
    this.session ??= await this.page.context().newCDPSession(this.page);
    const steps = [...pixels.map(([x, y]) => [{ x, y }]), []];
    const start = Date.now() / 1000 - steps.length * FLICK_STEP_SECONDS;
    const sent = steps.map((touchPoints, index) =>
      this.session.send('Input.dispatchTouchEvent', {
        type: index === 0 ? 'touchStart' : index < pixels.length ? 'touchMove' : 'touchEnd',
        touchPoints,
        timestamp: start + index * FLICK_STEP_SECONDS,
      }),
    );
    await Promise.all(sent);
  }

  async tap(point) {
    await this.page.mouse.click(...(await this.toScreen(point)));
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true });
  }

  /** Opens a tab of the drawer through the menu that this size of screen has. */
  async openPanel(name) {
    await this.button((await this.button('Panels').isVisible()) ? 'Panels' : 'Menu').click();
    await this.page.getByRole('menuitem', { name, exact: true }).click();
  }

  /** A row of the history tree. */
  row(name) {
    return this.page.getByRole('listitem', { name, exact: true });
  }
}

/** Pixels along a polyline, about `spacing` apart. */
export function along(corners, spacing = 12) {
  const stretch = ([x0, y0], [x1, y1]) => {
    const steps = Math.max(1, Math.round(Math.hypot(x1 - x0, y1 - y0) / spacing));
    return Array.from({ length: steps }, (_, i) => [
      x0 + ((x1 - x0) * (i + 1)) / steps,
      y0 + ((y1 - y0) * (i + 1)) / steps,
    ]);
  };
  return [corners[0], ...corners.slice(1).flatMap((corner, i) => stretch(corners[i], corner))];
}

export const between = (from, to, spacing?) => along([from, to], spacing);

/** Call `closePages` after each test and `close` at the end: both throw if any page had an error. */
export async function launchBrowser() {
  const browser = await chromium.launch({
    executablePath: findTool('chromium'),
    args: [...FLAGS, `--host-resolver-rules=MAP ${LAN_HOST} 127.0.0.1`],
  });
  const errors = [];

  /** Each visit is another person. Options are Playwright's for a context, and `lan` for plain HTTP away from localhost. */
  async function visit(link, { lan = false, ...options } = {}) {
    const context = await browser.newContext({
      viewport: { width: 1280, height: 800 },
      reducedMotion: 'reduce',
      ...options,
    });
    context.setDefaultTimeout(PATIENCE_MS);
    // tsx wraps inner functions in this helper, also in the ones that are sent to the page.
    await context.addInitScript('globalThis.__name = (named) => named');
    const page = await context.newPage();
    page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
    page.on(
      'console',
      (message) =>
        message.type() === 'error' && !NETWORK_NOISE.test(message.text()) && errors.push(message.text()),
    );
    await page.goto(lan ? Object.assign(new URL(link), { hostname: LAN_HOST }).href : link);
    return new Visitor(page);
  }

  async function closePages() {
    const seen = errors.splice(0);
    await Promise.all(browser.contexts().map((context) => context.close()));
    if (seen.length > 0) throw new Error(`The page had errors:\n${seen.join('\n')}`);
  }

  return {
    visit,
    /** Visits a room and waits until it is built. */
    async openRoom(link, options) {
      const visitor = await visit(link, options);
      await visitor.built();
      return visitor;
    },
    closePages,
    close: () => closePages().finally(() => browser.close()),
  };
}
