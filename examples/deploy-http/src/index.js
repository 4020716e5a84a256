/* global document */
document.body.textContent = "Deployed over HTTP.";
