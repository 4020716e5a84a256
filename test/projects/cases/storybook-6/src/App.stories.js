import React from "react";
import App from "./App";

export default { title: "App", component: App };

export const Whole = () => <App />;
