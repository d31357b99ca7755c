// Chooses the bends of arrows and the sides of loops, so that they keep clear of states and of each other.
/** @import {Arrow, Drawing} from "./drawing.js" */
/** @import {Shape} from "./geometry.js" */
import { angleOf, defaultAngle, findArrow, setAngle } from "./drawing.js";
import { bearing, beyond, boxAround, cheapest, curveBetween, distance, meets, pointsOn, toSegment, turn } from "./geometry.js";
import { outlines } from "./measure.js";

const BENDS = [18, -18, 26, -26, 34, -34, 44, -44, 54, -54];
const SIDES = [90, 270, 0, 180, 45, 135, 315, 225];
/** What it costs for an arrow to pass through a state, and close by one. */
const [THROUGH, GRAZING] = [400, 25];

/** @param {Drawing} d @param {Record<string, Shape>} shapes @param {Arrow} a */
function bestBend(d, shapes, a) {
  const [from, to] = [shapes[a.from], shapes[a.to]];
  const usual = defaultAngle(d, a);
  const reach = distance(from, to) / 3;
  const near = Object.values(shapes).filter(e => e !== from && e !== to && toSegment(e, from, to) < e.rx + reach);
  /** @param {number} bend */
  function obstruction(bend) {
    const points = near.length ? pointsOn(curveBetween(from, to, bend)) : [];
    const gaps = near.map(e => Math.min(...points.filter(p => meets(e, p, 12)).map(p => beyond(e, p))));
    return gaps.reduce((cost, gap) => cost + (gap < 2 ? THROUGH : gap < 12 ? GRAZING : 0), 0);
  }
  const blocked = obstruction(usual);
  if (!blocked) return usual;
  // An arrow that passes more states bends more, so that it goes round the shorter ones.
  const preferred = blocked < THROUGH ? 18 : 24 + 10 * Math.floor(blocked / THROUGH);
  // Two opposite arrows part if both bend to their left. Otherwise an arrow passes below, since loops are above.
  const choices = usual ? BENDS.filter(bend => bend > 0) : [0, ...BENDS];
  const upwards = (/** @type {number} */ bend) => bend * (to.x - from.x) > 0;
  return cheapest(choices, bend => obstruction(bend) + Math.abs(Math.abs(bend) - preferred) / 8 + (upwards(bend) ? 0.5 : 0));
}

/** @param {Drawing} d @param {Record<string, Shape>} shapes @param {Arrow} loop */
function bestSide(d, shapes, loop) {
  const here = shapes[loop.from];
  const taken = d.states.some(s => s.initial && s.name === loop.from) ? [180] : [];
  for (const a of d.arrows) {
    if (a !== loop && a.from === loop.from) taken.push(bearing(here, shapes[a.to]) + angleOf(d, a));
    if (a !== loop && a.to === loop.from) taken.push(bearing(here, shapes[a.from]) - angleOf(d, a));
  }
  return cheapest(SIDES, (side, i) => {
    const box = boxAround(curveBetween(here, here, side));
    const covered = Object.values(shapes).filter(e => e !== here && meets(e, box, 8)).length;
    return taken.reduce((cost, angle) => cost + Math.max(0, 50 - Math.abs(turn(side, angle))), i + 60 * covered);
  });
}

/** @param {Drawing} d @param {Record<string, Shape>} shapes @param {Arrow} a */
const best = (d, shapes, a) => (a.from === a.to ? bestSide : bestBend)(d, shapes, a);

/** @type {WeakMap<Drawing, Arrow[]>} */
const handShaped = new WeakMap();

/**
 * Routes the arrows of a changed drawing, but for those that the user has shaped. The text does not say which those are:
 * they are the ones that differed from our choice before the change, or that the change gave another angle.
 * @param {Drawing} d @param {Drawing} [before] without it, every arrow is routed
 */
export function reroute(d, before) {
  if (before && !handShaped.has(before)) {
    const shapes = outlines(before);
    const differing = before.arrows.filter(a => angleOf(before, a) !== best(before, shapes, a));
    handShaped.set(before, differing);
  }
  const free = d.arrows.filter(a => {
    const old = before && findArrow(before, a.from, a.to);
    return !before || (old?.angle === a.angle && !(old && handShaped.get(before)?.includes(old)));
  });
  const shapes = outlines(d);
  // Loops come last, since they take the room that is left.
  for (const a of free.sort((a, b) => +(a.from === a.to) - +(b.from === b.to))) setAngle(d, a, best(d, shapes, a));
}
