// Symbols and words, as people type and read them.
import { EPSILON } from "./drawing.js";
import { QUOTED, quote, unquote } from "./quote.js";

/** @param {string} text @param {string[]} spellings of ε */
export function isEpsilon(text, spellings) {
  const bare = text.replace(/^\$+|\$+$/g, "");
  return spellings.includes(bare) || (/^[ -~]+$/.test(bare) && spellings.includes(bare.toLowerCase()));
}

/** Lists the symbols of a range such as 0-9 or a-f, or returns null. @param {string} text */
function range(text) {
  if (!/^(\d-\d|[a-z]-[a-z]|[A-Z]-[A-Z])$/.test(text) || text[0] >= text[2]) return null;
  const first = text.charCodeAt(0);
  return Array.from({ length: text.charCodeAt(2) - first + 1 }, (_, i) => String.fromCharCode(first + i));
}

/**
 * Reads an arrow's label: symbols and ranges between commas or spaces. One in quotes is taken literally.
 * @param {string} label @param {string[]} spellings of ε
 */
export function readLabel(label, spellings) {
  const text = label.normalize().trim();
  const parts = text === "," ? [text] : (text.match(new RegExp(`${QUOTED}|[^\\s,，]+`, "g")) ?? []);
  const symbols = parts.flatMap(part => {
    if (/^".*"$/.test(part)) return unquote(part) ?? part;
    return isEpsilon(part, spellings) ? EPSILON : (range(part) ?? part);
  });
  return [...new Set(symbols)];
}

/** Writes a symbol so that readLabel reads it back. @param {string} x @param {string[]} spellings of ε */
export function spellSymbol(x, spellings) {
  if (x === EPSILON) return "ε";
  if (/^\w$/.test(x)) return x;
  return readLabel(`${x},${x}`, spellings)[0] === x && quote(x).length === x.length + 2 ? x : quote(x);
}

/** Tells whether words over an alphabet have spaces between their symbols. @param {string[]} alphabet */
export const isSpaced = alphabet => alphabet.some(x => [...x].length > 1);

/**
 * Splits a word into symbols, as Split in internal/wordtext does. If the text is no word over the alphabet,
 * stray is the first part that is no symbol, and symbols are those before it.
 * @param {string[]} alphabet @param {string} text
 * @returns {{symbols: string[], stray: string}}
 */
export function splitWord(alphabet, text) {
  if (text === "ε" && !alphabet.includes(text)) return { symbols: [], stray: "" };
  if (isSpaced(alphabet)) return splitSpaced(alphabet, text);
  const symbols = [...text];
  const end = symbols.findIndex(x => !alphabet.includes(x));
  return end < 0 ? { symbols, stray: "" } : { symbols: symbols.slice(0, end), stray: symbols[end] };
}

/** Takes the longest symbol each time, and a shorter one only if the rest cannot be read. @param {string[]} alphabet @param {string} text */
function splitSpaced(alphabet, text) {
  const bare = alphabet.filter(x => !/\p{White_Space}/u.test(x)).sort((x, y) => y.length - x.length);
  /** @type {string[]} */
  const symbols = [];
  /** @type {Set<number>} the lengths of the ends of the text that cannot be read */
  const deadEnds = new Set();
  let failure = { symbols, stray: "" };
  /** @param {string} unread @returns {boolean} */
  function readAll(unread) {
    const rest = unread.replace(/^\p{White_Space}+/u, "");
    if (!rest) return true;
    if (deadEnds.has(rest.length)) return false;
    const choices = bare.filter(x => rest.startsWith(x)).map(x => [x, x]);
    const quoted = new RegExp(`^${QUOTED}`).exec(rest)?.[0];
    const inQuotes = quoted && unquote(quoted);
    if (inQuotes && alphabet.includes(inQuotes)) choices.unshift([inQuotes, quoted]);
    for (const [x, typed] of choices) {
      symbols.push(x);
      if (readAll(rest.slice(typed.length))) return true;
      symbols.pop();
    }
    if (!failure.stray) failure = { symbols: [...symbols], stray: rest.split(/\p{White_Space}/u)[0] };
    deadEnds.add(rest.length);
    return false;
  }
  return readAll(text) ? { symbols, stray: "" } : failure;
}

/** Cuts text into words: at line ends, and at commas and spaces where they cannot belong to a word. @param {string[]} alphabet @param {string} text */
export function wordsIn(alphabet, text) {
  const commas = alphabet.some(x => x.includes(",")) ? "" : ",";
  const spaces = isSpaced(alphabet) || alphabet.includes(" ") ? "" : " ";
  return text
    .split(new RegExp(`[\\n${commas}${spaces}]`))
    .map(word => (alphabet.includes(" ") ? word : word.trim()))
    .filter(word => word);
}
