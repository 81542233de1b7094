// Reads the value of `search[path]`, by the grammar of the server's ExpressionParser.

const SIGNS = { '>=': 'gte', '>>': 'gte', '<=': 'lte', '<<': 'lte', '>': 'gt', '<': 'lt', '*': 'contains', '^': 'startsWith', '~': 'hasWords' };
const END = String.raw`(?=$|\||&[!*^~/><"])`;
const REGEX = String.raw`/(?<pattern>(?:\\.|[^\\])*?)/(?<flag>i?)${END}`;
const COMPARISON = String.raw`(?<sign>[><][=]|>>|<<|[><*^~]|(?![/!]))(?:"(?<quoted>.*)|(?<bare>.*?)${END})`;
const TERM = `(?<nots>!*)(?:${REGEX}|${COMPARISON})(?<separator>[|&]?)`;

/**
 * The alternatives, each a list of terms that must all hold. A term is { operator, value, negated }. The operator
 * 'bare' is a value without sign or quote, which the property's kind may make a range. Null if the server would refuse it.
 */
export function parseExpression(text) {
  const term = new RegExp(TERM, 'sy');
  const alternatives = [[]];
  for (;;) {
    const found = term.exec(text)?.groups;
    if (!found || found.bare === '') return null;
    alternatives.at(-1).push({ ...testOf(found), negated: found.nots.length % 2 === 1 });
    if (!found.separator) return alternatives;
    if (found.separator === '|') alternatives.push([]);
  }
}

function testOf({ pattern, flag, sign, quoted, bare }) {
  if (pattern !== undefined) {
    return { operator: 'matchesRegex', value: pattern.replace(/\\(.)/gs, (escape, sign) => (sign === '/' ? sign : escape)), ignoreCase: flag === 'i' };
  }
  return { operator: SIGNS[sign] ?? (quoted === undefined ? 'bare' : 'eq'), value: quoted ?? bare };
}
