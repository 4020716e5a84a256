const fc = require("fast-check");
const { parse } = require("parse5");
const { openBytes, openText } = require("../../dist/src/slices/documents");
const { findMarkers } = require("../../dist/src/slices/markup/markers");

const check = (numRuns, ...property) => fc.assert(fc.property(...property), { seed: 20_240_229, numRuns });
const joined = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" }).map((chosen) => chosen.join(""));

const MARKER = "<!-- inject:name=a -->";
// Left out are <title>, <iframe> and its kin, and <style/>, where we differ from a browser on purpose.
const SOUP = [
  ...[
    MARKER,
    MARKER,
    MARKER,
    "<!--",
    "-->",
    "--!>",
    "<!-->",
    "<!",
    "<?",
    "</",
    "<",
    ">",
    "-",
    "=",
    '"',
    "'",
    " ",
    "\n",
  ],
  ...["<p", "<p>", "</p", '<a b="', "<a b='", "<a b=", ' c = "', "/ ", "x", "é", "<scripts>", "</scripts>"],
  ...["<script>", "<SCRIPT ", "</script>", "</script ", "<style>", "</STYLE>", "<textarea>", "</textarea>"],
  ...["<xmp>", "</xmp>", "<![CDATA[", "]]>", "<noscript>", "</noscript>", "<template>", "<!doctype "],
];

function commentsIn(node) {
  if (node.nodeName === "script" || node.nodeName === "style") return [];
  return node.nodeName === "#comment" ? [node] : ((node.content ?? node).childNodes ?? []).flatMap(commentsIn);
}

function expectMarkersAsParsed(html) {
  const starts = commentsIn(parse(html, { sourceCodeLocationInfo: true, scriptingEnabled: false }))
    .map(({ sourceCodeLocation }) => sourceCodeLocation.startOffset)
    .filter((start) => html.startsWith(MARKER, start));
  const found = findMarkers(html).filter(({ content }) => content.name);
  expect(found.map(({ start }) => start)).toEqual(starts.sort((a, b) => a - b));
}

test("markers are found exactly where an HTML parser finds their comments", () => {
  check(20_000, joined(SOUP, 25), expectMarkersAsParsed);
});

test("and so they are in SVG and MathML", () => {
  const leaves = [MARKER, "x", `<![CDATA[ > ${MARKER} ]]>`, `<a b="${MARKER}"></a>`, "<svg/>", "<math/>"];
  const raw = ["script", "style", "textarea", "xmp"].map((name) => `<${name}>${MARKER}</${name}>`);
  const element = (name, content) => content.map((inner) => `<${name}>${inner}</${name.split(" ")[0]}>`);
  const children = (...kinds) =>
    fc.array(fc.oneof({ maxDepth: 4 }, ...kinds), { maxLength: 3 }).map((all) => all.join(""));
  const foreign = fc.constantFrom(...leaves, ...raw, "<script/>", "<textarea/>", "<title/>");
  const { html } = fc.letrec((tie) => ({
    html: children(
      fc.constantFrom(...leaves, ...raw),
      ...[element("div", tie("html")), element("svg", tie("svg")), element("math", tie("math"))],
    ),
    svg: children(
      foreign,
      ...["g", "svg", "mi"].map((name) => element(name, tie("svg"))),
      ...["foreignObject", "title", "desc"].map((name) => element(name, tie("html"))),
    ),
    math: children(
      foreign,
      ...["mrow", "desc", "annotation-xml"].map((name) => element(name, tie("math"))),
      ...["mtext", 'annotation-xml encoding="text/html"'].map((name) => element(name, tie("html"))),
    ),
  }));
  check(3000, html, expectMarkersAsParsed);
  for (const end of ["<p>", "</div>", "<font size=1>", "<font>", "<plaintext>", "</svg><plaintext></plaintext>"]) {
    expectMarkersAsParsed(`<div><svg><g>${end}<textarea>${MARKER}</textarea>${MARKER}`);
  }
});

const space = joined([" ", "\t", "\n", "\r\n", "\u00a0"], 3);
const anyCase = (word) => fc.mixedCase(fc.constant(word));
const attribute = (key, value) =>
  fc.tuple(space, space, fc.constantFrom('"', "'", "")).map(([before, after, wanted]) => {
    const quote = [wanted, '"', "'"].find((each) => (each ? !value.includes(each) : /^[\w/$&页]+$/.test(value)));
    return `${key}${before}=${after}${quote}${value}${quote}`;
  });
const request = fc.record({
  name: fc.stringMatching(/^[a-z页][\w/.-]{0,8}[a-z]$/),
  params: fc.dictionary(fc.stringMatching(/^p[\w-]{0,4}$/), joined([..."ab <>&$=/页😀'\n", "{{", "- "], 8), {
    maxKeys: 3,
  }),
});
const typedMarker = request.chain((wanted) => {
  const name = anyCase("name").chain((key) => attribute(key, wanted.name));
  const params = Object.entries(wanted.params).map(([key, value]) => attribute(` ${key}`, value));
  const pieces = fc.tuple(space, anyCase("inject"), space, fc.constant(":"), space, name, ...params, space);
  return pieces.map((typed) => ({ wanted, text: `<!--${typed.join("")}-->` }));
});

test("a marker is read back however it is typed", () => {
  check(2000, typedMarker, ({ wanted, text }) => {
    const [{ start, end, content }, ...others] = findMarkers(`<p>${text}</p>`);
    expect({ name: content.name, params: Object.fromEntries(content.params) }).toEqual({ ...wanted });
    expect([start, end, others]).toEqual([3, 3 + text.length, []]);
  });
});

test("a comment that starts like a marker is read or reported, never passed over", () => {
  check(2000, joined([..."=\"' a<>/\n“", "- ", "name"], 12), (rest) => {
    const [{ content }] = findMarkers(`<!-- inject:name ${rest}-->`);
    expect(content.name ?? content.fault).toMatch(/\S/);
  });
});

test("bytes and text give the same page, with nothing changed but the markers", () => {
  const pieces = fc.array(fc.tuple(fc.string({ unit: "grapheme" }), typedMarker), { maxLength: 4 });
  check(500, pieces, (drawn) => {
    const parts = drawn.map(([text, marker]) => [`<p>${text.replace(/[<\0]/g, "")}`, marker]);
    const html = parts.map(([text, marker]) => text + marker.text).join("");
    const filled = (document) => document.render(document.markers.map(({ content }) => ({ text: content.name })));
    const expected = parts.map(([text, marker]) => text + marker.wanted.name).join("");
    expect([filled(openText(html)), Buffer.concat(filled(openBytes(Buffer.from(html)))).toString()]).toEqual([
      expected,
      expected,
    ]);
  });
});

test.each([
  "<",
  "<!--",
  '<a b="',
  "<a b ",
  "<script>",
  "<title>",
  "<style/>",
  "='>",
  "<meta ",
  "<svg>",
  "<math><mi></svg>",
  "<a b='-inject:name=a>'>",
  "<!-- inject:name= -->",
])("a page of nothing but %s is read to its end", (piece) => {
  const html = `${piece.repeat(200_000)}"'--></script></title><p>${MARKER}`;
  expect(openBytes(Buffer.from(html)).markers.at(-1).end).toBe(html.length);
});
