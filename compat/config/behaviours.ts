import { chunkFilenames } from "./defaults/chunk-filenames";
import { es5Runtime } from "./defaults/es5-runtime";
import { globalNames } from "./defaults/global-names";
import { ids } from "./defaults/ids";
import { moduleTypes } from "./defaults/module-types";
import { nodeEnv } from "./defaults/node-env";
import { publicPath } from "./defaults/public-path";
import { resolving } from "./defaults/resolving";
import { splitChunks } from "./defaults/split-chunks";
import { terser } from "./defaults/terser";
import { treeShaking } from "./defaults/tree-shaking";
import { externals } from "./options/externals";
import { library } from "./options/library";
import { placeholders } from "./options/placeholders";
import { rules } from "./options/rules";
import { target } from "./options/target";
import { watching } from "./options/watching";
import type { Behaviour } from "./shapes";
import { buildProblems } from "./source/build-problems";
import { contextKeys } from "./source/context-keys";
import { exportOrder } from "./source/export-order";
import { importCommonjs } from "./source/import-commonjs";
import { jsonImports } from "./source/json-imports";
import { nodeGlobals } from "./source/node-globals";
import { nodeModules } from "./source/node-modules";
import { nodePaths } from "./source/node-paths";
import { oldSyntax } from "./source/old-syntax";
import { starExports } from "./source/star-exports";

export const ALL_BEHAVIOURS: Behaviour[] = [
  target,
  rules,
  externals,
  library,
  placeholders,
  watching,
  es5Runtime,
  publicPath,
  globalNames,
  chunkFilenames,
  ids,
  splitChunks,
  resolving,
  moduleTypes,
  terser,
  treeShaking,
  nodeEnv,
  nodeModules,
  nodeGlobals,
  nodePaths,
  oldSyntax,
  jsonImports,
  importCommonjs,
  exportOrder,
  starExports,
  contextKeys,
  buildProblems,
];
