const { plugin } = require("../support/plugins");
const { createProject } = require("../support/project");

class Base {
  apply() {}
}
class Neighbour extends Base {}

module.exports = (host) =>
  describe("other plugins", () => {
    test("are found by class or name, wherever they stand", async () => {
      let found;
      const ask = (api) => (found = [Neighbour, Base, "Neighbour", "Base", Map, "Absent"].map(api.hasPlugin));
      await createProject(host).build({ plugins: [plugin((api) => void ask(api)), new Neighbour()] });
      expect(found).toEqual([true, true, true, true, false, false]);
    });

    test("hear events, sync and async", async () => {
      const heard = [];
      const sender = plugin((api) =>
        api.onStart(async () => {
          api.emit("ping", 1, 2);
          await api.emitAsync("slow", 3);
          heard.push("sent");
        }),
      );
      const listener = plugin((api) => {
        api.on("ping", (...args) => heard.push(args));
        api.on("slow", (value) => new Promise(setImmediate).then(() => heard.push(value)));
      });
      await createProject(host).build({ plugins: [sender, listener] });
      expect(heard).toEqual([[1, 2], 3, "sent"]);
    });

    test("an async listener of a sync event is named", async () => {
      const { errors } = await createProject(host).attempt({
        plugins: [
          plugin((api) => api.onStart(() => api.emit("ping"))),
          plugin((api) => api.on("ping", async () => {}), "Slow"),
        ],
      });
      expect(errors).toEqual([expect.stringMatching(/Slow: its listener for "ping" failed.*emitAsync/)]);
    });
  });
