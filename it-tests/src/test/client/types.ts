// Only compiled. `client.ts` is the store's client for an anonymous caller, and `admin.ts` the administrator's.
import { api as admin } from './admin.js';
import {
  allOf, anyOf, api, between, contains, eq, every, gt, neq, not, oneOf, some, startsWith,
  type AlbumModel, type Fields, type ListQuery, type Search, type Selected,
} from './client.js';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** Compiles only if the value has exactly that type. */
declare function typeOf<Actual>(value: Actual): { is<Expected>(...proof: Same<Actual, Expected> extends true ? [] : [Actual]): void };

export async function resultsFollowTheSelection(input: string) {
  const { items } = await api.albums.list({ fields: { title: true, tracks: { name: true } }, search: { title: contains(input) }, limit: 20 });
  typeOf(items).is<{ id: number; title: string; tracks: { id: number; name: string }[] }[]>();
  // @ts-expect-error: it is not selected.
  items[0].artist;
  // @ts-expect-error: the check itself can fail.
  typeOf(items[0].title).is<string | null>();

  typeOf(await api.albums.list()).is<{ items: { id: number }[] }>();
  typeOf(await api.albums.get(1, { fields: { artist: true } })).is<{ id: number; artist: { id: number } | null }>();
  typeOf(await api.tracks.get(1, { fields: { composer: true, price: true, bytes: false } })).is<{ id: number; composer: string | null; price: number }>();
  typeOf(await api.comments.get(1, { fields: { mood: true, tags: true, type: true } }))
    .is<{ id: number; mood: 'ANGRY' | 'CALM' | 'HAPPY' | null; tags: string[]; type: 'comment' }>();
  for await (const track of api.tracks.all({ fields: { name: true } })) typeOf(track).is<{ id: number; name: string }>();
}

export async function aFieldThatMayBeAskedIsOptional(wanted: boolean) {
  typeOf(await api.tracks.get(1, { fields: { name: wanted } })).is<{ id: number; name?: string }>();
}

export async function whatMayBeAskedOfAListIsOptional(wanted: boolean, path: 'price' | 'bytes') {
  type Ids = { id: number }[];
  typeOf(await api.albums.list({ count: false })).is<{ items: Ids }>();
  typeOf(await api.albums.list({ count: wanted })).is<{ items?: Ids; count?: number }>();
  typeOf(await api.albums.list({ count: true, ...(wanted && { fields: {} }) })).is<{ items?: Ids; count: number }>();
  typeOf((await api.tracks.list({ sum: path })).sum).is<{ price?: number; bytes?: number }>();
  typeOf((await api.tracks.list({ sum: ['milliseconds', path] })).sum).is<{ milliseconds: number; price?: number; bytes?: number }>();
  typeOf((await api.tracks.list({ by: { price: wanted } })).by).is<{ price?: { key: number; count: number }[] }>();
  typeOf((await api.albums.get(1, { fields: { tracks: { id: true, $: { count: wanted } } } })).tracks).is<{ items: Ids; count?: number }>();
  typeOf((await api.albums.get(1, { fields: { tracks: { id: true, $: wanted ? { count: true } : undefined } } })).tracks).is<Ids | { items: Ids; count: number }>();
  typeOf((await api.albums.get(1, { fields: { tracks: { id: true, $: { ...(wanted && { count: true }) } } } })).tracks).is<Ids | { items: Ids; count?: number }>();
}

export async function variablesOfTheClientsOwnTypes(fields: Fields<AlbumModel>, query: ListQuery<AlbumModel>, path: string) {
  typeOf((await api.albums.list({ fields, sort: path })).items[0].title).is<string | undefined>();
  typeOf((await api.albums.list(query)).count).is<number | undefined>();
  typeOf((await api.albums.list({ by: { [path]: true } })).by[path]?.[0].count).is<number>();
}

export async function aSelectionCanBeNamed(title: string | undefined) {
  const fields = { title: true, artist: { name: true } } as const satisfies Fields<AlbumModel>;
  const search: Search<AlbumModel> = { title: title === undefined ? undefined : contains(title) };
  const { items } = await api.albums.list({ fields, search });
  typeOf(items[0]).is<Selected<AlbumModel, typeof fields>>();
  typeOf(items[0].title).is<string>();
}

export async function subtypesAreToldApartByTheirTypeKey() {
  const product = await api.products.get(1, { fields: { rpm: true, venue: true } });
  typeOf(product.type).is<'ticket' | 'vinyl'>();
  if (product.type === 'vinyl') typeOf(product.venue).is<null>();
  else typeOf(product.rpm).is<null>();
}

