// An endpoint's description, and the questions that the page asks of it.
// A "value" is whatever has a kind, a type and a list flag there: the answer, or a property.

const DEFAULT_NAMES = {
  fields: ['fields', 'data', 'props', 'select', 'structure'],
  search: ['search', 'filter', 'filters', 'cond', 'where'],
  sort: ['sort', 'order'],
  limit: ['limit', 'take', 'count', 'size', 'length'],
  skip: ['skip', 'offset', 'seek', 'position'],
  after: ['after'],
  depth: ['depth', 'level'],
  lang: ['lang'],
  page: ['page'],
  pageSize: ['pageSize', 'perPage', 'per_page'],
  sortDir: ['sortDir'],
};

export const TOTALS = ['sum', 'avg', 'min', 'max'];
export const PERIODS = ['year', 'month', 'day'];
export const ELEMENT_WORDS = ['_some', '_every', '_none'];

export class Model {
  #kinds = new Map();

  /** Without a description it knows the default names of the parameters, and no types. */
  constructor(description = null) {
    this.description = description;
    this.described = description !== null;
    this.answer = description?.answer ?? { kind: 'any', list: false };
    this.limits = description?.limits ?? {};
    this.explains = description?.explain ?? false;
    // The description has only a parameter's first name. Where that is a default one, those after it are taken to hold.
    for (const [kind, names] of Object.entries(DEFAULT_NAMES)) {
      const first = names.indexOf(this.name(kind));
      if (first >= 0) names.slice(first).forEach((name) => this.#kinds.set(name, kind));
    }
    Object.entries(description?.parameters ?? {}).forEach(([kind, name]) => this.#kinds.set(name, kind));
  }

  /** What a parameter is called here, with the path that it is aimed at. */
  name(kind, aim = '') {
    return (this.description?.parameters[kind] ?? kind) + (aim && '.' + aim);
  }

  /** Takes a name apart: `filter.tracks[name]` is of the kind search, aimed at tracks, and has the one key name. */
  parameter(name) {
    const [, base, aim = '', brackets] = name.match(/^([^.[]*)(?:\.([^[]*))?(.*)$/s);
    const kind = this.#kinds.get(base) ?? null;
    const keys = [...brackets.matchAll(/\[([^\]]*)]/g)].map(([, key]) => key);
    return { kind, aim, keys, alias: kind !== null && base !== this.name(kind) };
  }

  /** The kind of an option inside fields, where the main names hold whatever the parameters are called. */
  optionKind(name) {
    return name === 'first' ? 'limit' : this.#kinds.get(name) ?? name;
  }

  type(value) {
    return this.description?.types[value.type] ?? null;
  }

  isTypeKey(name) {
    return Object.values(this.description?.types ?? {}).some((type) => type.typeKey === name);
  }

  members(value) {
    return this.type(value)?.properties ?? [];
  }

  /** The members that an answer can have. */
  written(value) {
    return this.members(value).filter((member) => member.role !== 'virtual');
  }

  member(value, name) {
    return this.members(value).find((member) => member.name === name) ?? null;
  }

  ids(value) {
    return this.members(value).filter((member) => member.role === 'id');
  }

  isRelation(value) {
    return this.ids(value).length > 0;
  }

  /** The members along a path, or null if a name on it is no member. */
  walk(value, names) {
    const steps = [];
    for (const name of names) {
      steps.push(this.member(steps.at(-1) ?? value, name));
      if (!steps.at(-1)) return null;
    }
    return steps;
  }

  /** How a word of the language is spelt beside a value's members, to which it yields. */
  word(value, word) {
    return this.member(value, word) || value.kind === 'map' || value.kind === 'any' ? '$' + word : word;
  }

  /** The word among these that a name stands for, if it stands for one. */
  wordOf(value, name, words) {
    return words.find((word) => name === '$' + word || (name === word && !this.member(value, word))) ?? null;
  }

  /** The members that `*`, `_all`, `_defaults` or a group stands for. Null for any other name. */
  preset(value, name) {
    const written = this.written(value);
    const groups = this.type(value)?.groups ?? {};
    if (name === '_all') return written;
    if (Object.hasOwn(groups, name)) return written.filter((member) => groups[name].includes(member.name));
    if (name === '_defaults' && this.isRelation(value)) return [];
    if (name === '*' || name === '_defaults') return written.filter((member) => !(member.list && this.isRelation(member)));
    return null;
  }

  /** The text that best names an object to a reader, if it has one. */
  label(value) {
    const texts = this.written(value).filter((member) => member.kind === 'text' && !member.list && !member.subtype && member.role !== 'id');
    const firstLike = (pattern) => texts.find((member) => pattern.test(member.name));
    return firstLike(/^(name|title|label)$/i) ?? firstLike(/name|title/i) ?? texts[0] ?? null;
  }

  /** A value's kind as the page shows it. */
  caption(value) {
    return (this.type(value)?.name ?? value.kind) + (value.list ? '[]' : '');
  }
}
