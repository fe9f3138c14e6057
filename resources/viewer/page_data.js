// All that the page knows of its graph. Places are in the layout's units with y downwards, and
// colours are 0xRRGGBB.

/** @import { PackedColumns } from "./packed_columns.js" */
/** @import { Box } from "./geometry.js" */
import { clamp } from "./geometry.js";
import { mix } from "./ink.js";
import { rules, setRules } from "./rules.js";

/**
 * @typedef {object} Swatch
 * @property {string} label
 * @property {string} name The same, before the author's rewording.
 * @property {number | null} colour
 * @property {number | null} shape
 *
 * @typedef {object} LegendKey
 * @property {string} title
 * @property {Swatch[]} scale
 * @property {Swatch[]} swatches
 * @property {{ label: string, radius: number }[]} samples In pixels for lines, or else in the radii
 *   of a usual vertex.
 * @property {boolean} samplesAreLines
 * @property {boolean} isOfVertices Whether a swatch stands for some of them.
 * @property {number} unitsPerLength For a scale bar, and otherwise 0.
 * @property {number} mostRows The swatches beyond these rows are only counted.
 * @property {boolean} followsView Whether it lists only the colours of the vertices in view.
 *
 * @typedef {Record<string, { isShown: boolean, offset: number[] | null } | undefined>} LabelChoices
 *   What the author said of single labels, by their keys. core/scene/look/label_choices.h tells
 * more.
 *
 * @typedef {object} Settings
 * @property {number} background
 * @property {number} ink
 * @property {boolean} isDark
 * @property {boolean} isSmallGraph Whether the vertices are few enough to read one by one.
 * @property {boolean} is3D Whether the layout has a third dimension.
 * @property {Record<string, number>} rules
 * @property {Box} bounds
 * @property {number} typicalRadius Of the room around a vertex.
 * @property {number} positionStep The step to which places are rounded.
 * @property {string} note
 * @property {string} title
 * @property {string} caption
 * @property {string} cut Which vertices the page holds, if not all.
 * @property {{ keys: LegendKey[], isAtTop: boolean, isAtRight: boolean }} legend
 * @property {{ middle: number[] | null, extent: number[], members: number[], isOfGroups: boolean
 *   } | null} view Null but for a named view. With no middle, it shows the whole map.
 * @property {{ isRouted: boolean, isCircle: boolean, flow: number[], labelWidth: number,
 *   overhang: Box } | null} diagram Null unless the layout has kept room for its labels. `overhang`
 *   is how many ems they stand out at each side.
 * @property {{ names: string[], weightName: string }} facts
 * @property {{ font: string, size: number, most: number, wantsMost: boolean, areOff: boolean,
 *   wantsEvery: boolean, namesVertices: boolean, areChosenOnly: boolean, choices: LabelChoices,
 *   notes: { vertex: number, text: string }[] }} labels
 * @property {{ radius: { scale: number, least: number, usualGrowth: number }, cover: number,
 *   shapes: { reach: number, corners: number[][] }[], quietColour: number }} vertices
 *   `cover` is the share of the occupied area that specks may hide. The first shape is the circle.
 * @property {{ areShown: boolean, style: "auto" | "straight" | "curved" | "bundled",
 *   opacity: number, width: number, boldness: number, lengthRoots: number, meanDensity: number,
 *   mostDensity: number, leastDensity: number, typicalLength: number, rowsPerPair: number,
 *   plainColour: number | null,
 *   hasLabels: boolean, labelChoices: LabelChoices,
 *   backboneDensity: number, showsArrowheads: boolean, blendsEnds: boolean }} strokes
 *   Ink is measured as optical density, which adds up.
 * @property {{ shape: "regions" | "balls" | "none", rimOpacity: number, areColoured: boolean,
 *   tintShare: number, edgeInkShare: number, showsNumbers: boolean,
 *   plainColour: number, mapSide: number,
 *   links: { from: number, to: number, strength: number }[] }} aggregates
 *
 * @typedef {{ from: Aggregate, to: Aggregate, strength: number }} Link
 *
 * @typedef {object} Outline
 * @property {Float64Array} course Its corners, as indices into
 * @property {Float64Array} x these places, which all outlines share.
 * @property {Float64Array} y
 * @property {number} side The root of its area.
 * @property {Box} box
 * @property {{ first: number, last: number, separation: number }[]} borders Stretches of the course
 *   beside one neighbour. The separation is 1 where almost no edges cross, and 0 where many do.
 *
 * @typedef {object} Aggregate
 * @property {string} key Its level and id, as in the GeoJSON file.
 * @property {string} name
 * @property {boolean} isNumbered Whether the name is only a number.
 * @property {boolean} isScattered Whether it lies among others, and so has a name but no outlines.
 * @property {Aggregate | undefined} parent
 * @property {Aggregate[]} parts
 * @property {number} first Its vertices run from this one
 * @property {number} end up to that one.
 * @property {number} size Includes the vertices that the page lacks.
 * @property {number} colour
 * @property {number} shade From -0.5 to 0.5, to tell it from its siblings.
 * @property {number} x
 * @property {number} y
 * @property {number} depth From 0 at the front of the depth cue to 1 at its back.
 * @property {number} diameter Of its ball, if it is named in three dimensions.
 * @property {Link[]} links The links to show while it is selected.
 * @property {number} labelAnchorX Where its name goes.
 * @property {number} labelAnchorY
 * @property {number} side The root of a region's area, or a ball's diameter. 0 if it is neither.
 * @property {Outline[]} outlines The largest first.
 *
 * @typedef {number | Aggregate} Subject A vertex or an aggregate.
 * @typedef {object} VertexSet The vertices of a legend's entry, of a search or of a named view.
 * @property {string} name
 * @property {number[]} members
 * @property {Record<string, string>} link The fields by which an address names it.
 *
 * @typedef {Subject | VertexSet} Selection
 * @typedef {ReturnType<typeof readPageData>} PageData
 */

