// The page of a project without a framework.
import { message } from "./message";
import { report } from "./report";

function show(id, text) {
  var element = document.getElementById(id) || document.body.appendChild(document.createElement("p"));
  element.id = id;
  element.textContent = text;
}

show("message", message);
report().then(function (text) {
  show("report", text);
});

if (module.hot) {
  module.hot.accept("./message", function () {
    show("message", message);
  });
}
