package picture

import "math"

// A point is a position or a vector. The y axis points down.
type point struct{ x, y float64 }

// The conversions stop the compiler from fusing a product with a sum, which
// some processors round differently.
func (p point) times(k float64) point { return point{float64(p.x * k), float64(p.y * k)} }
func (p point) dot(q point) float64   { return float64(p.x*q.x) + float64(p.y*q.y) }
func (p point) cross(q point) float64 { return float64(p.x*q.y) - float64(p.y*q.x) }

func (p point) plus(q point) point          { return point{p.x + q.x, p.y + q.y} }
func (p point) minus(q point) point         { return point{p.x - q.x, p.y - q.y} }
func (p point) length() float64             { return math.Sqrt(p.dot(p)) }
func (p point) to(q point, t float64) point { return p.plus(q.minus(p).times(t)) }

// left is p turned a quarter anticlockwise on the page.
func (p point) left() point { return point{p.y, -p.x} }

func (p point) unit() point {
	if n := p.length(); n > 0 {
		return p.times(1 / n)
	}
	return point{1, 0}
}

// turn rotates p anticlockwise on the page.
func (p point) turn(degrees float64) point {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	round := func(x float64) float64 { return math.Round(x*1e6) / 1e6 }
	return p.times(round(cos)).plus(p.left().times(round(sin)))
}

type box struct{ min, max point }

func boxAround(centre, half point) box { return box{centre.minus(half), centre.plus(half)} }

func boxOf(points []point) box {
	b := box{points[0], points[0]}
	for _, p := range points {
		b = b.union(box{p, p})
	}
	return b
}

func (b box) union(c box) box {
	return box{point{min(b.min.x, c.min.x), min(b.min.y, c.min.y)}, point{max(b.max.x, c.max.x), max(b.max.y, c.max.y)}}
}

func (b box) grow(d float64) box { return box{b.min.minus(point{d, d}), b.max.plus(point{d, d})} }
func (b box) size() point        { return b.max.minus(b.min) }
func (b box) centre() point      { return b.min.to(b.max, 0.5) }

func (b box) meets(c box) bool {
	return b.min.x <= c.max.x && c.min.x <= b.max.x && b.min.y <= c.max.y && c.min.y <= b.max.y
}

// cuts reports whether the segment pq passes through b.
func (b box) cuts(p, q point) bool {
	if !b.meets(segmentBox(p, q)) {
		return false
	}
	d, half := q.minus(p), b.size().times(0.5)
	return math.Abs(d.cross(b.centre().minus(p))) <= half.dot(point{math.Abs(d.y), math.Abs(d.x)})
}

func segmentBox(p, q point) box { return box{p, p}.union(box{q, q}) }

// gap is the distance between two boxes.
func (b box) gap(c box) float64 {
	return point{max(0, b.min.x-c.max.x, c.min.x-b.max.x), max(0, b.min.y-c.max.y, c.min.y-b.max.y)}.length()
}

// distanceTo is the distance from b to the segment pq.
func (b box) distanceTo(p, q point) float64 {
	if b.cuts(p, q) {
		return 0
	}
	return min(b.gap(box{p, p}), b.gap(box{q, q}), distance(b.min, p, q), distance(b.max, p, q),
		distance(point{b.min.x, b.max.y}, p, q), distance(point{b.max.x, b.min.y}, p, q))
}

// distance is that from p to the segment ab.
func distance(p, a, b point) float64 {
	d, t := b.minus(a), 0.0
	if n := d.dot(d); n > 0 {
		t = max(0, min(1, p.minus(a).dot(d)/n))
	}
	return p.minus(a.to(b, t)).length()
}

func segmentsCross(a, b, c, d point) bool {
	ab, cd := b.minus(a), d.minus(c)
	return (ab.cross(c.minus(a)) > 0) != (ab.cross(d.minus(a)) > 0) && (cd.cross(a.minus(c)) > 0) != (cd.cross(b.minus(c)) > 0)
}

type ellipse struct{ centre, radii point }

func (e ellipse) bounds() box { return boxAround(e.centre, e.radii) }

// reach is the distance from the centre to the outline in a direction.
func (e ellipse) reach(direction point) float64 {
	return e.rim(direction.unit()).minus(e.centre).length()
}

// gap is the distance between two outlines, along the line through their centres.
func (e ellipse) gap(f ellipse) float64 {
	d := f.centre.minus(e.centre)
	return d.length() - e.reach(d) - f.reach(d)
}

// rim returns the point of the outline in a direction from the centre.
func (e ellipse) rim(direction point) point {
	return e.centre.plus(direction.times(1 / point{direction.x / e.radii.x, direction.y / e.radii.y}.length()))
}

// near reports whether the segment ab comes within about margin of e.
func (e ellipse) near(a, b point, margin float64) bool {
	scaled := func(p point) point {
		return point{(p.x - e.centre.x) / (e.radii.x + margin), (p.y - e.centre.y) / (e.radii.y + margin)}
	}
	return distance(point{}, scaled(a), scaled(b)) < 1
}

// A curve is a chain of cubic Bézier segments: 3n+1 points.
type curve []point

func straight(a, b point) curve { return curve{a, a.to(b, 1.0/3), a.to(b, 2.0/3), b} }

// mapped returns the image of each point under f.
func mapped(points []point, f func(point) point) []point {
	image := make([]point, len(points))
	for i, p := range points {
		image[i] = f(p)
	}
	return image
}

// split divides one segment at t.
func (c curve) split(t float64) (before, after curve) {
	p, q, r := c[0].to(c[1], t), c[1].to(c[2], t), c[2].to(c[3], t)
	u, v := p.to(q, t), q.to(r, t)
	m := u.to(v, t)
	return curve{c[0], p, u, m}, curve{m, v, r, c[3]}
}

// at returns the point that lies the fraction t along c, and the direction there.
func (c curve) at(t float64) (p, direction point) {
	segments := len(c) / 3
	i := min(int(t*float64(segments)), segments-1)
	t = float64(t*float64(segments)) - float64(i)
	c = c[3*i:]
	q := c[1].to(c[2], t)
	u, v := c[0].to(c[1], t).to(q, t), q.to(c[2].to(c[3], t), t)
	return u.to(v, t), v.minus(u).unit()
}

// flatten returns a polyline that follows c.
func (c curve) flatten() []point {
	n := min(12*(len(c)/3), 36)
	line := make([]point, n+1)
	for i := range line {
		line[i], _ = c.at(float64(i) / float64(n))
	}
	return line
}

// shorten returns c without the part that is within d of its end.
func (c curve) shorten(d float64) curve {
	end := c[len(c)-1]
	for len(c) > 4 && c[len(c)-4].minus(end).length() <= d {
		c = c[:len(c)-3]
	}
	last := c[len(c)-4:]
	t, steps := 1.0, max(256, math.Floor(last[0].minus(end).length()/2))
	for ; t > 0.1; t -= 1 / steps {
		if p, _ := last.at(t); p.minus(end).length() >= d {
			break
		}
	}
	before, _ := last.split(t)
	return append(c[:len(c)-4:len(c)-4], before...)
}
