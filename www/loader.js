// Unpacks the WebAssembly that the page carries, and starts it.
(async () => {
  const loading = /** @type {HTMLElement} */ (document.getElementById("loading"));

  /** @param {string} id @returns {string} */
  const text = (id) => document.getElementById(id)?.textContent ?? "";

  /** @param {string} base64 @returns {Uint8Array<ArrayBuffer>} */
  function decode(base64) {
    if ("fromBase64" in Uint8Array) return /** @type {any} */ (Uint8Array).fromBase64(base64);
    const binary = atob(base64);
    const bytes = new Uint8Array(binary.length);
    for (let index = 0; index < binary.length; index += 1) bytes[index] = binary.charCodeAt(index);
    return bytes;
  }

  const browsers = "It runs in Chrome and Edge 97, Firefox 113 or Safari 16.4, and later versions.";
  // The smallest module with a SIMD instruction in it.
  const simd = "AGFzbQEAAAABBQFgAAF7AwIBAAoKAQgAQQD9D/1iCw==";
  if (!globalThis.DecompressionStream || !globalThis.WebAssembly?.validate(decode(simd))) {
    loading.textContent = `This browser cannot run Polypath, which needs WebAssembly with SIMD. ${browsers}`;
    return;
  }

  try {
    const packed = new Blob([decode(text("polypath-wasm"))]).stream();
    const headers = { "content-type": "application/wasm" };
    const wasm = new Response(packed.pipeThrough(new DecompressionStream("gzip")), { headers });
    const compiling = WebAssembly.compileStreaming(wasm);
    // Taken before anything changes, because "Save as supplement" writes this page out again.
    const source = `<!doctype html>\n${document.documentElement.outerHTML}`;
    const module = await compiling;
    await wasm_bindgen({ module_or_path: module });

    // A page opened from disk may start only classic workers, and only from a Blob.
    const script = URL.createObjectURL(new Blob([text("polypath-bindings"), text("polypath-worker")]));
    const spawn = () => {
      const worker = new Worker(script);
      worker.postMessage(module);
      return worker;
    };
    wasm_bindgen.__startPage(spawn, source);
    loading.remove();
  } catch (error) {
    loading.textContent = `Polypath could not start (${error}). ${browsers}`;
  }

  if (parent !== window) {
    const report = () => parent.postMessage({ type: "polypath:height", height: document.body.offsetHeight + 1 }, "*");
    new ResizeObserver(report).observe(document.body);
  }
})();
