// Keeps the frame as tall as the calculator inside it.
const frame = /** @type {HTMLIFrameElement} */ (document.querySelector("iframe"));

addEventListener("message", (event) => {
  if (event.source === frame.contentWindow && event.data?.type === "polypath:height") {
    frame.style.height = `${Number(event.data.height)}px`;
  }
});
