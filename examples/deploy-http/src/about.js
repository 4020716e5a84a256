/* global document */
document.title = "About";
