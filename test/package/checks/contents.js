// The tarball itself.
const fs = require("fs");
const path = require("path");
const ts = require("typescript");
const { pack } = require("../support/pack");
const { attempt } = require("../support/run");
const { CHECKOUT } = require("../support/workspace");
const manifest = require("../../../package.json");

const lint = (name, ...args) => attempt(CHECKOUT, path.join(CHECKOUT, "node_modules/.bin", name), ...args);

/** The declarations that a user's compiler reads, and the names that they export. */
function readPublicTypes(root) {
  const entry = path.join(root, manifest.types);
  const program = ts.createProgram([entry], { module: ts.ModuleKind.Node16, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const files = program.getSourceFiles().map(({ fileName }) => path.relative(root, fileName));
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)));
  return { files: files.filter((name) => name.startsWith("dist/")), names: exported.map(({ name }) => name) };
}

module.exports = () => {
  test("holds the compiled sources, the public types, the manifest, the README and the licence, and no more", async () => {
    const { files, packedFrom } = await pack();
    const compiled = ["src", "compat", "support"].flatMap((folder) =>
      fs
        .readdirSync(path.join(packedFrom, folder), { recursive: true })
        .filter((name) => /(?<!\.d)\.ts$/.test(name))
        .map((name) => `dist/${folder}/${name.replace(/ts$/, "js")}`),
    );
    const types = [...readPublicTypes(packedFrom).files, "dist/src/register.d.ts"];
    expect(files.toSorted()).toEqual([...compiled, ...types, "LICENSE", "README.md", "package.json"].sort());
  });

  test("depends on exactly the packages that its code loads", async () => {
    const { files, packedFrom } = await pack();
    const loaded = files
      .filter((name) => name.endsWith(".js"))
      .flatMap(
        (name) => ts.preProcessFile(fs.readFileSync(path.join(packedFrom, name), "utf8"), true, true).importedFiles,
      )
      .map(({ fileName }) => fileName)
      .filter((request) => !request.startsWith(".") && !require("module").isBuiltin(request))
      // Yarn's Plug'n'Play provides it.
      .filter((request) => request !== "pnpapi")
      .map((request) => /^(@[^/]+\/)?[^/]+/.exec(request)[0]);
    expect([...new Set(loaded)].sort()).toEqual(Object.keys(manifest.dependencies).sort());
  });

  test("exports nothing that the TypeScript config leaves unused", async () => {
    const { names } = readPublicTypes((await pack()).packedFrom);
    const config = fs.readFileSync(path.join(__dirname, "../fixtures/typed.config.ts"), "utf8");
    const words = new Set(config.replace(/^import [^;]*;/gm, "").match(/\w+/g));
    expect(names).toContain("legacy");
    expect(names.filter((name) => !words.has(name))).toEqual([]);
  });

  test("publint has nothing to say", async () => {
    expect(await lint("publint", "run", (await pack()).tarball, "--strict")).toMatchObject({
      code: 0,
      stdout: expect.stringContaining("All good!"),
    });
  });

  test("@arethetypeswrong/cli finds no problem", async () => {
    expect(await lint("attw", (await pack()).tarball, "--no-definitely-typed")).toMatchObject({
      code: 0,
      stdout: expect.stringContaining("No problems found"),
    });
  });
};
