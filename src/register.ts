// node -r webpack-plugin-bridge/register build.js
import { bridgeThisProcess } from "../compat";
import { preventLoaderThreadDeadlock } from "../support/loader-thread";

bridgeThisProcess();
preventLoaderThreadDeadlock();
