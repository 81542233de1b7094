// Conditions. Their values are always literal: no character in them has a meaning.

type Scalar = string | number | bigint | boolean | Date;

/** A node of a filter tree, as the server takes it. */
type Filter = { [key: string]: Json };

/** A part of a search, which becomes filters once it is known which property it is for. */
class Condition {
  readonly toFilters: (path: string[]) => Filter[];

  constructor(toFilters: (path: string[]) => Filter[]) {
    this.toFilters = toFilters;
  }
}

/** Compares a value of type V, where the property allows that kind of test. */
export interface Test<V, Kind> extends Condition { readonly test: [V, Kind] }
/** Combines other tests of the same property. */
export interface Junction<T> extends Condition { readonly parts: [T] }
/** Tests the elements of a list one by one. */
export interface Elements<S> extends Condition { readonly element: [S] }

/** The other keys of a condition's type are for the compiler alone. */
const condition = <C extends Condition>(toFilters: (path: string[]) => Filter[]) => new Condition(toFilters) as C;

/** As text, since JSON has no big integers. */
const literal = (value: Scalar | null): string | null => {
  if (value === undefined) throw new TypeError('A test has no value. Leave the whole test undefined to go without it.');
  if (Number.isNaN(value)) throw new TypeError('A test has the value NaN.');
  return value === null ? null : value instanceof Date ? value.toISOString() : String(value);
};

const compare = <V, Kind>(operator: string, value: Json, options: { ignoreCase?: boolean | undefined } = {}) =>
  condition<Test<V, Kind>>((path) => [{
    field: path.join('.'),
    operator,
    value,
    ...(options.ignoreCase !== undefined && { ignoreCase: options.ignoreCase }),
  }]);

/** Equals. A plain value in a search means the same. */
export const eq = <const V extends Scalar | null>(value: V, options?: { ignoreCase?: boolean }) =>
  compare<NonNullable<V>, V extends null ? 'absent' : 'equal'>('eq', literal(value), options);
/** Does not equal, which is true of null too. */
export const neq = <const V extends Scalar | null>(value: V, options?: { ignoreCase?: boolean }) =>
  compare<NonNullable<V>, V extends null ? 'absent' : 'equal'>('neq', literal(value), options);
/** Equals one of these. Of none, it holds for nothing. */
export const oneOf = <const V extends Scalar | null>(values: readonly V[]) =>
  compare<NonNullable<V>, 'equal'>('in', values.map(literal));
export const gt = <V extends Scalar>(value: V) => compare<V, 'order'>('gt', literal(value));
export const gte = <V extends Scalar>(value: V) => compare<V, 'order'>('gte', literal(value));
export const lt = <V extends Scalar>(value: V) => compare<V, 'order'>('lt', literal(value));
export const lte = <V extends Scalar>(value: V) => compare<V, 'order'>('lte', literal(value));
/** Lies between two numbers or dates, ends included. */
export const between = <V extends Scalar>(from: V, to: V) =>
  compare<V, 'range'>('inRange', [literal(from), literal(to)]);
/** In any letter case, unless `ignoreCase` is false. So are `startsWith` and `endsWith`. */
export const contains = (text: string, options?: { ignoreCase?: boolean }) =>
  compare<string, 'text'>('contains', literal(text), options);
export const startsWith = (text: string, options?: { ignoreCase?: boolean }) =>
  compare<string, 'text'>('startsWith', literal(text), options);
export const endsWith = (text: string, options?: { ignoreCase?: boolean }) =>
  compare<string, 'text'>('endsWith', literal(text), options);
/** Has each word, and none of those with a minus before them. */
export const hasWords = (words: string) => compare<string, 'text'>('hasWords', literal(words));
/** Matches a regular expression somewhere. */
export const matches = (pattern: string, options?: { ignoreCase?: boolean }) =>
  compare<string, 'text'>('matchesRegex', literal(pattern), options);

export const not = <const T>(test: T) => condition<Junction<T>>((path) => negated(filtersOf(test, path)));
export const anyOf = <const T extends readonly unknown[]>(...tests: T) =>
  condition<Junction<T[number]>>((path) => either(tests, path));
export const allOf = <const T extends readonly unknown[]>(...tests: T) =>
  condition<Junction<T[number]>>((path) => tests.flatMap((test) => filtersOf(test, path)));

const quantifier = (operator: string) => <const S>(search: S) =>
  condition<Elements<S>>((path) => {
    const filters = filtersOf(search, []);
    return filters.length ? [{ field: path.join('.'), operator, filters }] : [];
  });

/** One and the same element of a list passes the whole search. */
export const some = quantifier('some');
/** All elements pass, or there are none. */
export const every = quantifier('every');
export const none = quantifier('none');

const negated = (filters: Filter[]): Filter[] => (filters.length ? [{ not: true, filters }] : []);

/** The server lets an empty group hold, but of no alternatives none does. */
function either(parts: readonly unknown[], path: string[]): Filter[] {
  if (!parts.length) return [{ not: true, filters: [] }];
  const given = parts.map((part) => ({ filters: filtersOf(part, path) })).filter(({ filters }) => filters.length);
  return given.length ? [{ logic: 'or', filters: given }] : [];
}

/** What must all hold for a search, or for the part of it at a path. A part that tests nothing is left out, wherever it stands. */
function filtersOf(search: unknown, path: string[]): Filter[] {
  if (search === undefined) return [];
  if (search instanceof Condition) return search.toFilters(path);
  if (search === null || search instanceof Date || typeof search !== 'object') return eq(search as Scalar).toFilters(path);
  if (Array.isArray(search)) throw new TypeError(`The search for '${path.join('.')}' is an array. Use oneOf.`);
  return Object.entries(search).flatMap(([key, part]): Filter[] => {
    if (part === undefined) return [];
    if (key === '$or') return either(part, path);
    if (key === '$and') return (part as unknown[]).flatMap((each) => filtersOf(each, path));
    return key === '$not' ? negated(filtersOf(part, path)) : filtersOf(part, [...path, key]);
  });
}
