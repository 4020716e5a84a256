import type { Compilation, Compiler } from "../../compat";
import {
  addToHash,
  blame,
  detectHost,
  isBuildDue,
  listen,
  namesOf,
  onAssets,
  onClose,
  onDone,
  onFailed,
  onPage,
  onStart,
  pluginsInUse,
  STAGES,
  trackOutput,
  trackSchedule,
  trackWatching,
} from "../../compat";
import { describeValue } from "../../support/describe-value";
import { ignore } from "../../support/function";
import { didYouMean } from "../../support/nearest";
import { Stall, unlessStalled } from "../../support/stalls";
import { createAssets } from "./assets";
import { createBuild } from "./build";
import { createEvents } from "./events";
import { expectType } from "./expect";
import type { PluginApi } from "./types";

/** Out here, since the check outlives its build and must not close over it. */
function guardCheck(plugin: string, check: () => boolean | Promise<boolean>): () => Promise<boolean> {
  return () => unlessStalled(`${plugin}: its refreshWhen check has not settled its promise`, check);
}

export function createApi(plugin: string, compiler: Compiler): PluginApi {
  const host = detectHost(compiler);
  const isWatching = trackWatching(compiler);
  trackSchedule(compiler);
  const failure = (handler: string, cause: unknown): Error =>
    blame(plugin, cause, cause instanceof Stall ? "" : `its ${handler} handler failed: `);
  const call = <Result>(handler: string, work: () => Result | PromiseLike<Result>): Promise<Result> =>
    unlessStalled(`${plugin}: its ${handler} handler has not settled its promise`, work);

  // A handler's failure is a compile error and not a fatal one, which would end watching.
  return {
    host,
    compiler,
    get context() {
      return compiler.context;
    },
    get configName() {
      return compiler.options.name;
    },
    get watching() {
      return isWatching();
    },
    ...createEvents(plugin, compiler),

    isBuildDue: (peers = []) =>
      isBuildDue(
        compiler,
        peers.map((peer) => peer.compiler as Compiler),
      ),

    trackOutput() {
      return trackOutput(compiler);
    },

    onStart(handler) {
      expectType(handler, "function", "The onStart handler");
      const errors: Error[] = [];
      onStart(compiler, async (start) => {
        try {
          await call("onStart", () => handler(start));
        } catch (cause) {
          errors.push(failure("onStart", cause));
        }
      });
      listen(compiler, "thisCompilation", (compilation: Compilation) => {
        for (const error of errors.splice(0)) compilation.errors.push(error);
      });
    },

    addToHash(getText) {
      expectType(getText, "function", "The argument of addToHash");
      listen(compiler, "thisCompilation", (compilation: Compilation) => {
        try {
          const text: unknown = getText();
          if (typeof text !== "string")
            throw new TypeError(`it must return a string, but returned ${describeValue(text)}.`);
          if (text) addToHash(compilation, text);
        } catch (cause) {
          compilation.errors.push(failure("addToHash", cause));
        }
      });
    },

    onAssets(stage, handler) {
      if (!STAGES.includes(stage)) {
        const hint = didYouMean(String(stage), STAGES);
        throw new TypeError(`${describeValue(stage)} is not a stage.${hint} The stages are ${STAGES.join(", ")}.`);
      }
      expectType(handler, "function", "The onAssets handler");
      onAssets(compiler, {
        plugin,
        stage,
        async run(compilation, store, names) {
          try {
            const assets = createAssets(compilation, store, names);
            await call(`"${stage}"`, () => handler(assets, createBuild(plugin, compilation, isWatching())));
          } catch (cause) {
            compilation.errors.push(failure(`"${stage}"`, cause));
          }
        },
      });
    },

    onHtml(handler, { order = 0 } = {}) {
      expectType(handler, "function", "The onHtml handler");
      expectType(order, "number", "The order of an onHtml handler");
      onPage(compiler, order, async ({ compilation, name, html, inputs }) => {
        const build = createBuild(plugin, compilation, isWatching(), inputs);
        const refreshWhen = (check: () => boolean | Promise<boolean>): void =>
          void inputs.staleChecks.push(guardCheck(plugin, check));
        try {
          const edited = await call("onHtml", () => handler({ name, html, refreshWhen }, build));
          if (edited === undefined || typeof edited === "string") return edited ?? html;
          throw new TypeError(`it must return a string or nothing, but returned ${describeValue(edited)}.`);
        } catch (cause) {
          build.error(blame(plugin, cause, `its onHtml handler failed on ${name}: `));
          return html;
        }
      });
    },

    onDone(handler, { order = 0 } = {}) {
      expectType(handler, "function", "The onDone handler");
      expectType(order, "number", "The order of an onDone handler");
      onDone(compiler, {
        order,
        async run(stats) {
          try {
            await call("done", () => handler(stats, createBuild(plugin, stats.compilation, isWatching())));
          } catch (cause) {
            throw failure("done", cause);
          }
        },
      });
    },

    onFailed(handler) {
      expectType(handler, "function", "The onFailed handler");
      onFailed(compiler, async (error, stats) => {
        try {
          await call("failed", () => handler(error, stats));
        } catch (cause) {
          // The build has already failed, and that error stays the one reported.
          console.error(failure("failed", cause).stack);
        }
      });
    },

    onClose(handler) {
      expectType(handler, "function", "The onClose handler");
      // There is no build left to fail.
      onClose(compiler, () =>
        call("close", handler).then(ignore, (cause) => console.error(failure("close", cause).stack)),
      );
    },

    hasPlugin(classOrName) {
      if (typeof classOrName !== "function") expectType(classOrName, "string", "A plugin's name");
      return pluginsInUse(compiler).some((candidate) =>
        typeof classOrName === "string" ? namesOf(candidate).includes(classOrName) : candidate instanceof classOrName,
      );
    },
  };
}
