// Just enough of a browser, or of Node, to run a bundle and see what it reports and which files it asks for.
const fs = require("fs");
const { createRequire } = require("module");
const path = require("path");
const { setTimeout: sleep } = require("timers/promises");
const vm = require("vm");

const plain = (value) => JSON.parse(JSON.stringify(value ?? null));

async function runScripts(folder, entry, { target, globals, turns = 8, scripts = entry }) {
  const seen = { reported: [], requested: [] };
  const page = {
    setTimeout,
    clearTimeout,
    report: (...values) => seen.reported.push(...values.map(plain)),
    ...globals,
  };
  const run = (name, names = {}) => {
    const file = path.join(folder, name.replace(/^(http:\/\/site)?\/(js\/)?|\?.*/g, ""));
    const script = { tagName: "SCRIPT", src: `http://site/js/${name}` };
    if (page.document) page.document.currentScript = script;
    const code = fs.readFileSync(file, "utf8");
    if (!isNode) return vm.runInContext(code, page);
    return vm
      .compileFunction(code, Object.keys(names), { parsingContext: page })
      .apply(names.exports, Object.values(names));
  };
  const isNode = /node|electron-main/.test(target);
  const load = (name) => {
    const module = { exports: {} };
    const inner = (request) => (request.startsWith(".") ? load(request) : createRequire(__filename)(request));
    run(name, { module, exports: module.exports, require: inner, __dirname: folder, __filename: "real.js" });
    return module.exports;
  };
  const appendChild = (element) => {
    seen.requested.push(element.src ?? element.href);
    setTimeout(() => {
      if (element.src) run(element.src);
      element.onload?.({ type: "load", target: element });
    });
  };
  if (isNode) page.global = page;
  else if (target === "webworker") {
    page.self = page;
    page.importScripts = (name) => (seen.requested.push(name), run(name));
  } else {
    page.window = page.self = page;
    page.location = { origin: "http://site" };
    page.document = {
      head: { appendChild },
      createElement: () => ({ setAttribute() {}, getAttribute() {} }),
      getElementsByTagName: (tag) => (tag === "head" ? [page.document.head] : []),
    };
  }
  vm.createContext(page);
  const before = Object.keys(page);
  const onRejection = (error) => (seen.thrown = error.message);
  process.on("unhandledRejection", onRejection);
  try {
    for (const name of scripts) {
      const exported = isNode ? load(name) : run(name);
      if (isNode && Object.keys(exported).length > 0) seen.exported = plain(exported);
    }
  } catch (error) {
    seen.thrown = error.message;
  }
  // Each turn lets one more chunk arrive.
  for (let turn = 0; turn < turns; turn++) await sleep(1);
  process.off("unhandledRejection", onRejection);
  const added = Object.keys(page).filter((name) => !before.includes(name));
  seen.globals = Object.fromEntries(
    added.map((name) => [name, /^webpack|Chunks$/.test(name) || plain(typeof page[name] === "function" || page[name])]),
  );
  return seen;
}

module.exports = { runScripts };
