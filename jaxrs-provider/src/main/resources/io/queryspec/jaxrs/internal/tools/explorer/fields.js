// The fields as a tree. A level is a Map from each entry's text to the level inside it. An option, an exclusion or a
// recursion is an entry like any other, so that an edit never loses it.

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'`;
const BARE = String.raw`[^\s,(){}[\]!:.=^"']+`;
const NAME = `(?:${QUOTED}|${BARE})`;
const TOKEN = new RegExp(String.raw`(?<option>${NAME}\s*=\s*(?:${QUOTED}|[^,(){}]*))|(?<name>${NAME})|(?<repeat>\^+\d*)|(?<sign>\S)`, 'gs');
const OPTION = new RegExp(String.raw`^(${NAME})\s*=\s*(.*)$`, 's');
const ENTRY = new RegExp(`^(!?)(?:(${NAME}):)?(${NAME})$`, 's');
const PLAIN_NAME = new RegExp(`^${BARE}$`);

const quote = (text) => `"${text.replace(/["\\]/g, '\\$&')}"`;
export const unquote = (text) => (/^["']/.test(text) ? text.slice(1, -1).replace(/\\(.)/gs, '$1') : text);
export const spell = (name) => (PLAIN_NAME.test(name) ? name : quote(name));
export const spellOption = (name, value) => `${spell(name)}=${/[,(){}"']/.test(value) ? quote(value) : value}`;

/** The parts of the text spelling as { kind, text, from }. A sign is its own kind. */
export const tokens = (text) => [...text.matchAll(TOKEN)].map(({ 0: token, groups, index }) => ({
  kind: groups.sign ?? Object.keys(groups).find((kind) => groups[kind]),
  text: token,
  from: index,
}));

/** What an entry's text says: { option, value }, { repeat }, or { name, subtype, excluded }. */
export function entryOf(key) {
  const [, option, value] = key.match(OPTION) ?? [];
  if (option) return { option: unquote(option), value: unquote(value.trim()) };
  const [, excluded, subtype, name] = key.match(ENTRY) ?? [];
  return name ? { name: unquote(name), subtype: subtype && unquote(subtype), excluded: excluded === '!' } : { repeat: key };
}

/** The level inside an entry, which is added if it is missing. */
export const enter = (level, key) => level.get(key) ?? level.set(key, new Map()).get(key);

export const printFields = (level) =>
  [...level].map(([key, inner]) => (inner.size ? `${key}(${printFields(inner)})` : key)).join(',');

/** The merged tree of all the parameters that select. Null for what only the server can read. */
export function readFields(parameters, model) {
  const root = new Map();
  try {
    for (const [name, value] of parameters) {
      const { kind, aim, keys } = model.parameter(name);
      if (kind !== 'fields') continue;
      if (aim || keys.length) return null;
      if (value.trimStart().startsWith('{')) readJson(JSON.parse(value), root);
      else readText(value, root);
    }
    return root;
  } catch (error) {
    if (error instanceof SyntaxError) return null;
    throw error;
  }
}

const insideBy = new WeakSet();

/** Returns the level inside the last entry. */
function readText(text, root) {
  const rest = tokens(text).reverse();
  const take = (kind) => (rest.at(-1)?.kind === kind ? rest.pop().text : null);
  const need = (kind) => take(kind) ?? unreadable();
  const name = () => spell(unquote(need('name')));

  function level(into) {
    let last = into;
    while (rest.length && !')}'.includes(rest.at(-1).kind)) {
      const whole = take('option') ?? take('repeat');
      last = whole ? enter(into, whole.trim()) : entry(into, take('!') ?? '');
      if (!take(',')) break;
    }
    return last;
  }

  function entry(into, exclusion) {
    const first = name();
    const key = take(':') ? `${first}:${name()}` : first;
    const goesOn = ['.', '(', '{'].includes(rest.at(-1)?.kind);
    // A grouping that is named both bare and with properties has a count too, which one entry cannot say.
    if (insideBy.has(into) && into.has(key) && into.get(key).size > 0 !== goesOn) unreadable();
    const inner = enter(into, rest.at(-1)?.kind === '.' ? key : exclusion + key);
    if (insideBy.has(into) || key === 'by' || key === '$by') insideBy.add(inner);
    if (take('.')) return entry(inner, exclusion);
    for (let open; (open = take('(') ?? take('{')); need(open === '(' ? ')' : '}')) level(exclusion ? new Map() : inner);
    return inner;
  }

  const last = level(root);
  return rest.length ? unreadable() : last;
}

function readJson(object, level) {
  for (const [key, value] of Object.entries(object)) {
    const nests = typeof value === 'object' && value !== null && !Array.isArray(value);
    if (nests && (key === '$' || key === '_opt')) {
      Object.entries(value).forEach(([name, option]) => enter(level, spellOption(name, typeof option === 'object' ? unreadable() : String(option))));
    } else if (nests && !key.startsWith('!')) {
      readJson(value, readText(key, level));
    } else if (typeof value === 'boolean') {
      readText(value ? key : '!' + key, level);
    } else {
      unreadable();
    }
  }
}

function unreadable() {
  throw new SyntaxError();
}
