const vm = require("vm");
const { useHost } = require("../support/hosts");
const { buildCopies, marker, page } = require("./support");

const host = useHost("webpack5");

/** One build with a page for each case. Resolves to what each became, and what was said about it. */
async function fillEach(cases) {
  const attribute = (value) => (value.includes('"') ? `p='${value}' ` : `p="${value}" `);
  const pages = Object.fromEntries(cases.map(([, value], at) => [`${at}.html`, marker(at, attribute(value))]));
  const slices = { ...cases.map(([slice]) => slice) };
  const { project, errors, warnings } = await buildCopies(host, pages, { slices });
  return Object.keys(pages).map((name) => ({
    html: project.output(name),
    errors: errors.filter((message) => message.includes(` ${name} `)),
    warnings: warnings.filter((message) => message.includes(` ${name} `)),
  }));
}

test("a parameter is escaped for its place", async () => {
  const cases = [
    ["<p title='{{p}}'>{{p}}</p>", "Tom's R&D", "<p title='Tom&#39;s R&amp;D'>Tom&#39;s R&amp;D</p>"],
    [
      `<a href="/tags/{{p}}?q={{p}}"></a><script>f({{p}}, "{{p}}")</script><style>"{{p}}"</style>`,
      "Tom's R&D",
      '<a href="/tags/Tom%27s%20R&amp;D?q=Tom%27s%20R%26D"></a>' +
        '<script>f("Tom\\u0027s R\\u0026D", "Tom\\u0027s R\\u0026D")</script><style>"Tom\\27 s R\\26 D"</style>',
    ],
    ['<a href="{{p}}{{p}}">', "?a=&", '<a href="?a=&amp;%3Fa%3D%26">'],
    ["R&{{p}}", "copy;", "R&&#99;opy;"],
    ["<p id={{p}} hidden>", "", '<p id="" hidden>'],
    ["<h{{p}}>a</h{{p}}>", "2", "<h2>a</h2>"],
    ["<input {{p}}>", "required disabled", "<input required disabled>"],
    ["<input {{p}}>", "", "<input >"],
    ["<p data-{{p}}=1>", "id", "<p data-id=1>"],
    ["<!-- {{p}}> -->", "a--", "<!-- a-&#45;> -->"],
    ['<a href="{{p}}">', "/a b?c=1&d=2#e", '<a href="/a b?c=1&amp;d=2#e">'],
    ['<a href="{{p}}">', "tel:+1-555", '<a href="tel:+1-555">'],
    ['<a href="https://site.invalid{{p}}">', "/a?b#c", '<a href="https://site.invalid/a?b#c">'],
    ['<a href="/tags/{{p}}">', "C# 100%", '<a href="/tags/C%23%20100%25">'],
    ['<a href="/{{p}}">', "docs/a%20b.html", '<a href="/docs/a%20b.html">'],
    ['<a href="?q={{p}}">', "R&D #1", '<a href="?q=R%26D%20%231">'],
    ['<a title="/find?q={{p}}">', "a b", '<a title="/find?q=a b">'],
    ['<img src="{{p}}">', "data:image/png;base64,AA==", '<img src="data:image/png;base64,AA==">'],
    ['<img srcset="{{p}}">', "a.png 1x, b.png 2x", '<img srcset="a.png 1x, b.png 2x">'],
    ['<img srcset="{{p}} 2x">', "my a.png", '<img srcset="my%20a.png 2x">'],
    ['<p x-ref="{{p}}" online="{{p}}">', "a", '<p x-ref="a" online="a">'],
    ["<script>f({{p}})</script>", "Tom's", '<script>f("Tom\\u0027s")</script>'],
    ["<script>f({{p}}, 1-{{p}})</script>", "-2.5", "<script>f(-2.5, 1- -2.5)</script>"],
    ["<script>f({{p}})</script>", "true", "<script>f(true)</script>"],
    ["<script>f({{p}})</script>", "01234", '<script>f("01234")</script>'],
    ["<script>f({{p}})</script>", "12345678901234567890", '<script>f("12345678901234567890")</script>'],
    ["<script>init{{p}}()</script>", "Home", "<script>initHome()</script>"],
    ['<script type="text/plain">{{p}}</script>', "G-12 a", '<script type="text/plain">G-12 a</script>'],
    ['<p style="color: {{p}}">', "rgb(0, 0, 0)", '<p style="color: rgb(0, 0, 0)">'],
    ["<style>p{font:1em {{p}}}</style>", '"Gill Sans", serif', '<style>p{font:1em "Gill Sans", serif}</style>'],
  ];
  expect(await fillEach(cases)).toEqual(cases.map(([, , html]) => ({ html, errors: [], warnings: [] })));
});

