// A part of the page that fails to arrive must not fail silently.
const offline = document.getElementById("offline");
document.addEventListener("htmx:sendError", () => (offline.hidden = false));
document.addEventListener("htmx:responseError", () => (offline.hidden = false));
document.addEventListener("htmx:afterSwap", () => (offline.hidden = true));
