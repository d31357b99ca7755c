// visit opens the address on the command line (after Chromium's path), calls
// look with the page, and prints what that returns as JSON.
const { chromium } = require("playwright-core");

module.exports = async function visit(look) {
  const [executablePath, url] = process.argv.slice(2);
  const browser = await chromium.launch({
    executablePath,
    timeout: 300_000,
    args: ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
  });
  try {
    const page = await browser.newPage({ viewport: { width: 900, height: 1100 }, deviceScaleFactor: 2 });
    page.setDefaultTimeout(180_000);
    const requests = [];
    page.on("request", request => requests.push(request.url()));
    await page.goto(url);
    console.log(JSON.stringify(await look(page, requests)));
  } finally {
    await browser.close();
  }
};