export async function countsTotalsAndGroups() {
  typeOf(await api.albums.list({ count: true })).is<{ count: number }>();
  typeOf(await api.albums.list({ fields: {}, count: true, next: true })).is<{ items: { id: number }[]; count: number; next: string | null }>();
  const album = await api.albums.get(1, { fields: { tracks: { name: true, $: { count: true, limit: 3, sort: '-milliseconds' } }, comments: { $: { count: true } } } });
  typeOf(album.tracks).is<{ items: { id: number; name: string }[]; count: number }>();
  typeOf(album.comments).is<{ count: number }>();
  const { sum, max, by } = await api.tracks.list({ sum: 'price', max: ['milliseconds'], by: { price: true, genre: { key: { name: true }, avg: 'bytes', sort: '-count' } } });
  typeOf(sum.price).is<number>();
  typeOf(max.milliseconds).is<number | null>();
  typeOf(by.price).is<{ key: number; count: number }[]>();
  typeOf(by.genre[0].avg.bytes).is<number | null>();
  typeOf(by.genre[0].key?.id).is<number | undefined>();
}

export function searchesThatCompile(text: string, ids: number[], order: 'title' | '-title') {
  api.albums.list({ sort: order, search: { id: oneOf(ids), artist: { name: anyOf(text, startsWith(text)) }, title: not(contains(text)) } });
  api.albums.list({ search: { tracks: some({ price: gt(1), composer: null }), comments: { $count: between(1, 5) } }, sort: ['-tracks.count', 'artist.name', 'title.lower'] });
  api.albums.list({ search: { $or: [{ artist: 1 }, { $not: { tracks: { $sum: { price: allOf(gt(1), neq(2)) } } } }] } });
  api.albums.list({ search: { tracks: allOf(some({ genre: 1 }), some({ playlists: some({ name: text }) })), title: anyOf(text, undefined) } });
  api.comments.list({ search: { mood: oneOf(['CALM', null]), createdAt: gt(new Date()), tags: every(eq(text)), approved: true } });
  api.tracks.list({ search: { q: text, artistName: contains(text) }, sort: 'artistName' });
  api.invoices.list({ by: { 'date.year': { sum: 'total', search: { count: gt(1) }, sort: '-sum.total' } } });
}

export function wrongNamesDoNotCompile() {
  // @ts-expect-error
  api.album.list();
  // @ts-expect-error
  api.albums.list({ fields: { title: true }, serach: {} });
  // @ts-expect-error
  api.albums.list({ fields: { title: true, titel: true } });
  // @ts-expect-error
  api.albums.list({ fields: { tracks: { name: true, nmae: true } } });
  // @ts-expect-error
  api.albums.list({ fields: { tracks: { $: { limit: 1, limt: 1 } } } });
  // @ts-expect-error
  api.albums.list({ search: { title: 'x', titel: 'x' } });
  // @ts-expect-error
  api.albums.list({ search: { artist: { name: 'x', nmae: 'x' } } });
  // @ts-expect-error
  api.albums.list({ search: { $or: [{ title: 'x', titel: 'x' }] } });
  // @ts-expect-error
  api.albums.list({ search: { tracks: some({ name: 'x', nmae: 'x' }) } });
  // @ts-expect-error
  api.albums.list({ search: { artist: not({ name: 'x', nmae: 'x' }) } });
  // @ts-expect-error
  api.albums.list({ sort: ['title', '-artist.nmae'] });
  // @ts-expect-error
  api.tracks.list({ by: { genre: true, gnere: true } });
  // @ts-expect-error
  api.tracks.list({ by: { genre: { key: { name: true, nmae: true } } } });
  // @ts-expect-error
  api.tracks.get(1, { fields: { artistName: true } });
}

export function wrongValuesDoNotCompile() {
  // @ts-expect-error
  api.albums.list({ search: { id: 'one' } });
  // @ts-expect-error
  api.albums.list({ search: { id: contains('1') } });
  // @ts-expect-error
  api.albums.list({ search: { title: gt(1) } });
  // @ts-expect-error
  api.albums.list({ search: { title: anyOf('x', 1) } });
  // @ts-expect-error
  api.albums.list({ search: { tracks: some({ price: 'x' }) } });
  // @ts-expect-error
  api.albums.list({ search: { artist: some({ name: 'x' }) } });
  // @ts-expect-error
  api.comments.list({ search: { mood: oneOf(['CALM', 'SAD']) } });
  // @ts-expect-error
  api.tracks.list({ search: { artistName: 1 } });
  // @ts-expect-error
  api.tracks.list({ search: { q: { name: 'x' } } });
  // @ts-expect-error
  api.favorites.list({ search: { relative: 'vinyl' } });
  // @ts-expect-error
  api.tracks.list({ sum: 'name' });
  // @ts-expect-error
  api.albums.list({ sort: 'tracks' });
  // @ts-expect-error
  api.albums.list({ fields: { title: { length: true } } });
  // @ts-expect-error
  api.albums.list({ limit: '20' });
  // @ts-expect-error
  api.albums.get();
}

export async function eachCallerHasItsOwnModel() {
  // @ts-expect-error
  api.employees.list({ fields: { birthDate: true } });
  typeOf((await admin.employees.get(1, { fields: { birthDate: true } })).birthDate).is<string | null>();
}
