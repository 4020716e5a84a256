// An ESLint rule. The published ones overlook type imports, or a require() inside a function.
const fs = require("fs");
const path = require("path");
const ts = require("typescript");

const importsByFile = new Map();

function importsOf(file, text) {
  if (text === undefined && importsByFile.has(file)) return importsByFile.get(file);
  const imports = ts
    .preProcessFile(text ?? fs.readFileSync(file, "utf8"), true, true)
    .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
    .flatMap(({ fileName, pos }) => {
      const base = path.resolve(path.dirname(file), fileName);
      const target = [`${base}.ts`, path.join(base, "index.ts")].find((candidate) => fs.existsSync(candidate));
      return target ? [{ target, position: pos }] : [];
    });
  importsByFile.set(file, imports);
  return imports;
}

/** The shortest chain of imports from one file to another. */
function chainBetween(from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [file, chain] of chains) {
    if (file === to) return chain;
    for (const { target } of importsOf(file)) if (!chains.has(target)) chains.set(target, [...chain, target]);
  }
  return undefined;
}

module.exports = {
  meta: { type: "problem", messages: { circle: "This import closes a circle: {{chain}}." } },
  create: (context) => ({
    Program() {
      const { filename, sourceCode, cwd } = context;
      for (const { target, position } of importsOf(filename, sourceCode.text)) {
        const files = chainBetween(target, filename);
        const chain = files?.map((file) => path.relative(cwd, file)).join(" -> ");
        if (chain) context.report({ loc: sourceCode.getLocFromIndex(position), messageId: "circle", data: { chain } });
      }
    },
  }),
};
