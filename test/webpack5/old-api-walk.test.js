// Walks the real webpack 4.47. Each of its hooks, public members, files and exports must be the same on webpack 5,
// or in the catalogue: restored and quiet, or refused with an error that names the plugin.
const fs = require("fs");
const path = require("path");
const { legacy, requireLegacy } = require("../..");
const { LOST_FILES } = require("../../dist/compat/catalogue/files");
const { HOOKS } = require("../../dist/compat/catalogue/hooks");
const { MEMBERS } = require("../../dist/compat/catalogue/members");
const { renderOldApiPage } = require("../../scripts/old-api-page");
const { GRAPH_FILES, nameOf, unwrapped } = require("../compat/legacy/support");
const { takeDeprecations } = require("../support/deprecations");
const { useHost } = require("../support/hosts");
const { createProject } = require("../support/project");

const host = useHost("webpack5");
const webpack4 = { id: "webpack4", webpack: require("webpack4") };

/** A plugin that calls `visit` during `emit`, with one object of each kind. */
const collector = (visit) =>
  unwrapped((compiler) => {
    const found = { compiler };
    compiler.hooks.compilation.tap("Walk", (_compilation, factories) => {
      const { normalModuleFactory, contextModuleFactory } = factories;
      Object.assign(found, { normalModuleFactory, contextModuleFactory });
      normalModuleFactory.hooks.parser.for("javascript/auto").tap("Walk", (parser) => void (found.parser = parser));
    });
    compiler.hooks.emit.tap("Walk", (compilation) => {
      const module = [...compilation.modules].find((each) => nameOf(each) === "index.js");
      const { mainTemplate, chunkTemplate, moduleTemplates } = compilation;
      const { resolverFactory, inputFileSystem, outputFileSystem } = compiler;
      visit({
        ...found,
        ...{ compilation, module, mainTemplate, chunkTemplate, resolverFactory, inputFileSystem, outputFileSystem },
        chunk: [...compilation.chunks][0],
        chunkGroup: compilation.entrypoints.get("main"),
        dependency: module.dependencies.find(({ request }) => request),
        block: module.blocks[0],
        stats: compilation.getStats(),
        moduleTemplate: moduleTemplates.javascript,
        resolver: resolverFactory.get("normal", {}),
      });
    });
  });

async function walk(bundler, wrap, visit) {
  let result;
  await createProject(bundler, GRAPH_FILES).attempt({
    plugins: [wrap(collector((objects) => (result = visit(objects))))],
  });
  return result;
}

function publicMembersOf(object) {
  const names = new Set();
  for (let at = object; at !== Object.prototype; at = Object.getPrototypeOf(at)) {
    for (const name of Object.getOwnPropertyNames(at)) if (!/^_|^constructor$/.test(name)) names.add(name);
  }
  return [...names];
}

/** What using something comes to: "fine", "absent", "warns", "refused", or the error it ends in. */
function outcomeOf(use) {
  takeDeprecations();
  try {
    const isPresent = use();
    if (takeDeprecations().length > 0) return "warns";
    return isPresent ? "fine" : "absent";
  } catch (error) {
    if (/^OldPlugin: it uses .* Update to webpack/.test(error.message)) return "needs a newer webpack";
    return /^(OldPlugin|The config): it uses .* cannot restore .* port that use to ./.test(error.message)
      ? "refused"
      : error.message;
  }
}

/** Where an older webpack 5 differs: it still has what was lost later, or does not have yet what is needed. */
const OLDER_RELEASES = {
  "<5.114": ["lib.dependencies/getFunctionExpression: fine", "lib.util/Semaphore: fine"],
  "<5.22": ["beforeStartup", "startup", "afterStartup"].map((name) => `mainTemplate.${name}: needs a newer webpack`),
  // webpack 4.47 took these from webpack 5.
  "<5.61": ["BatchedHash", "md4", "wasm-hash"].map((name) => `lib.util/hash/${name}: refused`),
  "<5.75": ["parser.walkMethodDefinition: fine", "module.createLoaderContext: fine", "module.doBuild: fine"],
};
const KNOWN = Object.entries(OLDER_RELEASES).flatMap(([range, uses]) => (host.satisfies(range) ? uses : []));

