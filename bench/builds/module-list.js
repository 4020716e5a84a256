// One plugin that walks every module, as it was written for webpack 3 and as it would be ported to webpack 5.
function format(modules) {
  return JSON.stringify({ modules: modules.sort((a, b) => a.id - b.id) });
}

class OldModuleList {
  apply(compiler) {
    compiler.plugin("emit", (compilation, callback) => {
      const modules = compilation.modules.map((module) => ({
        id: module.id,
        resource: module.resource,
        issuer: module.issuer && module.issuer.resource,
        chunks: module.mapChunks((chunk) => chunk.id),
        imports: module.dependencies.filter((each) => each.module).map((each) => each.module.id),
        files: module.fileDependencies,
      }));
      const json = format(modules);
      compilation.assets["modules.json"] = { source: () => json, size: () => json.length };
      callback();
    });
  }
}

function filesOf(module) {
  const files = [];
  const ignore = { addAll() {} };
  module.addCacheDependencies({ addAll: (paths) => files.push(...paths) }, ignore, ignore, ignore);
  return files;
}

class PortedModuleList {
  apply(compiler) {
    const { Compilation, RuntimeModule, sources } = compiler.webpack;
    compiler.hooks.thisCompilation.tap("ModuleList", (compilation) => {
      compilation.hooks.processAssets.tap(
        { name: "ModuleList", stage: Compilation.PROCESS_ASSETS_STAGE_REPORT },
        () => {
          const { chunkGraph, moduleGraph } = compilation;
          const modules = [...compilation.modules]
            .filter((module) => !(module instanceof RuntimeModule))
            .map((module) => ({
              id: chunkGraph.getModuleId(module),
              resource: module.resource,
              issuer: moduleGraph.getIssuer(module)?.resource ?? null,
              chunks: chunkGraph.getModuleChunks(module).map((chunk) => chunk.id),
              imports: module.dependencies
                .map((each) => moduleGraph.getModule(each))
                .filter(Boolean)
                .map((imported) => chunkGraph.getModuleId(imported)),
              files: filesOf(module),
            }));
          compilation.emitAsset("modules.json", new sources.RawSource(format(modules)));
        },
      );
    });
  }
}

module.exports = { OldModuleList, PortedModuleList };
