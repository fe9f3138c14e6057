// Colours, and the two ways in which marks become pixels: through the canvas, and for the many
// thousands that a canvas without a graphics card cannot draw in time, straight into an ImageData.

import { rules } from "./rules.js";

/**
 * `share` of the way from one colour to another.
 * @param {number} from @param {number} to @param {number} share
 */
export function mix(from, to, share) {
  const red = (from >> 16) + share * ((to >> 16) - (from >> 16));
  const green = ((from >> 8) & 255) + share * (((to >> 8) & 255) - ((from >> 8) & 255));
  return (red << 16) | (green << 8) | ((from & 255) + share * ((to & 255) - (from & 255)));
}

/** @param {number} colour */
export const css = (colour, opacity = 1) =>
  `rgba(${colour >> 16},${(colour >> 8) & 255},${colour & 255},${opacity.toFixed(3)})`;

/**
 * Takes lines and arrowheads. Points are in pixels, with x and y in turn.
 * @typedef {object} StrokeSink
 * @property {(points: number[], width: number, colour: number, density: number) => void} line
 * @property {(points: number[], colour: number, density: number) => void} head
 */

/** @param {CanvasRenderingContext2D} context @returns {StrokeSink} */
export function canvasSink(context) {
  /** @param {number[]} points */
  const trace = (points) => {
    context.beginPath();
    for (let i = 0; i < points.length; i += 2) context.lineTo(points[i], points[i + 1]);
  };
  return {
    line(points, width, colour, density) {
      trace(points);
      context.lineWidth = width;
      context.strokeStyle = css(colour, opacityOfDensity(density));
      context.stroke();
    },
    head(points, colour, density) {
      trace(points);
      context.fillStyle = css(colour, -Math.expm1(-2 * density)); // a small shape looks paler
      context.fill();
    },
  };
}

/**
 * The opacity rises ever more slowly, so that a dense core keeps its shading.
 * @param {number} density
 */
function opacityOfDensity(density) {
  const past = Math.max(0, density - rules.toneKnee);
  return 1 - Math.exp(past - density - rules.toneEasing * Math.log1p(past / rules.toneEasing));
}

/** @param {number} red @param {number} green @param {number} blue */
const chromaOf = (red, green, blue) => Math.max(red, green, blue) - Math.min(red, green, blue);

/** Lines add up here in floating point, as in core/picture/ink_buffer.cpp. */
export class InkBuffer {
  /** For each pixel the red, green and blue times the density, and then the density. */
  #sums = new Float32Array();
  #width = 0;
  #height = 0;
  #ratio = 1;
  /**
   * The least chroma of the lines that have a hue. A pixel with less is a mixture of unlike hues.
   */
  #leastChroma = 0;
  #tones = new Float32Array(2048);

  /** @param {ImageData} image @param {number} ratio Its pixels to one of the view's. */
  reset({ width, height }, ratio) {
    if (this.#sums.length === 4 * width * height) this.#sums.fill(0);
    else this.#sums = new Float32Array(4 * width * height);
    this.#width = width;
    this.#height = height;
    this.#ratio = ratio;
    this.#tones = this.#tones.map((_, step) =>
      opacityOfDensity(((step + 0.5) / rules.tonesPerRoot) ** 2),
    );
    this.#leastChroma = 0;
  }

