// Kendo's DataSource twice: one leaves paging, sorting, filtering, grouping and aggregates to the store at STORE_API,
// and one computes them from all the tracks. Both must show the same.
const assert = require("node:assert/strict");
const { readFileSync } = require("node:fs");
const { before, test } = require("node:test");
const { JSDOM } = require("jsdom");

const api = process.env.STORE_API;
const fields = "name,composer,price,milliseconds,bytes,genre(name)";

// Kendo expects the window to be the global object.
const { window } = new JSDOM("", { url: api, runScripts: "outside-only" });
for (const script of ["jquery/dist/jquery.js", "kendo-ui-core/umd/kendo.core.min.js", "kendo-ui-core/umd/kendo.data.min.js"]) {
  window.eval(readFileSync(`node_modules/${script}`, "utf8"));
}
const { DataSource } = window.kendo.data;

/** A copy made of the window's own objects and arrays, which Kendo tells from others. */
const inWindow = (value) => window.JSON.parse(JSON.stringify(value));

let tracks;

before(async () => {
  tracks = (await (await fetch(`${api}/tracks?fields=${fields}&limit=*`)).json()).result.items;
  assert.ok(tracks.length > 1000);
});

function remote() {
  return new DataSource(inWindow({
    transport: { read: { url: `${api}/grid/tracks`, data: { fields }, dataType: "json" } },
    schema: { data: "result", groups: "result", total: "meta.total", aggregates: "meta.aggregates" },
    serverPaging: true,
    serverSorting: true,
    serverFiltering: true,
    serverGrouping: true,
    serverAggregates: true,
  }));
}

/** Kendo adds binary fractions where the database adds decimals. */
function rounded(aggregates) {
  return JSON.parse(
    JSON.stringify(aggregates ?? {}, (key, value) => (typeof value === "number" ? +value.toPrecision(11) : value)),
  );
}

function plain(view) {
  return Array.from(view, (each) =>
    each.items
      ? {
          field: each.field,
          value: each.value,
          hasSubgroups: each.hasSubgroups,
          aggregates: rounded(each.aggregates),
          items: plain(each.items),
        }
      : JSON.parse(JSON.stringify(each)),
  );
}

async function shown(source, query) {
  await new Promise((resolve, reject) =>
    source.query(inWindow(query)).then(resolve, (xhr) => reject(new Error(xhr.responseText))),
  );
  return { total: source.total(), aggregates: rounded(source.aggregates()), view: plain(source.view()) };
}

const all = (field) => ["count", "sum", "average", "min", "max"].map((aggregate) => ({ field, aggregate }));
const aggregate = [...all("price"), ...all("milliseconds"), { field: "composer", aggregate: "count" }];
const by = (field, dir) => ({ field, dir, aggregates: aggregate });

const filters = {
  "all rows": undefined,
  "a tree of filters": {
    logic: "or",
    filters: [
      { field: "name", operator: "contains", value: "LOVE" },
      { logic: "and", filters: [{ field: "price", operator: "gt", value: 1 }, { field: "composer", operator: "isnull" }] },
    ],
  },
  "no rows": { field: "price", operator: "lt", value: 0 },
};
const groups = {
  ungrouped: [],
  "by a number": [by("price", "desc")],
  "by a path": [by("genre.name", "asc")],
  "by two fields": [by("price", "asc"), by("genre.name", "desc")],
  "without aggregates": [{ field: "genre.name" }],
};
const pages = [
  { page: 1, pageSize: 20 },
  { page: 3, pageSize: 70, sort: [{ field: "milliseconds", dir: "desc" }] },
];

for (const [rows, filter] of Object.entries(filters)) {
  for (const [nesting, group] of Object.entries(groups)) {
    for (const page of pages) {
      test(`${rows}, ${nesting}, page ${page.page}`, async () => {
        const query = { ...page, filter, group, aggregate };
        const local = await shown(new DataSource({ data: inWindow(tracks) }), query);

        assert.equal(local.view.length === 0, rows === "no rows");
        assert.deepEqual(await shown(remote(), query), local);
      });
    }
  }
}

test("the group of nulls comes first", async () => {
  const query = { page: 1, pageSize: 5, group: [by("composer", "asc")], aggregate };
  const local = await shown(new DataSource({ data: inWindow(tracks) }), query);

  assert.equal(local.view[0].value, null);
  assert.deepEqual(await shown(remote(), query), local);
});
