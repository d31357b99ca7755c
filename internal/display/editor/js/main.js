/**
 * Marks each drawing on the page as one whose script has run.
 * @param {{style: string, epsilon: string[]}} _options
 */
export function start(_options) {
  for (const root of document.querySelectorAll("div.hfa-draw[data-hfa-draw]")) {
    root.classList.add("hfa-draw-live");
  }
}