/** A stroke's flags. It is falling if the graph numbers its first end higher than its second. */
export const FORWARD = 1;
export const BACKWARD = 2;
export const DASHED = 4;
export const FALLING = 8;
/** A stroke with this flag never fades below the `backboneDensity`. */
export const BACKBONE = 16;

/** @param {PackedColumns} packed */
function readVertices(packed) {
  /** @param {string} name */
  const column = (name) => packed.numbers(`vertices.${name}`);
  const x = column("x");
  return {
    count: x.length,
    x,
    y: column("y"),
    /** As for an aggregate. */
    depth: column("depth"),
    colour: column("colour"),
    /** Whether it has no edge in the span of time. */
    isIdle: column("isIdle"),
    degree: column("degree"),
    importance: column("importance"),
    isInTinyComponent: column("isInTinyComponent"),
    /** Whether it is labelled even before the regions are named. */
    isDominant: column("isDominant"),
    /** Whether the author wants it labelled. */
    isChosen: column("isChosen"),
    size: column("size"),
    shape: column("shape"),
    growth: column("growth"),
    /** The largest radius that covers no other. Empty for a large graph. */
    room: column("room"),
    /** Where a diagram has room for each label, as in core/layout/diagram.h. Otherwise empty. */
    rooms: {
      side: packed.numbers("rooms.side"),
      /** Anticlockwise, in 4096ths. */
      turn: packed.numbers("rooms.turn"),
      /** At most 2. */
      subtreeSize: packed.numbers("rooms.subtreeSize"),
      isMinor: packed.numbers("rooms.isMinor"),
    },
    name: packed.lines("vertices.name"),
    /** Empty where it is the name. */
    id: packed.lines("vertices.id"),
  };
}

/**
 * A stroke is an edge, or several that no view draws apart. Those of a pair follow each other.
 * @param {PackedColumns} packed
 */
function readStrokes(packed) {
  /** @param {string} name */
  const column = (name) => packed.numbers(`strokes.${name}`);
  const gaps = column("gap");
  const from = new Int32Array(gaps.length);
  const to = new Int32Array(gaps.length);
  let count = 0;
  column("perVertex").forEach((own, u) => {
    for (let v = u, end = count + own; count < end; count++) {
      from[count] = u;
      to[count] = v += gaps[count];
    }
  });
  const priority = column("priority");
  for (let i = 0; i < count; i++) priority[i] = Math.exp(Math.LN2 * priority[i]);
  const bendEnds = column("bends");
  for (let i = 1; i < bendEnds.length; i++) bendEnds[i] += bendEnds[i - 1];
  return {
    count,
    from,
    to,
    /** Its pair's claim to ink, before its length is known. */
    priority,
    flags: column("flags"),
    edges: column("edges"),
    /** In doublings of the typical one. */
    strength: column("strength"),
    // These four are empty unless the style or the graph gives them.
    width: column("width"),
    colour: column("colour"),
    weight: packed.lines("strokes.weight"),
    label: packed.lines("strokes.label"),
    /** Where each one's bends end among all. Empty without routes. */
    bendEnds,
    bendX: packed.numbers("bends.x"),
    bendY: packed.numbers("bends.y"),
  };
}

