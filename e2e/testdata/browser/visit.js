import { chromium } from "playwright-core";

/**
 * Opens the address on the command line (after Chromium's path), calls look
 * with the page, and prints what that returns as JSON.
 *
 * @param {(page: import("playwright-core").Page, requests: string[]) => Promise<object>} look
 *   also gets the addresses that the page has requested
 * @param {import("playwright-core").BrowserContextOptions} [screen]
 */
export async function visit(look, screen = { viewport: { width: 900, height: 1100 }, deviceScaleFactor: 2 }) {
  const [executablePath, url] = process.argv.slice(2);
  const browser = await chromium.launch({
    executablePath,
    timeout: 300_000,
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--no-first-run",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
    ],
  });
  try {
    const page = await browser.newPage(screen);
    page.setDefaultTimeout(180_000);
    /** @type {string[]} */
    const requests = [];
    page.on("request", request => requests.push(request.url()));
    await page.goto(url);
    console.log(JSON.stringify(await look(page, requests)));
  } finally {
    await browser.close();
  }
}
