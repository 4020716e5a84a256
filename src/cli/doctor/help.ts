export const HELP = `Usage: webpack-plugin-bridge doctor [options]
       webpack-plugin-bridge doctor [--skip <name>] [--timeout <seconds>] [--json] -- <command>

Builds the project with its own webpack, and names the plugin, loader or option behind
every crash and deprecation. On webpack 4 the result is a forecast for webpack 5.

With a command, such as "doctor -- npm run build", it runs that command once under run, and
lists the restored behaviours that the project relies on, each with the lines that replace
it. This is the way for a toolchain such as react-scripts, Vue CLI or laravel-mix.

Options:
  -c, --config <file>   The config. By default it is found as webpack-cli finds it.
  --config-name <name>  Of several configs, only the one with this name.
  --env <name[=value]>  Passed to a config that is a function, as by webpack-cli.
  --mode <mode>         production, development or none.
  --node-env <value>    Sets NODE_ENV.
  --skip <name>         Leaves out the plugin with this class or package name.
  --timeout <seconds>   How long a plugin may hold up the build. The default is 30.
  --json                Prints only JSON on standard output.
  -h, --help            Prints this text.
  -v, --version         Prints the version.

--config, --config-name, --env and --skip can be given more than once.

Your plugins really run, and may run several times. Output and caches go to a temporary
folder and EndWebpackPlugin callbacks do not run, but any other plugin that uploads,
notifies or starts a program will do so. Leave it out with --skip.
A command is held tighter: it has no network, and of its programs only Node's run.

Exit code: 0 when clean, 1 with findings, 2 when the doctor could not run.
`;
