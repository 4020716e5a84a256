module.exports = {
  install: { "html-webpack-plugin-3": "npm:html-webpack-plugin@3.2.0" },
  latest: false,
  uses: "adds hooks to compilation.hooks; child compiler; LibraryTemplatePlugin; compilation.cache; mainTemplate.getPublicPath; stats chunks; assets write in emit",
  css: true,
  files: {
    "public/page.ejs":
      "<html><head><title><%= htmlWebpackPlugin.options.title %></title></head><body><%= 6 * 7 %></body></html>",
    "public/icon.ico": "ICON_MARK",
  },
  plugin: ({ require }) =>
    new (require("html-webpack-plugin-3"))({ template: "public/page.ejs", title: "Third", favicon: "public/icon.ico" }),
  check({ read, list }, assert) {
    const [head, body] = read("index.html").split("</head>");
    assert.match(head, /<title>Third<\/title>/);
    assert.match(head, /<link[^>]* href="icon\.ico"/);
    assert.match(head, /<link[^>]* href="main\.css"/);
    assert.match(body, /<body>42<script[^>]* src="main\.js"><\/script><\/body>/);
    assert.strictEqual(read("icon.ico"), "ICON_MARK");
    assert.deepStrictEqual(list(), ["icon.ico", "index.html", "lazy.js", "main.css", "main.js"]);
  },
};
