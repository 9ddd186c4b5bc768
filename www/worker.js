// Runs after the bindings. The first message is the compiled module; Rust listens for the rest.
self.onmessage = (/** @type {MessageEvent<WebAssembly.Module>} */ event) => {
  wasm_bindgen.initSync({ module: event.data });
  wasm_bindgen.__serveJobs();
};