/** Lists each use whose outcome is not the one that the catalogue promises. */
function surprises(namesByOwner, catalogue, use) {
  return Object.entries(namesByOwner).flatMap(([owner, names]) =>
    names.flatMap((name) => {
      const entry = catalogue[owner]?.find((each) => each.name === name);
      const outcome = outcomeOf(() => use(owner, name, entry));
      const line = `${owner}.${name}: ${outcome}`;
      return outcome === (entry?.isRestored === false ? "refused" : "fine") || KNOWN.includes(line) ? [] : line;
    }),
  );
}

const mapValues = (object, map) => Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value)]));
const asIs = (plugin) => plugin;

test("every public member", async () => {
  // Those that throw on webpack 4 are no part of its API.
  const isUsable = (object) => (name) => ["fine", "warns"].includes(outcomeOf(() => [object[name]]));
  const members = await walk(webpack4, asIs, (objects) =>
    mapValues(objects, (each) => publicMembersOf(each).filter(isUsable(each))),
  );
  const check = (objects) =>
    surprises(members, MEMBERS, (owner, name, entry) => {
      const value = objects[owner][name];
      if (entry?.isRestored === false && entry.isMethod && !KNOWN.includes(`${owner}.${name}: fine`)) value();
      return entry?.isMethod ? typeof value === "function" : name in objects[owner];
    });
  expect(Object.values(members).flat().length).toBeGreaterThan(500);
  expect(await walk(host, legacy, check)).toEqual([]);
  expect((await walk(host, asIs, check)).length).toBeGreaterThan(100);
});

test("no method that webpack 5 warns of, or keeps only to throw, is left out of the catalogue", async () => {
  const members = await walk(webpack4, asIs, (objects) => mapValues(objects, publicMembersOf));
  const warnsOfItself = (method) => /^function deprecated|\.get\w+GraphFor|^[^{]*\{\s*throw /.test(String(method));
  const missing = await walk(host, asIs, (objects) =>
    Object.entries(members).flatMap(([owner, names]) =>
      names
        .filter((name) => !MEMBERS[owner].some((entry) => entry.name === name))
        .filter((name) => outcomeOf(() => objects[owner][name]) === "fine")
        .filter((name) => typeof objects[owner][name] === "function" && warnsOfItself(objects[owner][name]))
        .map((name) => `${owner}.${name}`),
    ),
  );
  expect(missing).toEqual([]);
});

test("every hook", async () => {
  const hooks = await walk(webpack4, asIs, (objects) => mapValues(objects, (each) => Object.keys(each.hooks ?? {})));
  const check = (objects) =>
    surprises(hooks, HOOKS, (owner, name) => {
      const found = objects[owner].hooks[name];
      const hook = found?.for && !found.taps ? found.for("key") : found;
      hook?.tap("Walk", () => {});
      return hook;
    });
  expect(Object.values(hooks).flat().length).toBeGreaterThan(200);
  expect(await walk(host, legacy, check)).toEqual([]);
  expect((await walk(host, asIs, check)).length).toBeGreaterThan(40);
});

test("every file of lib/", () => {
  const files = fs
    .readdirSync(path.dirname(require.resolve("webpack4")), { recursive: true })
    .filter((file) => file.endsWith(".js"))
    .map((file) => file.slice(0, -3));
  const catalogue = { lib: [...LOST_FILES.keys()].map((name) => ({ name, isRestored: false })) };
  expect(files.length).toBeGreaterThan(300);
  expect(surprises({ lib: files }, catalogue, (_lib, file) => requireLegacy(`webpack/lib/${file}`, require))).toEqual(
    [],
  );
});

test("every export", () => {
  const served = requireLegacy("webpack", require);
  const namespaces = ["optimize", "dependencies", "web", "webworker", "node", "debug", "util"];
  const names = namespaces.flatMap((space) => Object.keys(webpack4.webpack[space]).map((name) => `${space}/${name}`));
  const catalogue = { webpack: [...LOST_FILES.keys()].map((name) => ({ name, isRestored: false })) };
  const use = (_webpack, name, entry) => {
    const value = name.split("/").reduce((space, key) => space[key], served);
    return entry ? new value() : value;
  };
  expect(surprises({ webpack: [...Object.keys(webpack4.webpack), ...names] }, catalogue, use)).toEqual([]);
});

test("docs/old-api.md lists the catalogue", () => {
  expect(fs.readFileSync(path.join(__dirname, "../../docs/old-api.md"), "utf8")).toBe(renderOldApiPage());
});
