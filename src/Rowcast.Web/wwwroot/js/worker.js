// Runs the engine off the page's thread. It is started from memory, so that it can be stopped and started again without a request.

/** @type {any} */
let engine;
/** @type {Map<string, number>} The version of each file that the engine holds. */
const stored = new Map();
/** @type {BlobPart[]} */
let output = [];
let lastProgress = 0;

/** @param {{ base: string, scripts: Record<string, string>, assets: Record<string, Blob> }} start */
async function boot({ base, scripts, assets }) {
  /** @param {string} name */
  async function asset(name) {
    if (!assets[name]) {
      const response = await fetch(new URL(name, base));
      if (!response.ok) throw new Error(`${name} could not be loaded (${response.status}).`);
      assets[name] = await response.blob();
    }
    return new Response(assets[name], { headers: { "Content-Type": "application/wasm" } });
  }

  const { dotnet } = await import(scripts["dotnet.js"]);
  const runtime = await dotnet.withResourceLoader((/** @type {string} */ _, /** @type {string} */ name) => scripts[name] ?? asset(name)).create();
  runtime.setModuleImports("worker", {
    write: (/** @type {{ slice(): Uint8Array<ArrayBuffer> }} */ bytes) => output.push(bytes.slice()),
    progress: (/** @type {number} */ share) => {
      if (performance.now() - lastProgress < 100) return;
      lastProgress = performance.now();
      postMessage({ progress: share });
    },
  });
  engine = (await runtime.getAssemblyExports("Rowcast.Web")).Rowcast.Web.Engine;
  return { assets, ...JSON.parse(engine.Describe()) };
}

/** @param {{ method: string, args: unknown[], files: { name: string, version: number, blob: Blob }[], current: number[] }} request */
async function call({ method, args, files, current }) {
  for (const [name, version] of stored) {
    if (!current.includes(version)) {
      engine.Forget(name);
      stored.delete(name);
    }
  }
  for (const file of files.filter(file => stored.get(file.name) !== file.version)) {
    engine.Store(file.name, new Uint8Array(await file.blob.arrayBuffer()));
    stored.set(file.name, file.version);
  }
  try {
    return { ...JSON.parse(engine[method](...args)), output: new Blob(output) };
  } finally {
    output = [];
  }
}

// The runtime takes a worker that has set onmessage for one of its own threads.
addEventListener("message", async ({ data }) => {
  try {
    postMessage({ answer: await (data.scripts ? boot(data) : call(data)) });
  } catch (fault) {
    postMessage({ failure: fault instanceof Error ? fault.message : String(fault) });
  }
});

export {};
