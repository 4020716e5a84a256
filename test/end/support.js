const { EndWebpackPlugin } = require("../..");

exports.pause = (milliseconds = 20) => new Promise((resolve) => setTimeout(resolve, milliseconds));
exports.names = (files) => files.map(({ name }) => name);
exports.changed = (build) => exports.names(build.files.filter((file) => file.changed));

/** An EndWebpackPlugin that notes each call, and then runs the given callback. */
exports.recorder = ({ done, failed, ...options } = {}) => {
  const record = { builds: [], errors: [] };
  record.plugin = new EndWebpackPlugin({
    ...options,
    done(stats, build) {
      record.builds.push(build);
      return done?.(stats, build);
    },
    failed(error) {
      record.errors.push(error);
      return failed?.(error);
    },
  });
  record.counts = () => ({ done: record.builds.length, failed: record.errors.length });
  return record;
};

/** A plugin in the host's own style for a synchronous event. */
exports.on = (event, fn, options) => ({
  apply(compiler) {
    if (compiler.hooks) compiler.hooks[event].tap({ name: "Neighbour", ...options }, fn);
    else compiler.plugin(dashed(event), fn);
  },
});

/** A plugin in the host's own style for an event that is waited for. */
exports.onAsync = (event, fn, options) => ({
  apply(compiler) {
    const handler = (argument, callback) =>
      void Promise.resolve(argument)
        .then(fn)
        .then(
          () => process.nextTick(callback),
          (error) => process.nextTick(callback, error),
        );
    if (compiler.hooks) compiler.hooks[event].tapAsync({ name: "Neighbour", ...options }, handler);
    else compiler.plugin(dashed(event), handler);
  },
});

const dashed = (event) => event.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

exports.throws = (message) => () => {
  throw new Error(message);
};

/** Resolves to the text that `work` passes to a method such as `console.error`, which is held back meanwhile. */
exports.capture = async (object, method, work) => {
  const original = object[method];
  let text = "";
  object[method] = (chunk) => Boolean((text += chunk));
  try {
    await work();
  } finally {
    object[method] = original;
  }
  return text;
};

exports.isRunning = require("../support/programs").isRunning;

/** A compiler that writes to memory, as under a dev server. */
exports.inMemory = (compiler) => {
  const { createFsFromVolume, Volume } = require("memfs");
  const fs = createFsFromVolume(new Volume());
  const mkdirp = (dir, callback) => fs.mkdir(dir, { recursive: true }, callback);
  compiler.outputFileSystem = Object.assign(fs, { mkdirp, join: require("path").join });
  return compiler;
};

/** Builds without closing the compiler, so that it can build again. */
exports.runAgain = (compiler) => new Promise((resolve) => compiler.run((fatal, stats) => resolve({ fatal, stats })));
