/* global document */
// webpack 4 supplies this module of Node's by itself, and webpack 5 does not.
import { stringify } from "querystring";

import("./cart").then(({ total }) => {
  const link = document.body.appendChild(document.createElement("a"));
  link.href = `https://pay.example/?${stringify({ amount: total([3, 4]) })}`;
  link.textContent = `Pay ${total([3, 4])} €`;
});
