// Copies the built project into a node_modules folder: the published files and the run-time dependencies, no more.
const fs = require("fs");
const path = require("path");

const ROOT = path.join(__dirname, "..", "..", "..");
const readManifest = (dir) => JSON.parse(fs.readFileSync(path.join(dir, "package.json"), "utf8"));
const project = readManifest(ROOT);

function locate(name, from) {
  for (let dir = from; dir.startsWith(ROOT); dir = path.dirname(dir)) {
    const candidate = path.join(dir, "node_modules", name);
    if (fs.existsSync(candidate)) return candidate;
  }
  throw new Error(`${name} is not installed. Run: npm run setup`);
}

function runtimeDependencies() {
  // A Set's iterator also visits what is added on the way.
  const dirs = new Set([ROOT]);
  for (const dir of dirs) {
    for (const name of Object.keys(readManifest(dir).dependencies ?? {})) dirs.add(locate(name, dir));
  }
  dirs.delete(ROOT);
  return [...dirs];
}

function installProject(into) {
  if (!fs.existsSync(path.join(ROOT, project.main))) throw new Error("The project is not built. Run: npm run build");
  const target = path.join(into, "node_modules", project.name);
  const published = ["package.json", "dist"].map((name) => path.join(ROOT, name));
  for (const source of [...published, ...runtimeDependencies()]) {
    const filter = (file) => path.basename(file) !== "node_modules";
    fs.cpSync(source, path.join(target, path.relative(ROOT, source)), { recursive: true, dereference: true, filter });
  }
}

module.exports = { installProject, PROJECT_NAME: project.name };
