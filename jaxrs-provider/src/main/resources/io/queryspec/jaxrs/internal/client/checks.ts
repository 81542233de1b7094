// The compiler lets unknown keys into an inferred type, and knows no paths. Each check gives the type that a part of a
// query would have to fit: with the right names in place of a wrong one.

type Use = 'sort' | 'group' | Total;

/** The member that a dotted path ends at, if it is fit for a use. A path that is only known to be a string is the server's to check. */
type Follow<M, P, U extends Use> = string extends P ? Member<Json, 'null'> : M extends Model
  ? P extends keyof M['members']
    ? If<U, M['members'][P], M['members'][P]>
    : P extends `${infer Name}.${infer Rest}`
      ? Name extends keyof M['members'] ? Below<M['members'][Name], Rest, U> : never
      : never
  : never;

type Below<X, P, U extends Use> = 'open' extends Is<X> ? Member<Json, 'null'>
  : [U, 'list'] extends ['sort' | Total, Is<X>] ? OfList<ModelOf<X>, P, U>
  : [ModelOf<X>] extends [never]
    ? [P, U] extends ['lower' & Is<X>, 'sort'] | [('lower' | 'year' | 'month' | 'day') & Is<X>, 'group'] ? Member<string, 'null'> : never
    : Follow<ModelOf<X>, P, U>;

type OfList<M, P, U extends Use> = P extends 'count' ? Member<number, never>
  : P extends `${infer T extends Total}.${infer Rest}` ? Follow<M, Rest, U extends 'sum' | 'avg' ? U : T>
  : never;

/** The paths that start as a wrong one does, for the message and for completion. */
type Nearby<M, P> = M extends Model
  ? P extends `${infer Name extends keyof M['members'] & string}.${infer Rest}`
    ? `${Name}.${Nearby<ModelOf<M['members'][Name]>, Rest>}` | Name
    : keyof M['members'] & string
  : never;

type CheckPath<M, P, U extends Use> = P extends string
  ? [Follow<M, P, U>] extends [never] ? Exclude<Nearby<M, P>, P> : P
  : P;

type CheckKey<M, X, P> = string extends P ? P
  : P extends 'key' | 'count' ? P
  : P extends `key.${infer Rest}` ? `key.${CheckPath<ModelOf<X>, Rest, 'sort'>}`
  : P extends `${infer T extends Total}.${infer Rest}` ? `${T}.${CheckPath<M, Rest, T>}`
  : P extends string ? 'key' | 'count' : P;

/** `X` is the member that a list's groups have as their key, and never for the list itself. */
type CheckSortKey<M, X, P> = P extends `-${infer Path}`
  ? `-${CheckSortKey<M, X, Path>}`
  : [X] extends [never] ? CheckPath<M, P, 'sort'> : CheckKey<M, X, P>;

type CheckSort<M, X, S> = S extends readonly unknown[] ? readonly CheckSortKey<M, X, S[number]>[] : CheckSortKey<M, X, S>;
type CheckPaths<M, S, U extends Use> = S extends readonly unknown[] ? readonly CheckPath<M, S[number], U>[] : CheckPath<M, S, U>;

/** No value fits it, and the compiler's message shows it. */
interface UnknownName<K> { readonly unknownName: K }

type KeysOf<T> = T extends unknown ? keyof T : never;
type At<T, K> = T extends unknown ? (K extends keyof T ? T[K] : never) : never;

/** A variable of the declared type has no wrong names, and a check of it would never end. */
type Declared<Given, T> = [Exclude<KeysOf<T>, KeysOf<Given>>] extends [never] ? ([T] extends [Given] ? true : false) : false;

/** A search, whose declared type is `T`. */
type CheckSearch<S, T> = [Declared<S, T>] extends [true] ? S
  : S extends Elements<infer E> ? Elements<CheckSearch<E, At<At<T, 'element'>, 0>>>
  : S extends Junction<infer Part> ? Junction<CheckSearch<Part, T>>
  : S extends Scalar | Condition | null | undefined ? S
  : S extends readonly unknown[] ? readonly CheckSearch<S[number], At<T, number>>[]
  : { [K in keyof S]: K extends KeysOf<Exclude<T, Scalar | Condition>> ? CheckSearch<S[K], At<T, K>> : UnknownName<K> };

type CheckFields<M, F> = [Declared<F, Fields<M>>] extends [true] ? F : M extends Model
  ? F extends object
    ? {
        [K in keyof F]: K extends keyof Fields<M> & keyof M['members']
          ? CheckInside<M['members'][K], F[K]>
          : UnknownName<K>;
      }
    : F
  : F extends undefined ? F : never;

type CheckInside<X, F> = F extends object
  ? {
      [K in keyof F]: K extends '$'
        ? CheckOptions<ModelOf<X>, F[K], 'list' extends Is<X> ? ListOptions<ModelOf<X>> : { search: Search<ModelOf<X>> }>
        : At<CheckFields<ModelOf<X>, { [Only in K]: F[K] }>, K>;
    }
  : F;

type CheckGroups<M, B> = {
  [P in keyof B]: [Follow<M, P, 'group'>] extends [never] ? UnknownName<P> : CheckOptions<M, B[P], GroupOptions, Follow<M, P, 'group'>>;
};

/** A query or its options, whose declared type is `T`. */
type CheckOptions<M, Q, T, X = never> = Q extends object
  ? {
      [K in keyof Q]: K extends keyof T
        ? K extends 'fields' ? CheckFields<M, Q[K]>
        : K extends 'key' ? CheckFields<ModelOf<X>, Q[K]>
        : K extends 'search' ? CheckSearch<Q[K], T[K]>
        : K extends 'sort' ? CheckSort<M, X, Q[K]>
        : K extends Total ? CheckPaths<M, Q[K], K>
        : K extends 'by' ? CheckGroups<M, Q[K]>
        : Q[K]
        : UnknownName<K>;
    }
  : Q;

type Checked<M, Q, T> = [Q] extends [CheckOptions<M, Q, T>] ? Q : NoInfer<CheckOptions<M, Q, T>>;
