// node -r webpack-plugin-bridge/register build.js
import { bridgeThisProcess } from "../compat";

bridgeThisProcess();
