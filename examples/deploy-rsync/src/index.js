/* global document */
document.body.textContent = "Deployed with rsync.";
