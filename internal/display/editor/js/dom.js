// Makes elements. Users' text only ever becomes a text node or an attribute's value.

/** @typedef {Record<string, string | number>} Attributes */

/** @template {Element} E @param {E} element @param {Attributes} attributes @param {(Node | string)[]} children */
export function fill(element, attributes, ...children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (element.getAttribute(name) !== `${value}`) element.setAttribute(name, `${value}`);
  }
  element.append(...children);
  return element;
}

/** @template {keyof HTMLElementTagNameMap} T @param {T} tag @param {Attributes} attributes @param {(Node | string)[]} children */
export const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, ...children);

/** @template {keyof SVGElementTagNameMap} T @param {T} tag @param {Attributes} attributes @param {(Node | string)[]} children */
export const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, ...children);

/** @param {string} label @param {() => void} press @param {Attributes} attributes */
export function button(label, press, attributes = {}) {
  const element = html("button", { type: "button", ...attributes }, label);
  element.onclick = press;
  return element;
}

/** Leaves equal text alone, which a screen reader would say again. @param {Element} element @param {string} text */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/**
 * Calls leave when a field loses the focus: at once if that stays in the editor, and otherwise after the running script.
 * That script may be JupyterLab's, clearing the output; a write in the midst of it is applied twice to the visible text.
 * A visit to another window, perhaps to copy a symbol, does not count.
 * @param {HTMLInputElement} input @param {() => void} leave
 */
export function onLeaving(input, leave) {
  input.onblur = ({ relatedTarget }) => {
    const root = input.getRootNode();
    if (relatedTarget instanceof Node && root.contains(relatedTarget)) return leave();
    queueMicrotask(() => (root instanceof ShadowRoot && root.activeElement === input) || leave());
  };
}

/** Stops a browser or phone from correcting names and symbols. */
export const VERBATIM = { autocomplete: "off", autocapitalize: "off", autocorrect: "off", spellcheck: "false" };

/** Tells whether a key belongs to an input method. Safari ends the composition before the key arrives. @param {KeyboardEvent} event */
export const isComposing = event => event.isComposing || event.keyCode === 229;

export const IS_MAC = /Mac|iP/.test(navigator.platform);
