// An endpoint's path as { template, values }, where the values go by the names in the template's braces.

const VARIABLE = /\{(.*?)}/g;

export const variables = (template) => [...template.matchAll(VARIABLE)].map(([, name]) => name);

export const fill = ({ template, values }) => template.replace(VARIABLE, (_, name) => encodeURIComponent(values[name] || '1'));

/** The endpoint that a path belongs to, or null. As in JAX-RS, the template with the most literal text wins. */
export function match(given, templates) {
  if (templates.includes(given)) return { template: given, values: {} };
  const literal = (template) => template.replace(VARIABLE, '').length;
  for (const template of templates.toSorted((one, other) => literal(other) - literal(one))) {
    const pattern = template.split(/\{.*?}/).map((part) => part.replace(/[^\w/]/g, '\\$&')).join('([^/]+)');
    const found = given.match(new RegExp(`^${pattern}/?$`));
    if (found) return { template, values: Object.fromEntries(variables(template).map((name, i) => [name, unescaped(found[i + 1])])) };
  }
  return null;
}

/** The same for a path that may start with the application's own, or with that of another installation. */
export function matchEnd(given, templates, base) {
  const own = given.startsWith(base + '/') && match(given.slice(base.length), templates);
  if (own) return own;
  // The endpoint's path starts at the first segment that starts any, so that /artists/1/albums is not taken for /albums.
  const segments = given.split('/').filter(Boolean);
  const start = segments.findIndex((segment) => templates.some((template) => template.split('/')[1] === segment));
  return match('/' + segments.slice(Math.max(0, start)).join('/'), templates);
}

function unescaped(segment) {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}