/** @param {PackedColumns} packed @returns {Outline[]} */
function readOutlines(packed) {
  const course = packed.numbers("outlines.course");
  const x = packed.numbers("corners.x");
  const y = packed.numbers("corners.y");
  const sides = packed.numbers("outlines.side");
  const boxes = packed.numbers("outlines.box");
  const borderCounts = packed.numbers("outlines.borders");
  const lasts = packed.numbers("borders.last");
  const separations = packed.numbers("borders.separation");
  const borders = Array.from(packed.numbers("borders.first"), (first, i) => ({
    first,
    last: lasts[i],
    separation: separations[i],
  }));
  let end = 0;
  let borderEnd = 0;
  return Array.from(packed.numbers("outlines.corners"), (count, i) => ({
    course: course.subarray(end, (end += count)),
    x,
    y,
    side: sides[i],
    box: [boxes[4 * i], boxes[4 * i + 1], boxes[4 * i + 2], boxes[4 * i + 3]],
    borders: borders.slice(borderEnd, (borderEnd += borderCounts[i])),
  }));
}

/** Each comes before its parts. @param {PackedColumns} packed */
function readAggregates(packed) {
  const columns =
    "level id parent first count size colour shade isNumbered isScattered x y" +
    " labelAnchorX labelAnchorY side depth diameter";
  const of = Object.fromEntries(
    columns.split(" ").map((name) => [name, packed.numbers(`aggregates.${name}`)]),
  );
  const names = packed.lines("aggregates.name").text().split("\n");
  const outlines = readOutlines(packed);
  let outlineEnd = 0;
  /** @type {Aggregate[]} */
  const aggregates = [];
  packed.numbers("aggregates.outlines").forEach((outlineCount, i) => {
    const parent = of.parent[i] < 0 ? undefined : aggregates[of.parent[i]];
    aggregates.push({
      key: `${of.level[i]}.${of.id[i]}`,
      name: names[i],
      isNumbered: of.isNumbered[i] > 0,
      isScattered: of.isScattered[i] > 0,
      parent,
      parts: [],
      first: of.first[i],
      end: of.first[i] + of.count[i],
      size: of.size[i],
      colour: of.colour[i],
      shade: of.shade[i],
      x: of.x[i],
      y: of.y[i],
      depth: of.depth[i],
      diameter: of.diameter[i],
      links: [],
      labelAnchorX: of.labelAnchorX[i],
      labelAnchorY: of.labelAnchorY[i],
      side: of.side[i],
      outlines: outlines.slice(outlineEnd, (outlineEnd += outlineCount)),
    });
    parent?.parts.push(aggregates[i]);
  });
  const [others, strengths, areIncoming] = ["other", "strength", "isIncoming"].map((name) =>
    packed.numbers(`links.${name}`),
  );
  packed.numbers("links.owner").forEach((owner, i) => {
    const ends = [aggregates[owner], aggregates[owner + others[i]]];
    const [from, to] = areIncoming[i] ? [ends[1], ends[0]] : ends;
    ends[0].links.push({ from, to, strength: strengths[i] });
  });
  return aggregates;
}

/** @param {PackedColumns} packed */
export function readPageData(packed) {
  const vertices = readVertices(packed);
  const aggregates = readAggregates(packed);
  /** The innermost aggregate of each vertex. @type {(Aggregate | undefined)[]} */
  const homes = new Array(vertices.count);
  for (const aggregate of aggregates) homes.fill(aggregate, aggregate.first, aggregate.end);
  const settings = /** @type {Settings} */ (JSON.parse(packed.lines("settings").text()));
  setRules(settings.rules);
  return {
    /** 0, or the number of the named view whose style it has. */
    variant: packed.variant,
    viewNames: packed.lines("views").text().split("\n").slice(0, -1),
    settings,
    vertices,
    strokes: readStrokes(packed),
    aggregates,
    outermost: aggregates.filter((aggregate) => !aggregate.parent),
    homes,
    /** A row for each vertex, one attribute after another. */
    facts: packed.lines("facts"),
  };
}

