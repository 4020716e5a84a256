// Holds the escaping of parameters to real parsers: parse5, V8 and Node's URL.
const vm = require("vm");
const fc = require("fast-check");
const { parse } = require("parse5");
const { fillParams } = require("../../dist/src/slices/params/params");
const { Slice } = require("../../dist/src/slices/sources/slice");

const check = (numRuns, ...property) => fc.assert(fc.property(...property), { seed: 20_240_229, numRuns });
const joined = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" }).map((chosen) => chosen.join(""));

const anyValue = joined(
  [..."\"'`<>&\\/*-=#?%${}();, \n\tafé页😀\u2028", "</script>", "</style>", "-->", "<!--", "amp;", "${", "*/", "%41"],
  6,
);

/** The slice with `value` for each {{p}}, or `undefined` if it is refused. */
function fill(text, value) {
  const slice = new Slice({ text, origin: "", doubts: [] });
  const { placeholders } = fillParams(slice, new Map([["p", value]]), "html", () => {});
  return placeholders?.reduceRight((html, each) => html.slice(0, each.start) + each.value + html.slice(each.end), text);
}

/** Each node and attribute of a page in turn, as `[place, text]`. */
function flatten(node, parent) {
  if (node.nodeName === "#text") return [[`text in ${parent}`, node.value]];
  if (node.nodeName === "#comment") return [["comment", node.data]];
  return [
    ["element", node.nodeName],
    ...(node.attrs ?? []).flatMap(({ name, value }) => [
      ["name", name],
      ["value", value],
    ]),
    ...((node.content ?? node).childNodes ?? []).flatMap((child) => flatten(child, node.nodeName)),
    ["end", ""],
  ];
}
const partsOf = (html) => flatten(parse(`<body>${html}`, { scriptingEnabled: false }));
const first = (html, place) => partsOf(html).find((part) => part[0] === place)[1];

const SOUP = [
  ...[
    "{{p}}",
    "{{p}}",
    "{{p}}",
    "{{ p }}",
    "<!--",
    "-->",
    "<!",
    "<?",
    "</",
    "<",
    ">",
    ">",
    "-",
    "=",
    '"',
    "'",
    " ",
    "&",
  ],
  ...["<div", "<div>", '<div b="', "<div c='", "<div d=", ' e = "', "/ ", "x", "<title>", "</title>", "<noscript>"],
  ...["<script>", "</script>", "<style>", "</style>", "<textarea>", "</textarea>", "<xmp>", "</xmp>"],
];

