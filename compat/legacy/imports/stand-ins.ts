// Files of webpack 4 that webpack 5 lacks, or has with another contract.
import * as fs from "fs";
import { join } from "path";
import { sourceClasses } from "../../assets/sources";
import type { Callback, Source } from "../../bundler/shapes";
import type { Fn } from "../scope/scope";
import { outside, peek } from "../scope/scope";
import type { Chunk, ChunkGroup, Compilation, Compiler, Data, Module } from "../shapes";
import { BUILT_IN_PLUGINS } from "./built-in-plugins";
import { recognizableImportBlock, recognizableMultiModule, withOldChunks, withOldModules } from "./graph-classes";
import { parserHelpers, withOldConstDependency } from "./parser-helpers";
import { RuleSet } from "./rule-set";
import type { Load } from "./shapes";

interface OldModule extends Module {
  id: unknown;
  addChunk(chunk: Chunk): unknown;
  libIdent?(options: Data): string | null;
}

const onCompilation = (compiler: Compiler, name: string, fn: (compilation: Compilation) => void): void =>
  compiler.hooks.compilation.tap(name, fn);

class SetVarMainTemplatePlugin {
  constructor(private readonly variable: string) {}

  /** `var name = <expression>` is the form that html-webpack-plugin 3 and its forks cut up and evaluate. */
  apply(compiler: Compiler): void {
    const { ConcatSource } = peek(() => sourceClasses(compiler));
    compiler.hooks.thisCompilation.tap("SetVarMainTemplatePlugin", (compilation: Compilation) => {
      compilation.mainTemplate?.hooks.renderWithEntry.tap(
        "SetVarMainTemplatePlugin",
        (source: Source, chunk: Chunk) => {
          return new ConcatSource(`${compilation.getPath(this.variable, { chunk })} =\n`, source);
        },
      );
    });
  }
}

/** Older releases of webpack 5 have these as they were, and may lack what their stand-ins are made of. */
export const ONLY_WHERE_ABSENT = ["SizeFormatHelpers", "util/objectToMap"];

export const STAND_INS: Record<string, ((load: Load) => unknown) | undefined> = {
  ...BUILT_IN_PLUGINS,
  SetVarMainTemplatePlugin: () => SetVarMainTemplatePlugin,
  Chunk: (load) => withOldChunks(load("Chunk")),
  Module: (load) => withOldModules(load("Module")),
  MultiModule: recognizableMultiModule,
  ParserHelpers: parserHelpers,
  RuleSet: () => RuleSet,
  "dependencies/ImportDependenciesBlock": (load) => recognizableImportBlock(load("AsyncDependenciesBlock")),
  "dependencies/ConstDependency": (load) => withOldConstDependency(load("ConstDependency")),

  LibraryTemplatePlugin: (load) =>
    class LibraryTemplatePlugin {
      private readonly args: unknown[];
      constructor(...args: unknown[]) {
        this.args = args;
      }
      apply(compiler: Compiler): void {
        const [name, target = "var", , , exported] = this.args;
        // Outside a wrapped plugin the old templates are not there to build on.
        const isPlainVariable =
          target === "var" && typeof name === "string" && !exported && typeof compiler.plugin === "function";
        if (isPlainVariable) new SetVarMainTemplatePlugin(`var ${name}`).apply(compiler);
        else outside(() => new (load("LibraryTemplatePlugin"))(...this.args).apply(compiler));
      }
    },

  MultiEntryPlugin: (load) =>
    class MultiEntryPlugin {
      constructor(
        readonly context: string,
        readonly entries: string[],
        readonly name: string,
      ) {}
      apply(compiler: Compiler): void {
        for (const entry of this.entries) new (load("EntryPlugin"))(this.context, entry, this.name).apply(compiler);
      }
    },

  /** webpack 5 wraps every module in a function by itself. */
  FunctionModulePlugin: () =>
    class FunctionModulePlugin {
      apply(): void {}
    },

  NamedModulesPlugin: (load) =>
    class NamedModulesPlugin {
      constructor(readonly options: Data = {}) {}
      apply(compiler: Compiler): void {
        peek(() => compiler.options.optimization as Data).moduleIds = false;
        new (load("NamedModuleIdsPlugin"))(this.options).apply(compiler);
      }
    },

  NamedChunksPlugin: () =>
    class NamedChunksPlugin {
      constructor(readonly nameResolver = (chunk: Chunk): string | null => chunk.name ?? null) {}
      apply(compiler: Compiler): void {
        onCompilation(compiler, "NamedChunksPlugin", ({ hooks }) => {
          hooks.beforeChunkIds.tap("NamedChunksPlugin", (chunks: Iterable<Chunk>) => {
            for (const chunk of chunks) {
              chunk.id ??= this.nameResolver(chunk) ?? null;
              if (chunk.id !== null) chunk.ids ??= [chunk.id];
            }
          });
        });
      }
    },

  "optimize/OccurrenceOrderPlugin": (load) =>
    class OccurrenceOrderPlugin {
      constructor(readonly preferEntry = false) {}
      apply(compiler: Compiler): void {
        Object.assign(
          peek(() => compiler.options.optimization ?? {}),
          { moduleIds: false, chunkIds: false },
        );
        for (const name of ["OccurrenceModuleIdsPlugin", "OccurrenceChunkIdsPlugin"]) {
          new (load(name))({ prioritiseInitial: this.preferEntry }).apply(compiler);
        }
      }
    },

  GraphHelpers: () => {
    type Group = ChunkGroup & Record<"pushChunk" | "addChild" | "addParent", Fn>;
    return {
      connectChunkGroupAndChunk: (group: Group, chunk: { addGroup: Fn }) =>
        group.pushChunk(chunk) && chunk.addGroup(group),
      connectChunkGroupParentAndChild: (parent: Group, child: Group) =>
        parent.addChild(child) && child.addParent(parent),
      connectChunkAndModule: (chunk: Chunk, module: OldModule) => chunk.addModule(module),
      disconnectChunkAndModule: (chunk: Chunk, module: OldModule) => chunk.removeModule(module),
    };
  },

  WebpackOptionsValidationError: (load) => load<Data>("index").WebpackOptionsValidationError,
  Stats: (load) => {
    const presetToOptions = (preset: unknown): Data => ({ preset: preset === true ? "normal" : preset || "none" });
    return new Proxy(load("Stats"), {
      get: (real, key) => (key === "presetToOptions" ? presetToOptions : (Reflect.get(real, key) as unknown)),
    });
  },
  SizeFormatHelpers: (load) => ({ formatSize: load<Fn>("formatSize") }),
  "util/objectToMap": () => (object: Data) => new Map(Object.entries(object)),

  "node/NodeOutputFileSystem": () =>
    function NodeOutputFileSystem(): object {
      const mkdirp = (path: string, callback: Callback): void =>
        fs.mkdir(path, { recursive: true }, (error) => callback(error));
      return { ...fs, mkdirp, join };
    },
};
