// A query becomes parameters, and the answer gets the shape that the types promise.

/** What an endpoint calls its parameters and the keys of its answers. */
interface Style {
  envelope: 'result' | 'items' | 'grid' | 'none';
  keys: { result: string; items: string; count: string; meta: string; total: string };
  /** A parameter that the method has taken for itself has no name. */
  names: { [main: string]: string | undefined };
}

/** Any query or part of one, once the compiler has checked it. */
type Loose = { [key: string]: any };

const TOTALS = ['sum', 'avg', 'min', 'max'];
const SUMMARY = ['count', 'by', ...TOTALS];

const listOf = (paths: Paths): readonly string[] => (typeof paths === 'string' ? [paths] : paths ?? []);
const isSummary = (options: Loose) => SUMMARY.some((word) => word in options);
const namesFields = (fields: Loose) => Object.keys(fields).some((name) => name !== '$');
const chosen = (fields: unknown): [string, Loose][] =>
  Object.entries(typeof fields === 'object' ? fields ?? {} : {})
    .filter(([name, inside]) => name !== '$' && inside)
    .map(([name, inside]) => [name, inside === true ? {} : inside]);

const quoted = (text: string) => (/^[A-Za-z0-9][\w-]*$/.test(text) ? text : `"${text.replace(/["\\]/g, '\\$&')}"`);
const dotted = (path: string) => path.split('.').map(quoted).join('.');
const nested = (name: string, inside: string[]) => (inside.length ? `${name}(${inside.join(',')})` : name);

/** Writes the parameters of one query. */
class ParameterWriter {
  readonly parameters: [string, string][] = [];
  private readonly style: Style;

  constructor(style: Style) {
    this.style = style;
  }

  /** `fields` are the entries of the root's level. */
  root(query: Loose, fields: string[]): this {
    if (/[*,]/.test(query['lang'] ?? '')) throw new TypeError('lang is one language, since several would change the types.');
    this.add('fields', [], fields.join(',') || undefined);
    this.add('lang', [], query['lang']);
    this.add('after', [], query['after']);
    this.search(query, []);
    return this;
  }

  /** The entries of a list's own level. */
  list(options: Loose, items: string[] | undefined, path: string[]): string[] {
    return [
      ...(items ? [nested('$items', items)] : []),
      ...(options['count'] || (!items && !options['next']) ? ['$count'] : []),
      ...(options['next'] ? ['$next'] : []),
      ...this.summary(options, path),
      ...this.order(options),
    ];
  }

  fields(fields: unknown, path: string[]): string[] {
    return chosen(fields).map(([name, inside]) => {
      const below = [...path, name];
      const options: Loose = inside['$'] ?? {};
      const items = this.fields(inside, below);
      this.search(options, below);
      return nested(quoted(name), isSummary(options)
        ? this.list(options, namesFields(inside) ? items : undefined, below)
        : [...items, ...this.order(options)]);
    });
  }

  private summary(options: Loose, path: string[]): string[] {
    const totals = TOTALS.filter((word) => listOf(options[word]).length)
      .map((word) => nested('$' + word, listOf(options[word]).map(dotted)));
    const groups = chosen(options['by']).map(([by, group], _, all) => {
      const longer = all.find(([other]) => other.startsWith(by + '.'));
      if (longer) throw new TypeError(`One call cannot group by both '${by}' and '${longer[0]}'. Make two.`);
      const below = [...path, 'by', by];
      this.search(group, below);
      const key = nested('$key', this.fields(group['key'], [...below, 'key']));
      return nested(dotted(by), [key, '$count', ...this.summary(group, below), ...this.order(group)]);
    });
    return groups.length ? [...totals, nested('$by', groups)] : totals;
  }

  /** As options inside the fields, where they have these names on every endpoint. */
  private order(options: Loose): string[] {
    const given: Loose = { ...options, sort: listOf(options['sort']).join(',') || undefined };
    return ['sort', 'limit', 'skip', 'last']
      .filter((name) => given[name] !== undefined)
      .map((name) => `${name}=${quoted(String(given[name]))}`);
  }

  private search(options: Loose, path: string[]): void {
    const filters = filtersOf(options['search'], []);
    this.add('search', path, filters.length ? JSON.stringify({ filters }) : undefined);
  }

  private add(parameter: string, path: string[], value: string | null | undefined): void {
    if (value === undefined || value === null) return;
    const name = this.style.names[parameter];
    if (name === undefined) throw new TypeError(`This endpoint takes no ${parameter}.`);
    this.parameters.push([[name, ...path].join('.'), value]);
  }
}

/** Gives the lists of an answer the client's own keys, and those of totals and groups their dotted paths. */
class AnswerReader {
  private readonly keys: Style['keys'];

  constructor(keys: Style['keys']) {
    this.keys = keys;
  }

  value(value: any, fields: unknown): any {
    if (Array.isArray(value)) return value.map((element) => this.value(element, fields));
    for (const [name, inside] of chosen(fields)) {
      if (value === null || value[name] === null || value[name] === undefined) continue;
      value[name] = isSummary(inside['$'] ?? {}) ? this.list(value[name], inside['$'], inside) : this.value(value[name], inside);
    }
    return value;
  }

  list(list: Loose, options: Loose, fields: unknown): Loose {
    const items = list[this.keys.items];
    return {
      ...(items !== undefined && { items: this.value(items, fields) }),
      ...(options['count'] && { count: list[this.keys.count] }),
      ...(options['next'] && { next: list['next'] }),
      ...this.summary(list, options),
    };
  }

  private summary(holder: Loose, options: Loose): Loose {
    const at = (word: string, path: string) => path.split('.').reduce((inner, name) => inner[name], holder[word]);
    const totals = TOTALS.filter((word) => options[word])
      .map((word) => [word, Object.fromEntries(listOf(options[word]).map((path) => [path, at(word, path)]))]);
    const groups = chosen(options['by']).map(([path, asked]) => [path, at('by', path).map((group: Loose) => ({
      key: this.value(group['key'], asked['key']),
      count: group[this.keys.count],
      ...this.summary(group, asked),
    }))]);
    return { ...Object.fromEntries(totals), ...(options['by'] && { by: Object.fromEntries(groups) }) };
  }
}
