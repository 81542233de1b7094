// Runs the store's client against the store. The expected values are worked out from the data files.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import * as administrator from './admin.js';
import {
  anyOf, api as sameOrigin, between, contains, createClient, eq, every, gt, none, not, oneOf, QueryError, some, startsWith,
  type Search, type TrackModel,
} from './client.js';

const baseUrl = process.env['STORE_API'];
const requests: string[] = [];
const notices: string[] = [];
const api = createClient({
  baseUrl,
  onNotice: (notice) => notices.push(notice),
  fetch: (url, init) => {
    requests.push(`${init?.method ?? 'GET'} ${url}`);
    return fetch(url, init);
  },
});

const rows = <T>(type: string): T[] =>
  readFileSync(`${process.env['STORE_DATA']}/${type}.jsonl`, 'utf8').trim().split('\n').map((line) => JSON.parse(line));

interface Track { id: number; name: string; composer: string | null; milliseconds: number; price: number; album: number; genre: number }
const tracks = rows<Track>('track');
const albums = rows<{ id: number; title: string; artist: number }>('album');
const genres = rows<{ id: number; name: string }>('genre');
const tracksOf = (album: { id: number }) => tracks.filter((track) => track.album === album.id);
const ids = (objects: { id: number }[]) => objects.map((object) => object.id);

test('an answer has the selected fields', async () => {
  const { items } = await api.albums.list({ fields: { title: true, tracks: { name: true } }, search: { title: contains('live') }, limit: 5 });
  assert.deepEqual(items, albums.filter((album) => /live/i.test(album.title)).slice(0, 5)
    .map((album) => ({ id: album.id, title: album.title, tracks: tracksOf(album).map(({ id, name }) => ({ id, name })) })));
});

test('a nested list takes a search, a sort, a limit and figures', async () => {
  const album = await api.albums.get(1, {
    fields: { tracks: { name: true, $: { search: { name: contains('e') }, sort: ['-milliseconds', 'name'], limit: 2, count: true, max: 'milliseconds' } } },
  });
  const hits = tracksOf(album).filter((track) => /e/i.test(track.name)).sort((a, b) => b.milliseconds - a.milliseconds);
  assert.deepEqual(album.tracks, {
    items: hits.slice(0, 2).map(({ id, name }) => ({ id, name })), count: hits.length, max: { milliseconds: hits[0].milliseconds },
  });
});

test('groups have their keys, counts and totals', async () => {
  const answer = await api.tracks.list({ by: { genre: { key: { name: true }, sum: 'milliseconds', sort: 'key', limit: 3 }, 'album.artist': { sort: 'key', limit: 1 } } });
  assert.deepEqual(Object.keys(answer), ['by']);
  assert.deepEqual(answer.by.genre, genres.slice(0, 3).map(({ id, name }) => {
    const own = tracks.filter((track) => track.genre === id);
    return { key: { id, name }, count: own.length, sum: { milliseconds: own.reduce((sum, track) => sum + track.milliseconds, 0) } };
  }));
  assert.deepEqual(answer.by['album.artist'], [{ key: { id: 1 }, count: albums.filter((album) => album.artist === 1).flatMap(tracksOf).length }]);
});

test('an option that is turned off asks nothing', async () => {
  assert.deepEqual(await api.albums.list({ limit: 1, count: false, by: undefined }), { items: [{ id: 1 }] });
  assert.deepEqual(await api.albums.list({ count: true, by: { artist: false } }), { count: albums.length, by: {} });
});

test('each test finds what it says', async () => {
  const cases: [Search<TrackModel>, (track: Track) => boolean][] = [
    [{ composer: null, price: gt(1) }, (track) => !track.composer && track.price > 1],
    [{ milliseconds: between(1000, 50000) }, (track) => track.milliseconds >= 1000 && track.milliseconds <= 50000],
    [{ genre: oneOf([2, 3]), name: not(contains('a')) }, (track) => [2, 3].includes(track.genre) && !/a/i.test(track.name)],
    [{ name: anyOf(startsWith('z'), eq('WRATHCHILD', { ignoreCase: true })) }, (track) => /^z|^wrathchild$/i.test(track.name)],
    [{ name: contains('love', { ignoreCase: false }) }, (track) => track.name.includes('love')],
    [{ $or: [{ id: 1 }, { album: 2 }], name: undefined }, (track) => track.id === 1 || track.album === 2],
    [{ $or: [{ name: undefined }, { genre: 2 }], $not: { genre: undefined }, playlists: none({ name: undefined }) }, (track) => track.genre === 2],
    [{ id: oneOf([]) }, () => false],
    [{ $or: [] }, () => false],
  ];
  for (const [search, holds] of cases) {
    assert.deepEqual(ids((await api.tracks.list({ search, limit: '*' })).items), ids(tracks.filter(holds)), String(holds));
  }
  const long = (track: Track) => track.milliseconds > 400000;
  const found = await Promise.all([
    api.albums.list({ search: { tracks: some({ milliseconds: gt(400000), genre: 1 }) }, count: true }),
    api.albums.list({ search: { tracks: every({ milliseconds: gt(400000) }) }, count: true }),
    api.albums.list({ search: { tracks: none({ milliseconds: gt(400000) }) }, count: true }),
    api.albums.list({ search: { tracks: { $count: gt(20) } }, count: true }),
    api.albums.list({ search: { tracks: { $max: { milliseconds: gt(400000) } } }, count: true }),
  ]);
  const lists = albums.map(tracksOf);
  assert.deepEqual(found.map(({ count }) => count), [
    lists.filter((own) => own.some((track) => long(track) && track.genre === 1)),
    lists.filter((own) => own.every(long)),
    lists.filter((own) => !own.some(long)),
    lists.filter((own) => own.length > 20),
    lists.filter((own) => own.some(long)),
  ].map((hits) => hits.length));
});

