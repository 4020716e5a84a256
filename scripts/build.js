// Compiles into an empty dist/, so that a renamed source file leaves nothing behind for the tarball.
const { spawnSync } = require("child_process");
const fs = require("fs");
const path = require("path");

const root = path.join(__dirname, "..");
fs.rmSync(path.join(root, "dist"), { recursive: true, force: true });
const tsc = spawnSync(process.execPath, [require.resolve("typescript/bin/tsc")], { cwd: root, stdio: "inherit" });
process.exitCode = tsc.status ?? 1;
if (tsc.status === 0) removePrivateTypes();

/** Keeps the declarations that the package's exports lead to. */
function removePrivateTypes() {
  const { preProcessFile } = require("typescript");
  const reached = new Set(["index", "register"].map((name) => path.join(root, `dist/src/${name}.d.ts`)));
  for (const file of reached) {
    for (const { fileName } of preProcessFile(fs.readFileSync(file, "utf8")).importedFiles) {
      const base = path.resolve(path.dirname(file), fileName);
      const target = [`${base}.d.ts`, path.join(base, "index.d.ts")].find((candidate) => fs.existsSync(candidate));
      if (target) reached.add(target);
    }
  }
  for (const name of fs.readdirSync(path.join(root, "dist"), { recursive: true })) {
    const file = path.join(root, "dist", name);
    if (name.endsWith(".d.ts") && !reached.has(file)) fs.rmSync(file);
  }
}
