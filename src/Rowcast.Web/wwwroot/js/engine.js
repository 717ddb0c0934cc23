// The page's side of the worker: one call at a time, each of which can be cancelled.

/**
 * @typedef {{ file: string | null, line: number, column: number, field: string | null, code: string,
 *   message: string, excerpt: string | null, note?: boolean }} Diagnostic
 * @typedef {{ errors: Diagnostic[], warnings: Diagnostic[], output: Blob, [member: string]: any }} Answer
 * @typedef {{ name: string, valueName: string | null, summary: string, choices: string[] }} Option
 * @typedef {{ name: string, summary: string, impliedBy: string | null, isXml: boolean, options: Option[] }} Format
 * @typedef {{ formats: Format[], encodings: string[] }} Menus
 * @typedef {{ name: string, version: number, blob: Blob }} StoredFile
 */

/**
 * @param {string} message
 * @param {string} code
 * @returns {Answer}
 */
export function failure(message, code = "page") {
  return { errors: [{ file: null, line: 0, column: 0, field: null, code, message, excerpt: null }], warnings: [], output: new Blob() };
}

/** @param {URL} address */
export async function load(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address.pathname} could not be loaded (${response.status}).`);
  return response.blob();
}

/**
 * A script kept in memory. It is told its real address, since nothing can be found relative to a blob's.
 * @param {URL} address
 */
async function keep(address) {
  const text = (await (await load(address)).text()).replaceAll("import.meta.url", JSON.stringify(address.href));
  return URL.createObjectURL(new Blob([text], { type: "text/javascript" }));
}

export class Engine {
  /** The versions of all the files that the page holds. The worker forgets any other. @type {Set<number>} */
  current = new Set();
  #base = new URL("../_framework/", import.meta.url);
  /** @type {Record<string, string>} */
  #scripts = {};
  /** @type {Record<string, Blob>} */
  #assets = {};
  /** @type {Worker | undefined} */
  #worker;
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();
  /** @type {(() => void) | undefined} */
  #abandon;

  /**
   * Loads all that the engine will ever need.
   * @returns {Promise<Menus>}
   */
  async start() {
    const runtime = ["dotnet.js", "dotnet.runtime.js", "dotnet.native.js"].map(name => new URL(name, this.#base));
    const addresses = [new URL("worker.js", import.meta.url), ...runtime];
    await Promise.all(addresses.map(async address => (this.#scripts[address.pathname.replace(/.*\//, "")] = await keep(address))));
    const booted = await this.#boot();
    if (booted.errors) throw new Error(booted.errors[0].message);
    this.#assets = booted.assets;
    return { formats: booted.formats, encodings: booted.encodings };
  }

  /**
   * @param {string} method
   * @param {unknown[]} args
   * @param {StoredFile[]} files
   * @param {(share: number) => void} [onProgress]
   * @returns {Promise<Answer>}
   */
  call(method, args, files, onProgress) {
    const answer = this.#queue.then(async () => {
      const booted = this.#worker ? undefined : await this.#boot();
      return booted?.errors ? booted : this.#ask({ method, args, files, current: [...this.current] }, onProgress);
    });
    this.#queue = answer;
    return answer;
  }

  /** The engine cannot look up from its work, so its worker is ended. The next call starts another. */
  cancel() {
    this.#abandon?.();
  }

  #boot() {
    this.#worker = new Worker(this.#scripts["worker.js"], { type: "module" });
    return this.#ask({ base: this.#base.href, scripts: this.#scripts, assets: this.#assets });
  }

  /**
   * @param {object} request
   * @param {(share: number) => void} [onProgress]
   * @returns {Promise<Answer>}
   */
  #ask(request, onProgress) {
    const worker = /** @type {Worker} */ (this.#worker);
    return new Promise(resolve => {
      /** @param {Answer} answer */
      const settle = answer => {
        this.#abandon = undefined;
        resolve(answer);
      };
      /** @param {Answer} answer */
      const end = answer => {
        worker.terminate();
        this.#worker = undefined;
        settle(answer);
      };
      /** @param {string} why */
      const fail = why => end(failure(`The engine stopped: ${why} The rowcast command may manage what this page cannot.`));
      this.#abandon = () => end(failure("Cancelled.", "cancelled"));
      worker.onerror = event => fail(event.message ?? "It could not be started.");
      worker.onmessage = ({ data }) =>
        ("answer" in data ? settle(data.answer) : "failure" in data ? fail(data.failure) : onProgress?.(data.progress));
      worker.postMessage(request);
    });
  }
}
