const form = document.getElementById("upload");
const read = () => form.requestSubmit(document.getElementById("read"));

// Anything that changes how the input is read shows its effect at once.
form.addEventListener("change", ({ target }) => {
  if (!target.matches("select, [type=radio], [type=file]")) return;
  sessionStorage.setItem("importing-focus", target.id);
  read();
});
form.elements.text.addEventListener("paste", ({ target }) => target.value.trim() || setTimeout(read));

document.addEventListener("dragover", (event) => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  form.classList.add("dropping");
});
document.addEventListener("dragleave", () => form.classList.remove("dropping"));
document.addEventListener("drop", (event) => {
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  form.elements.file.files = event.dataTransfer.files;
  read();
});

const changed = document.getElementById(sessionStorage.getItem("importing-focus"));
sessionStorage.removeItem("importing-focus");
(changed?.closest("#preview") ? changed : document.getElementById("preview"))?.focus();
