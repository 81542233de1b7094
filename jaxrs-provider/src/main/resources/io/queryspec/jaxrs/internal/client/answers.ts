// What the answer to a query has.

type Flat<T> = { [K in keyof T]: T[K] } & {};

/** The keys of a query that are sure to be asked for, and those that may be. */
type Asked<Q> = { [K in keyof Q]-?: Q[K] extends true | object | string ? K : never }[keyof Q];
type Perhaps<Q> = { [K in keyof Q]-?: Q[K] extends false | undefined ? never : K }[keyof Q];

/** The keys that an object is sure to have, whatever their values. */
type Present<Q> = { [K in keyof Q]-?: {} extends Pick<Q, K> ? never : K }[keyof Q];

/** An object of a model, with the fields `F`. Without any, it has its defaults. */
export type Selected<M, F = true> = M extends Model
  ? M['variants'] extends infer V
    ? V extends Model['variants']
      ? Written<V['members'], M['always'], F extends object ? ([Exclude<keyof F, '$'>] extends [never] ? V['defaults'] : F) : V['defaults']>
      : never
    : never
  : never;

/** A property that only another subtype has is null. */
type Written<Members, Always extends string, F> = Flat<
  { [K in (Always & keyof Members) | Exclude<Asked<F>, '$'>]: K extends keyof Members ? Out<Members[K], At<F, K>> : null } & {
    [K in Exclude<Perhaps<F>, Asked<F> | Always | '$'>]?: K extends keyof Members ? Out<Members[K], Exclude<F[K], false | undefined>> : null;
  }
>;

type Element<X, F> = [ModelOf<X>] extends [never] ? ValueOf<X> : Selected<ModelOf<X>, [F] extends [never] ? true : F>;

/** A rule may show a related object as its id alone, where the fields name that. */
type Related<X, F> = Element<X, F> | If<'veiled', X, ModelOf<X> extends { always: infer Id extends string }
  ? [Id & Perhaps<F>] extends [never] ? never : Pick<Element<X, F>, Id & Perhaps<F> & keyof Element<X, F>>
  : never>;

type Out<X, F> =
  | If<'null', X, null>
  | ('list' extends Is<X> ? Nested<X, F, OptionsOf<F>> : Related<X, F> | ([At<At<F, '$'>, 'search'>] extends [never] ? never : null));

type OptionsOf<F> = [F] extends [never] ? undefined : F extends { $?: infer Options } ? Options | ('$' extends Present<F> ? never : undefined) : undefined;

/** A nested list is an array, unless its options have a key that asks for more than its items. */
type Nested<X, F, Options> = Options extends object
  ? | ([Present<Options> & keyof Summary] extends [never] ? Related<X, F>[] : never)
    | ([keyof Options & keyof Summary] extends [never] ? never
      : Flat<Items<Related<X, F>, Exclude<Present<F>, '$'>, Exclude<keyof F, '$'>> & Figures<ModelOf<X>, Options>>)
  : Related<X, F>[];

/** They come if `Sure` has a key, and may if `Possible` has one. */
type Items<T, Sure, Possible> = [Sure] extends [never] ? ([Possible] extends [never] ? unknown : { items?: T[] }) : { items: T[] };

type Each<P> = (P extends readonly unknown[] ? P[number] : P) & string;

/** The paths that are asked for whichever value a variable has. */
type Certain<P, All = P> = P extends unknown
  ? [All] extends [P] ? (P extends readonly [infer First, ...infer Rest] ? Certain<First> | Certain<Rest> : string extends P ? never : P & string) : never
  : never;

type ByPath<Q, Values extends { [P in Each<Q>]: unknown }> = Flat<Pick<Values, Certain<Q> & Each<Q>> & Partial<Omit<Values, Certain<Q> & string>>>;

type FigureOf<M, K, Q> = K extends 'count' ? number
  : K extends 'next' ? string | null
  : K extends 'sum' ? ByPath<Q, { [P in Each<Q>]: number }>
  : K extends 'avg' ? ByPath<Q, { [P in Each<Q>]: number | null }>
  : K extends Total ? ByPath<Q, { [P in Each<Q>]: ValueOf<Follow<M, P, K>> | null }>
  : Flat<{ [P in Asked<Q>]: Group<M, P, Q[P]>[] } & { [P in Exclude<Perhaps<Q>, Asked<Q>>]?: Group<M, P, Exclude<Q[P], false | undefined>>[] }>;

type Figures<M, Q, Word = keyof Summary | 'next'> = { [K in Asked<Q> & Word & string]: FigureOf<M, K, At<Q, K>> } & {
  [K in Exclude<Perhaps<Q>, Asked<Q>> & Word & string]?: FigureOf<M, K, NonNullable<At<Q, K>>>;
};

/** Only a property of the object's own that always has one value makes no null group. */
type Group<M, P, Options> = Flat<
  {
    key: Element<Follow<M, P, 'group'>, At<Options, 'key'>>
      | (P extends `${string}.${string}` ? null : If<'null' | 'list', Follow<M, P, 'group'>, null>);
    count: number;
  } & (Options extends object ? Figures<M, Options, Exclude<keyof Summary, 'count'>> : unknown)
>;

/** With a count, a total or groups, there are items only if the query has fields. */
type Page<X, Q> = Flat<
  Items<
    Element<X, At<Q, 'fields'>>,
    (Present<Q> & 'fields') | ([Perhaps<Q> & keyof Summary] extends [never] ? 'items' : never),
    (keyof Q & 'fields') | ([Asked<Q> & keyof Summary] extends [never] ? 'items' : never)
  >
  & Figures<ModelOf<X>, Q>
>;