test("in any markup a value stays in its place, and where that is text, it is read back", () => {
  const STAND_IN = "~zz~";
  let readBack = 0;
  check(8000, joined(SOUP, 12), anyValue, (soup, typed) => {
    // Not a word, which may be part of a name, nor empty or blank, which leaves no text node.
    // A parser drops a line break at the start of a <textarea>.
    const value = `${typed.replace(/^\n+/, "")}.${typed}`;
    const slice = `.${soup}`;
    const expected = partsOf(slice.replace(/\{\{ ?p ?}}/g, STAND_IN));
    const isText = ([place]) => /^(value|text in (?!script|style|xmp))/.test(place);
    const html = fill(slice, value);
    if (html === undefined) {
      const landed = expected.filter(([, text]) => text.includes(STAND_IN));
      // A parser drops end tags, a second attribute of one name, and a tag that is never closed.
      const isDropped = expected.join().split(STAND_IN).length < slice.split("{{").length;
      return expect(isDropped || /<\/?\{\{/.test(slice) || !landed.every(isText)).toBe(true);
    }
    const parts = partsOf(html);
    expect(parts.map(([place]) => place)).toEqual(expected.map(([place]) => place));
    const withValue = expected.filter(isText).map(([place, text]) => [place, text.split(STAND_IN).join(value)]);
    expect(parts.filter(isText)).toEqual(withValue);
    readBack += Number(html !== slice);
  });
  expect(readBack).toBeGreaterThan(2500);
});

const STATEMENTS = [
  ...[
    "a = 4 / 2;",
    "a = /[/'\"]`/;",
    "a = (4) / 2 /* ' */;",
    "if (a) /'/.test(a);",
    "a++ / 2;",
    "// it's\n",
    '/* " */',
  ],
  ...["a = `${`'`} \" ${{ b: 1 }.b}`;", "a = '\\'\"';", "a = typeof /'/;", "a = [4][0] / 2;", "a = a.in / 2;", "{}"],
  ...["/* {{p}} */", "/*{{p}}/ */", "// {{p}}\n", "a = '<';"],
];
const USES = [
  ...[
    "'{{p}}'",
    '"{{p}}"',
    "`{{p}}`",
    "{{p}}",
    "`${ {{p}} }`",
    "`${'{{p}}'}`",
    "`${{p}}`.slice(1)",
    "'<{{p}}'.slice(1)",
  ],
  "({ a: {{p}} }).a",
];
const quoted = (code) => code.replace(/&/g, "&amp;").replace(/"/g, "&quot;");
const SCRIPT_HOSTS = [
  [(code) => `<script>${code}</script>`, "text in script"],
  [(code) => `<svg><script>${code.replace(/</g, "&lt;")}</script></svg>`, "text in script"],
  [(code) => `<p onclick="${quoted(code)}">`, "value"],
];

test("in any script a value is read back", () => {
  const context = vm.createContext();
  const script = fc
    .tuple(joined(STATEMENTS, 4), fc.constantFrom(...USES))
    .map(([before, use]) => `${before}; seen = ${use}`);
  check(3000, script, fc.constantFrom(...SCRIPT_HOSTS), anyValue, (code, [wrap, place], value) => {
    expect(vm.runInContext(`a = 1; ${first(fill(wrap(code), value), place)}`, context)).toBe(value);
  });
});

const url = (text) => new URL(text, "http://site.invalid/");
const unescapeCss = (css) =>
  css.replace(/\\([\da-f]{1,6}) ?/gi, (_all, hex) => String.fromCodePoint(parseInt(hex, 16)));
/** The content of the one string that the CSS must consist of. */
const cssString = (css) => unescapeCss(/^"((?:[^"\\\n]|\\.)*)"$/.exec(css)[1]);
const query = (text) => url(text).searchParams.get("q");

test.each([
  ['<script type="application/ld+json">{"a":"{{p}}"}</script>', "text in script", (json) => JSON.parse(json).a],
  ['<script type="application/json">{"a":{{p}}}</script>', "text in script", (json) => JSON.parse(json).a],
  [`<p data-config='{"a":"{{p}}"}'>`, "value", (json) => JSON.parse(json).a],
  [`<p x-data="{ a: '{{p}}' }">`, "value", (code) => vm.runInThisContext(`(${code})`).a],
  ["<script>/^{{p}}$/</script>", "text in script", (code, value) => vm.runInThisContext(code).exec(value)[0]],
  [`<a href="javascript:'{{p}}'">`, "value", (href) => vm.runInThisContext(decodeURIComponent(url(href).href))],
  ['<a href="/find?a=1&amp;q={{p}}&amp;b=2">', "value", query],
  ["<a href=/find?q={{p}} id=a>", "value", query],
  ['<a href="mailto:a@site.invalid?q={{p}}">', "value", query],
  ['<img data-src="a.png?q={{p}}">', "value", query],
  ['<meta content="https://site.invalid/?q={{p}}" property="og:url">', "value", query],
  ['<meta content="0; url=find?q={{p}}" http-equiv="refresh">', "value", (content) => query(content.slice(7))],
  ['<img srcset="a.png 1x, b.png?q={{p}} 2x">', "value", (list) => query(list.split(/,\s+/)[1].split(" ")[0])],
  ['<a href="a.html#{{p}}">', "value", (href) => decodeURIComponent(url(href).hash.slice(1))],
  ['<style>"{{p}}"</style>', "text in style", cssString],
  ['<style>/* \' */"\\a{{p}}"</style>', "text in style", (css) => cssString(css.slice(7)).slice(1)],
  ["<p style='\"{{p}}\"'>", "value", cssString],
  ['<style>url("a?q={{p}}")</style>', "text in style", (css) => query(cssString(css.slice(4, -1)))],
  ["<style>url(a?q={{p}})</style>", "text in style", (css) => query(/^url\(([^\s"'()\\]*)\)$/.exec(css)[1])],
  [`<iframe srcdoc="<a href='?q={{p}}'>"></iframe>`, "value", (html) => query(first(html, "value"))],
  ['<script type="text/template"><p title="{{p}}"></script>', "text in script", (html) => first(html, "value")],
  ["<p title={{p}}{{p}} id=a>", "value", (twice) => twice.slice(twice.length / 2)],
])("in %s a value is read back", (slice, place, read) => {
  check(200, anyValue, (value) => expect(read(first(fill(slice, value), place), value)).toBe(value));
});

test("a place is found behind megabytes of a string", () => {
  const long = "a".repeat(4_000_000);
  const html = fill(`<style>url("${long}") "{{p}}"</style><script>"${long}{{p}}"</script>`, "&");
  expect(html.split(long).join("")).toBe('<style>url("") "\\26 "</style><script>"\\u0026"</script>');
});
