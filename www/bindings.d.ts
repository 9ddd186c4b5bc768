/** What the classic script of scripts/assemble.js defines, as far as the loader and the worker use it. */
declare const wasm_bindgen: {
  (options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  initSync(options: { module: WebAssembly.Module }): unknown;
  __startPage(spawn: () => Worker, source: string): void;
  __serveJobs(): void;
};