/** @param {Selection | undefined} selection @returns {selection is VertexSet} */
export const isSet = (selection) => typeof selection === "object" && "members" in selection;

/** @param {Selection} selection @returns {number[]} */
export function membersOf(selection) {
  if (typeof selection === "number") return [selection];
  if (isSet(selection)) return selection.members;
  return Array.from({ length: selection.end - selection.first }, (_, i) => selection.first + i);
}

/** @param {PageData} data @param {Subject} subject */
export function nameOf(data, subject) {
  return typeof subject === "number" ? data.vertices.name.at(subject) : subject.name;
}

/**
 * The aggregates around a subject, the outermost first.
 * @param {PageData} data @param {Subject} subject
 */
export function pathTo(data, subject) {
  const way = [];
  let next = typeof subject === "number" ? data.homes[subject] : subject.parent;
  for (; next; next = next.parent) way.unshift(next);
  return way;
}

/** @param {PageData} data @param {number} v */
export function strokesAt({ strokes: { count, from, to } }, v) {
  const found = [];
  for (let i = 0; i < count && from[i] <= v; i++) if (from[i] === v || to[i] === v) found.push(i);
  return found;
}

/**
 * The size of the vertices' labels in pixels, and whether a diagram then has room for them all.
 * @param {PageData} data @param {number} zoom @returns {[number, boolean]}
 */
export function labelSizeAt({ settings: { diagram, labels } }, zoom) {
  if (!diagram) return [labels.size, false];
  if (zoom < rules.leastLabelShrink * labels.size)
    return [rules.crowdedLabelShrink * labels.size, false];
  return [Math.min(labels.size, Math.floor(2 * zoom) / 2), true];
}

/** In pixels, for a vertex of size 1. @param {PageData} data @param {number} zoom */
export function usualRadius(data, zoom, growth = data.settings.vertices.radius.usualGrowth) {
  const { scale, least } = data.settings.vertices.radius;
  const free = growth * zoom;
  return scale * (least + free / Math.sqrt(1 + (free / rules.mostUsualRadius) ** 2));
}

/** In pixels. @param {PageData} data @param {number} v @param {number} zoom */
export function radiusOf(data, v, zoom) {
  const { size, shape, growth, room, depth } = data.vertices;
  const free =
    size[v] * data.settings.vertices.shapes[shape[v]].reach * usualRadius(data, zoom, growth[v]);
  const radius = room.length > 0 ? Math.min(free, room[v] * zoom) : free;
  if (!data.settings.is3D) return radius;
  return radius * (rules.frontSize + clamp(depth[v], 0, 1) * (rules.backSize - rules.frontSize));
}

/**
 * How much is left of a mark's difference from the background.
 * @param {PageData} data @param {number} depth
 */
export function clearnessAt(data, depth) {
  return data.settings.is3D ? 1 - clamp(depth, 0, 1) * (1 - rules.leastClearness) : 1;
}

/** @param {PageData} data @param {number} colour @param {number} depth */
export function paledAt(data, colour, depth) {
  return mix(colour, data.settings.background, 1 - clearnessAt(data, depth));
}

/**
 * Whether a mark of that colour would be lost on the background.
 * @param {PageData} data @param {number} colour
 */
export function isPale({ settings }, colour) {
  /** @param {number} of */
  const lumaOf = (of) =>
    rules.lumaOfRed * (of >> 16) +
    rules.lumaOfGreen * ((of >> 8) & 255) +
    rules.lumaOfBlue * (of & 255);
  return Math.abs(lumaOf(colour) - lumaOf(settings.background)) < rules.leastContrast;
}

/** The colour, with some ink in it if it is pale. @param {PageData} data @param {number} colour */
export const legible = (data, colour) =>
  isPale(data, colour) ? mix(colour, data.settings.ink, rules.paleDarkening) : colour;
