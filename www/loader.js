// Unpacks the WebAssembly that the page carries, and starts it.
(async () => {
  const loading = /** @type {HTMLElement} */ (document.getElementById("loading"));

  /** @param {string} id @returns {string} */
  const text = (id) => document.getElementById(id)?.textContent ?? "";

  /** Reads what toBase85 in scripts/assemble.js wrote. @param {string} base85 @returns {Uint8Array<ArrayBuffer>} */
  function decode(base85) {
    const padding = (5 - (base85.length % 5)) % 5;
    const digits = new TextEncoder().encode(base85 + "|".repeat(padding));
    const bytes = new DataView(new ArrayBuffer((digits.length / 5) * 4));
    for (let group = 0; group < digits.length / 5; group += 1) {
      let value = 0;
      for (let place = 0; place < 5; place += 1) {
        const code = digits[5 * group + place];
        value = 85 * value + (code === 126 ? 60 : code) - 40;
      }
      bytes.setUint32(4 * group, value);
    }
    return new Uint8Array(bytes.buffer, 0, bytes.byteLength - padding);
  }

  const browsers = "It runs in Chrome and Edge 97, Firefox 113 or Safari 16.4, and later versions.";
  // The smallest module with a SIMD instruction in it.
  const simd = Uint8Array.from(atob("AGFzbQEAAAABBQFgAAF7AwIBAAoKAQgAQQD9D/1iCw=="), (byte) => byte.charCodeAt(0));
  if (!globalThis.DecompressionStream || !globalThis.WebAssembly?.validate(simd)) {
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
