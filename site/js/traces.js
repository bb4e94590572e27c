// The waterfall's picture: rows of brightness that scroll down a canvas.

const HEIGHT = 300; // rows: thirty seconds

export class Traces {
  #context;
  #palette;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {number} columns
   */
  constructor(canvas, columns) {
    Object.assign(canvas, { width: columns, height: HEIGHT });
    this.#context = context2d(canvas);
    this.#palette = palette(getComputedStyle(canvas).getPropertyValue("--waterfall-palette").split(","));
  }

  /** @param {Uint8Array} rows end to end, oldest first */
  add(rows) {
    const { canvas } = this.#context;
    const count = Math.min(rows.length / canvas.width, HEIGHT);
    if (count === 0) return;
    const image = new ImageData(canvas.width, count);
    const pixels = new Uint32Array(image.data.buffer);
    for (let y = 0; y < count; y++) {
      const row = rows.length - (y + 1) * canvas.width;
      for (let x = 0; x < canvas.width; x++) pixels[y * canvas.width + x] = this.#palette[rows[row + x]];
    }
    this.#context.drawImage(canvas, 0, count);
    this.#context.putImageData(image, 0, 0);
  }

  clear() {
    this.#context.clearRect(0, 0, this.#context.canvas.width, HEIGHT);
  }
}

/**
 * @param {string[]} colours from darkest to brightest
 * @returns {Uint32Array} a pixel for each of the 256 levels
 */
function palette(colours) {
  const context = context2d(Object.assign(document.createElement("canvas"), { width: 256, height: 1 }));
  const gradient = context.createLinearGradient(0, 0, 256, 0);
  colours.forEach((colour, i) => gradient.addColorStop(i / (colours.length - 1), colour.trim()));
  context.fillStyle = gradient;
  context.fillRect(0, 0, 256, 1);
  return new Uint32Array(context.getImageData(0, 0, 256, 1).data.buffer);
}

/**
 * @param {HTMLCanvasElement} canvas
 * @returns {CanvasRenderingContext2D}
 */
function context2d(canvas) {
  const context = canvas.getContext("2d");
  if (!context) throw new Error("this browser cannot draw the waterfall");
  return context;
}
