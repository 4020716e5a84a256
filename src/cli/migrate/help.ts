export const HELP = `Usage: webpack-plugin-bridge migrate [options]

Builds the project on webpack 4, moves package.json to webpack 5, installs, builds again,
and compares the two outputs. If anything fails or differs, the project is put back.

Options:
  --script <name>       The script that makes the production build. The default is build.
  --webpack <version>   The version or range of webpack 5 to move to.
  --skip <name>         Leaves the plugin with this class or package name out of both builds.
  --dry-run             Shows the changes, and makes none.
  --accept-differences  Keeps the move even if the outputs differ.
  --ignore <pattern>    Leaves files out of the comparison, such as "*.pdf" or "admin/**".
  --browser <path>      Chrome, Chromium or Edge. By default an installed one is used.
  --no-browser          Compares only the files, and keeps the move if they agree.
  --timeout <seconds>   How long a build or an install may take. The default is 1800.
  --json                Prints only JSON on standard output.
  -h, --help            Prints this text.

--skip and --ignore can be given more than once.

EndWebpackPlugin callbacks and commands that may publish do not run, but your other
plugins really do. Leave out any that uploads or notifies with --skip.

Exit code: 0 when moved, 1 when not moved and the project is as it was, 2 when it could
not start.
`;
