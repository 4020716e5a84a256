// Needs one of Node's globals, one of its modules, and a chunk of its own with a style sheet.
import path from "path";
import "./look.css";

export function report() {
  return import("./lazy").then(function (lazy) {
    return [Buffer.from("hi").toString("base64"), path.join("a/b", "../c"), lazy.word].join(" ");
  });
}
