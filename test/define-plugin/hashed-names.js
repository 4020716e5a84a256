// webpack 5 does not write a file again when its name has a hash, though not every hash follows the content.
const { plugin } = require("../support/plugins");
const { createProject } = require("../support/project");

module.exports = (host) =>
  describe("a file with a hash in its name", () => {
    const templates = host.id === "webpack3" ? ["[chunkhash]"] : ["[chunkhash]", "[contenthash:4]", "[contenthash]"];

    test.each(host.hasProcessAssets ? [...templates, "[fullhash]"] : templates)(
      "is on disk as the last build transformed it: %s",
      async (hash) => {
        const project = createProject(host);
        for (const stamp of ["one", "two", undefined]) {
          const append = (assets) => stamp && assets.names().forEach((name) => assets.append(name, `;say("${stamp}")`));
          const { stats } = await project.build({
            mode: "production",
            output: { filename: `main.${hash}.js` },
            plugins: [plugin((api) => api.onAssets("transform", append))],
          });
          const [{ name }] = stats.toJson({ all: false, assets: true, cachedAssets: true }).assets;
          expect(/say\(.(\w+)/.exec(project.output(name))?.[1]).toBe(stamp);
        }
      },
    );
  });