test("where no escape is safe, it is refused with the slice and the line", async () => {
  const cases = [
    ["<{{p}}>", "script", "in the name of a tag"],
    ["<{{p}}>", "a b", "in the name of a tag"],
    ["<p {{p}}>", "id=a", "in the name of an attribute"],
    ['<p on{{p}}="f()">', "click", "in the name of an attribute"],
    ['<p id={{p}}"a">', "", "before the quote of an attribute"],
    ['<a href="{{p}}">', " Java\tScript:f()", "at the start of a URL"],
    ['<a href="java{{p}}">', "script:f()", "at the start of a URL"],
    ['<iframe src="{{p}}"></iframe>', "data:image/svg+xml,a", "at the start of a URL"],
    ['<a href="/{{p}}">', "/about", 'after the first "/" of a URL'],
    ['<a href="https://site.invalid{{p}}">', "@other.invalid", "in the host of a URL"],
    ["<script>window.{{p}} = 1</script>", "a", "as a name in a script"],
    ["<script>{{p}}()</script>", "start", "as a name in a script"],
    ['<script>"\\{{p}}"</script>', "n", "after a backslash in a script"],
    ["<script>{} / 2; '{{p}}'</script>", "a", "in a script that cannot be followed that far"],
    ['<script type="text/plain">"{{p}}"</script>', "Tom's", "in a script of an unknown type"],
    ['<script type="{{p}}"></script>', "text/javascript", "in the attribute type"],
    ["<style>p { color: {{p}} }</style>", "red } b { color: blue", "in CSS"],
    ['<p style="background: {{p}}">', "url(a.png)", "in CSS"],
    ['<?php echo "{{p}}" ?>', "$a", "in a declaration or a <? ?> block"],
    ["<svg><![CDATA[{{p}}]]></svg>", "R&D", "in CDATA"],
  ].map(([slice, ...rest]) => [`<hr>\r\n${slice}`, ...rest]);
  expect(await fillEach(cases)).toEqual(
    cases.map(([, , place], at) => ({
      html: expect.stringMatching(/^<!-- inject/),
      errors: [expect.stringContaining(`the slice "${at}", which has {{p}} on line 2 ${place}, where no escape`)],
      warnings: [],
    })),
  );
});

test("a value that may be a link, in the path of another, is pointed out", async () => {
  expect(await fillEach([['<a href="/{{p}}">', "about.html#team"]])).toEqual([
    { html: '<a href="/about.html%23team">', errors: [], warnings: [expect.stringContaining("write %3F or %23")] },
  ]);
});

test("the place of the marker counts too, and that in each slice it is passed through", async () => {
  const slices = {
    a: "<style/><script/>{{p}}",
    b: "<b>{{p}}</b><{{p}}",
    outer: `<script>'{{p}}'</script>${marker("c", 'p="{{p}}"')}`,
    c: '<a href="?{{p}}">',
  };
  const typed = (name) => marker(name, 'p="R&D" ');
  const html = `<svg>${typed("a")}</svg><title>${typed("b")}</title>${typed("outer")}`;
  const { project, errors, warnings } = await buildCopies(host, { "a.html": html }, { slices });
  expect([project.output("a.html"), ...errors, ...warnings]).toEqual([
    "<svg><style/><script/>R&amp;D</svg><title><b>R&amp;D</b><&#82;&amp;D</title>" +
      `<script>'R\\u0026D'</script><a href="?R%26D">`,
  ]);
});

test("an escape holds through the minimizer", async () => {
  const value = "</script><b>Tom's R&D";
  const slices = { a: '<script type="application/ld+json">{"a":"{{p}}"}</script><script>seen = "{{p}}"</script>' };
  const html = page(marker("a", `p="${value}" `));
  const { project } = await buildCopies(host, { "a.html": html }, { slices }, { mode: "production" });
  const [json, code] = Array.from(
    project.output("a.html").matchAll(/<script[^>]*>(.*?)<\/script/gi),
    ([, text]) => text,
  );
  expect([JSON.parse(json).a, vm.runInNewContext(code)]).toEqual([value, value]);
});

test("a mistyped parameter is pointed out, and an unused one is not", async () => {
  const html = marker("a", "titel=Home ID=1 depth=2 ");
  const { warnings } = await buildCopies(host, { "a.html": html }, { slices: { a: "{{title}} {{id}} {{ message }}" } });
  expect(warnings.sort()).toEqual([
    expect.stringContaining("has no {{ID}}, and its {{id}} stays unfilled"),
    expect.stringContaining("has no {{titel}}, and its {{title}} stays unfilled. Did you mean title=?"),
  ]);
});
