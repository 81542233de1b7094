// A query as the explorer holds it: a list of [name, value], and the fields as a tree that can be ticked.

export const toLines = (parameters) => parameters.map(([name, value]) => `${name}=${value}`).join('\n');

export const fromLines = (text) => text.split('\n').filter((line) => line.trim()).map((line) => {
  const equals = line.includes('=') ? line.indexOf('=') : line.length;
  return [line.slice(0, equals).trim(), line.slice(equals + 1)];
});

const encode = (text) => encodeURIComponent(text.toWellFormed()).replaceAll('%2C', ',').replaceAll("'", '%27');

export const toQueryString = (parameters) => parameters.map(([name, value]) => `${encode(name)}=${encode(value)}`).join('&');

export const fromQueryString = (text) => [...new URLSearchParams(text)];

/**
 * Reads fields into a Map from each entry's text to the Map inside it. What cannot be ticked, such as an option or an
 * exclusion, is an entry like any other, so that ticking never loses it. Null for what only the server can read.
 */
export function parseFields(text) {
  if (/["'{}]/.test(text)) return null;
  const levels = [new Map()];
  let last = null;
  for (const token of text.split(/([(),])/).map((each) => each.trim()).filter(Boolean)) {
    if (token === '(' && last) levels.push(last);
    else if (token === ')' && levels.length > 1) levels.pop();
    else if (token === '(' || token === ')') return null;
    last = '(),'.includes(token) ? null : entry(levels.at(-1), token);
  }
  return levels.length === 1 ? levels[0] : null;
}

function entry(level, token) {
  let inner = level;
  for (const name of /[!=]/.test(token) ? [token] : token.split('.')) {
    inner = inner.get(name) ?? inner.set(name, new Map()).get(name);
  }
  return inner;
}

export const printFields = (level) =>
  [...level].map(([name, inner]) => (inner.size ? `${name}(${printFields(inner)})` : name)).join(',');

/** Indents JSON as text, since parsing it would round large numbers. */
export function indent(json) {
  let depth = 0;
  const line = () => '\n' + '  '.repeat(depth);
  // An object that holds only a few plain values stays on one line.
  const tokens = /\{(?:"(?:\\.|[^"\\]){0,40}":(?:"(?:\\.|[^"\\]){0,60}"|[\w.+-]+),?){0,3}\}|\[\]|"(?:\\.|[^"\\])*"|[{}[\],:]/g;
  return json.replace(tokens, (token) => {
    if (token === '{' || token === '[') return depth++, token + line();
    if (token === '}' || token === ']') return (depth = Math.max(0, depth - 1)), line() + token;
    if (token === ',' || token === ':') return token === ',' ? ',' + line() : ': ';
    return token.replace(/"(?:\\.|[^"\\])*"|[,:]/g, (part) => (part.length === 1 ? part + ' ' : part));
  });
}
