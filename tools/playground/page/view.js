// Where the map lies on the screen. Pixels are CSS pixels from the stage's corner.
/** @import { Point } from "./enlsvg/index.js" */
/** @import { Rect } from "./outline.js" */

const MARGIN = 8;
/** Half an end's handle. */
const REVEAL_MARGIN = 22;
const MAX_TILE_PIXELS = 96;

/** @param {number} value @param {number} low @param {number} high */
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

export class View {
  width = 1;
  height = 1;
  /** @type {Rect} */
  bounds = { x: 0, y: 0, width: 1, height: 1 };
  #centre = { x: 0, y: 0 };
  #zoom = 1;

  /** Pixels a tile. */
  get scale() {
    const fit = Math.min(
      (this.width - 2 * MARGIN) / this.bounds.width,
      (this.height - 2 * MARGIN) / this.bounds.height,
    );
    return Math.max(fit, 1e-4) * this.#zoom;
  }

  /** @param {Rect} bounds */
  fit(bounds) {
    this.bounds = bounds;
    this.#centre = { x: bounds.x + bounds.width / 2, y: bounds.y + bounds.height / 2 };
    this.#zoom = 1;
  }

  /** @param {Point} point */
  toPixels({ x, y }) {
    const { scale } = this;
    return {
      x: (x - this.#centre.x) * scale + this.width / 2,
      y: (y - this.#centre.y) * scale + this.height / 2,
    };
  }

  /** @param {Point} pixel */
  toTiles({ x, y }) {
    const { scale } = this;
    return {
      x: (x - this.width / 2) / scale + this.#centre.x,
      y: (y - this.height / 2) / scale + this.#centre.y,
    };
  }

  /** The nearest point of the map. @param {Point} point */
  confine(point) {
    const { x, y, width, height } = this.bounds;
    return { x: clamp(point.x, x, x + width), y: clamp(point.y, y, y + height) };
  }

  /**
   * Zooms, and brings what was at one pixel to another.
   * @param {Point} from
   * @param {Point} to
   * @param {number} factor
   */
  shift(from, to, factor) {
    const held = this.toTiles(from);
    const most = Math.max(1, (this.#zoom * MAX_TILE_PIXELS) / this.scale);
    this.#zoom = clamp(this.#zoom * factor, 1, most);
    const now = this.toTiles(to);
    this.#centre = this.confine({
      x: this.#centre.x + held.x - now.x,
      y: this.#centre.y + held.y - now.y,
    });
  }

  /** Pans just far enough to show a point. @param {Point} point */
  reveal(point) {
    if (this.#zoom === 1) return;
    const pixel = this.toPixels(point);
    const x = clamp(pixel.x, REVEAL_MARGIN, this.width - REVEAL_MARGIN);
    const y = clamp(pixel.y, REVEAL_MARGIN, this.height - REVEAL_MARGIN);
    this.shift(pixel, { x, y }, 1);
  }

  /**
   * Clears a canvas, and sets it to draw in pixels.
   * @param {HTMLCanvasElement} canvas
   */
  begin(canvas) {
    const width = Math.round(this.width * devicePixelRatio);
    const height = Math.round(this.height * devicePixelRatio);
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    pen.clearRect(0, 0, this.width + 1, this.height + 1);
    pen.lineJoin = "round";
    return pen;
  }

  /** In pixels. @param {Path2D} shape In tiles from the map's corner. */
  place(shape) {
    const { x, y } = this.toPixels(this.bounds);
    const placed = new Path2D();
    placed.addPath(shape, { a: this.scale, d: this.scale, e: x, f: y });
    return placed;
  }
}
