// Drags the first state of the page's drawing in a circle, and reports the processor time of a frame.
import { Hand } from "./hand.js";
import { visit } from "./visit.js";

const FRAMES = 300;

await visit(
  async page => {
    const hand = new Hand(page.locator(".hfa-draw"));
    const meter = await page.context().newCDPSession(page);
    await meter.send("Performance.enable", { timeDomain: "threadTicks" });
    const seconds = async () =>
      (await meter.send("Performance.getMetrics")).metrics.find(m => m.name === "TaskDuration")?.value ?? NaN;
    const { x, y } = await hand.state("q0");
    await page.mouse.move(x, y);
    await page.mouse.down();
    const before = await seconds();
    // Chromium delivers one move in each frame.
    for (let i = 0; i < FRAMES; i++) await page.mouse.move(x + 40 * Math.sin(i / 10), y + 40 - 40 * Math.cos(i / 10));
    const milliseconds = (1000 * ((await seconds()) - before)) / FRAMES;
    await page.mouse.up();
    await hand.says("Moved q0");
    return { milliseconds };
  },
  { viewport: { width: 1100, height: 1200 } },
);
