// Reads the columns that core/export/page/packed_columns.cpp writes.

/** A column of text, whose rows are decoded when they are asked for. */
class Lines {
  #bytes;
  #decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  /** @type {number[] | undefined} */
  #starts;

  /** @param {Uint8Array} bytes */
  constructor(bytes) {
    this.#bytes = bytes;
  }

  /** Empty beyond the last row. @param {number} row */
  at(row) {
    if (!this.#starts) {
      this.#starts = [0];
      for (let i = 0; i < this.#bytes.length; i++) {
        if (this.#bytes[i] === 10) this.#starts.push(i + 1);
      }
    }
    if (row + 1 >= this.#starts.length) return "";
    return this.#decoder.decode(this.#bytes.subarray(this.#starts[row], this.#starts[row + 1] - 1));
  }

  /** Every row, each with its line feed. */
  text() {
    return this.#decoder.decode(this.#bytes);
  }
}

/** @param {string} base64 */
function bytesOfBase64(base64) {
  const letters = atob(base64);
  const bytes = new Uint8Array(letters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = letters.charCodeAt(i);
  return bytes;
}

/**
 * Reads the stream directly, which is quicker than a Response.
 * @param {HTMLScriptElement} script
 */
async function inflate({ text, dataset }) {
  const bytes = new Uint8Array(Number(dataset.bytes));
  if (bytes.length === 0) return bytes;
  const { writable, readable } = new DecompressionStream("deflate");
  const writer = writable.getWriter();
  const written = Promise.all([writer.write(bytesOfBase64(text)), writer.close()]);
  const reader = readable.getReader();
  for (let at = 0, chunk; (chunk = (await reader.read()).value); at += chunk.length) {
    bytes.set(chunk, at);
  }
  await written;
  return bytes;
}

/**
 * @param {Uint8Array} bytes @param {Float64Array} numbers
 * @param {number} least @param {number} step @param {boolean} areDifferences
 */
function decodeVarints(bytes, numbers, least, step, areDifferences) {
  for (let i = 0, at = 0, steps = 0; i < numbers.length; i++) {
    let byte = bytes[at++];
    const isNegative = byte & 1;
    let size = (byte & 127) >> 1;
    for (let unit = 64; byte > 127; unit *= 128) size += unit * ((byte = bytes[at++]) & 127);
    steps = (areDifferences ? steps : 0) + (isNegative ? -size - 1 : size);
    numbers[i] = least + step * steps;
  }
}

/** @param {Uint8Array} bytes @param {DOMStringMap} coding */
function decodeNumbers(bytes, { count, least, step, differences }) {
  const numbers = new Float64Array(Number(count));
  if (bytes.length > 0)
    decodeVarints(bytes, numbers, Number(least), Number(step), differences === "");
  else if (Number(least) !== 0) numbers.fill(Number(least));
  return numbers;
}

/** Undefined if the file was cut short. */
export async function readPackedColumns() {
  if (!document.getElementById("end")) return undefined;
  const scripts = [...document.scripts].filter((script) => script.dataset.column);
  const contents = await Promise.all(scripts.map(inflate));
  const places = new Map(scripts.map(({ dataset }, i) => [dataset.column, i]));
  /**
   * The columns of the map itself, which is variant 0, or those of a named view.
   * @param {number} variant
   */
  return (variant) => {
    /** @param {string} name */
    const find = (name) => places.get(`${variant}/${name}`) ?? places.get(name) ?? -1;
    return {
      variant,
      /** @param {string} name */
      numbers: (name) => decodeNumbers(contents[find(name)], scripts[find(name)].dataset),
      /** @param {string} name */
      lines: (name) => new Lines(contents[find(name)]),
    };
  };
}

/** @typedef {NonNullable<Awaited<ReturnType<typeof readPackedColumns>>>} Variants */
/** @typedef {ReturnType<Variants>} PackedColumns */
