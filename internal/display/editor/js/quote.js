// Names in double quotes, with Go's escapes.

/** The source of a regular expression for one. */
export const QUOTED = '"(?:[^"\\\\]|\\\\.)*"';

/** @param {string} name */
export function quote(name) {
  const awkward = name === name.normalize() ? /["\\]|[^\p{L}\p{N}\p{P}\p{S} ]/gu : /["\\]|[^ -~]/gu;
  const escaped = name.replace(awkward, c => {
    const hex = (c.codePointAt(0) ?? 0).toString(16);
    return '"\\'.includes(c) ? `\\${c}` : c.length > 1 ? `\\U${hex.padStart(8, "0")}` : `\\u${hex.padStart(4, "0")}`;
  });
  return `"${escaped}"`;
}

/** Returns what quoted text stands for, or null if it has an escape that is bad or stands for a byte above 127. @param {string} text */
export function unquote(text) {
  let valid = true;
  const name = text.slice(1, -1).replace(/\\(u[\da-fA-F]{4}|U[\da-fA-F]{8}|x[0-7][\da-fA-F]|[01][0-7]{2}|.)/g, (_, body) => {
    if (body.length === 1) {
      const i = 'abfnrtv"\\'.indexOf(body);
      valid &&= i >= 0;
      return '\x07\b\f\n\r\t\v"\\'[i];
    }
    const code = /^\d/.test(body) ? parseInt(body, 8) : parseInt(body.slice(1), 16);
    valid &&= code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);
    return valid ? String.fromCodePoint(code) : "";
  });
  return valid ? name : null;
}
