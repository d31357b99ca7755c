// Points, boxes and curves, with the shapes of internal/display/picture. The y axis points down.

/**
 * @typedef {{x: number, y: number}} Point a position or a vector
 * @typedef {Point & {rx: number, ry: number}} Shape an ellipse or a box: its centre, and half its width and height
 * @typedef {[Point, Point, Point, Point]} Curve a cubic Bézier curve
 */

/** @param {number} x @param {number} y @returns {Point} */
export const point = (x, y) => ({ x, y });

/** Returns p + k·v. @param {Point} p @param {Point} v */
export const plus = (p, v, k = 1) => point(p.x + k * v.x, p.y + k * v.y);

/** @param {Point} p @param {Point} q */
export const minus = (p, q) => plus(p, q, -1);

/** @param {Point} p @param {Point} q */
export const distance = (p, q) => Math.sqrt((p.x - q.x) ** 2 + (p.y - q.y) ** 2);

/** The unit vector at an angle, anticlockwise on the screen from east. @param {number} degrees */
export const heading = degrees => point(Math.cos((degrees * Math.PI) / 180), -Math.sin((degrees * Math.PI) / 180));

/** The angle at which q lies from p. @param {Point} p @param {Point} q */
export const bearing = (p, q) => (Math.atan2(p.y - q.y, q.x - p.x) * 180) / Math.PI;

/** The turn from one angle to another, from -180 to 180. @param {number} from @param {number} to */
export const turn = (from, to) => ((to - from + 900) % 360) - 180;

/** The point of an ellipse's outline at an angle. @param {Shape} e @param {number} degrees */
export function rim(e, degrees) {
  const v = heading(degrees);
  return plus(e, v, 1 / Math.sqrt((v.x / e.rx) ** 2 + (v.y / e.ry) ** 2));
}

/** How far p is outside an ellipse; negative inside it. @param {Shape} e @param {Point} p */
export const beyond = (e, p) => distance(e, p) - distance(e, rim(e, bearing(e, p)));

/** Tells whether two boxes, or a box and a point, come within a margin of each other. @param {Shape} a @param {Point & Partial<Shape>} b */
export const meets = (a, b, margin = 0) =>
  Math.abs(a.x - b.x) <= a.rx + (b.rx ?? 0) + margin && Math.abs(a.y - b.y) <= a.ry + (b.ry ?? 0) + margin;

/** @param {(Point & Partial<Shape>)[]} parts @returns {Shape} */
export function boxAround(parts) {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, rx = 0, ry = 0 } of parts) {
    left = Math.min(left, x - rx);
    top = Math.min(top, y - ry);
    right = Math.max(right, x + rx);
    bottom = Math.max(bottom, y + ry);
  }
  return { x: (left + right) / 2, y: (top + bottom) / 2, rx: (right - left) / 2, ry: (bottom - top) / 2 };
}

/** The distance from p to the segment ab. @param {Point} p @param {Point} a @param {Point} b */
export function toSegment(p, a, b) {
  const v = minus(b, a);
  const t = ((p.x - a.x) * v.x + (p.y - a.y) * v.y) / (v.x ** 2 + v.y ** 2 || 1);
  return distance(p, plus(a, v, Math.max(0, Math.min(1, t))));
}

/** Tells whether the segments ab and cd cross. @param {Point} a @param {Point} b @param {Point} c @param {Point} d */
export function cross(a, b, c, d) {
  /** @param {Point} p @param {Point} q @param {Point} r */
  const side = (p, q, r) => (q.x - p.x) * (r.y - p.y) - (q.y - p.y) * (r.x - p.x);
  return side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
}

/** The point at the fraction t of a curve. @param {Curve} curve @param {number} t */
export function pointAt(curve, t) {
  const s = 1 - t;
  const [a, b, c, d] = [s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t];
  return point(
    a * curve[0].x + b * curve[1].x + c * curve[2].x + d * curve[3].x,
    a * curve[0].y + b * curve[1].y + c * curve[2].y + d * curve[3].y,
  );
}

/** The part of a curve up to the fraction t. @param {Curve} curve @param {number} t @returns {Curve} */
export function upTo([a, b, c, d], t) {
  /** @param {Point} p @param {Point} q */
  const mix = (p, q) => point(p.x + t * (q.x - p.x), p.y + t * (q.y - p.y));
  const [p, q] = [mix(a, b), mix(b, c)];
  const u = mix(p, q);
  return [a, p, u, mix(u, mix(q, mix(c, d)))];
}

/** Points along a curve, close enough together to stand for it. @param {Curve} curve */
export function pointsOn(curve) {
  const n = Math.min(80, Math.max(10, Math.ceil(distance(curve[0], curve[3]) / 10)));
  return Array.from({ length: n + 1 }, (_, i) => pointAt(curve, i / n));
}

/** @param {Point} a @param {Point} b @returns {Curve} */
export const straight = (a, b) => [a, plus(a, minus(b, a), 1 / 3), plus(a, minus(b, a), 2 / 3), b];

/** The curve of TikZ's "bend left", or a loop on one side if both ends are the same. @param {Shape} from @param {Shape} to @param {number} angle @returns {Curve} */
export function curveBetween(from, to, angle) {
  if (from === to) {
    const [a, b] = [rim(from, angle + 24), rim(from, angle - 24)];
    return [a, plus(a, heading(angle + 27), 38), plus(b, heading(angle - 27), 38), b];
  }
  const [out, back] = [bearing(from, to) + angle, bearing(to, from) - angle];
  const [a, b] = [rim(from, out), rim(to, back)];
  const reach = 0.3915 * distance(a, b);
  return [a, plus(a, heading(out), reach), plus(b, heading(back), reach), b];
}

/** Returns the first of the choices that costs least. @template T @param {T[]} choices @param {(choice: T, i: number) => number} cost */
export function cheapest(choices, cost) {
  let [best, least] = [choices[0], Infinity];
  for (const [i, choice] of choices.entries()) {
    const c = cost(choice, i);
    if (c < least) [best, least] = [choice, c];
  }
  return best;
}