  /**
   * @param {number[]} points @param {number} width @param {number} colour @param {number} density
   */
  line(points, width, colour, density) {
    const ratio = this.#ratio;
    const chroma = chromaOf(colour >> 16, (colour >> 8) & 255, colour & 255);
    const hasHue = chroma > 255 * rules.mostChromaOfGrey;
    if (hasHue && chroma < (this.#leastChroma || 256)) this.#leastChroma = chroma;
    for (let i = 2; i < points.length; i += 2) {
      const x1 = ratio * points[i - 2];
      const y1 = ratio * points[i - 1];
      const x2 = ratio * points[i];
      const y2 = ratio * points[i + 1];
      if (Math.abs(y2 - y1) > Math.abs(x2 - x1)) {
        this.#sweep(true, y1, x1, y2, x2, ratio * width, colour, density);
      } else {
        this.#sweep(false, x1, y1, x2, y2, ratio * width, colour, density);
      }
    }
  }

  /**
   * Steps a pixel at a time along the longer axis, and shares the ink among the pixels across.
   * @param {boolean} isSteep @param {number} along @param {number} across @param {number} alongEnd
   * @param {number} acrossEnd @param {number} width @param {number} colour @param {number} density
   */
  #sweep(isSteep, along, across, alongEnd, acrossEnd, width, colour, density) {
    const sums = this.#sums;
    const breadth = isSteep ? this.#width : this.#height;
    const forward = isSteep ? 4 * this.#width : 4;
    const sideways = isSteep ? 4 : 4 * this.#width;
    const slope = (acrossEnd - across) / (alongEnd - along) || 1e-12;
    const half = (width * Math.sqrt(1 + slope * slope)) / 2;
    const enters = along + (-half - across) / slope;
    const leaves = along + (breadth + half - across) / slope;
    const begin = Math.max(0, Math.min(along, alongEnd), Math.min(enters, leaves));
    const length = isSteep ? this.#height : this.#width;
    const end = Math.min(length, Math.max(along, alongEnd), Math.max(enters, leaves));
    if (!(begin < end)) return;
    const red = colour >> 16;
    const green = (colour >> 8) & 255;
    const blue = colour & 255;
    for (let step = begin | 0; step < end; step++) {
      const ink = density * ((end < step + 1 ? end : step + 1) - (begin > step ? begin : step));
      const middle = across + slope * (step + 0.5 - along);
      const high = middle + half < breadth ? middle + half : breadth;
      let low = middle > half ? middle - half : 0;
      for (let cell = low | 0; low < high; low = ++cell) {
        const amount = ink * ((high < cell + 1 ? high : cell + 1) - low);
        const at = step * forward + cell * sideways;
        sums[at] += amount * red;
        sums[at + 1] += amount * green;
        sums[at + 2] += amount * blue;
        sums[at + 3] += amount;
      }
    }
  }

  /** @param {ImageData} image @param {number} top @param {number} bottom */
  printRows({ data }, top, bottom) {
    const sums = this.#sums;
    const end = 4 * this.#width * Math.min(bottom, this.#height);
    for (let at = 4 * this.#width * top; at < end; at += 4) {
      const density = sums[at + 3];
      if (density < rules.leastToned) continue;
      const opacity = this.#tones[Math.min(rules.tonesPerRoot * Math.sqrt(density), 2047) | 0];
      const red = sums[at] / density;
      const green = sums[at + 1] / density;
      const blue = sums[at + 2] / density;
      // A mixture would be a third colour, so it turns to slate.
      const lack = rules.chromaMargin * this.#leastChroma - chromaOf(red, green, blue);
      const greying = lack > 0 ? Math.min(1, lack / (rules.greyingShare * this.#leastChroma)) : 0;
      const lightness = rules.greyOfRed * red + rules.greyOfGreen * green + rules.greyOfBlue * blue;
      const grey = opacity * greying * lightness;
      const own = opacity * (1 - greying);
      data[at] = data[at] * (1 - opacity) + own * red + rules.redOfSlate * grey;
      data[at + 1] = data[at + 1] * (1 - opacity) + own * green + grey;
      data[at + 2] = data[at + 2] * (1 - opacity) + own * blue + rules.blueOfSlate * grey;
    }
  }
}

/**
 * A small disc, in the image's own pixels.
 * @param {ImageData} image @param {number} x @param {number} y @param {number} radius
 * @param {number} colour @param {number} opacity
 */
export function stamp({ data, width, height }, x, y, radius, colour, opacity) {
  // One that is smaller than a pixel keeps its ink by growing paler.
  const drawn = Math.max(radius, 0.7);
  const ink = (opacity * radius * radius) / (drawn * drawn);
  const right = Math.min(width, x + drawn + 0.5);
  const bottom = Math.min(height, y + drawn + 0.5);
  for (let row = Math.max(0, y - drawn) | 0; row < bottom; row++) {
    for (let column = Math.max(0, x - drawn) | 0; column < right; column++) {
      const dx = column + 0.5 - x;
      const dy = row + 0.5 - y;
      const cover = ink * Math.min(1, drawn + 0.5 - Math.sqrt(dx * dx + dy * dy));
      if (cover <= 0) continue;
      const at = 4 * (row * width + column);
      data[at] += cover * ((colour >> 16) - data[at]);
      data[at + 1] += cover * (((colour >> 8) & 255) - data[at + 1]);
      data[at + 2] += cover * ((colour & 255) - data[at + 2]);
    }
  }
}
