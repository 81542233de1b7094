// What a query may say of a model.

export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

/** A property: the type of its value or elements, and the words for what it is and allows. */
interface Member<V = unknown, Is extends string = string> { value: V; is: Is }

/** A type of the server's. */
export interface Model {
  members: object;
  /** The keys that are written unasked. */
  always: string;
  /** One for each class that its objects can have, with that class's members and default fields. */
  variants: { members: object; defaults: object };
}

type ValueOf<X> = X extends Member<infer V> ? V : never;
type Is<X> = X extends Member<unknown, infer Words> ? Words : never;
type ModelOf<X> = [ValueOf<X>] extends [Model] ? ValueOf<X> : never;
type If<Word, X, Then> = Word extends Is<X> ? Then : never;
type Total = 'sum' | 'avg' | 'min' | 'max';

type Input<V> = V extends number ? number | bigint : V extends object | null ? never : V;
type Given<X> = [ModelOf<X>] extends [never]
  ? Input<ValueOf<X>> | If<'instant', X, Date>
  : ModelOf<X> extends { members: infer Members } ? IdOf<Members[keyof Members]> : never;
type IdOf<X> = X extends unknown ? If<'id', X, Input<ValueOf<X>>> : never;

/** What may stand in a search for one property. */
type Where<X> =
  | If<'equal', X, Given<X>>
  | If<'absent', X, null>
  | Test<Given<X>, Is<X>>
  | WhereJunction<X>
  | If<'open', X, OpenSearch>
  | If<'list', X, Elements<[ModelOf<X>] extends [never] ? Where<Member<ValueOf<X>, Exclude<Is<X>, 'list'>>> : Search<ModelOf<X>>>>
  | ([ModelOf<X>] extends [never] ? If<'list', X, SearchOfSize> : 'list' extends Is<X> ? Search<ModelOf<X>> & SearchOfList<ModelOf<X>> : Search<ModelOf<X>>);
interface WhereJunction<X> extends Condition { readonly parts: [Where<X> | undefined] }

type Figure = Member<number, 'equal' | 'order' | 'range' | 'absent'>;
type SearchOfSize = { $count?: Where<Figure> | undefined };
type SearchOfList<M> = SearchOfSize & {
  [T in Total as `$${T}`]?: M extends Model
    ? { [K in keyof M['members'] as If<T, M['members'][K], K>]?: Where<M['members'][K]> | undefined }
    : never;
};

/** Inside a map, or a value of no declared type. */
interface OpenSearch { [key: string]: Scalar | null | Condition | OpenSearch | undefined }

/** Which objects. All that it names must hold; what is undefined is left out. */
export type Search<M> = M extends Model
  ? { [K in keyof M['members'] as If<'searched', M['members'][K], K>]?: Where<M['members'][K]> | undefined } & {
      $or?: readonly Search<M>[] | undefined;
      $and?: readonly Search<M>[] | undefined;
      $not?: Search<M> | undefined;
    }
  : never;

/** What to return of each object: `true` for a property, or the fields inside it. */
export type Fields<M> = M extends Model
  ? { [K in keyof M['members'] as 'virtual' extends Is<M['members'][K]> ? never : K]?: Inside<M['members'][K]> | boolean | undefined }
  : never;

type Inside<X> = 'list' extends Is<X>
  ? ([ModelOf<X>] extends [never] ? unknown : Fields<ModelOf<X>>) & { $?: ListOptions<ModelOf<X>> | undefined }
  : [ModelOf<X>] extends [never] ? never : Fields<ModelOf<X>> & { $?: { search?: Search<ModelOf<X>> | undefined } | undefined };

type Paths = string | readonly string[] | undefined;

/** What is asked of a list or of a group as a whole. Paths are dotted. */
interface Summary {
  count?: boolean | undefined;
  sum?: Paths;
  avg?: Paths;
  min?: Paths;
  max?: Paths;
  /** Groups all that match, by each of these paths. */
  by?: { [path: string]: boolean | GroupOptions | undefined } | undefined;
}

interface Order {
  /** Paths, each with a minus before it to sort downwards. */
  sort?: Paths;
  limit?: number | '*' | undefined;
  skip?: number | undefined;
}

interface GroupOptions extends Summary, Order {
  /** The fields of a key that is a related object. */
  key?: object | undefined;
  search?: { count?: Where<Figure> | undefined } | undefined;
}

export interface ListOptions<M> extends Summary, Order {
  search?: Search<M> | undefined;
  /** So many from the end, in place of `limit`. */
  last?: number | undefined;
}

export interface Query<M> {
  fields?: Fields<M> | undefined;
  search?: Search<M> | undefined;
  /** One language for translated properties. */
  lang?: string | undefined;
  /** Further URL parameters, sent as they are. */
  params?: { [name: string]: string | readonly string[] | undefined } | undefined;
}

export interface ListQuery<M> extends Query<M>, ListOptions<M> {
  /** Asks for the cursor of the next page. */
  next?: boolean | undefined;
  after?: string | null | undefined;
}
