// The likely cause of each kind of difference, and its fix.
import type { Advice } from "./findings";

const USE_RUN = "Build with `webpack-plugin-bridge run`";

export const ADVICE = {
  pageGone: {
    cause: "The plugin that writes this page did not run, or wrote it elsewhere.",
    fix: "Look for that plugin with `webpack-plugin-bridge doctor`, and wrap it in legacy().",
  },
  fileGone: {
    cause: "The plugin, loader or entry that makes this file did not run, or wrote it elsewhere.",
    fix: "Look for it with `webpack-plugin-bridge doctor`. If the file is not needed, leave it out with --ignore.",
  },
  renamed: {
    cause: "webpack 5 has other chunk ids and names, and names an entry without the runtime by output.filename.",
    fix: `${USE_RUN}, or set the old name in output or splitChunks, or change the templates that hold it.`,
  },
  missingTarget: {
    cause: "The file was not written, or was renamed after the reference to it was made.",
    fix: "Check the loader or plugin that emits it. For a hash that is out of date, set optimization.realContentHash to false.",
  },
  wrongPath: {
    cause: 'The file exists, but not at that URL: the public path changed. webpack 5\'s default is "auto".',
    fix: "Set output.publicPath to what it was. If the folders are served elsewhere, pass --public-path.",
  },
  integrity: {
    cause: "The file was changed after its integrity hash was taken, so browsers refuse it.",
    fix: "Update the plugin that adds the hashes, so that it runs after the minifier.",
  },
  precaching: {
    cause: "The service worker's plugin ran before this file was made, or now leaves it out by its name or size.",
    fix: "Wrap that plugin in legacy(), and check its include, exclude and size options.",
  },
  notLoaded: {
    cause:
      "The page's plugin or template picks chunks by name, and webpack 5 gives split chunks no names like vendors~main.",
    fix: `${USE_RUN}, or name the chunk in splitChunks.cacheGroups, or add it to the template.`,
  },
  manifest: {
    cause: "The manifest's plugin names its keys after chunks and modules, and those names changed.",
    fix: "Give the chunk its old name, or change the code that looks up this key.",
  },
  stats: {
    cause: "webpack 5's stats have another shape, or the plugin that writes them asks for other parts.",
    fix: `${USE_RUN}, or update the plugin and the code that reads this file together.`,
  },
  content: {
    cause: "A plugin or loader that makes or changes this file did something else.",
    fix: "Compare the two files. If it changes with every build, leave it out with --ignore.",
  },
  notItsType: {
    cause: "Two loaders handled the file, such as file-loader and webpack 5's asset modules.",
    fix: `${USE_RUN}, or add type: "javascript/auto" to the rule and esModule: false to css-loader.`,
  },
  newerSyntax: {
    cause: "webpack 5 writes its own code in newer syntax unless the target says otherwise, or a file missed Babel.",
    fix: `${USE_RUN}, or set target: ["web", "es5"]. If the code shown is your own or a package's, check the Babel rule.`,
  },
  invalidScript: {
    cause: "A plugin or minifier damaged the script, or a loader did not run.",
    fix: "Build with optimization.minimize off, to tell which.",
  },
  stylesLost: {
    cause: "The import of a style sheet was dropped as free of side effects, or a CSS plugin did not run.",
    fix: 'Add sideEffects: true to the rule for CSS, or "*.css" to sideEffects in package.json.',
  },
  stylesChanged: {
    cause: "Style sheets are joined in another order, or a CSS loader or minifier has other settings.",
    fix: "Compare the rule in both builds, and check the order of the imports.",
  },
  prefixesLost: {
    cause: "autoprefixer did not run, or ran for other browsers.",
    fix: "Check postcss-loader and the project's browserslist.",
  },
  scriptInStyles: {
    cause: "Two copies of webpack-sources are installed, and a plugin took one asset for another.",
    fix: `${USE_RUN}, or update the plugin that extracts or minifies the CSS.`,
  },
  exports: {
    cause: "output.library, libraryTarget or globalObject has another effect, or the entry's exports were dropped.",
    fix: `${USE_RUN}, or set output.library and output.globalObject to give what they gave.`,
  },
  behaviour: {
    cause: "The same source runs differently: a polyfill or a defined constant changed, or the minifier broke it.",
    fix: `${USE_RUN}. If it stays, build with optimization.minimize off, to rule out the minifier.`,
  },
  size: {
    cause: "The minifier did not run, or source maps or a large package went into the bundle.",
    fix: 'Check mode, devtool and optimization.minimizer, in which "..." keeps the default minifier.',
  },
  hang: {
    cause: "A script loops without end, or the page is slower than the time limit.",
    fix: "Open the page with the debugger. If it is only slow, raise --timeout.",
  },
  followsFault: {
    cause: "Probably another difference in this report.",
    fix: "Fix the errors and the differences in the files first, and compare again.",
  },
  blank: {
    cause: "The entry never ran or rendered nothing: a chunk is missing from the page, or the minifier broke the code.",
    fix: `${USE_RUN}. If it stays, build with optimization.minimize off, to rule out the minifier.`,
  },
  looks: {
    cause: "A style, an image or a font changed, or style sheets are joined in another order.",
    fix: "See the marked areas in the report, and compare the rules for those elements.",
  },
} satisfies Record<string, Advice>;

const ERRORS: [RegExp, Advice][] = [
  [
    /\b(process|Buffer|setImmediate|global|__filename|__dirname) is not defined/,
    {
      cause: "webpack 4 supplied this global of Node's, and webpack 5 does not.",
      fix: `${USE_RUN} with node-libs-browser installed, or supply it with ProvidePlugin.`,
    },
  ],
  [
    /before initialization/,
    {
      cause: "Modules import each other in a circle, and webpack 5 declares their exports with const.",
      fix: `${USE_RUN}, or set output.environment.const to false, or break the circle.`,
    },
  ],
  [/ChunkLoadError|Loading (CSS )?chunk|Automatic publicPath/, ADVICE.wrongPath],
  [/integrity/, ADVICE.integrity],
  [/SyntaxError/, ADVICE.invalidScript],
  [
    /Cannot find module/,
    {
      cause: "An import was not resolved when this was built. webpack 5 has no polyfills for Node's modules.",
      fix: `${USE_RUN} with node-libs-browser installed, or add the module to resolve.fallback.`,
    },
  ],
  [
    /is not defined/,
    {
      cause: "A script that defines this name is not loaded, or DefinePlugin or ProvidePlugin no longer supplies it.",
      fix: "Check the page's scripts and their order, and the definitions in the config.",
    },
  ],
];

export const adviceForError = (message: string, otherwise: Advice = ADVICE.behaviour): Advice =>
  ERRORS.find(([pattern]) => pattern.test(message))?.[1] ?? otherwise;
