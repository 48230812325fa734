// The address changes without a reload, and a language switch must come back to where it is now.
document.getElementById("preferences")?.addEventListener("submit", ({ target }) => {
  target.elements.next.value = location.pathname + location.search;
});

// A part of the page that fails to arrive must not fail silently.
const offline = document.getElementById("offline");
document.addEventListener("htmx:sendError", () => (offline.hidden = false));
document.addEventListener("htmx:responseError", () => (offline.hidden = false));
document.addEventListener("htmx:afterSwap", () => (offline.hidden = true));