test('no character of a value has a meaning', async () => {
  for (const text of [...'*!|&,;"\'\\%_^<>=+#?/()[]{}', 'null', ' - ', 'ã', '100%']) {
    const { count } = await api.tracks.list({ search: { name: contains(text, { ignoreCase: false }) }, count: true });
    assert.equal(count, tracks.filter((track) => track.name.includes(text)).length, text);
    assert.equal((await api.tracks.list({ search: { composer: text }, count: true })).count, 0, text);
  }
});

test('a walk follows the cursors to the end', async () => {
  const walked = [];
  requests.length = 0;
  for await (const album of api.albums.all({ fields: { title: true }, sort: '-id', limit: 100 })) walked.push(album);
  assert.deepEqual(walked, albums.map(({ id, title }) => ({ id, title })).reverse());
  assert.equal(requests.length, Math.ceil(albums.length / 100));
});

test('a long query goes in a body', async () => {
  const wanted = tracks.slice(0, 300);
  const { items, count } = await api.tracks.list({ fields: {}, search: { name: oneOf(wanted.map((track) => track.name)) }, limit: 3, count: true });
  assert.equal(requests.at(-1), `POST ${baseUrl}/tracks/query`);
  assert.deepEqual(ids(items), ids(wanted.slice(0, 3)));
  assert.equal(count, tracks.filter((track) => wanted.some(({ name }) => name === track.name)).length);
});

test('all styles of endpoint give one shape', async () => {
  const query = { fields: { title: true }, limit: 2, count: true } as const;
  for (const endpoint of [api.albums, api.document.albums, api.record.albums]) {
    const { items, count } = await (endpoint as typeof api.albums).list(query);
    assert.deepEqual([items.map((album) => album.title), count], [[albums[0].title, albums[1].title], albums.length]);
    assert.equal((await (endpoint as typeof api.albums).get(2, { fields: { title: true } })).title, albums[1].title);
  }
  const grid = await api.grid.tracks.list({ fields: { name: true }, limit: 1, count: true, max: 'price' });
  assert.deepEqual([grid.items[0].name, grid.count, grid.max.price], [tracks[0].name, tracks.length, Math.max(...tracks.map(({ price }) => price))]);
  assert.equal((await api.root.get({ fields: { genres: { $: { count: true } } } })).genres?.count, genres.length);
});

test('a subtype has its type key, and null for the fields of another', async () => {
  const { items } = await api.products.list({ fields: { rpm: true, venue: true } });
  assert.deepEqual(new Set(items.map((product) => `${product.type} ${product.rpm !== null} ${product.venue !== null}`)),
    new Set(['vinyl true false', 'ticket false true']));
});

test('headers sign in', async () => {
  const headers = async () => ({ Authorization: `Basic ${btoa('admin:admin')}` });
  const { birthDate } = await administrator.createClient({ baseUrl, headers }).employees.get(1, { fields: { birthDate: true } });
  assert.equal(birthDate, rows<{ birthDate: string }>('employee')[0].birthDate);
});

test('a failure is a typed error', async () => {
  const failure = await api.albums.list({ limit: -1 }).catch((error: unknown) => error);
  assert.ok(failure instanceof QueryError);
  assert.deepEqual([failure.status, failure.code, failure.faults.map((fault) => fault.code)], [400, 'bad-value', ['bad-value']]);
  await assert.rejects(api.albums.get(99999), { name: 'QueryError', status: 404, code: 'not-found' });
  await assert.rejects(createClient({ baseUrl, headers: { Authorization: 'Basic eDp5' } }).albums.list(), { status: 401 });
  await assert.rejects(api.albums.get('..'), TypeError);
  await assert.rejects(api.albums.list({ search: { id: NaN } }), /NaN/);
  await assert.rejects(api.tracks.list({ by: { album: true, 'album.artist': true } }), /Make two/);
  await assert.rejects(sameOrigin.albums.list(), /baseUrl/);
  await assert.rejects(api.albums.list({}, { signal: AbortSignal.abort() }), { name: 'AbortError' });
});

test('a notice is passed on', async () => {
  assert.deepEqual(notices, []);
  await api.albums.list({ params: { serach: 'x' } });
  assert.match(notices.join(), /serach/);
});

test('every URL is one that a strict server takes', () => {
  assert.ok(requests.length > 10);
  assert.deepEqual(requests.filter((request) => /[^\w%.~!*(),=&?/:-]/.test(request.split(' ')[1])), []);
});
