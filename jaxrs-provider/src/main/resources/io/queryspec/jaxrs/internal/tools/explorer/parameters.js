// Parameters as a list of [name, value], and their two spellings: a query string, and the editor's lines.

const encode = (text) => encodeURIComponent(text.toWellFormed()).replaceAll('%2C', ',').replaceAll("'", '%27');

export const toQueryString = (parameters) => parameters.map(([name, value]) => `${encode(name)}=${encode(value)}`).join('&');

export const withQuery = (path, parameters) => path + (parameters.length ? '?' + toQueryString(parameters) : '');

/** Leaves a percent sign that starts no escape as it is, since people paste text that was never encoded. */
export const decode = (text) => new URLSearchParams('v=' + text.replaceAll('&', '%26')).get('v');

function halves(text) {
  const equals = text.includes('=') ? text.indexOf('=') : text.length;
  return [text.slice(0, equals), text.slice(equals + 1)];
}

/** Reads a query string as the server does: an ampersand before the sign of a term continues a search. */
export function fromQueryString(text, model) {
  const parameters = [];
  for (const piece of text.split('&').filter(Boolean)) {
    const last = parameters.at(-1);
    if (last && model.parameter(last[0]).kind === 'search' && /^[!*^~/><"]/.test(decode(piece))) last[1] += '&' + decode(piece);
    else parameters.push(halves(piece).map(decode));
  }
  return parameters;
}

const toLine = ([name, value]) => `${name}=${value}`;

export const toLines = (parameters) => parameters.map(toLine).join('\n');

/** A line, with the indented lines and the closing brackets after it where it ends inside brackets. */
const LINE = /^.*[({[,][ \t]*(?:\n[ \t)}\]].*)+|^.+/gm;

/**
 * Reads the editor's text into { name, value, from, valueFrom, to }, with positions in that text. Nothing is decoded.
 * The line of a parameter in `kept` is that parameter, whatever ampersands it holds.
 */
export function fromLines(text, model, kept = []) {
  const keptLines = new Set(kept.map(toLine));
  return [...text.matchAll(LINE)].flatMap(({ 0: line, index }) => {
    let next = index;
    return (keptLines.has(line) ? [line] : pieces(line, model)).flatMap((piece) => {
      const start = next;
      next += piece.length + 1;
      const [before, value] = halves(piece);
      const name = before.replace(/^[\s?]+/, '').trimEnd();
      const to = start + piece.length;
      return name ? [{ name, value, from: start + before.indexOf(name), valueFrom: to - value.length, to }] : [];
    });
  });
}

export const pairs = (entries) => entries.map(({ name, value }) => [name, value]);

/** An ampersand is part of a searched value, such as R&B, unless a parameter of the language follows it. */
function pieces(line, model) {
  const kindOf = (piece) => model.parameter(halves(piece)[0].replace(/^[\s?]+/, '')).kind;
  const found = [];
  for (const piece of line.split('&')) {
    const continues = found.length && kindOf(found.at(-1)) === 'search' && !(kindOf(piece) && piece.includes('='));
    found.push(continues ? `${found.pop()}&${piece}` : piece);
  }
  return found;
}

/** Puts parameters where the first of those that match stood, and drops all that match. */
export function replaced(parameters, matches, replacements) {
  const first = parameters.findIndex(matches);
  const others = parameters.filter((parameter) => !matches(parameter));
  return others.toSpliced(first < 0 ? others.length : first, 0, ...replacements);
}

/** Drops a list's place in its pages where its search or sort has changed, unless that place has changed too. */
export function withPagesReset(before, after, model) {
  const places = ['skip', 'after', 'page'];
  const part = (parameters, aim, kinds) => toQueryString(parameters.filter(([name, value]) => {
    const parameter = model.parameter(name);
    return value !== '' && parameter.aim === aim && kinds.includes(parameter.kind);
  }));
  const differs = (aim, kinds) => part(before, aim, kinds) !== part(after, aim, kinds);
  return after.filter(([name]) => {
    const { kind, aim } = model.parameter(name);
    return !(places.includes(kind) && differs(aim, ['search', 'sort', 'sortDir']) && !differs(aim, places));
  });
}
