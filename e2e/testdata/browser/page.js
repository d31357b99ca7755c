// Reports how a page from "hfa run --html" is drawn.
import { visit } from "./visit.js";

await visit(async (page, requests) => {
  /** @param {"light" | "dark"} colorScheme */
  async function background(colorScheme) {
    await page.emulateMedia({ colorScheme });
    return page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor);
  }
  const [above, below] = await Promise.all([0, 1].map(i => page.locator("mfrac mi").nth(i).boundingBox()));
  return {
    requests,
    title: await page.title(),
    stacked: above !== null && below !== null && above.y + above.height <= below.y,
    drawn: await page.locator(".output img").evaluate((/** @type {HTMLImageElement} */ image) => image.naturalWidth > 0),
    light: await background("light"),
    dark: await background("dark"),
  };
});
