/** One server and one browser for a file of page tests, in which any error in a page fails its test. */
import { readFile } from 'node:fs/promises';
import { afterAll, afterEach, beforeAll } from 'vitest';
import { launchBrowser } from './browser.ts';
import { startTestServer } from './server.ts';

/** A quarter of the pixels to shade in software, with the same layout. */
export const COARSE = { deviceScaleFactor: 0.5 };

/** Options for a visit. */
export const SCREENS = {
  desktop: {},
  tablet: { viewport: { width: 820, height: 1100 }, hasTouch: true, isMobile: true },
  phone: { viewport: { width: 375, height: 667 }, hasTouch: true, isMobile: true },
};

/** Call it inside `describe`. `server` and `browser` are there once the tests run. */
export function usePages(serverOptions) {
  const stage = {
    /** Makes a room and opens it as its owner, or with the key of `role`. */
    async open(content, { role, ...options } = {}) {
      const room = await stage.server.createRoom(content);
      const user = await stage.browser.openRoom(room.link(role), { ...COARSE, ...options });
      return { room, user, page: user.page };
    },
  };
  beforeAll(async () => {
    [stage.server, stage.browser] = await Promise.all([startTestServer(serverOptions), launchBrowser()]);
  });
  afterEach(() => stage.browser.closePages());
  afterAll(async () => {
    await stage.browser?.close();
    await stage.server?.stop();
  });
  return stage;
}

/** Replaces the text of a box and commits it. */
export async function type(box, text) {
  await box.fill(text);
  await box.press('Enter');
}

/** The bytes of the file that `act` makes the page download. */
export async function downloaded(page, act) {
  const [download] = await Promise.all([page.waitForEvent('download'), act()]);
  return readFile(await download.path());
}

/** Drops a text file on the page. */
export async function drop(page, name, text) {
  const dataTransfer = await page.evaluateHandle(
    (file) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([file.text], file.name));
      return transfer;
    },
    { name, text },
  );
  await page.dispatchEvent('body', 'drop', { dataTransfer });
}

/** Drops or pastes a photo of 400 by 300 pixels, which shows a plate of 300 by 150 pixels in its middle. */
export const givePhoto = ({ page }, how, mediaType, [clientX, clientY] = [640, 400]) =>
  page.evaluate(
    async (given) => {
      const canvas = new OffscreenCanvas(400, 300);
      const context = canvas.getContext('2d');
      context.fillStyle = '#d9c9a8';
      context.fillRect(0, 0, 400, 300);
      context.fillStyle = '#334455';
      context.fillRect(50, 75, 300, 150);
      context.fillText('Top left', 10, 20);
      const transfer = new DataTransfer();
      const type = given.mediaType;
      transfer.items.add(new File([await canvas.convertToBlob({ type })], 'plate', { type }));
      document.body.dispatchEvent(
        given.how === 'paste'
          ? new ClipboardEvent('paste', { bubbles: true, clipboardData: transfer })
          : new DragEvent('drop', {
              bubbles: true,
              dataTransfer: transfer,
              clientX: given.clientX,
              clientY: given.clientY,
            }),
      );
    },
    { how, mediaType, clientX, clientY },
  );
