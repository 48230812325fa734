// The browser paints the layout's SVG and saves it as a PNG, so the server needs no imaging library.
const SHARPEST = 3;
const LONGEST_SIDE = 4000;

async function pngOf(address) {
  const picture = Object.assign(new Image(), { src: address });
  await picture.decode();
  const scale = Math.min(SHARPEST, LONGEST_SIDE / Math.max(picture.width, picture.height));
  const size = { width: picture.width * scale, height: picture.height * scale };
  const canvas = Object.assign(document.createElement("canvas"), size);
  canvas.getContext("2d").drawImage(picture, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob(resolve));
}

document.addEventListener("click", async ({ target }) => {
  if (!target.dataset.pngOf) return;
  try {
    const href = URL.createObjectURL(await pngOf(target.dataset.pngOf));
    Object.assign(document.createElement("a"), { href, download: target.dataset.name }).click();
  } catch {
    document.getElementById("offline").hidden = false;
  }
});
