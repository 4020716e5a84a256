const { gunzipSync } = require("zlib");
const { addLate, plugin } = require("../support/plugins");
const { createProject } = require("../support/project");

const at = (stage, handler, name) => plugin((api) => api.onAssets(stage, handler), name);

module.exports = (host) =>
  describe("stages", () => {
    test("run in order, whatever the order of the plugins", async () => {
      const order = [];
      const note = (stage) =>
        at(stage, async () => {
          await new Promise(setImmediate);
          order.push(stage);
        });
      await createProject(host).build({ plugins: ["report", "transform", "derive", "add"].map(note) });
      expect(order).toEqual(["add", "transform", "derive", "report"]);
    });

    test("transform sees each asset once, late ones too, before derive does", async () => {
      const project = createProject(host);
      const offered = [];
      await project.build({
        plugins: [
          at("derive", (assets) => assets.write("copy.txt", assets.text("late.txt"))),
          at("transform", (assets) => {
            offered.push(...assets.names());
            if (assets.names().includes("late.txt")) assets.append("late.txt", "!");
          }),
          addLate(host, "late.txt", "late"),
        ],
      });
      expect(offered).toEqual(["main.js", "late.txt"]);
      expect(project.output("copy.txt")).toBe("late!");
    });

    test("two transforms that feed each other end in an error and not a hang", async () => {
      const copyAll = (suffix) => (assets) => assets.names().forEach((name) => assets.write(name + suffix, ""));
      const { errors } = await createProject(host).attempt({
        plugins: [at("transform", copyAll("a"), "A"), at("transform", copyAll("b"), "B")],
      });
      expect(errors).toEqual([expect.stringMatching(/A and B keep adding assets.*"derive"/)]);
    });

    if (host.hasProcessAssets) {
      test("transform comes before minifying and content hashing, once", async () => {
        const build = async (text) => {
          const project = createProject(host);
          const append = (assets) =>
            assets.names().forEach((name) => assets.append(name, `;console.log(  "${text}"  )`));
          await project.build({
            mode: "production",
            output: { filename: "[contenthash].js" },
            plugins: [at("transform", append)],
          });
          const [name] = project.outputs();
          expect(project.output(name).split(new RegExp(`console.log\\(.${text}.\\)`))).toHaveLength(2);
          return name;
        };
        expect(await build("one")).not.toBe(await build("two"));
      });
    }

    if (host.id === "webpack5") {
      test("transform comes before compression, for late assets too", async () => {
        const Compression = require("compression-webpack-plugin");
        const project = createProject(host);
        const shout = (assets) => assets.names().includes("late.txt") && assets.write("late.txt", "LATE");
        await project.build({
          plugins: [new Compression({ minRatio: Infinity }), addLate(host, "late.txt", "late"), at("transform", shout)],
        });
        expect(gunzipSync(project.output("late.txt.gz", null)).toString()).toBe("LATE");
      });
    }
  });
