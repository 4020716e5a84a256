/* global document */
// The only thing on the site that needs JavaScript: today's row in the opening hours is highlighted.
const today = document.querySelector(`[data-days~="${new Date().getDay()}"]`);
if (today) today.classList.add("today");
document.documentElement.classList.add("scripted");
